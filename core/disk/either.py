"""What works alike on numpy's arrays and on paged ones."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy import ndarray as Array

from .. import parallel
from ..monitor import heed_cancel, unstaged
from .paged import Computed, DiskArray, Paged

Result = TypeVar("Result")
_BAND_CELLS = 1 << 21


def empty_beside(other: Array, shape: tuple[int, ...], dtype: Any = float, **on_disk: Any) -> Array:
    """On the disk if the other array is. `on_disk` are the options of a `DiskArray`."""
    return DiskArray(other.store, shape, dtype, **on_disk) if isinstance(other, Paged) else np.empty(shape, dtype)


def cells_at_once(values: Array) -> int:
    """For work that goes band by band, and holds what it finds in a band."""
    return min(_BAND_CELLS, values.store.piece // 4) if isinstance(values, Paged) else _BAND_CELLS


def derived(other: Array, shape: tuple[int, ...], dtype: Any, compute: Callable[..., Array]) -> Array:
    """`compute` of a slice along each axis: at once, or as it is read if the other array is on the disk."""
    if isinstance(other, Paged):
        return Computed(other.store, shape, dtype, compute)
    return compute(*(slice(0, side) for side in shape))


def swept_beside(other: Array, shape: tuple[int, int], dtype: Any) -> Array:
    """An empty array that `sweep` can go through by columns as well as by rows."""
    if not isinstance(other, Paged):
        return np.empty(shape, dtype)
    fitting = other.store.piece // (shape[0] * np.dtype(dtype).itemsize)
    return DiskArray(other.store, shape, dtype, panel=max(16, fitting // 16 * 16))


def sweep(
    work: Callable[..., Result],
    arrays: Sequence[Array],
    step: int,
    *,
    axis: int,
    load: bool = True,
    save: bool = True,
    source: bool = False,
) -> list[Result]:
    """`work(span, *blocks)` for each `step` rows or columns of arrays of one shape. It may change the blocks.

    The disk is read and written in far larger bands than fit the processor's cache. Three options spare the disk:
    without `load` the blocks come empty; without `save` changes may be lost; and if the first array is a `source`,
    it is only read, and the others are only written.
    """
    first, length = arrays[0], arrays[0].shape[axis]

    def key(span: slice) -> tuple[slice, ...]:
        return (slice(None), span)[1 - axis :]

    if not isinstance(first, Paged):
        return parallel.run(lambda span: work(span, *(one[key(span)] for one in arrays)), parallel.spans(length, step))

    def in_band(band: slice) -> list[Result]:
        shape = list(first.shape)
        shape[axis] = band.stop - band.start
        read, written = (arrays[:1], arrays[1:]) if source else (arrays if load else [], arrays if save else [])
        blocks, results = [one[key(band)] for one in read], []
        blocks += [np.empty(shape, one.dtype) for one in arrays[len(read) :]]
        for part in parallel.spans(shape[axis], step):
            heed_cancel()
            span = slice(band.start + part.start, band.start + part.stop)
            results.append(work(span, *(block[key(part)] for block in blocks)))
        for one, block in zip(written, blocks[source:]):
            one[key(band)] = block
        return results

    rows = max(8, first.store.piece // (first.shape[1] * first.dtype.itemsize))
    bands = parallel.spans(length, first.panel if axis else rows)
    return [result for results in parallel.run(in_band, bands) for result in results]


def reduced(values: Array, reduce: Callable[[Array], Result]) -> list[Result]:
    """`reduce` of each strip. It takes no part of the progress bar."""
    with unstaged():
        return parallel.run(lambda strip: reduce(values[strip]), parallel.strips((*values.shape, 1)))


def extremes(values: Array) -> tuple[float, float]:
    """The least and the greatest, without the NaN."""
    ends = np.array(reduced(values, lambda block: [pick.reduce(block, None) for pick in (np.fmin, np.fmax)]))
    return float(np.fmin.reduce(ends[:, 0])), float(np.fmax.reduce(ends[:, 1]))


def valid_share(values: Array) -> float:
    return sum(reduced(values, lambda block: np.count_nonzero(np.isfinite(block)))) / values.size


def cells(values: Array, rows: Array, columns: Array) -> Array:
    """`values[rows, columns]`, several times faster where each cell holds a few values."""
    if isinstance(values, Paged) or not values.flags.c_contiguous:
        return values[rows, columns]
    return values.reshape(-1, *values.shape[2:]).take(rows * values.shape[1] + columns, axis=0)


def corners(values: Array, rows: Array, columns: Array, up: Array, right: Array) -> Sequence[Array]:
    """The values at some cells; then `right` of them, `up` from them, and both. The steps are 0 or 1."""
    if isinstance(values, Paged) or not values.flags.c_contiguous:
        return values[np.array([rows, rows, rows + up, rows + up]), np.array([columns, columns + right] * 2)]
    flat, first = values.reshape(-1, *values.shape[2:]), rows * values.shape[1] + columns
    above = first + up * values.shape[1]
    return [flat.take(places, axis=0) for places in (first, first + right, above, above + right)]
