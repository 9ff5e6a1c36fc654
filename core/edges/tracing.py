"""Smooth, connected lines along the crests of an edge filter."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Array, Grid, require_usable, thinned
from ..lazy import ndimage, signal
from ..monitor import each, note, stages
from ..numerics import polylines
from .chains import chains, joined
from .points import crest_points

_DEFAULT_LENGTH = 10  # cells
_SPUR = 4.0  # cells
_SMOOTHING = 1.5  # cells along the line
_CORNER = np.radians(55)  # of turn, between the four cells before a vertex and the four after


@dataclass(frozen=True, eq=False)
class EdgeLine:
    """Vertices in metres from the grid's first node, the mean height of the crest, and its strike from true north."""

    vertices: Array
    strength: float
    length: float
    azimuth: float


def automatic_threshold(values: Array) -> float:
    """One standard deviation over the mean, held down for filters such as theta that are high nearly everywhere."""
    sample = thinned(values)
    return float(np.clip(np.percentile(sample, 85), sample.mean(), sample.mean() + sample.std()))


def _smoothed(line: Array) -> Array:
    """Resampled to a vertex every cell, without the wobble from cell to cell. The ends stay put."""
    along = polylines.distances_along(line)
    even = polylines.points_at(line, along, np.linspace(0, along[-1], max(round(along[-1]), 1) + 1))
    reach = int(4 * _SMOOTHING)
    mirrored = np.pad(even, ((reach, reach), (0, 0)), mode="reflect", reflect_type="odd")
    return ndimage.gaussian_filter1d(mirrored, _SMOOTHING, axis=0)[reach:-reach]


def _split_at_corners(line: Array, shortest: float) -> list[Array]:
    """Pieces that each have one strike. They share their ends, and none is shorter than `shortest`."""
    chords = (line[4:] - line[:-4]) @ [1, 1j]
    turn = np.abs(np.angle(chords[4:] * chords[:-4].conj()))
    along, cuts = polylines.distances_along(line), [0]
    for corner in signal.find_peaks(turn, height=_CORNER)[0] + 4:
        if min(along[corner] - along[cuts[-1]], along[-1] - along[corner]) >= shortest:
            cuts.append(corner)
    return [line[first : last + 1] for first, last in zip(cuts, [*cuts[1:], len(line) - 1])]


@stages(3, 2, 2, 2)
def edge_lines(grid: Grid, *, threshold: float | None = None, min_length: float | None = None) -> list[EdgeLine]:
    """Lines along the crests whose mean height passes `threshold`, and that are `min_length` metres or longer."""
    require_usable(grid)
    least = automatic_threshold(grid.values) if threshold is None else threshold
    shortest = _DEFAULT_LENGTH * grid.cell if min_length is None else min_length
    note("Tracing crests above {threshold:.3g}, at least {length:.3g} m long.", threshold=least, length=shortest)
    # A line may sag between its high points without breaking there.
    ground = min(float(np.median(thinned(grid.values))), least)
    points = crest_points(grid.values, (ground + least) / 2)
    cell = np.array([grid.dx, grid.dy])
    lines = [
        _smoothed(points[chain, :2])
        for chain in each(chains(points[:, :2], _SPUR))
        if points[chain, 2].mean() >= least and polylines.length(points[chain, :2] * cell) >= shortest
    ]
    lines = [line for line in lines if polylines.length(line * cell) >= shortest]
    found = []
    for line in each(joined(lines)):
        for piece in _split_at_corners(line * cell, shortest):
            column, row = np.rint(piece / cell).astype(int).T
            azimuth = (polylines.strike(piece) - grid.azimuth_on_grid(0.0)) % 180
            found.append(EdgeLine(piece, float(np.nanmean(grid.values[row, column])), polylines.length(piece), azimuth))
    return found
