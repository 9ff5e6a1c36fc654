"""A table from a text file, whatever its encoding, separator, titles and comments."""

from __future__ import annotations

import codecs
import csv
import re
import unicodedata
from collections import Counter
from contextlib import suppress

import numpy as np

from .. import parallel
from ..errors import GravMagError
from ..grid import Array
from ..monitor import each, warn
from . import numbers
from .table import Table, axis_of

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMMENT_MARKS = "#/!%"
# A spreadsheet's error, such as #N/A or #DIV/0!, is a cell and not a comment.
_COMMENT_START = r"(?:#(?!N/A|[A-Z/0]+[!?])|//|!)"
_TRAILING_COMMENT = re.compile(rf"\s{_COMMENT_START}.*")
_NO_DATA_LINE = re.compile(rf"""[\s,;|"]*(?:$|{_COMMENT_START}|[/%])""")
_SEPARATORS = (";", "\t", "|", " ", ",")
_SAMPLE_LINES = 2000
# As in Geosoft's XYZ files.
_FLIGHT_LINE = re.compile(r"\s*(line|tie|trend|test|base|random|special)\s*([A-Z]?\d[\w.:-]*)[\s,;]*$", re.IGNORECASE)


def decode(data: bytes) -> str:
    """Text in UTF-8, -16 or -32, or else in Windows-1258. Numbers read the same in every code page."""
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    start = data[:2000]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1258", errors="replace")
    return unicodedata.normalize("NFC", text)


def _split(line: str, separator: str) -> list[str]:
    if '"' in line:
        try:
            spaced = " ".join(line.split()) if separator == " " else line
            return [cell.strip() for cell in next(csv.reader([spaced], delimiter=separator, skipinitialspace=True))]
        except (csv.Error, StopIteration):
            return [line]
    if separator == " ":
        return line.split()
    return [cell.strip() for cell in line.split(separator)]


def _count_numbers(cells: list[str]) -> int:
    return sum(numbers.is_number(cell) and not cell.endswith(",") for cell in cells)


