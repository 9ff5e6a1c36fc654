"""Arrays of which only a part is in memory at a time."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import ndarray as Array
from numpy.lib.mixins import NDArrayOperatorsMixin

from ..monitor import stop_if_cancelled
from .store import Store

_PAGE_CELLS = 1 << 16
# When every n-th row is wanted, rows this many cells apart are read one by one. Nearer ones are read as a block.
_FAR_APART = 1 << 14
_WIDEST_PANEL = 2048


class Paged(NDArrayOperatorsMixin):
    """A large array of one or two dimensions, which is read a part at a time.

    Indexing gives a numpy array. The index may be slices, a list of rows, or the rows and columns of single cells.
    Arithmetic gives another `Paged` array, which is computed only when it is read. A cell may hold several values,
    as with the dtype (np.float32, 3).
    """

    def __init__(self, store: Store, shape: tuple[int, ...], dtype: Any, panel: int) -> None:
        self.store, self.shape, self.dtype = store, tuple(shape), np.dtype(dtype)
        self.ndim, self.size = len(shape), math.prod(shape)
        self._width = shape[1] if self.ndim > 1 else 1
        # The array is stored as upright panels of this many columns. A panel's columns are read together.
        self.panel = min(panel, self._width)
        self._cache_key = object()

    def _read(self, rows: slice, columns: slice) -> Array:
        raise NotImplementedError

    def __len__(self) -> int:
        return self.shape[0]

    def __array__(self, *_: Any, **__: Any) -> Array:
        raise TypeError("This array does not fit in memory. Take it strip by strip, as by_strips does.")

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        if (
            method != "__call__"
            or options
            or any(getattr(one, "shape", ()) not in ((), self.shape) for one in operands)
        ):
            return NotImplemented

        def compute(*spans: slice) -> Array:
            with np.errstate(all="ignore"):  # NaN marks no-data, and passes through on purpose
                return ufunc(*(one[spans] if getattr(one, "shape", ()) else one for one in operands))

        return Computed(self.store, self.shape, compute(*[slice(0, 1)] * self.ndim).dtype, compute)

    def _spans(self, key: Any) -> tuple[Any, ...]:
        rows, columns = (*key, slice(None))[:2] if isinstance(key, tuple) else (key, slice(None))
        return tuple(
            slice(*span.indices(side)) if isinstance(span, slice) else np.asarray(span)
            for span, side in ((rows, len(self)), (columns, self._width))
        )

    def __getitem__(self, key: Any) -> Array:
        stop_if_cancelled()
        rows, columns = self._spans(key)
        if not isinstance(columns, slice):
            return self._cells(*np.broadcast_arrays(rows, columns))
        if not isinstance(rows, slice):
            block = self._rows(rows.tolist(), columns)
        elif rows.step == columns.step == 1:
            block = self._block(rows, columns)
        elif rows.step > 1 and rows.step * self._width > _FAR_APART:
            block = self._rows(range(rows.start, rows.stop, rows.step), columns)
        else:
            # Band by band, so that the rows and columns which are skipped are never all in memory.
            height = rows.step * max(1, self.store.block_bytes // (8 * rows.step * self._width))
            bands = [slice(top, min(top + height, rows.stop)) for top in range(rows.start, rows.stop, height)]
            bands = bands or [rows]
            block = np.concatenate([self._block(band, columns)[:: rows.step].copy() for band in bands])
        return block if self.ndim > 1 else block[:, 0]

    def _block(self, rows: slice, columns: slice) -> Array:
        spans = [slice(span.start, max(span.start, span.stop)) for span in (rows, columns)]
        return self._read(*spans)[:, :: columns.step]

    def _rows(self, rows: Any, columns: slice) -> Array:
        return np.concatenate([self._block(slice(row, row + 1), columns).copy() for row in rows])

    def _cells(self, rows: Array, columns: Array) -> Array:
        """The values of single cells. Each page that holds some of them is read once, through the store's cache."""
        height = max(8, min(_PAGE_CELLS, self.store.block_bytes // 8) // self.panel)
        (down, row), (across, column) = np.divmod(rows.ravel(), height), np.divmod(columns.ravel(), self.panel)
        pages = down * self._width + across
        order = np.argsort(pages, kind="stable")
        found = np.empty(rows.size, self.dtype)
        for some in np.split(order, np.flatnonzero(np.diff(pages[order])) + 1) if rows.size else ():
            top, left = int(down[some[0]]) * height, int(across[some[0]]) * self.panel
            found[some] = self._page(top, left, height)[row[some], column[some]]
        return found.reshape(rows.shape + self.dtype.shape)

    def _page(self, top: int, left: int, height: int) -> Array:
        key = (slice(top, top + height), slice(left, left + self.panel))
        return self.store.page((self._cache_key, top, left), lambda: self[key])


class Computed(Paged):
    """An array that stores nothing.

    Its values come from `compute(rows, columns)`, or `compute(rows)` for a column, each time that they are read.
    """

    def __init__(self, store: Store, shape: tuple[int, ...], dtype: Any, compute: Callable[..., Array]) -> None:
        super().__init__(store, shape, dtype, 256)
        self._compute = compute

    def _read(self, rows: slice, columns: slice) -> Array:
        return self._compute(rows, columns) if self.ndim > 1 else self._compute(rows)[:, None]


class DiskArray(Paged):
    """An array in a scratch file. It starts as zeros. As it is stored in panels, rows and columns both read fast.

    `stored` is the number type in the file, such as float32, if a shorter one than `dtype` is enough.
    """

    def __init__(
        self, store: Store, shape: tuple[int, ...], dtype: Any, *, stored: Any = None, panel: int | None = None
    ) -> None:
        super().__init__(store, shape, dtype, panel or min(max(store.block_bytes >> 12, 32), _WIDEST_PANEL))
        self.stored = np.dtype(stored or dtype)
        self._file = store.file(self.size * self.stored.itemsize)

    def _panels(self, rows: slice, columns: slice) -> list[tuple[int, int, slice, slice]]:
        """For each panel in the block: its offset in the file, its width, and its columns in the panel and block."""
        found = []
        for left in range(columns.start - columns.start % self.panel, columns.stop, self.panel):
            width = min(self.panel, self._width - left)
            first, last = max(columns.start, left), min(columns.stop, left + width)
            offset = (left * len(self) + rows.start * width) * self.stored.itemsize
            within = slice(first - left, last - left), slice(first - columns.start, last - columns.start)
            found.append((offset, width, *within))
        return found

    def _read(self, rows: slice, columns: slice) -> Array:
        block, part = np.empty((rows.stop - rows.start, columns.stop - columns.start), self.dtype), np.empty((0, 0))
        for offset, width, inside, place in self._panels(rows, columns):
            if block.shape[1] == width == inside.stop - inside.start and self.stored == self.dtype:
                self._file.read(offset, block)
                break
            if part.shape[1] != width:
                part = np.empty((len(block), width), self.stored)
            self._file.read(offset, part)
            block[:, place] = part[:, inside]
        return block

    def __setitem__(self, key: Any, values: Array) -> None:
        """The key is slices with no step, and the values have exactly that shape."""
        rows, columns = self._spans(key)
        values, self._cache_key = values if self.ndim > 1 else values[:, None], object()
        for offset, width, inside, place in self._panels(rows, columns):
            if inside.stop - inside.start == width:
                self._file.write(offset, np.ascontiguousarray(values[:, place], self.stored.base))
                continue
            part = np.empty((len(values), width), self.stored)
            with self._file.lock:  # another thread may be writing the rest of these rows
                self._file.read(offset, part)
                part[:, inside] = values[:, place]
                self._file.write(offset, part)
