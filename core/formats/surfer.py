"""Surfer 6 grids, as text or binary. GDAL 3.11.0, which is in Windows' QGIS 3.40.8, has no driver for either."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from .lattice import Lattice

BINARY_MARK = b"DSBB"
# After the mark: columns and rows; then the least and the greatest of x, of y and of the values.
_BINARY_HEADER = struct.Struct("<4s2h6d")
_TEXT_HEADER = 9  # words


def _damaged(name: str) -> GravMagError:
    return GravMagError(
        "{name} is a Surfer 6 grid, but it is cut short or damaged. Copy or export it again.", name=name
    )


def _grid(header: Sequence[float], values: Array, name: str) -> tuple[Lattice, Array]:
    columns, rows, west, east, south, north = header[:6]
    is_sound = np.isfinite(header[:6]).all() and min(columns, rows) > 1 and east > west and north > south
    if not (is_sound and columns % 1 == rows % 1 == 0 and values.size >= columns * rows):
        raise _damaged(name)
    lattice = Lattice(int(columns), int(rows), west, south, (east - west) / (columns - 1), (north - south) / (rows - 1))
    return lattice, values[: lattice.rows * lattice.columns].astype(float).reshape(lattice.rows, lattice.columns)


def from_binary(content: bytes, name: str) -> tuple[Lattice, Array]:
    """The values have the southmost row first, and still hold Surfer's blanks."""
    if len(content) < _BINARY_HEADER.size:
        raise _damaged(name)
    count = (len(content) - _BINARY_HEADER.size) // 4
    return _grid(
        _BINARY_HEADER.unpack_from(content)[1:], np.frombuffer(content, "<f4", count, _BINARY_HEADER.size), name
    )


def from_text(text: str, name: str) -> tuple[Lattice, Array]:
    """The same, from text with decimal points."""
    try:
        numbers = np.concatenate([np.array(line.split(), float) for line in text.replace("DSAA", "", 1).splitlines()])
    except ValueError as error:
        raise _damaged(name) from error
    if numbers.size < _TEXT_HEADER:
        raise _damaged(name)
    return _grid(numbers[: _TEXT_HEADER - 1].tolist(), numbers[_TEXT_HEADER - 1 :], name)
