"""The gradient on profiles across lines, each scaled to its source's depth.

Take P as the polar field, or as gravity's vertical derivative: by Poisson's relation a body gives both the same shape.
A profile holds Q_n + i Q_z, where Q is P's own vertical derivative and n points to the left of the line. With
w = s − s₀ + i z, a thin step gives −i / w³.
"""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..disk.either import bilinear, cells, empty_beside, extremes
from ..grid import Array, Grid, thinned
from ..lazy import ndimage
from ..monitor import stages
from ..numerics import fourier, stencils
from .traces import Traces

# In depths: where a profile is sampled, and the weight of each sample.
ACROSS = np.linspace(-2.6, 2.6, 21)
_WEIGHTS = np.exp(-((ACROSS / 1.1) ** 2) / 2)
_BACKGROUND = np.linalg.qr(np.column_stack([_WEIGHTS, _WEIGHTS * ACROSS]))[0]
# Of the ground's level, in its own cells. The halo holds all that a tile's data see, mirrored or not.
_TILE, _HALO = 256, 32
_CLEANING = _WEIGHTS[:, None] * (np.eye(ACROSS.size) - _BACKGROUND @ _BACKGROUND.T)


def cleaned(profiles: Array) -> Array:
    """Weighted, and without the straight line that neighbours add."""
    return profiles @ _CLEANING.astype(profiles.dtype)


def sample(values: Array, grid: Grid, places: Array) -> Array:
    return bilinear(values, places.imag / grid.dy, places.real / grid.dx)


def pooled(values: Array, side: int) -> Array:
    """The means of blocks of side × side cells. The first is centred (side − 1) / 2 cells in."""
    rows, columns = (length // side for length in values.shape)
    by_rows = sum(values[offset : rows * side : side, : columns * side] for offset in range(side))
    return sum(by_rows[:, offset::side] for offset in range(side)) / side**2


def _quiet_level(size: Array, least: float) -> Array:
    blank = np.isnan(size)
    if blank.all():
        return np.full(size.shape, 1e30)
    if blank.any():  # mirrored in the margin, or its one value would fill half the window
        nearest = ndimage.distance_transform_edt(blank, return_distances=False, return_indices=True)
        mirrored = np.clip(2 * nearest - np.indices(size.shape), 0, np.reshape(size.shape, (2, 1, 1)) - 1)
        size = np.where(blank[tuple(mirrored)], size[tuple(nearest)], size[tuple(mirrored)])
    floor = 0.004 * ndimage.maximum_filter(size, 21) + least
    return ndimage.gaussian_filter(np.maximum(ndimage.percentile_filter(size, 35, 11), floor), 1)


class Gradient:
    """Of Q, `height` metres above the survey, in units of its own. `unit` is the finest length worth resolving."""

    @stages(4, 4, 1, 1)
    def __init__(self, grid: Grid, *, gravity: bool, height: float) -> None:
        self.grid, self.height, self.gravity = grid, height, gravity
        sharp, down = self.derivative(1), self.derivative(2).values
        self.size = max(map(abs, extremes(sharp.values))) or 1.0  # float32 must hold any field's squares
        # x, y and z side by side, with a border of no-data, so that a sample is one look-up.
        rows, columns = (side + 2 for side in grid.shape)
        self._table = empty_beside(grid.values, (rows, columns), (np.float32, 3), panel=256)
        self._table[:1] = self._table[-1:] = np.full((1, columns, 3), np.nan, np.float32)

        def differentiate(strip: slice) -> None:
            block = np.full((strip.stop - strip.start, columns, 3), np.nan, np.float32)
            for axis, slope in enumerate((*stencils.gradient(sharp, strip, reach=2), down[strip])):
                block[:, 1:-1, axis] = slope * (grid.cell / self.size)
            self._table[strip.start + 1 : strip.stop + 1] = block

        parallel.run(differentiate, parallel.strips(grid.shape))
        self.unit = grid.cell * self._cells_in_a_unit(sharp.values)
        self._find_level()

    def derivative(self, order: int) -> Grid:
        """Of P, downward."""
        power, height = order + self.gravity, self.height
        single = fourier.single_precision_is_enough(self.grid)
        return fourier.filtered(self.grid, lambda k: k.radial**power * np.exp(-k.radial * height), single=single)

    def _cells_in_a_unit(self, sharp: Array) -> float:
        """From the width of the strong anomalies, as Q over its slope."""
        step = max(1, round(sharp.size**0.5 / 500))
        slopes = self._table[1:-1:step, 1:-1:step]
        parts = (np.abs(sharp[::step, ::step]) / self.size, np.hypot(slopes[..., 0], slopes[..., 1]))
        value, slope = (np.percentile(thinned(part), 95) for part in parts)
        width = value / (slope + 1e-30)
        is_coarse = width < 2.2 and self.height < 4 * self.grid.cell  # and not just noisy
        return 0.5 if is_coarse else min(max(1, int(width / 5.5)), max(1, min(sharp.shape) // 100))

    @stages(1, 1)
    def _find_level(self) -> None:
        """How large the gradient is on the quieter third of the ground, within 40 units."""
        side = min(round(4 * self.unit / self.grid.cell), min(self.grid.shape) // 2)
        shape = tuple((length // side + 1) // 2 for length in self.grid.shape)
        size, self._level = (empty_beside(self._table, shape, np.float32) for _ in range(2))
        self._level_step = 2 * side
        # Without noise the ground is as quiet as rounding, and every ripple of a filter would stand out.
        rounding = 1e-9 * np.abs(thinned(self.grid.values)).max() / self.grid.cell ** (1 + self.gravity) / self.size

        def pool(strip: slice) -> None:
            block = self._table[1 + 2 * side * strip.start : 1 + side * (2 * strip.stop - 1), 1:-1]
            size[strip] = np.sqrt(sum(pooled(block[..., axis], side)[::2, ::2] ** 2 for axis in range(3)))

        def find(tile: tuple[slice, slice]) -> None:
            around = tuple(slice(max(span.start - _HALO, 0), span.stop + _HALO) for span in tile)
            inside = tuple(slice(span.start - wide.start, span.stop - wide.start) for span, wide in zip(tile, around))
            self._level[tile] = _quiet_level(size[around], rounding + 1e-12)[inside]

        parallel.run(pool, parallel.spans(shape[0], max(1, parallel.STRIP_CELLS // (side * self.grid.shape[1]))))
        parallel.run(find, parallel.tiles(shape, (_TILE, _TILE)))

    def level(self, places: Array) -> Array:
        rows, columns = (
            np.clip(at / self._level_step - 0.2, 0, side - 1)
            for at, side in zip((places.imag / self.grid.dy, places.real / self.grid.dx), self._level.shape)
        )
        return bilinear(self._level, rows, columns)

    def _sampled(self, x: Array, y: Array, *, exact: bool) -> Array:
        """From the nearest cell, which is five times as fast; or else interpolated."""
        table, (rows, columns) = self._table, self._table.shape[:2]
        row, column = np.clip(y / self.grid.dy + 1, 0, rows - 1.01), np.clip(x / self.grid.dx + 1, 0, columns - 1.01)
        if not exact:
            return cells(table, (row + 0.5).astype(np.intp), (column + 0.5).astype(np.intp))
        below, left = row.astype(np.intp), column.astype(np.intp)
        up, right = (share.astype(np.float32)[..., None] for share in (row - below, column - left))
        low, high = (
            (1 - right) * cells(table, line, left) + right * cells(table, line, left + 1) for line in (below, below + 1)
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
