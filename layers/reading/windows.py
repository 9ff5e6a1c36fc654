"""A raster of any size, read only where it is looked at."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.errors import GravMagError
from ...core.grid import SMALLEST_SIDE, Array, Grid, require_usable
from ...core.monitor import unstaged
from ..geodesy.frame import Frame
from .read_raster import RasterSource, read_placement, read_values

# A grid of up to this many cells is read whole, so that a preview is exactly the toolbox's result.
MOST_CELLS = 1_700_000
_MARGIN = 96  # cells around a view, as every Fourier filter is least sure by its border
_TILE, _MOST_TILES = 256, 400
Window = tuple[int, int, int, int, int]


class _Tiles:
    """Stands in for a grid's values where they are only sliced."""

    def __init__(self, reader: Reader) -> None:
        self._reader, self._tiles = reader, dict[tuple[int, int], Array]()

    def _tile(self, row: int, column: int) -> Array:
        if (row, column) not in self._tiles:
            if len(self._tiles) >= _MOST_TILES:
                del self._tiles[next(iter(self._tiles))]
            first = np.array([column, row]) * _TILE
            last = np.minimum(first + _TILE, self._reader.frame.shape[::-1])
            self._tiles[row, column] = self._reader.read(self._reader.window_of(first, last))[0]
        return self._tiles[row, column]

    def __getitem__(self, spans: tuple[slice, slice]) -> Array:
        (top, bottom, _), (left, right, _) = (span.indices(side) for span, side in zip(spans, self._reader.frame.shape))
        rows, columns = (
            range(first // _TILE, (last - 1) // _TILE + 1) for first, last in ((top, bottom), (left, right))
        )
        block = np.block([[self._tile(row, column) for column in columns] for row in rows])
        return block[top % _TILE :, left % _TILE :][: bottom - top, : right - left]


@dataclass(frozen=True)
class _LazyGrid:
    values: _Tiles
    shape: tuple[int, int]
    dx: float
    dy: float
    cell: float


class Reader:
    def __init__(self, source: RasterSource) -> None:
        self._source, self.frame = source, Frame(read_placement(source))
        self._last: tuple[Window, Grid, Frame] | None = None
        self._tiles = _Tiles(self)
        self._is_small = math.prod(self.frame.shape) <= MOST_CELLS

    def window_of(self, first: Array, last: Array, step: int = 1) -> Window:
        """Between two columns and rows in the core's order."""
        columns, rows = ((last - first) // step).tolist()
        file_rows = self.frame.reorder(np.arange(self.frame.shape[0]))[first[1] : first[1] + rows * step]
        return int(first[0]), int(file_rows.min()), columns, rows, step

    def read(self, window: Window) -> tuple[Array, Frame]:
        with unstaged():
            values, placement = read_values(replace(self._source, window=window), 1, 48)
        return values, self.frame.part(placement, window[4])

    def window_over(self, places: Array) -> Window:
        """That holds these map coordinates with a margin, thinned if it would be too large."""
        size, cells = np.array(self.frame.shape[::-1]), self.frame.to_grid(places) / [self.frame.dx, self.frame.dy]
        cells = cells[np.isfinite(cells).all(axis=1)]
        if len(cells) and ((cells.max(axis=0) < 0) | (cells.min(axis=0) > size)).any():
            raise GravMagError("The grid is out of view. Zoom to its layer.")
        if self._is_small or not len(cells):
            cells = np.array([0 * size, size])
        first, last = (
            np.clip(ends, 0, size).astype(int) for ends in (cells.min(axis=0) - _MARGIN, cells.max(axis=0) + _MARGIN)
        )
        step = math.ceil(math.sqrt(math.prod((last - first).tolist()) / MOST_CELLS))
        return self.window_of(first, last, max(1, min(step, int((last - first).min()) // SMALLEST_SIDE)))

    def grid_in(self, window: Window) -> tuple[Grid, Frame]:
        if self._last is None or self._last[0] != window:
            values, frame = self.read(window)
            require_usable(frame.grid(values))
            self._last = window, frame.grid(values), frame
        return self._last[1:]

    def for_profiles(self) -> Any:
        """A `Grid`, or enough of one to sample."""
        frame = self.frame
        if self._is_small:
            return self.grid_in(self.window_over(np.empty((0, 2))))[0]
        return _LazyGrid(self._tiles, frame.shape, frame.dx, frame.dy, math.sqrt(frame.dx * frame.dy))
