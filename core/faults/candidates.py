"""Where faults may be: the straight stretches of LTHG's crests, also where they cross."""

from __future__ import annotations

from itertools import product

import numpy as np

from .. import parallel
from ..disk.either import empty_beside
from ..edges.chains import chains
from ..edges.filters import lthg
from ..grid import Array
from ..lazy import fft, ndimage
from ..monitor import stages
from ..numerics import stencils
from .profiles import Gradient, pooled
from .traces import Traces

_STRIKES = 16
# In steps of two units: a tile and its halo, the reach of the average along the strike, and the shortest stretch.
_TILE, _HALO, _REACH, _SHORTEST = 224, 16, 6.0, 8.0
_BLOCK = 3 * _TILE
# Of the logistic filter's full height, and of the best strike at the same place.
_LEAST, _OF_THE_BEST = 0.25, 0.5


def _in_tile(arrows: list[Array], aspect: float, rows: slice, columns: slice) -> Array:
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
def _arrows(gradient: Gradient, side: int) -> list[Array]:
    """LTHG, pointing uphill: so averaging keeps only the crests whose low side stays the same."""
    polar = gradient.derivative(0)
    edges = lthg(polar, alpha=2).values
    arrows = [empty_beside(edges, tuple(length // side for length in polar.shape), np.float32) for _ in range(2)]

    def pool(rows: slice) -> None:
        strip = slice(side * rows.start, side * rows.stop)
        slopes = np.array(stencils.gradient(polar, strip, reach=2))
        slopes *= edges[strip] / (np.sqrt(slopes[0] ** 2 + slopes[1] ** 2) + 1e-300)
        for arrow, part in zip(arrows, slopes):
            arrow[rows] = pooled(part, side)

    parallel.run(pool, parallel.strips((len(arrows[0]), side * polar.shape[1])))
    return arrows


class Candidates:
    """They are found block by block, as they are many. A line that a block's side cuts is joined again later."""

    def __init__(self, gradient: Gradient) -> None:
        self._grid, self._spacing = gradient.grid, 2 * gradient.unit
        self._side: int = min(round(2 * gradient.unit / self._grid.cell), min(self._grid.shape) // 2)
        self._arrows = _arrows(gradient, self._side)
        self.blocks = parallel.tiles(self._arrows[0].shape, (_BLOCK, _BLOCK))

    @stages(3, 2)
    def within(self, block: tuple[slice, slice]) -> Traces:
        grid, side = self._grid, self._side
        row_spans, column_spans = (
            [slice(start, min(start + _TILE, span.stop)) for start in range(span.start, span.stop, _TILE)]
            for span in block
        )
        tiles = list(product(row_spans, column_spans))
        column, row, normal = np.vstack(parallel.run(lambda t: _in_tile(self._arrows, grid.dy / grid.dx, *t), tiles)).T
        places = (side * column + (side - 1) / 2) * grid.dx + 1j * (side * row + (side - 1) / 2) * grid.dy
        step = side * grid.cell
        # With the normal as two more coordinates, lines that cross do not touch.
        lifted = np.column_stack([places.real / step, places.imag / step, 6 * np.cos(normal), 6 * np.sin(normal)])
        lines = [places[chain] for chain in chains(lifted, _SHORTEST)]
        return Traces.of(lines, [np.ones(line.size) for line in lines], self._spacing)
