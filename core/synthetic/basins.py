"""Interfaces whose gravity is summed from prisms, and surveys with flight lines out of level."""

from __future__ import annotations

import math

import numpy as np

from ..grid import Array, Grid
from . import prisms


def _bowls(
    centres: Array, radii: Array, reliefs: Array, base: float, law: tuple[float, float], axes: Array
) -> tuple[Array, Array]:
    """Gravity and depth of round bowls that do not overlap, each a pile of discs under a level `base`."""
    (x, y), turn = axes, np.exp(2j * np.pi * np.arange(24) / 24)
    bodies, depth = [], np.full((y.size, x.size), base)
    for centre, radius, relief in zip(centres, radii, reliefs):
        depth += relief * np.cos(np.pi / 2 * np.minimum(np.abs(x + 1j * y[:, None] - centre) / radius, 1)) ** 2
        levels = (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
        for first, last in zip(levels, levels[1:]):
            ring = centre + 1.006 * radius * 2 / np.pi * math.acos(math.sqrt((first + last) / 2)) * turn
            top, bottom = sorted(base + relief * level for level in (first, last))
            contrast = -np.sign(relief) * law[0] * math.exp(-law[1] * (top + bottom) / 2000)
            bodies.append(prisms.Prism([np.column_stack([ring.real, ring.imag])], top, bottom, contrast))
    return prisms.anomaly(bodies, x, y), depth


def deep_basin(seed: int) -> tuple[Grid, Array]:
    """7.2 km deep, with 0.57 exp(−0.25 z) g/cm³ and 0.3 mGal of noise, beside a basin that runs off the survey."""
    draw, axes = np.random.default_rng(seed), np.array([1000.0 * np.arange(100)] * 2)
    centres = np.array([42e3 + 45e3j, 97e3 + 92e3j]) + draw.normal(0, 2000, 2)
    gravity, depth = _bowls(centres, draw.uniform([32e3, 22e3], [38e3, 26e3]), [7200, 2500], 0.0, (0.57, 0.25), axes)
    return Grid(gravity + draw.normal(0, 0.3, gravity.shape), 1000, 1000), depth


def moho(seed: int) -> tuple[Grid, Array]:
    """At 30 km, with roots and rises of up to 8 km, 0.4 g/cm³ and 1 mGal of noise. It runs beyond the survey."""
    draw, axes = np.random.default_rng(seed), np.array([8000.0 * np.arange(80)] * 2)
    centres = np.add.outer([0, 300e3, 600e3], [40e3j, 340e3j, 640e3j]).ravel() + draw.uniform(-2e4, 2e4, 9)
    gravity, depth = _bowls(
        centres, draw.uniform(90e3, 130e3, 9), draw.uniform(-8000, 8000, 9), 30_000.0, (0.4, 0), axes
    )
    return Grid(gravity + draw.normal(0, 1, gravity.shape), 8000, 8000), depth


def level_errors(grid: Grid, seed: int, *, azimuth: float, spacing: float, share: float = 0.05) -> Array:
    """Each line has its own error, as a share of the field's standard deviation. It is interpolated between lines."""
    row, column = np.indices(grid.shape)
    across = (
        row * grid.dy * math.sin(math.radians(azimuth)) - column * grid.dx * math.cos(math.radians(azimuth))
    ) / spacing
    lines = np.arange(math.floor(across.min()), across.max() + 1)
    return np.interp(across, lines, np.random.default_rng(seed).normal(0, share * np.nanstd(grid.values), lines.size))
