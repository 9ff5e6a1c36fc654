"""Points on the crests of a grid, at sub-cell precision."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..grid import Array
from ..lazy import ndimage
from ..numerics.stencils import with_halo

_BLUR = 1.0  # cells: a logistic crest is one cell wide, too sharp to have a direction
# Cells this near no-data or the border are left out: every filter is least sure there.
_MARGIN = 2
_HALO = 7
TILE = (128, 512)


def is_highest(values: Array, row: Array, column: Array, across: Array) -> Array:
    """Whether each cell stands above both its sides. `across` is the step to a side, as rows and columns."""
    before, after = (ndimage.map_coordinates(values, [row, column] + side * across, order=1) for side in (-1, 1))
    return (values[row, column] > before) & (values[row, column] >= after)


def _highest_around(block: Array) -> Array:
    """The maximum of each 3 × 3 cells, except along the block's border.

    It is several times faster than scipy's filter.
    """
    rows = np.maximum(np.maximum(block[:-2], block[1:-1]), block[2:])
    return np.pad(np.maximum(np.maximum(rows[:, :-2], rows[:, 1:-1]), rows[:, 2:]), 1)


def _in_tile(values: Array, rows: slice, columns: slice, least: float) -> Array:
    block = with_halo(values, rows, columns, _HALO)
    valid = np.isfinite(block)
    smooth = ndimage.gaussian_filter(np.where(valid, block - least, 0.0), _BLUR)
    height = _highest_around(np.where(valid, block, -np.inf))
    candidates = height > least
    if not valid.all():
        smooth /= np.maximum(ndimage.gaussian_filter(valid.astype(float), _BLUR), 1e-9)
        candidates &= ndimage.minimum_filter(valid, 2 * _MARGIN + 1)
    candidates[:_HALO] = candidates[-_HALO:] = candidates[:, :_HALO] = candidates[:, -_HALO:] = False
    row, column = np.nonzero(candidates)

    places = row * smooth.shape[1] + column

    def at(down: int, right: int) -> Array:
        return smooth.take(places + (down * smooth.shape[1] + right))

    centre = at(0, 0)
    xx, yy = at(0, 1) + at(0, -1) - 2 * centre, at(1, 0) + at(-1, 0) - 2 * centre
    xy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4
    # Across the crest is the direction in which the surface bends down most.
    angle = np.arctan2(-2 * xy, yy - xx) / 2
    across = np.array([np.sin(angle), np.cos(angle)])
    bend = (xx + yy) / 2 - np.hypot((xx - yy) / 2, xy)
    by_row, by_column = (at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2
    slope, climb = by_row * across[0] + by_column * across[1], by_row * across[1] - by_column * across[0]
    # A nose that runs steeply down from a corner is highest across itself too, but is no crest.
    crest = is_highest(smooth, row, column, across) & (-bend > np.abs(climb) + 1e-9 * np.abs(centre))
    shift = np.clip(-slope[crest] / bend[crest], -0.75, 0.75) * across[:, crest]
    row, column = row[crest], column[crest]
    across_the_grid, up = column - _HALO + columns.start + shift[1], row - _HALO + rows.start + shift[0]
    return np.column_stack([across_the_grid, up, height[row, column]])


def crest_points(values: Array, least: float, band: slice | None = None) -> Array:
    """Rows of column, row and height, for the crests that rise above `least`; in a `band` of rows, or in all."""
    first, last, _ = (band or slice(None)).indices(len(values))
    tiles = [
        (slice(first + rows.start, first + rows.stop), columns)
        for rows, columns in parallel.tiles((last - first, values.shape[1]), TILE)
    ]
    return np.concatenate(parallel.run(lambda tile: _in_tile(values, *tile, least), tiles))
