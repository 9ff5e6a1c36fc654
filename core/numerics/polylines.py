"""Measures of lines given as (n, 2) arrays of metres."""

from __future__ import annotations

import numpy as np

from ..grid import Array


def distances_along(line: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])


def length(line: Array) -> float:
    return float(distances_along(line)[-1])


def points_at(line: Array, along: Array, distances: Array) -> Array:
    """The points at `distances` on a line whose vertices lie at `along`."""
    return np.column_stack([np.interp(distances, along, part) for part in line.T])


def strike(line: Array) -> float:
    """The mean trend, weighted by length, in degrees clockwise from the y axis, between −90 and 90."""
    steps = np.diff(line, axis=0) @ [1j, 1]
    return float(np.degrees(np.angle(np.sum(steps**2 / np.maximum(np.abs(steps), 1e-300))) / 2))
