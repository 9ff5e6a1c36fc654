"""Results that are found tile by tile, such as Euler solutions, and are put aside until all are there."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping

import numpy as np
from numpy import ndarray as Array

from .paged import Paged


class PartialResults:
    """Results that wait for the rest. They are kept where the `source` array is: in memory, or on the disk."""

    def __init__(self, source: Array) -> None:
        self._file = source.store.file(8 * source.size) if isinstance(source, Paged) else None
        self._end, self._lock = 0, threading.Lock()

    def put(self, columns: Mapping[str, Array]) -> Callable[[str], Array]:
        """Store some columns. Returns a function that gives each back by its name."""
        file, places = self._file, {}
        if file is None:
            return columns.__getitem__
        for name, values in columns.items():
            with self._lock:
                places[name] = self._end, values.shape, values.dtype
                self._end += values.nbytes
            file.write(places[name][0], np.ascontiguousarray(values))

        def get(name: str) -> Array:
            offset, shape, dtype = places[name]
            values = np.empty(shape, dtype)
            file.read(offset, values)
            return values

        return get
