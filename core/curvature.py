"""Minimum-curvature surfaces with tension, on a periodic grid, solved from coarse to fine.

The coarsest level is solved exactly. Each finer one starts from the level before and is relaxed only
in a band around the data: detail of its scale dies out within a few cells, so the cost follows the
length of the data's outline and not the area to fill.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from . import parallel
from .grid import Array
from .lazy import fft, sparse, sparse_linalg

_COARSEST_CELLS = 2500
_COARSEST_SIDE = 8


def periodic_shape(rows: int, columns: int) -> tuple[int, int]:
    """A shape at least this large that halves down to the coarsest level, and transforms quickly."""
    block = 1
    while True:
        coarse = [fft.next_fast_len(math.ceil(side / block), real=True) for side in (rows, columns)]
        if is_coarsest((coarse[0], coarse[1])):
            return coarse[0] * block, coarse[1] * block
        block *= 2


def is_coarsest(shape: tuple[int, ...]) -> bool:
    return shape[0] * shape[1] <= _COARSEST_CELLS or min(shape) < 2 * _COARSEST_SIDE


def _stencil(aspect: float, tension: float) -> dict[tuple[int, int], float]:
    """(1 − T) ∇⁴ − T ∇² as weights by row and column offset, for cells with dy/dx = aspect."""
    laplace = {(0, -1): -aspect, (0, 1): -aspect, (-1, 0): -1 / aspect, (1, 0): -1 / aspect}
    laplace[0, 0] = -sum(laplace.values())
    weights = {offset: tension * weight for offset, weight in laplace.items()}
    for (row, column), first in laplace.items():
        for (row_step, column_step), second in laplace.items():
            offset = (row + row_step, column + column_step)
            weights[offset] = weights.get(offset, 0.0) + (1 - tension) * first * second
    return weights


def bending_system(surface: Array, cells: Array, aspect: float, tension: float) -> tuple[Any, Array]:
    """The matrix and right side for the change to `cells` (sorted flat indices) that bends the surface least."""
    height, width = surface.shape
    stencil = _stencil(aspect, tension)
    rows, columns = np.divmod(cells, width)
    shifted_rows = {step: (rows + step) % height for step in range(-2, 3)}
    shifted_columns = {step: (columns + step) % width for step in range(-2, 3)}
    places = np.empty((len(stencil), cells.size), np.int32)
    weights = np.empty(places.shape)
    force = np.zeros(cells.size)
    for entry, ((row_step, column_step), weight) in enumerate(stencil.items()):
        row, column = shifted_rows[row_step], shifted_columns[column_step]
        force -= weight * surface[row, column]
        neighbours = row * width + column
        places[entry] = np.minimum(np.searchsorted(cells, neighbours), cells.size - 1)
        np.multiply(cells[places[entry]] == neighbours, weight, out=weights[entry])
    starts = np.arange(0, places.size + 1, len(stencil))
    matrix = sparse.csr_matrix((weights.T.ravel(), places.T.ravel(), starts), shape=(cells.size, cells.size))
    return matrix, force


def solve(matrix: Any, force: Array, iterations: int | None) -> Array:
    """Exactly if `iterations` is None, or else by that many steps of conjugate gradients."""
    scale = np.abs(force).max()
    if scale == 0:
        return force
    if iterations is None:
        matrix.eliminate_zeros()
        return sparse_linalg.spsolve(matrix.tocsc(), force)
    jacobi = sparse.diags(1 / matrix.diagonal())
    return scale * sparse_linalg.cg(matrix, force / scale, atol=0.0, maxiter=iterations, M=jacobi)[0]


def _doubled(padded: Array) -> Array:
    """Twice the rows of `padded[1:-1]`. Repeated, this corner cutting tends to a quadratic spline."""
    middle = 0.75 * padded[1:-1]
    quarter = 0.25 * padded
    fine = np.empty((2 * len(middle), padded.shape[1]))
    np.add(middle, quarter[:-2], out=fine[::2])
    np.add(middle, quarter[2:], out=fine[1::2])
    return fine


def refine(coarse: Array, surface: Array, wanted: Array) -> None:
    """Interpolate into the NaN cells of `surface`, which lie under the `wanted` cells of `coarse`."""
    height, width = coarse.shape

    def fill_strip(strip: slice) -> None:
        rows = np.arange(strip.start - 1, strip.stop + 1) % height
        # Runs are found in blocks of columns, so that scattered holes do not make thousands of them.
        block = 32
        busy = np.logical_or.reduceat(wanted[strip].any(axis=0), np.arange(0, width, block))
        limits = np.minimum(np.flatnonzero(np.diff(busy, prepend=False, append=False)) * block, width)
        for start, stop in limits.reshape(-1, 2):
            patch = coarse[np.ix_(rows, np.arange(start - 1, stop + 1) % width)]
            target = surface[2 * strip.start : 2 * strip.stop, 2 * start : 2 * stop]
            np.copyto(target, _doubled(_doubled(patch.T).T), where=np.isnan(target))

    parallel.run(fill_strip, parallel.strips(coarse.shape))


def band_around(has_data: Array, reach: int) -> Array:
    """The cells within `reach` rows and columns of one that has data."""
    near = has_data.copy()
    for lines in (near, near.T):
        before = lines.copy(order="K")
        for step in range(1, reach + 1):
            lines[step:] |= before[:-step]
            lines[:step] |= before[-step:]
            lines[:-step] |= before[step:]
            lines[-step:] |= before[:step]
    return near


def children(coarse_cells: Array) -> Array:
    """Sorted flat indices of the fine cells under the marked coarse ones."""
    width = coarse_cells.shape[1]
    rows, columns = np.divmod(np.flatnonzero(coarse_cells), width)
    first = 4 * width * rows + 2 * columns
    pairs = np.stack([first, first + 1], axis=1).ravel()
    return np.sort(np.concatenate([pairs, pairs + 2 * width]), kind="stable")