def _separator(sample: list[str], fewest: int) -> str:
    """The one that gives enough numbers on most lines. The comma comes last, as it may be a decimal mark."""
    scores = {mark: sum(_count_numbers(_split(line, mark)) >= fewest for line in sample) for mark in _SEPARATORS}
    if not any(scores.values()):
        if fewest < 3:
            raise GravMagError("No line of the file has two numbers. It should be a table, with a row for each point.")
        raise GravMagError(
            "No line of the file has three numbers. It should be a grid that GDAL reads, a Geosoft grid, or text "
            "with X, Y and a value."
        )
    usable = [mark for mark, score in scores.items() if score >= 0.7 * max(scores.values())]
    # Spaces also stand after commas, and inside names.
    if (
        usable[0] == " "
        and "," in usable
        and any(re.search(r"[^\d],|,[^\d]", line) for line in sample[len(sample) // 2 :])
    ):
        return ","
    return usable[0]


def _width(cells: list[str]) -> int:
    """Up to the last cell that is not empty."""
    return max((place + 1 for place, cell in enumerate(cells) if cell), default=0)


def _names(lines: list[str], separator: str, width: int) -> list[str]:
    """The line above the data that names every column: the last that names X or Y, or else the last."""
    found = []
    for line in reversed(lines):
        text = line.lstrip(_COMMENT_MARKS + " ")
        for cells in (_split(text, separator), _split(re.sub(r"\s+(?=[(\[])", "", text), " "), text.split()):
            is_underline = not any(letter.isalpha() for letter in text)
            if _width(cells) == width and not (is_underline or _count_numbers(cells) or _FLIGHT_LINE.match(text)):
                found.append(cells[:width])
                break
    found = [cells for cells in found if not all(re.fullmatch(r"[(\[].*[)\]]|", cell) for cell in cells)]  # units
    return next((cells for cells in found if any(map(axis_of, cells))), found[0] if found else [])


class _Reader:
    """The layout that a sample of the lines shows."""

    def __init__(self, lines: list[tuple[int, str]], fewest: int) -> None:
        self.fewest = fewest
        sample = lines[:: max(1, len(lines) // _SAMPLE_LINES)]
        self.separator = _separator([line for _, line in sample], fewest)
        split = [(number, _split(line, self.separator)) for number, line in sample]
        self.rows = [(number, cells) for number, cells in split if _count_numbers(cells) >= fewest]
        self.width = Counter(_width(cells) for _, cells in self.rows).most_common(1)[0][0]
        if self.separator != " ":  # a row may end in blanks, which only separators can show
            usual = Counter(len(cells) for _, cells in self.rows).most_common(1)[0][0]
            self.width = max(_width(cells) for _, cells in self.rows if len(cells) == usual)
        # The others hold text, such as station names.
        full = [cells for _, cells in self.rows if len(cells) >= self.width]
        self.numeric = [
            place
            for place in range(self.width)
            if any(numbers.is_number(cells[place]) for cells in full)
            and sum(numbers.is_number(c[place]) or numbers.parse(c[place], ".") is not None for c in full)
            > len(full) / 2
        ]
        self.mark = self._decimal_mark()

    def _decimal_mark(self) -> str:
        mark = numbers.decimal_mark(cell for _, cells in self.rows for cell in cells)
        if mark is None and self.separator != ";":  # a semicolon is what spreadsheets use beside a decimal comma
            line, cell = next((number, cell) for number, cells in self.rows for cell in cells if "," in cell)
            raise GravMagError(
                "Line {line}: the comma in {cell} may be a decimal mark or may group thousands. "
                "Save the file with decimal points and no grouping.",
                line=line,
                cell=cell[:40],
            )
        return mark or ","

    def is_data(self, cells: list[str]) -> bool:
        """A row with a bad cell is still data, so that it is reported and not taken for a title."""
        if self.fewest < 3:  # a title may hold a year
            in_place = sum(numbers.is_number(cells[place]) for place in self.numeric if place < len(cells))
            return in_place >= 2 or (len(cells) == self.width and in_place == 1 and numbers.is_number(cells[0]))
        return len(cells) >= self.width - 1 and _count_numbers(cells) >= (2 if len(cells) >= self.width else 3)

    def block(self, rows: list[tuple[int, list[str]]]) -> Array:
        """The numeric columns. Most files hold plain numbers only, and numpy reads those many times faster."""
        if self.mark == "." and all(len(cells) == self.width for _, cells in rows):
            plain = [cells[place] for _, cells in rows for place in self.numeric]
            if not re.search(r"[^0-9.eE+-]", "".join(plain)):
                with suppress(ValueError):
                    values = np.array(plain, float).reshape(len(rows), len(self.numeric))
                    return np.where(np.isfinite(values), values, np.nan)
        return np.array([self.row(*row) for row in rows], float).reshape(len(rows), len(self.numeric))

    def row(self, number: int, cells: list[str]) -> list[float]:
        if len(cells) != self.width and (len(cells) < self.width or _width(cells) > self.width):
            raise GravMagError(
                "Line {line} has {found} columns, and the others {expected}. Complete or remove the line. "
                "If commas separate the columns, the numbers need decimal points.",
                line=number,
                found=_width(cells),
                expected=self.width,
            )
        row = []
        for place in self.numeric:
            value = numbers.parse(cells[place], self.mark)
            if value is None:
                raise GravMagError(
                    'Line {line}: "{cell}" is not a number with the decimal mark "{mark}". Correct or remove it.',
                    line=number,
                    cell=cells[place][:40],
                    mark=self.mark,
                )
            row.append(value)
        return row

    def refuse_split_decimals(self, above: list[str], names: list[str]) -> None:
        """With commas between columns, 12,5 reads as two whole numbers."""
        if (
            self.separator != ","
            or self.width == self.fewest
            or names
            or any(re.search("[.,]", "".join(c)) for _, c in self.rows)
        ):
            return
        if self.width != (5 if self.fewest == 3 else 3) or any(
            _names(above, ",", width) for width in range(self.fewest, self.width)
        ):
            raise GravMagError(
                "Line {line}: commas may both separate the columns and mark the decimals. "
                "Save the file with semicolons or decimal points, or add a header that names every column.",
                line=self.rows[0][0],
            )


def _flight_lines(marks: list[tuple[int, str]], line_numbers: Array) -> Array | None:
    if not marks:
        return None
    starts, names = zip(*marks)
    return np.array(["", *names], object)[np.searchsorted(starts, line_numbers)]


def read_table(data: bytes, fewest: int = 3) -> Table:
    """`fewest` is how many numbers a row has at the least."""
    text = numbers.plain(decode(data)).rstrip("\x1a\x00")  # DOS ends a file with the first
    every_line = re.split(r"\r\n|\r|\n", text)
    head = next((number for number, line in enumerate(every_line[:500], 1) if line.startswith("end_of_head")), 0)
    lines, marks = [], []
    for number, line in enumerate(every_line[head:], head + 1):
        if mark := _FLIGHT_LINE.match(line):
            kind, name = mark.groups()
            marks.append((number, name if kind.lower() == "line" else f"{kind.title()} {name}"))
        elif not _NO_DATA_LINE.match(line):
            lines.append((number, _TRAILING_COMMENT.sub("", line)))
    reader = _Reader(lines, fewest)
    first = next((number for number, line in lines if reader.is_data(_split(line, reader.separator))), 1)
    above = every_line[: first - 1]
    names = _names(above, reader.separator, reader.width)
    reader.refuse_split_decimals(above, names)
    texts: dict[int, list[str]] = {place: [] for place in range(reader.width) if place not in reader.numeric}
    blocks, line_numbers, skipped = [], [], []
    for batch in each(parallel.spans(len(lines), 20_000)):
        rows = []
        for number, line in lines[batch]:
            if number < first:
                continue
            cells = _split(line, reader.separator)
            if numbers.is_number(cells[0] if cells else "") or _count_numbers(cells) >= 2:
                rows.append((number, cells))
            else:
                skipped.append(number)
        blocks.append(reader.block(rows))
        line_numbers += [number for number, _ in rows]
        for place, column in texts.items():
            column += [cells[place] for _, cells in rows]
    if skipped:
        warn(
            "Lines of text among the data were skipped: {count}, from line {line}.", count=len(skipped), line=skipped[0]
        )
    columns = dict(zip(reader.numeric, np.concatenate(blocks).T))
    columns.update((place, np.array(column, object)) for place, column in texts.items())
    return Table(
        [columns[place] for place in range(reader.width)],
        names or [""] * reader.width,
        np.array(line_numbers, int),
        _flight_lines(marks, np.array(line_numbers, int)),
        above,
    )
