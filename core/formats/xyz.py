"""Grids written as text, a node on each line: X, Y, and one value or more."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from ..monitor import note
from .lattice import Lattice, fit_lattice
from .text_table import Table, read_table

_EAST = re.compile(r"(x|e|east(ing)?|lon(g|gitude)?|kinh[ _]?độ)(?![^\W_])", re.IGNORECASE)
_NORTH = re.compile(r"(y|n|north(ing)?|lat(itude)?|vĩ[ _]?độ)(?![^\W_])", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class TextGrid:
    """A band for each value column, the southmost row first, NaN at missing nodes. `names` may be empty."""

    lattice: Lattice
    bands: Array
    names: list[str]


def _column_order(table: Table) -> list[int]:
    """X, Y, then the values. A header may put X and Y either way round, or after a column of row numbers."""
    east, north = ([place for place, name in enumerate(table.names) if side.match(name)] for side in (_EAST, _NORTH))
    x, y = (east[0], north[0]) if east and north else (0, 1)
    others = [place for place in range(table.values.shape[1]) if place not in (x, y)]
    numbers_the_rows = len(others) > 1 and others[0] == 0 and (np.diff(table.values[:, 0]) == 1).all()
    return [x, y, *(others[1:] if numbers_the_rows else others)]


def read_xyz(data: bytes) -> TextGrid:
    table = read_table(data)
    if table.values.shape[1] < 3 or not len(table.values):
        raise GravMagError("The file needs three columns of numbers: X, Y and a value.")
    order = _column_order(table)
    x, y, *columns = table.values.T[order]
    values = np.array(columns)
    unplaced = ~(np.maximum(np.abs(x), np.abs(y)) < 1e12)
    if unplaced.any():
        raise GravMagError(
            "Line {line} has no usable X or Y. Complete or remove it.", line=int(table.line_numbers[unplaced.argmax()])
        )
    fitted = fit_lattice(x, y)
    if fitted is None:
        raise GravMagError(
            "The points are scattered, not on the nodes of a grid. Add the file as a delimited text layer, "
            'and use "Grid scattered points" (gravmag:gridpoints).'
        )
    lattice, nodes = fitted
    bands = np.full((len(values), lattice.rows * lattice.columns), np.nan)
    bands[:, nodes] = values
    clashing = ~np.isclose(bands[:, nodes], values, rtol=0, atol=0, equal_nan=True).all(axis=0)
    if clashing.any():
        lines = table.line_numbers[nodes == nodes[clashing.argmax()]]
        raise GravMagError(
            "Lines {first} and {second} give different values to one node. Remove one, "
            'or if the points are scattered use "Grid scattered points" (gravmag:gridpoints).',
            first=int(table.line_numbers[clashing.argmax()]),
            second=int(lines[-1]),
        )
    if missing := bands.shape[1] - np.unique(nodes).size:
        note("{count} nodes are missing from the file, and are left as no-data.", count=missing)
    names = [table.names[place] for place in order[2:] if table.names]
    return TextGrid(lattice, bands.reshape(-1, lattice.rows, lattice.columns), names)
