"""Minimum-curvature surfaces with tension, on a periodic grid, solved from coarse to fine.

The coarsest level is solved exactly. Each finer one starts from the level before and is relaxed only
in a band around the data: detail of its scale dies out within a few cells, so the cost follows the
length of the data's outline and not the area to fill.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .. import parallel
from ..grid import Array
from ..lazy import fft, sparse, sparse_linalg

_COARSEST_CELLS = 2500
_COARSEST_SIDE = 8
_GREATEST_EIGENVALUE = 64 / 20  # of the stencil over its middle weight


def periodic_shape(rows: int, columns: int) -> tuple[int, int]:
    """A shape at least this large that halves down to the coarsest level, and transforms quickly."""
    block = 1
    while True:
        coarse = [fft.next_fast_len(math.ceil(side / block), True) for side in (rows, columns)]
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
    stencil = list(_stencil(aspect, tension).items())
    rows, columns = np.divmod(cells, width)
    shifted_rows = {step: (rows + step) % height for step in range(-2, 3)}
    shifted_columns = {step: (columns + step) % width for step in range(-2, 3)}
    places = np.empty((len(stencil), cells.size), np.int32)
    weights = np.empty(places.shape)

    def add_entry(entry: int) -> Array:
        (row_step, column_step), weight = stencil[entry]
        row, column = shifted_rows[row_step], shifted_columns[column_step]
        neighbours = row * width + column
        place = np.minimum(np.searchsorted(cells, neighbours), cells.size - 1)
        places[entry] = place
        np.multiply(cells[place] == neighbours, weight, out=weights[entry])
        return -weight * surface[row, column].astype(float)

    force = np.sum(parallel.run(add_entry, range(len(stencil)), threaded=cells.size > 20_000), axis=0)
    starts = np.arange(0, places.size + 1, len(stencil))
    matrix = sparse.csr_matrix((weights.T.ravel(), places.T.ravel(), starts), shape=(cells.size, cells.size))
    return matrix, force


def solve(matrix: Any, force: Array, iterations: int | None) -> Array:
    """Exactly if `iterations` is None, or else by that many steps of Jacobi-preconditioned conjugate gradients."""
    if iterations is None:
        matrix.eliminate_zeros()
        return sparse_linalg.spsolve(matrix.tocsc(), force)
    # Not scipy's cg: its dot products wake BLAS's threads, which then spin on the cores that the transforms need.
    inverse, answer, residual = 1 / matrix.diagonal(), np.zeros(force.size), force.copy()
    direction = inverse * residual
    size = first_size = np.einsum("i,i", residual, direction)
    for _ in range(iterations):
        if size <= 1e-20 * first_size:
            break
        response = matrix @ direction
        step = size / np.einsum("i,i", direction, response)
        answer += step * direction
        residual -= step * response
        scaled = inverse * residual
        size, previous = np.einsum("i,i", residual, scaled), size
        direction = scaled + size / previous * direction
    return answer


def krylov_basis(matrix: Any, force: Array, iterations: int) -> Array:
    """Rows that span the answers which so many steps of `solve` can give. Each step looks two cells farther.

    They are Chebyshev polynomials of the preconditioned matrix, as its plain powers are too nearly alike.
    """
    basis, inverse = np.empty((iterations, force.size)), 1 / matrix.diagonal()
    basis[0] = inverse * force
    for step in range(1, iterations):
        turned = basis[step - 1] - 2 / _GREATEST_EIGENVALUE * inverse * (matrix @ basis[step - 1])
        basis[step] = 2 * turned - basis[step - 2] if step > 1 else turned
    return basis


def column_runs(marked: Array) -> list[slice]:
    """Runs of columns that hold every marked cell. They go by blocks, so scattered marks do not make thousands."""
    block, width = 32, marked.shape[1]
    busy = np.logical_or.reduceat(marked.any(axis=0), np.arange(0, width, block))
    limits = np.minimum(np.flatnonzero(np.diff(busy, prepend=False, append=False)) * block, width)
    return [slice(start, stop) for start, stop in limits.reshape(-1, 2).tolist()]


def _doubled(patch: Array) -> Array:
    """Twice the rows and columns inside a border of one cell. Repeated, this tends to a quadratic spline."""
    wide = np.empty((len(patch), 2 * (patch.shape[1] - 2)), patch.dtype)
    side, middle = patch / 16, patch[:, 1:-1] * (3 / 16)
    np.add(middle, side[:, :-2], out=wide[:, ::2])
    np.add(middle, side[:, 2:], out=wide[:, 1::2])
    fine, middle = np.empty((2 * (len(patch) - 2), wide.shape[1]), patch.dtype), wide[1:-1] * 3.0
    np.add(middle, wide[:-2], out=fine[::2])
    np.add(middle, wide[2:], out=fine[1::2])
    return fine


def refine(coarse: Array, surface: Array, wanted: Array) -> None:
    """Interpolate into the NaN cells of `surface`, which lie under the `wanted` cells of `coarse`."""
    height, width = coarse.shape

    def fill_strip(strip: slice) -> None:
        rows = np.arange(strip.start - 1, strip.stop + 1) % height
        for run in column_runs(wanted[strip]):
            patch = np.column_stack([coarse[rows, run.start - 1], coarse[rows, run], coarse[rows, run.stop % width]])
            target = surface[2 * strip.start : 2 * strip.stop, 2 * run.start : 2 * run.stop]
            np.copyto(target, _doubled(patch), where=np.isnan(target))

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


def children(coarse_cells: Array, width: int) -> Array:
    """Sorted flat indices of the fine cells under those of a coarse level that is this wide."""
    rows, columns = np.divmod(coarse_cells, width)
    first = 4 * width * rows + 2 * columns
    pairs = np.stack([first, first + 1], axis=1).ravel()
    return np.sort(np.concatenate([pairs, pairs + 2 * width]), kind="stable")
