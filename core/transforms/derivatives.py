"""Derivatives of a field, in its units per metre. z points down."""

from __future__ import annotations

import math

from ..errors import GravMagError
from ..grid import Array, Grid, by_strips, require_usable
from ..monitor import stages
from ..numerics import fourier, stencils


def vertical_derivative(grid: Grid, *, order: int = 1) -> Grid:
    """∂ⁿf/∂zⁿ by the |k|ⁿ filter: positive above a dense body."""
    if order == 1:
        return fourier.filtered(grid, lambda k: k.radial, single=fourier.single_precision_is_enough(grid))
    return fourier.filtered(grid, lambda k: k.radial**order)


def slope_towards(grid: Grid, map_azimuth: float) -> Grid:
    angle = math.radians(map_azimuth + grid.rotation)

    def compute(strip: slice) -> Array:
        along_x, along_y = stencils.gradient(grid, strip, reach=4)
        return along_x * math.sin(angle) + along_y * math.cos(angle)

    return by_strips(grid, compute)


def derivative(grid: Grid, direction: str, *, order: int = 1) -> Grid:
    """The derivative towards "east" or "north" on the map, by nine-point differences, or "down", by Fourier filter."""
    if direction not in ("east", "north", "down"):
        raise GravMagError('The direction must be "east", "north" or "down".')
    if direction == "down":
        return vertical_derivative(grid, order=order)
    require_usable(grid)
    with stages(*[1] * order):
        for _ in range(order):
            grid = slope_towards(grid, 90.0 if direction == "east" else 0.0)
    return grid
