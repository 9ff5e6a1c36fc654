"""What a grid's own spectrum says of its sources and its noise."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..disk.any_array import valid_share
from ..grid import Array, Grid
from ..numerics import fourier
from ..numerics.stencils import noise_level

# The first rings hold too few waves to be measured. Longer waves are taken to grow as 1/k in power.
_FIRST_RING = 3
_SMOOTHING = 0.15  # in ln k


@dataclass(frozen=True, eq=False)
class Prior:
    """The power of the polar field in each ring, and the variance of the white noise, on the same scale."""

    wavenumber: Array
    power: Array
    noise: float

    @classmethod
    def of(cls, grid: Grid, passed: fourier.Response) -> Prior:
        """`passed` is the share of the polar field's power that the grid holds."""
        wavenumber, power, share = fourier.Spectrum(grid, single=grid.values.size > 1e6).ring_means(passed)
        power = power / valid_share(grid.values) + 1e-300
        noise = min(noise_level(grid.values) ** 2, float(power[-max(3, power.size // 5) :].mean()))
        signal = np.log(np.maximum(power - noise, 0.02 * power) / share)
        at = np.geomspace(wavenumber[min(_FIRST_RING, wavenumber.size // 4)], wavenumber[-1], 60)
        weights = np.exp(-0.5 * (np.log(at[:, None] / wavenumber) / _SMOOTHING) ** 2) + 1e-300
        return cls(at, np.exp(weights @ signal / weights.sum(axis=1)), noise)

    def at(self, radial: Array) -> Array:
        measured = np.exp(np.interp(np.log(radial), np.log(self.wavenumber), np.log(self.power)))
        return measured * np.maximum(self.wavenumber[0] / radial, 1)
