"""Take white noise out of the quiet parts of a grid, and leave the anomalies as they are."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..grid import Array, Grid, values_like
from ..lazy import ndimage
from .stencils import with_halo

_BLURS = (1.0, 2.0, 4.0)  # cells
# Detail goes where its local power is under this many times the noise's, and fades back in above that.
_CLEARANCE = 3.0
_HALO = 48


def _noise_gain(finer: float, coarser: float) -> float:
    """The share of white noise's power that lies between two blurs."""
    spike = np.pad([[1.0]], _HALO // 2)
    return float(np.sum((ndimage.gaussian_filter(spike, finer) - ndimage.gaussian_filter(spike, coarser)) ** 2))


def _blurred(values: Array, valid: Array, blur: float) -> Array:
    total, weight = (ndimage.gaussian_filter(part, blur) for part in (np.where(valid, values, 0.0), 1.0 * valid))
    return total / np.maximum(weight, 1e-300)


def without_noise(grid: Grid, noise: float) -> Grid:
    """Each band of detail, shrunk by how little it stands above `noise` in its own neighbourhood.

    A filter in the spectrum treats the whole map alike, so it must either blur small anomalies or leave the noise.
    """
    powers = [noise**2 * _noise_gain(*pair) for pair in zip((0.0, *_BLURS), _BLURS)]
    values = values_like(grid)

    def quiet(tile: tuple[slice, slice]) -> None:
        block = with_halo(grid.values, *tile, _HALO)
        valid, finer, removed = np.isfinite(block), block, np.zeros(block.shape)
        for blur, power in zip(_BLURS, powers):
            coarser = _blurred(block, valid, blur)
            band = finer - coarser
            local = _blurred(band**2, valid, 1.5 * (blur + 1))
            removed += band * (_CLEARANCE * power / np.maximum(local, _CLEARANCE * power))
            finer = coarser
        values[tile] = (block - removed)[_HALO:-_HALO, _HALO:-_HALO]

    parallel.run(quiet, parallel.tiles(grid.shape, (256, 2048)))
    return grid.with_values(values)
