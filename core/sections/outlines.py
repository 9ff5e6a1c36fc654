"""Plane geometry of the bodies' outlines. A point is a complex number: distance + i elevation, in metres."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import parallel
from ..grid import Array

# The starts and the ends of straight sides.
Sides = tuple[Array, Array]
# Metres. Outlines that cross by less than this only touch.
_TOUCH = 1e-3
_ROWS = 256  # compared at a time, which bounds the memory


def _cross(first: Array, second: Array) -> Array:
    return first.real * second.imag - first.imag * second.real


def area(ring: Array) -> float:
    """Positive if the ring runs anticlockwise."""
    return float(np.sum(_cross(ring - ring[0], np.roll(ring, -1) - ring[0])) / 2)


def sides_of(ring: Array) -> Sides:
    return ring, np.roll(ring, -1)


def winding(points: Array, sides: Sides) -> Array:
    """How many times the sides run anticlockwise round each point."""
    counts = np.zeros(points.size, int)
    for rows in parallel.spans(points.size, _ROWS):
        start, end = (ends - points[rows, None] for ends in sides)
        upward = (start.imag <= 0).astype(int) - (end.imag <= 0)
        counts[rows] = np.sum(upward * (upward * _cross(start, end) > 0), axis=1)
    return counts


def beside(sides: Sides, *, left: bool) -> Array:
    """A point just off the middle of each side."""
    start, end = sides
    return (start + end) / 2 + (1j if left else -1j) * _TOUCH * np.exp(1j * np.angle(end - start))


def enclosing(rings: Sequence[Array]) -> list[list[int]]:
    """For each ring, the rings that it lies inside. One that lies inside an odd number of them is a hole."""

    def is_inside(inner: Array, outer: Array) -> bool:
        probes = beside(sides_of(inner), left=area(inner) > 0)
        return abs(area(inner)) < abs(area(outer)) and bool(np.mean(winding(probes, sides_of(outer)) != 0) > 0.5)

    return [[at for at, other in enumerate(rings) if other is not ring and is_inside(ring, other)] for ring in rings]


def _straddles(sides: Sides, others: Sides) -> Array:
    """Whether each of the others has an end to the left of each side's line, and an end to its right."""
    start, way = sides[0], np.exp(1j * np.angle(sides[1] - sides[0]))
    first, last = (_cross(way, ends - start) for ends in others)
    return (np.minimum(first, last) < -_TOUCH) & (np.maximum(first, last) > _TOUCH)


def crossings(sides: Sides, others: Sides) -> Array:
    """A row for each side and a column for each of the others: whether the two cross."""
    crossed = np.zeros((sides[0].size, others[0].size), bool)
    for rows in parallel.spans(len(crossed), _ROWS):
        some = sides[0][rows, None], sides[1][rows, None]
        crossed[rows] = _straddles(some, others) & _straddles(others, some)
    return crossed


def tangled(sides: Sides) -> Array:
    """Which sides cross another, or run the wrong way round. A layer may thin to nothing, but not all over."""
    on_the_left, on_the_right = (winding(beside(sides, left=left), sides) for left in (True, False))
    return crossings(sides, sides).any(axis=1) | (on_the_left > 1) | (on_the_right < 0) | (on_the_left.max() < 1)


def column_at(sides: Sides, distance: float) -> tuple[Array, Array]:
    """The elevations at which sides cross an upright line, from the lowest; and the winding between each two."""
    ways = (sides[0].real <= distance).astype(int) - (sides[1].real <= distance)
    start, end = (ends[ways != 0] for ends in sides)
    elevations = start.imag + (distance - start.real) * (end - start).imag / (end - start).real
    return np.sort(elevations), np.cumsum(ways[ways != 0][np.argsort(elevations)])[:-1]


def twist(sides: Sides) -> float:
    """About the greatest height of what the sides enclose the wrong way round, or twice."""
    vertices = np.unique(sides[0].real)
    distances = vertices[:-1, None] + np.diff(vertices)[:, None] * [0.001, 0.25, 0.5, 0.75, 0.999]
    columns = (column_at(sides, distance) for distance in distances.ravel())
    return max((np.diff(heights)[(turns < 0) | (turns > 1)].sum() for heights, turns in columns), default=0.0)


def overlapping(sides: Sides, others: Sides) -> Array:
    """Which sides of one body cross another body, or lie inside it."""
    for part in (np.real, np.imag):
        mine, theirs = part(sides[0]), part(others[0])
        if mine.min() >= theirs.max() or theirs.min() >= mine.max():
            return np.zeros(mine.size, bool)
    probes = beside(sides, left=True)
    return crossings(sides, others).any(axis=1) | (winding(probes, others) * winding(probes, sides) > 0)


def height_above(ground: Array, points: Array) -> Array:
    """`ground` has points in order of distance. It is level beyond its ends."""
    return points.imag - np.interp(points.real, ground.real, ground.imag)


def sides_above(ground: Array, sides: Sides) -> Array:
    """How far each side rises over the ground between its ends, as it may over a valley. 0 if it does not."""
    if not np.ptp(ground.imag):
        return np.zeros(sides[0].size)
    start, end = (ends[:, None] for ends in sides)
    run = end.real - start.real
    share = (ground.real - start.real) / np.where(run, run, np.inf)
    heights = start.imag + share * (end.imag - start.imag) - ground.imag
    return np.max(heights * ((share > 0) & (share < 1)), axis=1, initial=0.0)


def held_below(ground: Array, points: Array, starts: Array, ends: Array) -> Array:
    """The points, lowered until no part of a side is above the ground. The sides are given by the points' numbers."""
    points = points - 1j * np.maximum(height_above(ground, points), 0)
    rise, drop = sides_above(ground, (points[starts], points[ends])), np.zeros(points.size)
    for numbers in (starts, ends):
        np.maximum.at(drop, numbers, rise)
    return points - 1j * drop
