"""The cells on which the detector works. They follow the data, and not the cells that the grid happens to have."""

from __future__ import annotations

import numpy as np

from ...grid import Grid
from ...transforms.power_spectrum import power_spectrum

# The data's finest waves are those under which this share of the power of the field's gradient lies.
_SHARE_OF_THE_POWER = 0.97
# Their wavenumber, in radians for a working cell. Gravity is the smoother field over the same ground.
_FINEST_WAVES = {"gravity": 0.23, "magnetic": 0.42}
_FINEST_CELL = 0.5  # of the grid's own
# Cells: the network needs some context along the shorter side, and a large grid must not grow larger.
FEWEST_ACROSS, _MOST_WHEN_REFINED = 64, 2_000_000


def finest_wavenumber(grid: Grid) -> float:
    """The wavenumber of the data's finest waves, in radians per metre. White noise does not count."""
    wavenumber, ln_power = power_spectrum(grid)
    power = np.exp(ln_power - ln_power.max())
    signal = power - 2 * np.median(power[-max(3, power.size // 5) :])
    signal *= np.cumsum(signal <= 0) == 0
    total = np.cumsum(signal * (wavenumber * grid.cell) ** 3)
    return float(np.interp(_SHARE_OF_THE_POWER * total[-1], total, wavenumber)) if total[-1] > 0 else np.pi / grid.cell


def working_cell(grid: Grid, *, gravity: bool) -> float:
    """The size of the cells on which the detector works, in metres."""
    cell = _FINEST_WAVES["gravity" if gravity else "magnetic"] / finest_wavenumber(grid)
    coarsest = min(grid.shape[0] * grid.dy, grid.shape[1] * grid.dx) / FEWEST_ACROSS
    finest = grid.cell * np.clip(np.sqrt(grid.values.size / _MOST_WHEN_REFINED), _FINEST_CELL, 1)
    # Rounded, so that the last digits of a spectrum cannot change the map.
    return grid.cell * round(float(max(min(cell, coarsest), finest) / grid.cell), 2)
