"""Places on long, straight edges, and their strike, whatever the direction of the magnetisation.

For each of many strikes, the field is averaged along that strike and its analytic signal taken across it. A fault
stands out at its own strike, also where another crosses it. Noise and short wrinkles average away.
"""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..disk.any_array import cells_per_band
from ..grid import Array, Grid, thinned
from ..lazy import fft
from ..lines.crests import is_highest
from ..numerics import fourier
from ..numerics.stencils import with_halo

_STRIKES = 20
_TILE = 384  # cells
# An edge is this many times the median of its tile, and of the other strikes at its place.
_OVER_THE_GROUND, _OVER_OTHER_STRIKES = 2.5, 1.8
# Of the strongest strike at the same place, and of the strongest edge in the tile: less is a side lobe.
_OF_THE_BEST_STRIKE, _OF_THE_BEST_EDGE = 0.6, 0.02
_NOTHING = 1e-8  # a gain that float32 would lose


class _Wedges:
    """The filter for each strike, on blocks of one shape. A wedge is narrow, so few of its lines need transforming."""

    def __init__(self, shape: list[int], grid: Grid, reach: float) -> None:
        self._shape = [fft.next_fast_len(side) for side in shape]
        ky, kx = (
            2 * np.pi * reach * fft.fftfreq(side, spacing).astype(np.float32)
            for side, spacing in zip(self._shape, (grid.dy, grid.dx))
        )
        self._wedges = []
        for angle in np.pi / _STRIKES * np.arange(_STRIKES, dtype=np.float32):
            across = kx * np.cos(angle) + ky[:, None] * np.sin(angle)
            along = ky[:, None] * np.cos(angle) - kx * np.sin(angle)
            wedge = np.exp(-np.minimum(along**2 / 4, 30)) * np.clip(across / 3, 0, 1)
            rows, columns = (np.flatnonzero(wedge.max(axis=axis) > _NOTHING) for axis in (1, 0))
            is_turned = columns.size < rows.size
            self._wedges.append((is_turned, columns, wedge.T[columns]) if is_turned else (is_turned, rows, wedge[rows]))

    def amplitudes(self, block: Array, rim: int) -> Array:
        """One grid for each strike, without the block's `rim`."""
        spectrum = fft.fft2(np.nan_to_num(block).astype(np.float32), self._shape)
        spectra = spectrum, np.ascontiguousarray(spectrum.T)
        found = np.empty((_STRIKES, *(side - 2 * rim for side in block.shape)), np.float32)
        for amplitude, (is_turned, lines, wedge) in zip(found, self._wedges):
            source, target = spectra[is_turned], amplitude if is_turned else amplitude.T
            half_way = np.zeros((len(target), len(source)), np.complex64)
            half_way[:, lines] = fft.ifft(source[lines] * wedge, overwrite_x=True)[:, rim : rim + len(target)].T
            target[:] = np.abs(fft.ifft(half_way, overwrite_x=True)[:, rim : rim + target.shape[1]])
        return found


def _in_tile(sharp: Grid, rows: slice, columns: slice, halo: int, wedges: _Wedges) -> Array:
    block = with_halo(sharp.values, rows, columns, halo)
    # Of the halo, only the cells that a crest is compared with are kept.
    rim = (halo - int(sharp.cell / min(sharp.dx, sharp.dy)) - 2) // 2 * 2
    inside, halo = np.pad(np.isfinite(block[halo:-halo, halo:-halo]), halo - rim), halo - rim
    if not inside.any():
        return np.empty((0, 3))
    amplitudes = wedges.amplitudes(block / max(np.nanmax(np.abs(block)), 1e-300), rim)
    best = amplitudes.max(axis=0)
    usual = np.median(amplitudes[::3].reshape(-1, inside.size).take(thinned(np.flatnonzero(inside), 10_000), axis=1))
    least = max(_OVER_THE_GROUND * usual, _OF_THE_BEST_EDGE * best[inside].max())
    floor, found = np.where(inside, np.maximum(least, _OF_THE_BEST_STRIKE * best), np.inf), []
    for number, here in enumerate(amplitudes):
        before, after, angle = amplitudes[number - 1], amplitudes[(number + 1) % _STRIKES], np.pi * number / _STRIKES
        high = np.flatnonzero(here > floor)
        is_best = (here.take(high) > before.take(high)) & (here.take(high) >= after.take(high))
        row, column = np.divmod(high[is_best], here.shape[1])
        step = sharp.cell * np.array([[np.sin(angle) / sharp.dy], [np.cos(angle) / sharp.dx]])
        crest = is_highest(here, row, column, step)
        _, first = np.unique((row // 2 * len(block[0]) + column // 2)[crest], return_index=True)  # one in 2 × 2 cells
        row, column = row[crest][first], column[crest][first]
        long = here[row, column] > _OVER_OTHER_STRIKES * np.median(amplitudes[:, row, column], axis=0)
        row, column = row[long], column[long]
        low, top, high = (one[row, column] for one in (before, here, after))
        normal = angle + np.pi / _STRIKES * (low - high) / (2 * (low + high - 2 * top))
        found.append(
            np.column_stack([(column - halo + columns.start) * sharp.dx, (row - halo + rows.start) * sharp.dy, normal])
        )
    return np.vstack(found)


class StraightEdges:
    """Straight for `reach` metres each way, in the vertical derivative of this `order`, continued `upward`."""

    def __init__(self, grid: Grid, *, order: float, upward: float, reach: float) -> None:
        self._sharp = fourier.filtered(
            grid,
            lambda k: (k.radial * grid.cell) ** order * np.exp(-k.radial * upward),
            single=fourier.single_precision_is_enough(grid),
        )
        height, width = (-(-side // -(-side // _TILE)) for side in grid.shape)
        self._tiles = parallel.tiles(grid.shape, (height, width))
        self._halo = int(2 * reach / min(grid.dx, grid.dy)) + 2
        self._wedges = _Wedges([side + 2 * self._halo for side in (height, width)], grid, reach)
        self.bands = parallel.spans(
            grid.shape[0], height * max(1, cells_per_band(grid.values) // height // grid.shape[1])
        )

    def within(self, band: slice) -> Array:
        """Rows of x, y and the normal's angle from the x axis, in one of the `bands` of rows."""
        tiles = [tile for tile in self._tiles if band.start <= tile[0].start < band.stop]
        return np.vstack(parallel.run(lambda tile: _in_tile(self._sharp, *tile, self._halo, self._wedges), tiles))
