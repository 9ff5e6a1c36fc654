"""A table as a file holds it, and which of its columns are the coordinates."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from .degrees import could_be_degrees

# Each is matched with a name's words, in lower case and without diacritics.
_DEGREES = (
    re.compile(r"\b(lon|long|lng|longitude|longitud|kinh ?do)\b"),
    re.compile(r"\b(lat|latitude|vi ?do)\b"),
)
_PLANE = (
    re.compile(r"^(x|e)\b|\b(east|easting)\b|^(utm|mga|amg|coord|point|pos|toa do|map) ?(x|e)\b|^xcoord"),
    re.compile(r"^(y|n)\b|\b(north|northing)\b|^(utm|mga|amg|coord|point|pos|toa do|map) ?(y|n)\b|^ycoord"),
)
_HEIGHT = re.compile(r"^h\b|\b(height|elev|elevation|alt|altitude|topo|topography|upward|dem|do cao)\b")


def words(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.lower().replace("đ", "d"))
    return " ".join(re.findall("[a-z]+", "".join(letter for letter in letters if not unicodedata.combining(letter))))


def is_height(name: str) -> bool:
    return bool(_HEIGHT.search(words(name)))


def axis_of(name: str) -> tuple[int, bool] | None:
    """0 for a name of x and 1 for a name of y, and whether it says degrees."""
    for degrees, patterns in ((True, _DEGREES), (False, _PLANE)):
        for axis, pattern in enumerate(patterns):
            if pattern.search(words(name)):
                return axis, degrees
    return None


def find_column(choice: str, names: list[str]) -> int:
    """By its name, or by its number from 1."""
    wanted = unicodedata.normalize("NFC", choice.strip())
    for same in (str, str.lower, lambda name: re.sub(r"\s*[(\[].*", "", name).lower()):
        matches = [place for place, name in enumerate(names) if name and same(name) == same(wanted)]
        if matches:
            return matches[0]
    # QGIS calls the columns of a file with no header field_1, field_2 and so on.
    number = re.fullmatch(r"(?:field_?)?(\d{1,6})(?:\.0*)?", wanted, re.IGNORECASE | re.ASCII)
    if number and 1 <= int(number.group(1)) <= len(names):
        return int(number.group(1)) - 1
    raise GravMagError(
        'The file has no column "{choice}". Give one of these, by its name or its number: {columns}.',
        choice=choice[:40],
        columns=", ".join(f"{number} {name}".strip() for number, name in enumerate(names[:40], 1)),
    )


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of floats with NaN for a blank, or of text. Without a header, the names are empty."""

    columns: list[Array]
    names: list[str]
    line_numbers: Array
    # Of each row, where the file marks them with lines such as "Line 1010".
    flight_lines: Array | None = None
    header: list[str] = field(default_factory=list)

    @property
    def numeric(self) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.dtype.kind == "f"]

    def label(self, place: int) -> str:
        return self.names[place] or f"field_{place + 1}"

    def numbers_in(self, choice: str) -> int:
        place = find_column(choice, self.names)
        if place not in self.numeric:
            raise GravMagError('The column "{column}" holds text, not numbers. Choose another.', column=choice[:40])
        return place

    def counts_rows(self, place: int) -> bool:
        return len(self.line_numbers) > 1 and bool((np.diff(self.columns[place]) == 1).all())

    def named_axes(self, *, degrees: bool) -> tuple[int, int] | None:
        """The columns that the header calls x and y. Where it has two pairs, `degrees` says which to take."""
        kinds = {place: axis_of(self.names[place]) for place in self.numeric}
        for wanted in (degrees, not degrees):
            x, y = ([place for place, kind in kinds.items() if kind == (axis, wanted)] for axis in (0, 1))
            if x and y:
                # The pair that stands side by side: a first column "N" may count the rows.
                return min(product(x, y), key=lambda pair: (self.counts_rows(pair[1]), abs(pair[0] - pair[1])))
        return None

    def says_degrees(self, x: int, y: int) -> bool:
        return (axis_of(self.names[x]), axis_of(self.names[y])) == ((0, True), (1, True))


@dataclass(frozen=True)
class Choices:
    """What the user says of a file. Columns go by name or by number; None is not known."""

    x: str = ""
    y: str = ""
    value: str = ""
    degrees: bool | None = None

    def axes(self, table: Table) -> tuple[int, int] | None:
        """The columns of x and y, as chosen or as the header names them."""
        if bool(self.x) != bool(self.y):
            raise GravMagError("Only one of the X and Y columns is given. Give both, or neither.")
        if self.x:
            axes: tuple[int, int] | None = table.numbers_in(self.x), table.numbers_in(self.y)
        else:
            axes = table.named_axes(degrees=self.degrees is not False)
        if axes and axes[0] == axes[1]:
            raise GravMagError("X and Y are the same column. Choose another for one of them.")
        if axes and table.says_degrees(*axes):
            self.refuse_degrees_as_metres(*(table.columns[place] for place in axes))
        return axes

    def refuse_degrees_as_metres(self, longitudes: Array, latitudes: Array) -> None:
        if (
            self.degrees is False
            and np.isfinite(longitudes + latitudes).any()
            and could_be_degrees(longitudes, latitudes)
        ):
            raise GravMagError(
                "The file's coordinates are longitude and latitude, but the CRS or the unit that you gave is not in "
                "degrees. Leave them empty, or choose the file's own CRS."
            )
