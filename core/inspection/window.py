"""A part of a grid that is small enough to study closely."""

from __future__ import annotations

import numpy as np

from ..grid import Array, Grid

_SIDE = 384  # cells


def fullest_window(grid: Grid) -> tuple[Array, tuple[int, int]]:
    """The window with most data, out of a few; and its first row and column. The middle one wins a tie."""
    starts = [
        list(dict.fromkeys(round(share * max(side - _SIDE, 0)) for share in (0.5, 0.15, 0.85))) for side in grid.shape
    ]
    best, most = (np.empty((0, 0)), (0, 0)), -1
    for row, column in ((row, column) for row in starts[0] for column in starts[1]):
        window = grid.values[row : row + _SIDE, column : column + _SIDE]
        if (count := np.count_nonzero(np.isfinite(window))) > most:
            best, most = (window, (row, column)), count
        if most == window.size:
            break
    return best
