"""Fill no-data by minimum curvature, with a tension that the data set at every scale."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import parallel
from ..grid import Array
from ..monitor import stages
from . import curvature

_BAND = 2
ITERATIONS = 16
_LEAST_TENSION = 1e-4
_STEPS = ((0, 1), (0, -1), (1, 0), (-1, 0))


@stages(3, 4, 2, 3)
def fill(surface: Array, aspect: float) -> None:
    """Replace the NaN of a surface of `curvature.periodic_shape`, in place. Other cells keep their values."""
    if curvature.is_coarsest(surface.shape):
        cells = np.flatnonzero(np.isnan(surface))
        persistence = persistence_of(slope_sums(surface, cells))
        surface[np.isnan(surface)] = 0.0
        _relax(surface, cells, aspect, persistence, None)
        return
    outline = Outline(surface)
    persistence = persistence_of(slope_sums(surface, outline.cells))
    coarse = outline.coarser(persistence)
    fill(coarse, aspect)
    curvature.refine(coarse, surface, outline.incomplete)
    _relax(surface, outline.cells, aspect, persistence, ITERATIONS)


def system(surface: Array, cells: Array, aspect: float, persistence: float) -> tuple[Any, Array]:
    # With this tension a slope fades by `persistence` from cell to cell.
    tension = max((1 - persistence) ** 2 / ((1 - persistence) ** 2 + persistence), _LEAST_TENSION)
    return curvature.bending_system(surface, cells, aspect, tension)


def _relax(surface: Array, cells: Array, aspect: float, persistence: float, iterations: int | None) -> None:
    if cells.size:
        change = curvature.solve(*system(surface, cells, aspect, persistence), iterations)
        surface[np.divmod(cells, surface.shape[1])] += change


def block_means(fine: Array, out: Array | None = None) -> Array:
    """Of 2 × 2 cells, NaN unless all have data."""
    pairs = fine[::2] + fine[1::2]
    means = np.add(pairs[:, ::2], pairs[:, 1::2], out=out)
    means *= 0.25
    return means


class Outline:
    """`cells` are the blank ones in a band around the data, and `incomplete` the 2 × 2 blocks with any blank."""

    def __init__(self, surface: Array) -> None:
        self._surface = surface
        self._coarse = np.empty((surface.shape[0] // 2, surface.shape[1] // 2), surface.dtype)
        self.incomplete, has_data = np.empty(self._coarse.shape, bool), np.ones(self._coarse.shape, bool)

        def average(strip: slice) -> None:
            fine = surface[2 * strip.start : 2 * strip.stop]
            for run in curvature.column_runs(np.isnan(block_means(fine, self._coarse[strip]), self.incomplete[strip])):
                blank = np.isnan(fine[:, 2 * run.start : 2 * run.stop])
                has_data[strip, run] = (blank[::2] & blank[1::2]).view(np.uint16) != 0x0101  # two flags at once

        parallel.run(average, parallel.strips(has_data.shape))
        self._blocks = np.flatnonzero(curvature.band_around(has_data, _BAND) & self.incomplete)
        cells = curvature.children(self._blocks, has_data.shape[1])
        self.cells = cells[np.isnan(surface[np.divmod(cells, surface.shape[1])])]

    def coarser(self, persistence: float) -> Array:
        """The next level. Two rings beyond the data put its last slope on the true outline, and not inside it."""
        surface, (row, column) = self._surface, np.divmod(self.cells, self._surface.shape[1])
        for _ in range(2):
            _extrapolate_ring(surface, row, column, persistence)
        rows, columns = np.divmod(self._blocks, self._coarse.shape[1])
        self._coarse[rows, columns] = sum(surface[2 * rows + i, 2 * columns + j] for i, j in np.ndindex(2, 2)) / 4
        surface[row, column] = np.nan
        return self._coarse


def _inward(surface: Array, rows: Array, columns: Array, step: tuple[int, int], distance: int) -> Array:
    return surface[(rows + distance * step[0]) % surface.shape[0], (columns + distance * step[1]) % surface.shape[1]]


def persistence_of(sums: Array) -> float:
    """The share of a slope that lives on into the next cell, just inside the outline.

    It is near 1 for a smooth field and 0 for noise, whose slopes must not be continued.
    """
    return max(float(sums[0] / sums[1]), 0.0) if sums[1] else 0.0


def slope_sums(surface: Array, cells: Array) -> Array:
    """What successive slopes beside these blank cells share, and their power."""
    rows, columns = np.divmod(cells, surface.shape[1])
    shared = total = 0.0
    for step in _STEPS:
        beside = np.isfinite(_inward(surface, rows, columns, step, 1))
        # The outermost cell is left out: on a coarse level it was extrapolated.
        outer, inner = np.diff(
            [_inward(surface, rows[beside], columns[beside], step, d) for d in (2, 3, 4)], axis=0
        ).astype(float)
        known = np.isfinite(outer + inner)
        shared += float(np.sum(2 * outer[known] * inner[known]))
        total += float(np.sum(outer[known] ** 2 + inner[known] ** 2))
    return np.array([shared, total])


def _extrapolate_ring(surface: Array, rows: Array, columns: Array, persistence: float) -> None:
    """Give the blank cells that touch data the value that the fading slope leads to."""
    blank = np.isnan(surface[rows, columns])
    rows, columns = rows[blank], columns[blank]
    total, count = np.zeros(rows.size), np.zeros(rows.size)
    for step in _STEPS:
        first = _inward(surface, rows, columns, step, 1)
        beside = np.flatnonzero(np.isfinite(first))
        slope = first[beside] - _inward(surface, rows[beside], columns[beside], step, 2)
        weight = np.where(np.isnan(slope), 0.01, 1.0)
        total[beside] += weight * (first[beside] + persistence**1.5 * np.nan_to_num(slope))
        count[beside] += weight
    ring = count > 0
    surface[rows[ring], columns[ring]] = total[ring] / count[ring]
