"""The direction of a field or a magnetisation, and what it does to a spectrum."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..grid import Array, Grid
from ..numerics.fourier import Wavenumbers

# Inclination and declination, in degrees.
Direction = tuple[float, float]
Angles = Union[float, Array]
# Of the main term: about a tenth of a degree.
_NEGLIGIBLE = 2e-3


def phase_factor(k: Wavenumbers, *directions: Direction) -> Array:
    """The product of θ = sin I + i cos I cos(angle between k and D), with D from the grid's y axis."""
    product = np.ones(k.radial.shape, complex)
    for inclination, declination in directions:
        dip = math.radians(inclination)
        product *= math.sin(dip) + 1j * math.cos(dip) * k.cosine_to(declination)
    return product


@dataclass(frozen=True, eq=False)
class Directions:
    """The field and the magnetisation on a coarse lattice from corner to corner of a grid, the southmost row first.

    Each has the shape (rows, columns, 2): the inclination, and the declination from the grid's y axis.
    """

    field: Array
    magnetisation: Array

    @classmethod
    def on(cls, grid: Grid, inclination: Angles, declination: Angles, magnetisation: Direction | None) -> Directions:
        """From declinations that count from true north."""

        def lattice(dip: Angles, azimuth: Angles) -> Array:
            return np.stack(np.broadcast_arrays(np.atleast_2d(dip), grid.azimuth_on_grid(0.0) + azimuth), axis=-1)

        field = lattice(inclination, declination)
        return cls(field, np.broadcast_to(lattice(*magnetisation), field.shape) if magnetisation else field)

    @property
    def lowest(self) -> float:
        """The least inclination, in size, of the field or the magnetisation."""
        return float(min(np.abs(part[..., 0]).min() for part in (self.field, self.magnetisation)))

    def terms(self) -> tuple[Array, Array]:
        """θ_f θ_m as a sum of a few terms: each term's weight on the lattice, and its five angular coefficients."""
        (down, north, east), (m_down, m_north, m_east) = (_parts(one) for one in (self.field, self.magnetisation))
        coefficients = np.stack(
            [
                down * m_down - (east * m_east + north * m_north) / 2,
                down * m_east + east * m_down,
                down * m_north + north * m_down,
                (north * m_north - east * m_east) / 2,
                -(east * m_north + north * m_east) / 2,
            ],
            axis=-1,
        ).reshape(-1, 5)
        weights, sizes, patterns = np.linalg.svd(coefficients, full_matrices=False)
        count = int(np.count_nonzero(sizes > _NEGLIGIBLE * sizes[0]))
        if count == 1:
            return np.ones((1, 1, 1)), coefficients.mean(axis=0, keepdims=True)
        scale = math.sqrt(len(coefficients))
        return (scale * weights.T[:count]).reshape(count, *down.shape), sizes[:count, None] / scale * patterns[:count]


def _parts(directions: Array) -> tuple[Array, Array, Array]:
    dip, azimuth = np.radians(np.moveaxis(directions, -1, 0))
    return np.sin(dip), np.cos(dip) * np.cos(azimuth), np.cos(dip) * np.sin(azimuth)


def term_factor(k: Wavenumbers, coefficients: Array) -> Array:
    """Of 1, i cos φ, i sin φ, cos 2φ and sin 2φ, with φ the wave's angle from the x axis."""
    cos, sin, (level, *of) = k.cosine_to(90.0), k.cosine_to(0.0), coefficients.tolist()
    return level + 1j * (of[0] * cos + of[1] * sin) + of[2] * (cos**2 - sin**2) + 2 * of[3] * cos * sin
