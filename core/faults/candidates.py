"""Where faults may be: the straight stretches of LTHG's crests, also where they cross."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..edges.chains import chains
from ..edges.filters import lthg
from ..grid import Array
from ..lazy import fft, ndimage
from ..monitor import stages
from ..numerics import stencils
from .profiles import Gradient, pooled
from .traces import Traces

_STRIKES = 16
_BLOCK = 512
# In steps of two units: a tile and its halo, the reach of the average along the strike, and the shortest stretch.
_TILE, _HALO, _REACH, _SHORTEST = 224, 16, 6.0, 8.0
# Of the logistic filter's full height, and of the best strike at the same place.
_LEAST, _OF_THE_BEST = 0.25, 0.5


def _in_tile(arrows: Array, aspect: float, rows: slice, columns: slice) -> Array:
    """Rows of column, row and the angle of the uphill normal. `aspect` is a cell's height over its width."""
    block = np.nan_to_num([stencils.with_halo(part, rows, columns, _HALO) for part in arrows]).astype(np.float32)
    shape, stretch = [fft.next_fast_len(side, True) for side in block.shape[1:]], np.sqrt(aspect)
    east, north = fft.rfft2(block, shape)
    kx = (2 * np.pi * stretch * fft.rfftfreq(shape[1])).astype(np.float32)
    ky = (2 * np.pi / stretch * fft.fftfreq(shape[0])).astype(np.float32)[:, None]
    angles = np.pi / _STRIKES * np.arange(_STRIKES)
    signed = np.empty((_STRIKES, *block.shape[1:]), np.float32)
    for height, cosine, sine in zip(signed, np.cos(angles).tolist(), np.sin(angles).tolist()):
        along_the_strike = np.exp(-np.minimum((_REACH * (ky * cosine - kx * sine)) ** 2 / 2, 30))
        averaged = fft.irfft2((east * cosine + north * sine) * along_the_strike, shape)
        height[:] = averaged[: len(height), : height.shape[1]]
    heights = np.abs(signed)
    least = np.maximum(_LEAST, _OF_THE_BEST * heights.max(axis=0))
    least[:_HALO] = least[-_HALO:] = least[:, :_HALO] = least[:, -_HALO:] = np.inf
    found = []
    for number, (here, angle) in enumerate(zip(heights, angles)):
        before, after = heights[number - 1], heights[(number + 1) % _STRIKES]
        at = np.array(np.nonzero((here > least) & (here > before) & (here >= after)))
        step = np.array([[np.sin(angle) / stretch], [np.cos(angle) * stretch]])
        left, top, right = (ndimage.map_coordinates(here, at + side * step, order=1) for side in (-1, 0, 1))
        crest = (top > left) & (top >= right)
        at, top = at[:, crest], top[crest]
        row, column = at + step * _peak(left[crest], top, right[crest]) - _HALO
        normal = angle + np.pi / _STRIKES * _peak(before[tuple(at)], top, after[tuple(at)])
        uphill = normal + np.pi * (signed[number][tuple(at)] < 0)
        found.append(np.column_stack([column + columns.start, row + rows.start, uphill]))
    return np.vstack(found)


def _peak(before: Array, top: Array, after: Array) -> Array:
    return (before - after) / (2 * ((before - top) + (after - top)))


@stages(3, 3, 1)
def _arrows(gradient: Gradient, side: int) -> Array:
    """LTHG, pointing uphill: so averaging keeps only the crests whose low side stays the same."""
    polar = gradient.derivative(0)
    edges = lthg(polar, alpha=2).values

    def pool(strip: slice) -> Array:
        slopes = np.array(stencils.gradient(polar, strip, reach=2))
        slopes *= edges[strip] / (np.sqrt(slopes[0] ** 2 + slopes[1] ** 2) + 1e-300)
        return np.array([pooled(part, side) for part in slopes], np.float32)

    rows = len(edges) // side * side
    return np.concatenate(parallel.run(pool, parallel.spans(rows, 16 * side)), axis=1)


@stages(4, 3, 2)
def candidates(gradient: Gradient) -> Traces:
    grid = gradient.grid
    side: int = min(round(2 * gradient.unit / grid.cell), min(grid.shape) // 2)
    arrows = _arrows(gradient, side)
    row_spans, column_spans = (parallel.spans(length, _TILE) for length in arrows.shape[1:])
    tiles = [(rows, columns) for rows in row_spans for columns in column_spans]
    column, row, normal = np.vstack(parallel.run(lambda tile: _in_tile(arrows, grid.dy / grid.dx, *tile), tiles)).T
    places = (side * column + (side - 1) / 2) * grid.dx + 1j * (side * row + (side - 1) / 2) * grid.dy
    step = side * grid.cell
    # With the normal as two more coordinates, lines that cross do not touch.
    lifted = np.column_stack([places.real / step, places.imag / step, 6 * np.cos(normal), 6 * np.sin(normal)])
    # Block by block, so that a cancel is heard. A line that a block's side cuts is joined again later.
    block = (row.clip(0) // _BLOCK * arrows.shape[2] + column.clip(0) // _BLOCK).astype(int)
    members = np.split(np.argsort(block, kind="stable"), np.cumsum(np.unique(block, return_counts=True)[1])[:-1])
    with stages(*[1] * len(members)):
        lines = [places[some[chain]] for some in members for chain in chains(lifted[some], _SHORTEST)]
    return Traces.of(lines, [np.ones(line.size) for line in lines], 2 * gradient.unit)
