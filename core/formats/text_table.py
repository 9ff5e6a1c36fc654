"""A table of numbers from a text file, whatever its encoding, separator, titles and comments."""

from __future__ import annotations

import codecs
import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

import numpy as np

from .. import parallel
from ..errors import GravMagError
from ..grid import Array
from ..monitor import each, warn
from . import numbers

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


@dataclass(frozen=True, eq=False)
class Table:
    """A row of `values` for each line of data, NaN for a blank, with the line's number. `names` may be empty."""

    values: Array
    line_numbers: Array
    names: list[str]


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


def _separator(sample: list[str]) -> str:
    """The one that gives three numbers or more on most lines. The comma comes last, as it may be a decimal mark."""
    scores = {mark: sum(_count_numbers(_split(line, mark)) >= 3 for line in sample) for mark in _SEPARATORS}
    if not any(scores.values()):
        raise GravMagError(
            "No line of the file has three numbers. It should be a Geosoft or Surfer grid, or text "
            "with X, Y and a value."
        )
    return next(mark for mark, score in scores.items() if score >= 0.7 * max(scores.values()))


def _width(cells: list[str]) -> int:
    """Up to the last cell that is not empty."""
    return max((place + 1 for place, cell in enumerate(cells) if cell), default=0)


def _names(lines: list[str], separator: str, width: int) -> list[str]:
    """The last of the lines above the data that names every column."""
    for line in reversed(lines):
        text = line.lstrip(_COMMENT_MARKS + " ")
        for cells in (_split(text, separator), _split(re.sub(r"\s+(?=[(\[])", "", text), " ")):
            if _width(cells) == width and not _count_numbers(cells):
                return cells[:width]
    return []


class _Reader:
    """The layout that a sample of the lines shows."""

    def __init__(self, lines: list[tuple[int, str]]) -> None:
        sample = lines[:: max(1, len(lines) // _SAMPLE_LINES)]
        self.separator = _separator([line for _, line in sample])
        split = [(number, _split(line, self.separator)) for number, line in sample]
        self.rows = [(number, cells) for number, cells in split if _count_numbers(cells) >= 3]
        self.width = Counter(_width(cells) for _, cells in self.rows).most_common(1)[0][0]
        if self.separator != " ":  # a row may end in blanks, which only separators can show
            usual = Counter(len(cells) for _, cells in self.rows).most_common(1)[0][0]
            self.width = max(_width(cells) for _, cells in self.rows if len(cells) == usual)
        # Columns of text, such as station names, are left out.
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
        return len(cells) >= self.width - 1 and _count_numbers(cells) >= (2 if len(cells) >= self.width else 3)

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
            or self.width == 3
            or names
            or any(re.search("[.,]", "".join(c)) for _, c in self.rows)
        ):
            return
        if self.width != 5 or any(_names(above, ",", width) for width in (3, 4)):
            raise GravMagError(
                "Line {line}: commas may both separate the columns and mark the decimals. "
                "Save the file with semicolons or decimal points, or add a header that names every column.",
                line=self.rows[0][0],
            )


def read_table(data: bytes) -> Table:
    text = numbers.plain(decode(data)).rstrip("\x1a\x00")  # DOS ends a file with the first
    every_line = re.split(r"\r\n|\r|\n", text)
    lines = [
        (number, _TRAILING_COMMENT.sub("", line))
        for number, line in enumerate(every_line, 1)
        if not _NO_DATA_LINE.match(line)
    ]
    reader = _Reader(lines)
    first = next((number for number, line in lines if reader.is_data(_split(line, reader.separator))), 1)
    above = every_line[: first - 1]
    names = _names(above, reader.separator, reader.width)
    reader.refuse_split_decimals(above, names)
    blocks, line_numbers, skipped = [], [], []
    for batch in each(parallel.spans(len(lines), 20_000)):
        rows = []
        for number, line in lines[batch]:
            if number < first:
                continue
            cells = _split(line, reader.separator)
            if numbers.is_number(cells[0] if cells else "") or _count_numbers(cells) >= 2:
                rows.append(reader.row(number, cells))
                line_numbers.append(number)
            else:
                skipped.append(number)
        blocks.append(np.array(rows, float).reshape(len(rows), len(reader.numeric)))
    if skipped:
        warn(
            "Lines of text among the data were skipped: {count}, from line {line}.", count=len(skipped), line=skipped[0]
        )
    return Table(np.concatenate(blocks), np.array(line_numbers), [names[place] for place in reader.numeric if names])
