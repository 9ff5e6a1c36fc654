"""The one value that crosses between QGIS and the numerics."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy import ndarray as Array

from . import parallel
from .disk.any_array import allocate_like, per_strip
from .disk.paged import Paged
from .errors import GravMagError

SMALLEST_SIDE = 8


@dataclass(frozen=True, eq=False)
class Grid:
    """Values on evenly spaced nodes. **The first row is the southmost.**

    The node `values[row, column]` lies at x = column · dx and y = row · dy.

    Args:
        values: A two-dimensional array, in any unit, with NaN for no-data. In the toolbox it may be a `Paged` array.
        dx: The spacing of the columns, in metres on the ground.
        dy: The spacing of the rows, in metres on the ground.
        rotation: From the map's axes to the grid's, in degrees anticlockwise.
        convergence: From true north to the map's north, in degrees anticlockwise.
    """

    values: Array
    dx: float
    dy: float
    rotation: float = 0.0
    convergence: float = 0.0

    def __post_init__(self) -> None:
        if not isinstance(self.values, Paged):
            object.__setattr__(self, "values", np.ma.filled(np.asanyarray(self.values, dtype=np.float64), np.nan))
        if self.values.ndim != 2 or not (0 < self.dx < math.inf and 0 < self.dy < math.inf):
            raise GravMagError("A grid needs rows and columns of values, and cell sizes above zero.")

    @property
    def shape(self) -> tuple[int, int]:
        rows, columns = self.values.shape
        return rows, columns

    @property
    def cell(self) -> float:
        """The side of a square with the area of one cell."""
        return math.sqrt(self.dx * self.dy)

    def with_values(self, values: Array) -> Grid:
        return replace(self, values=values)

    def azimuth_on_grid(self, true_azimuth: float) -> float:
        """A bearing from true north, as degrees clockwise from the grid's y axis."""
        return true_azimuth + self.rotation + self.convergence


def require_usable(grid: Grid) -> None:
    """Refuse a grid on which no filter means anything."""
    rows, columns = grid.shape
    if min(rows, columns) < SMALLEST_SIDE:
        raise GravMagError(
            "The grid has only {columns} × {rows} cells. Use one of at least {side} × {side}.",
            columns=columns,
            rows=rows,
            side=SMALLEST_SIDE,
        )
    found = 0
    for strip in parallel.strips(grid.shape):
        found += int(np.count_nonzero(np.isfinite(grid.values[strip])))
        if found >= SMALLEST_SIDE * SMALLEST_SIDE // 2:
            return
    raise GravMagError("The grid has data in only {count} cells. Check the band and its no-data value.", count=found)


def values_like(grid: Grid, *, single: bool = False) -> Array:
    """Room for the values of another grid. `single` says that on the disk, float32 is enough for them."""
    return allocate_like(grid.values, grid.shape, stored=np.float32 if single else None)


def by_strips(grid: Grid, compute: Callable[[slice], Array], *, single: bool = False) -> Grid:
    """A grid like this one, whose rows are computed strip by strip, on all cores."""
    values = values_like(grid, single=single)

    def store(strip: slice) -> None:
        with np.errstate(all="ignore"):  # NaN marks no-data, and passes through on purpose
            values[strip] = compute(strip)

    parallel.run(store, parallel.strips(grid.shape))
    return grid.with_values(values)


def thinned(values: Array, most: int = 250_000) -> Array:
    """An even sample of the finite values, enough for statistics."""
    step = max(1, int((values.size / most) ** (1 / values.ndim)))
    sample = values[(slice(None, None, step),) * values.ndim]
    finite = sample[np.isfinite(sample)]
    if finite.size >= 100 or step == 1:
        return finite
    return np.concatenate(per_strip(values, lambda block: block[np.isfinite(block)]))
