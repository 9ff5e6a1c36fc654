"""What the grid beside a line says of a source: its strike, and its anomaly averaged along that strike."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Array, Grid
from . import profiles

# The share of the curvature that lies in one direction, over which a source has a strike.
_LONG = 0.6
# In depths, each way along the strike.
_AVERAGED = 1.5


@dataclass(frozen=True, eq=False)
class Beside:
    """A grid, and the (n, 2) places of a line's samples on it, in metres from its first node."""

    grid: Grid
    places: Array

    def normal(self, sample: int, size: float) -> complex | None:
        """Across the strike of a source of this size, as x + iy. None if it has no strike."""
        step, (east, north) = max(size / 2, self.grid.cell), self.places[sample]
        x, y = np.meshgrid(*[step * np.arange(-5, 6)] * 2)
        values = profiles.sample(self.grid, (east + x).ravel(), (north + y).ravel()).reshape(x.shape)
        # Second differences, which a regional gradient does not turn.
        xx, yy = np.diff(values, 2, axis=1)[1:-1], np.diff(values, 2, axis=0)[:, 1:-1]
        xy = (values[2:, 2:] + values[:-2, :-2] - values[2:, :-2] - values[:-2, 2:]) / 4
        near = np.exp(-(x**2 + y**2)[1:-1, 1:-1] / (3 * step) ** 2)
        turn = np.nansum(near * (xx + yy) * (xx - yy + 2j * xy))
        is_long = abs(turn) > _LONG * np.nansum(near * (xx**2 + yy**2 + 2 * xy**2))
        return complex(np.exp(0.5j * np.angle(turn))) if is_long else None

    def slant(self, sample: int, normal: complex) -> float:
        """Degrees from 0, for a line square to the strike, to 90."""
        heading = complex(*(self.places[min(sample + 1, len(self.places) - 1)] - self.places[max(sample - 1, 0)]))
        return float(np.degrees(np.abs(np.angle((normal / heading) ** 2)) / 2))

    def smoothing(self, samples: slice, normal: complex, size: float) -> Array:
        """What averaging along the strike adds to these samples. It takes out noise and the wrinkles of the ground."""
        count = int(np.clip(_AVERAGED * size / self.grid.cell, 1, 12))
        shifts = 1j * normal * _AVERAGED * size * np.linspace(-1, 1, 2 * count + 1)
        places = self.places[samples] @ [1, 1j] + shifts[:, None]
        rows = profiles.sample(self.grid, places.real.ravel(), places.imag.ravel()).reshape(places.shape)
        whole = np.isfinite(rows).all(axis=1)
        whole &= whole[::-1]  # in pairs, so that a source that deepens along its strike keeps its depth here
        return rows[whole].mean(axis=0) - rows[count] if whole[count] else np.zeros(rows.shape[1])
