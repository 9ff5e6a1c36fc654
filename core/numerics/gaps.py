"""Fill no-data by minimum curvature, with a tension that the data set at every scale."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..grid import Array
from ..monitor import stages
from . import curvature

_BAND = 2
_ITERATIONS = 16
_LEAST_TENSION = 1e-4
_STEPS = ((0, 1), (0, -1), (1, 0), (-1, 0))


@stages(3, 4, 2, 3)
def fill(surface: Array, aspect: float) -> None:
    """Replace the NaN of a surface of `curvature.periodic_shape`, in place. Other cells keep their values."""
    width = surface.shape[1]
    if curvature.is_coarsest(surface.shape):
        cells, iterations = np.flatnonzero(np.isnan(surface)), None
        persistence = _slope_persistence(surface, *np.divmod(cells, width))
        surface[np.isnan(surface)] = 0.0
    else:
        coarse, incomplete, has_data = _block_means(surface)
        band = curvature.band_around(has_data, _BAND) & incomplete
        cells, iterations = curvature.children(band), _ITERATIONS
        cells = cells[np.isnan(surface[np.divmod(cells, width)])]
        rows, columns = np.divmod(cells, width)
        persistence = _slope_persistence(surface, rows, columns)
        # Two rings beyond the data put the coarse level's last slope on the true outline, not inside it.
        for _ in range(2):
            _extrapolate_ring(surface, rows, columns, persistence)
        _update_block_means(coarse, surface, band)
        surface[rows, columns] = np.nan
        fill(coarse, aspect)
        curvature.refine(coarse, surface, incomplete)
    if cells.size:
        # With this tension a slope fades by `persistence` from cell to cell.
        tension = max((1 - persistence) ** 2 / ((1 - persistence) ** 2 + persistence), _LEAST_TENSION)
        matrix, force = curvature.bending_system(surface, cells, aspect, tension)
        surface[np.divmod(cells, width)] += curvature.solve(matrix, force, iterations)


def _block_means(surface: Array) -> tuple[Array, Array, Array]:
    """Means of 2 × 2 blocks, NaN unless whole; which blocks are not whole; and which hold any data."""
    coarse = np.empty((surface.shape[0] // 2, surface.shape[1] // 2), surface.dtype)
    incomplete, has_data = np.empty(coarse.shape, bool), np.ones(coarse.shape, bool)

    def average(strip: slice) -> None:
        fine = surface[2 * strip.start : 2 * strip.stop]
        pairs = fine[::2] + fine[1::2]
        np.add(pairs[:, ::2], pairs[:, 1::2], out=coarse[strip])
        coarse[strip] *= 0.25
        for run in curvature.column_runs(np.isnan(coarse[strip], out=incomplete[strip])):
            blank = np.isnan(fine[:, 2 * run.start : 2 * run.stop])
            has_data[strip, run] = (blank[::2] & blank[1::2]).view(np.uint16) != 0x0101  # two flags at once

    parallel.run(average, parallel.strips(coarse.shape))
    return coarse, incomplete, has_data


def _update_block_means(coarse: Array, surface: Array, blocks: Array) -> None:
    rows, columns = np.divmod(np.flatnonzero(blocks), coarse.shape[1])
    coarse[rows, columns] = sum(surface[2 * rows + row, 2 * columns + column] for row, column in np.ndindex(2, 2)) / 4


def _inward(surface: Array, rows: Array, columns: Array, step: tuple[int, int], distance: int) -> Array:
    return surface[(rows + distance * step[0]) % surface.shape[0], (columns + distance * step[1]) % surface.shape[1]]


def _slope_persistence(surface: Array, rows: Array, columns: Array) -> float:
    """The share of a slope that lives on into the next cell, just inside the outline.

    It is near 1 for a smooth field and 0 for noise, whose slopes must not be continued.
    """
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
    return max(shared / total, 0.0) if total else 0.0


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
