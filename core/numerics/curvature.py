"""Minimum-curvature surfaces with tension, on a periodic grid, solved from coarse to fine.

The coarsest level is solved exactly. Each finer one starts from the level before and is relaxed only
in a band around the data: detail of its scale dies out within a few cells, so the cost follows the
length of the data's outline and not the area to fill.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided

from .. import parallel
from ..grid import Array
from ..lazy import fft, sparse, sparse_linalg

_COARSEST_CELLS = 2500
_COARSEST_SIDE = 8
_FARTHEST = 4  # cells, that anything looks aside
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


class Periodic:
    """A surface's cells by their places in its memory, which numpy looks up far faster than rows and columns."""

    def __init__(self, surface: Array) -> None:
        (height, width), pitch = surface.shape, surface.strides[0] // surface.itemsize
        if surface.strides[1] != surface.itemsize or pitch < width:
            raise ValueError("The rows of a surface must lie in order in memory.")
        self.flat = as_strided(surface, ((height - 1) * pitch + width,), (surface.itemsize,))
        self._rows, self._columns = (np.arange(-_FARTHEST, side + _FARTHEST) % side for side in surface.shape)
        self._rows *= pitch

    def places(self, rows: Array, columns: Array, up: int = 0, right: int = 0) -> Array:
        return self._rows[_FARTHEST + up :].take(rows) + self._columns[_FARTHEST + right :].take(columns)

    def at(self, rows: Array, columns: Array, up: int = 0, right: int = 0) -> Array:
        return self.flat.take(self.places(rows, columns, up, right))

    def around(self, offsets: Array) -> Callable[[Array, Array], Array]:
        """What gives the places at these offsets from some cells, a row for each."""
        by_row, by_column = (
            table[np.arange(_FARTHEST, table.size - _FARTHEST)[:, None] + steps]
            for table, steps in zip((self._rows, self._columns), offsets.T)
        )
        return lambda rows, columns: by_row.take(rows, axis=0) + by_column.take(columns, axis=0)


def bending_system(surface: Array, cells: Array, aspect: float, tension: float) -> tuple[Any, Array]:
    """The matrix and right side for the change to `cells` (flat indices) that bends the surface least."""
    stencil, periodic = _stencil(aspect, tension), Periodic(surface)
    around, factors = periodic.around(np.array(list(stencil))), np.array(list(stencil.values()))
    rows, columns = np.divmod(cells, surface.shape[1])
    own, bits = periodic.places(rows, columns), periodic.flat.view(f"u{surface.itemsize}")
    numbers, weights = np.empty((cells.size, factors.size), np.int32), np.empty((cells.size, factors.size))
    values, force = periodic.flat[own], np.empty(cells.size)

    def add_rows(some: slice) -> None:
        found = bits.take(around(rows[some], columns[some]))
        is_free = ~found < cells.size
        np.multiply(~found, is_free, out=numbers[some], casting="unsafe")
        np.multiply(is_free, factors, out=weights[some])
        found *= ~is_free
        force[some] = np.einsum("ij,j", found.view(surface.dtype), -factors)

    # For a moment each cell holds its own number, in bits that no measurement has. That saves searching for it.
    bits[own] = ~np.arange(cells.size, dtype=bits.dtype)
    try:
        parallel.run(add_rows, parallel.spans(cells.size, 4096), threaded=cells.size > 20_000)
    finally:
        periodic.flat[own] = values
    starts = np.arange(0, numbers.size + 1, factors.size)
    matrix = sparse.csr_matrix((weights.ravel(), numbers.ravel(), starts), shape=(cells.size, cells.size))
    return matrix, force - matrix @ values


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
