"""Steps in level along a row or a column, where two surveys were joined."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Array, Grid, by_strips

_TRAVERSES = 48  # rows or columns on which a step is sought
_OVER_THE_ROUGHNESS = 5.0
_LEAST_SHARE = 0.4  # of the traverses, that must all show it
_EVEN = 0.25  # of the step
_LEAST_OF_THE_RANGE = 0.002


@dataclass(frozen=True)
class Seam:
    """`place` is in cells from the first node: a row's number if the seam runs `along_a_row`, or else a column's.

    It `is_even` if it has the same step all along, so that one level mends it.
    """

    along_a_row: bool
    place: float
    step: float
    is_even: bool


def _largest_step(traverses: Array) -> tuple[float, float, bool] | None:
    """The place and the size of the largest step, and whether it is the same all along.

    A source, however shallow, spreads its step over several cells, and a seam does not.
    """
    slopes = np.diff(traverses)
    if slopes.shape[1] < 9:
        return None
    before, left, here, right, after = (slopes[:, shift : slopes.shape[1] - 4 + shift] for shift in range(5))
    jump, spread = here - (left + right) / 2, np.maximum(np.abs(left - before), np.abs(right - after))
    known = np.isfinite(jump + spread)
    if not known.any():
        return None
    least = max(
        _OVER_THE_ROUGHNESS * np.percentile(np.abs(jump[known]), 75),
        _LEAST_OF_THE_RANGE * (np.nanmax(traverses) - np.nanmin(traverses)),
    )
    jump, spread = np.where(known, jump, 0), np.where(known, spread, 0)
    votes = np.sum(np.sign(jump) * (np.abs(jump) > np.maximum(least, 4 * spread)), axis=0)
    best = int(np.abs(votes).argmax())
    if abs(votes[best]) < _LEAST_SHARE * max(known.sum(axis=0).max(), 8):
        return None
    step = float(np.median(jump[np.abs(jump[:, best]) > least, best]))
    return best + 2.5, step, bool(np.mean(np.abs(jump[known[:, best], best] / step - 1) < _EVEN) > 0.9)


def find_seam(grid: Grid) -> Seam | None:
    rows, columns = (slice(None, None, max(1, side // _TRAVERSES)) for side in grid.shape)
    found = [(True, _largest_step(grid.values[:, columns].T)), (False, _largest_step(grid.values[rows]))]
    seams = [Seam(way, *step) for way, step in found if step]
    return max(seams, key=lambda seam: abs(seam.step)) if seams else None


def levelled(grid: Grid, seam: Seam) -> Grid:
    """The grid with the seam's far side brought to the level of its near side."""

    def without_the_step(strip: slice) -> Array:
        places = np.arange(strip.start, strip.stop)[:, None] if seam.along_a_row else np.arange(grid.shape[1])
        return grid.values[strip] - seam.step * (places > seam.place)

    return by_strips(grid, without_the_step)
