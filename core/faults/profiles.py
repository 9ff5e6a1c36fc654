"""The gradient on profiles across lines, each scaled to its source's depth.

Take P as the polar field, or as gravity's vertical derivative: by Poisson's relation a body gives both the same shape.
A profile holds Q_n + i Q_z, where Q is P's own vertical derivative and n points to the left of the line. With
w = s − s₀ + i z, a thin step gives −i / w³.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from .. import parallel
from ..grid import Array, Grid, thinned
from ..lazy import ndimage
from ..monitor import stages
from ..numerics import fourier, stencils
from .traces import Traces

# In depths: where a profile is sampled, and the weight of each sample.
ACROSS = np.linspace(-2.6, 2.6, 21)
_WEIGHTS = np.exp(-((ACROSS / 1.1) ** 2) / 2)
_BACKGROUND = np.linalg.qr(np.column_stack([_WEIGHTS, _WEIGHTS * ACROSS]))[0]
_CLEANING = _WEIGHTS[:, None] * (np.eye(ACROSS.size) - _BACKGROUND @ _BACKGROUND.T)


def cleaned(profiles: Array) -> Array:
    """Weighted, and without the straight line that neighbours add."""
    return profiles @ _CLEANING.astype(profiles.dtype)


def sample(values: Array, grid: Grid, places: Array) -> Array:
    return ndimage.map_coordinates(values, [places.imag / grid.dy, places.real / grid.dx], order=1, cval=np.nan)


def pooled(values: Array, side: int) -> Array:
    """The means of blocks of side × side cells. The first is centred (side − 1) / 2 cells in."""
    rows, columns = (length // side for length in values.shape)
    by_rows = sum(values[offset : rows * side : side, : columns * side] for offset in range(side))
    return sum(by_rows[:, offset::side] for offset in range(side)) / side**2


class Gradient:
    """Of Q, `height` metres above the survey, in units of its own. `unit` is the finest length worth resolving."""

    @stages(4, 1, 4, 1)
    def __init__(self, grid: Grid, *, gravity: bool, height: float) -> None:
        self.grid, self.height, self.gravity = grid, height, gravity
        sharp = self.derivative(1)
        self.size = float(np.nanmax(np.abs(sharp.values))) or 1.0  # float32 must hold any field's squares
        # One row for each cell, with a border of no-data, so that a sample is one look-up.
        self._table = np.full((grid.shape[0] + 2, grid.shape[1] + 2, 3), np.nan, np.float32)
        self._x, self._y, self._z = np.moveaxis(self._table[1:-1, 1:-1], -1, 0)

        parallel.run(partial(self._differentiate, sharp), parallel.strips(grid.shape))
        self.unit = grid.cell * self._cells_in_a_unit(sharp.values)
        del sharp
        np.multiply(self.derivative(2).values, grid.cell / self.size, out=self._z, casting="same_kind")
        self._find_level()

    def _differentiate(self, sharp: Grid, strip: slice) -> None:
        self._x[strip], self._y[strip] = np.divide(stencils.gradient(sharp, strip, reach=2), self.size / sharp.cell)

    def derivative(self, order: int) -> Grid:
        """Of P, downward."""
        power, height = order + self.gravity, self.height
        single = fourier.single_precision_is_enough(self.grid)
        return fourier.filtered(self.grid, lambda k: k.radial**power * np.exp(-k.radial * height), single=single)

    def _cells_in_a_unit(self, sharp: Array) -> float:
        """From the width of the strong anomalies, as Q over its slope."""
        step = max(1, round(sharp.size**0.5 / 500))
        parts = (np.abs(sharp[::step, ::step]) / self.size, np.hypot(self._x[::step, ::step], self._y[::step, ::step]))
        value, slope = (np.percentile(thinned(part), 95) for part in parts)
        width = value / (slope + 1e-30)
        is_coarse = width < 2.2 and self.height < 4 * self.grid.cell  # and not just noisy
        return 0.5 if is_coarse else min(max(1, int(width / 5.5)), max(1, min(sharp.shape) // 100))

    def _find_level(self) -> None:
        """How large the gradient is on the quieter third of the ground, within 40 units."""
        side = min(round(4 * self.unit / self.grid.cell), min(self.grid.shape) // 2)
        size = np.sqrt(sum(pooled(part, side) ** 2 for part in (self._x, self._y, self._z)))[::2, ::2]
        blank = np.isnan(size)
        if blank.all():
            size[:] = np.inf
        elif blank.any():  # mirrored in the margin, or its one value would fill half the window
            nearest = ndimage.distance_transform_edt(blank, return_distances=False, return_indices=True)
            mirrored = np.clip(2 * nearest - np.indices(size.shape), 0, np.reshape(size.shape, (2, 1, 1)) - 1)
            size = np.where(blank[tuple(mirrored)], size[tuple(nearest)], size[tuple(mirrored)])
        # Without noise the ground is as quiet as rounding, and every ripple of a filter would stand out.
        rounding = 1e-9 * np.abs(thinned(self.grid.values)).max() / self.grid.cell ** (1 + self.gravity) / self.size
        floor = 0.004 * ndimage.maximum_filter(size, 21) + rounding + 1e-12
        self._level = ndimage.gaussian_filter(np.maximum(ndimage.percentile_filter(size, 35, 11), floor), 1)
        self._level_step = 2 * side

    def level(self, places: Array) -> Array:
        cells = np.array([places.imag / self.grid.dy, places.real / self.grid.dx])
        return ndimage.map_coordinates(self._level, cells / self._level_step - 0.2, order=1, mode="nearest")

    def _sampled(self, x: Array, y: Array, *, exact: bool) -> Array:
        """From the nearest cell, which is five times as fast; or else interpolated."""
        rows, columns = self._table.shape[:2]
        row, column = np.clip(y / self.grid.dy + 1, 0, rows - 1.01), np.clip(x / self.grid.dx + 1, 0, columns - 1.01)
        table = self._table.reshape(-1, 3)
        if not exact:
            return table.take((row + 0.5).astype(np.intp) * columns + (column + 0.5).astype(np.intp), axis=0)
        index = row.astype(np.intp) * columns + column.astype(np.intp)
        up, right = ((place % 1).astype(np.float32)[..., None] for place in (row, column))
        low, high = (
            (1 - right) * table.take(first, axis=0) + right * table.take(first + 1, axis=0)
            for first in (index, index + columns)
        )
        return low + up * (high - low)

    def covers(self, places: Array) -> Array:
        return np.isfinite(self._sampled(places.real, places.imag, exact=False)[:, 2])

    def profiles(self, traces: Traces, *, exact: bool = False) -> tuple[Array, Array]:
        """A profile for each point; and its weight, which falls to 0 as it runs off the data."""
        normal, across = (1j * traces.tangent[:, None]).astype(np.complex64), np.outer(traces.scale, ACROSS)
        x, y = traces.at.real[:, None] + normal.real * across, traces.at.imag[:, None] + normal.imag * across
        east, north, down = np.moveaxis(self._sampled(x, y, exact=exact or self.unit < self.grid.cell), -1, 0)
        values = np.empty(across.shape, np.complex64)
        values.real, values.imag = east * normal.real + north * normal.imag, down
        cut, weights = np.flatnonzero(np.isnan(values.sum(axis=1))), np.ones(len(values))
        known = np.isfinite(values[cut])
        filled, share = np.where(known, values[cut], 0), known @ _WEIGHTS
        values[cut] = np.where(known, filled, (filled @ _WEIGHTS / np.maximum(share, 1e-9))[:, None])
        weights[cut] = np.clip((share / _WEIGHTS.sum() - 0.7) / 0.3, 0, 1) ** 2
        return values, weights
