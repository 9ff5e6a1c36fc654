"""A field as lit relief, to lie over its colours."""

from __future__ import annotations

import numpy as np

from ..grid import Grid, thinned
from ..monitor import stages
from .derivatives import derivative
from .filters import continuation


@stages(4, 1, 1)
def shading(grid: Grid, upward: float) -> Grid:
    """From −1 in full shadow to 1 in full light, lit from the north-west. Weak slopes show as well as strong ones."""
    smooth = continuation(grid, upward)
    light = derivative(smooth, "east").values
    light -= derivative(smooth, "north").values
    light /= 1.4 * np.percentile(np.abs(thinned(light)), 70) + 1e-300
    np.arctan(light, out=light)
    light *= 2 / np.pi
    return grid.with_values(light)
