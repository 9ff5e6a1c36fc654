"""Smooth surfaces under a grid: the plane that Fourier filters set aside, and the regional field."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from ..grid import Array, Grid, by_strips, require_usable
from ..monitor import stages


@dataclass(frozen=True)
class Plane:
    level: float
    per_column: float = 0.0
    per_row: float = 0.0

    def on(self, strip: slice, columns: int) -> Array | float:
        if not (self.per_column or self.per_row):
            return self.level
        rows = np.arange(strip.start, strip.stop)[:, None]
        return (self.level + self.per_row * rows) + self.per_column * np.arange(columns)


def _line_ends(values: Array) -> tuple[Array, Array]:
    """Row and column of the first and last data in a sample of the rows."""
    rows = np.unique(np.linspace(0, len(values) - 1, 128).round().astype(int))
    valid = np.isfinite(values[rows])
    rows, valid = rows[valid.any(axis=1)], valid[valid.any(axis=1)]
    return np.tile(rows, 2), np.concatenate([valid.argmax(axis=1), valid.shape[1] - 1 - valid[:, ::-1].argmax(axis=1)])


def margin_plane(values: Array) -> Plane:
    """The level of the data's margin, with its tilt as far as the margin really is a plane.

    A tilt that only fits chance anomalies belongs to them: removing it doubles the error of the vertical derivative.
    """
    (rows, columns), (more_columns, more_rows) = _line_ends(values), _line_ends(values.T)
    rows, columns = np.concatenate([rows, more_rows]), np.concatenate([columns, more_columns])
    if not rows.size:
        return Plane(float(np.nanmedian(values)))
    level = float(np.median(values[rows, columns]))
    relief = values[rows, columns] - level
    if not relief.var():
        return Plane(level)
    places = np.column_stack([columns - columns.mean(), rows - rows.mean()])
    slopes = np.linalg.lstsq(places, relief - relief.mean(), rcond=None)[0]
    explained = (places @ slopes).var() / relief.var()
    per_column, per_row = slopes * np.clip((explained - 0.6) / 0.3, 0, 1)
    return Plane(level - per_column * columns.mean() - per_row * rows.mean(), per_column, per_row)


@stages(1)
def regional(grid: Grid, *, order: int = 2) -> Grid:
    """The least-squares polynomial of this total degree through all the data."""
    require_usable(grid)
    along_y, along_x = (legendre.legvander(np.linspace(-1, 1, side), order) for side in grid.shape)
    terms = [(i, j) for i in range(order + 1) for j in range(order + 1 - i)]
    valid = np.isfinite(grid.values)
    level = grid.values.flat[valid.argmax()]
    # The basis is separable, so the normal equations are small matrix products and no design matrix is built.
    pairs_y, pairs_x = ((basis[:, :, None] * basis[:, None]).reshape(len(basis), -1) for basis in (along_y, along_x))
    moments = (pairs_y.T @ (valid @ pairs_x)).reshape((order + 1,) * 4)
    sums = along_y.T @ (np.where(valid, grid.values - level, 0.0) @ along_x)
    normal = [[moments[i, k, j, m] for k, m in terms] for i, j in terms]
    weights = np.zeros((order + 1, order + 1))
    weights[tuple(np.transpose(terms))] = np.linalg.lstsq(normal, [sums[term] for term in terms], rcond=None)[0]
    return by_strips(grid, lambda strip: np.where(valid[strip], level + along_y[strip] @ weights @ along_x.T, np.nan))
