"""Lines that follow the anomaly: a drawn line moved onto it, and the path along it between two clicks.

Places are x + iy, in metres.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..grid import Array, Grid
from ..lazy import csgraph, ndimage, sparse, spatial
from ..lines.packed import Lines
from ..lines.polylines import as_rows
from ..lines.sampling import sample

# A crest of the steepest gradients counts as this likelihood, where the detector gives less.
_STEEP_CREST = 0.3
_FAINT = 0.1  # under this likelihood there is nothing to follow

# Moving a line: its offset changes by at most so many steps, each a share of a cell, from one vertex to the next.
_STEP, _MOST_STEPS, _MOST_OFFSETS = 0.25, 3, 60
# What a turn of 45° from the drawn line costs, and what the whole reach costs, in likelihood at one vertex.
_TURN_COST, _OFFSET_COST = 0.5, 0.03

# A path: how many cells it can run from its start, and how far from a crest a click may be.
_PATH_REACH, _CLICK_REACH = 160, 2
_LEAST_COST = 0.04  # of a cell on a certain line, where empty ground costs 1


class Guide:
    """The detector's likelihood, raised along the steepest gradients, which a map draws even if they are doubtful."""

    def __init__(self, likelihood: Grid, steep_crests: Lines) -> None:
        self.likelihood, self.cell = likelihood, likelihood.cell
        self._crests = spatial.cKDTree(as_rows(steep_crests.evened(self.cell / 2).at)) if len(steep_crests) else None

    def at(self, places: Array) -> Array:
        """0 off the data."""
        likelihood = np.nan_to_num(sample(self.likelihood, places))
        if self._crests is None:
            return likelihood
        distance = self._crests.query(as_rows(places.ravel()), distance_upper_bound=3 * self.cell)[0]
        return np.maximum(likelihood, _STEEP_CREST * np.exp(-((distance / self.cell) ** 2) / 2).reshape(places.shape))


def _best_way(gains: Array, step: float) -> Array:
    """Viterbi's method: a column for each row, with the greatest sum. Columns are `step` cells apart."""
    moves, columns = np.arange(-_MOST_STEPS, _MOST_STEPS + 1)[:, None], np.arange(gains.shape[1])
    origins = np.clip(columns + moves, 0, columns[-1])
    costs = _TURN_COST * (step * (origins - columns)) ** 2
    total, came_from = gains[0], np.zeros(gains.shape, int)
    for row in range(1, len(gains)):
        options = total[origins] - costs
        best = options.argmax(axis=0)
        total, came_from[row] = options[best, columns] + gains[row], origins[best, columns]
    way = [int(total.argmax())]
    for row in range(len(gains) - 1, 0, -1):
        way.append(came_from[row, way[-1]])
    return np.array(way[::-1])


def snapped(guide: Guide, line: Array, reach: float) -> Array:
    """The line, moved sideways by at most `reach` metres onto the crest that runs most nearly along it."""
    even = Lines.of([line]).evened(guide.cell)
    left = 1j * even.evened(guide.cell, 3).tangents(2)
    left = np.interp(np.linspace(0, 1, even.at.size), np.linspace(0, 1, left.size), left)
    count = int(np.clip(np.ceil(reach / guide.cell / _STEP), 1, _MOST_OFFSETS))
    offsets = np.linspace(-reach, reach, 2 * count + 1)
    gains = guide.at(even.at[:, None] + left[:, None] * offsets) - _OFFSET_COST * np.abs(offsets) / reach
    moved = even.at + left * offsets[_best_way(gains, reach / count / guide.cell)]
    return Lines.of([moved]).evened(guide.cell, 1.5).at


def on_the_crest(guide: Guide, place: complex) -> complex:
    """The best place within a few cells of a click, or the click's own if nothing is near."""
    steps = np.linspace(-_CLICK_REACH, _CLICK_REACH, 4 * _CLICK_REACH + 1)
    offsets = (steps + 1j * steps[:, None]).ravel()
    strength = guide.at(place + guide.cell * offsets)
    best = np.argmax(strength - 0.02 * np.abs(offsets))
    return place + guide.cell * complex(offsets[best]) if strength[best] > _FAINT else place


def _graph(costs: Array) -> Any:
    """Each cell is joined to its eight neighbours."""
    number, (rows, columns) = np.arange(costs.size).reshape(costs.shape), costs.shape
    edges = []
    for up, across in ((0, 1), (1, -1), (1, 0), (1, 1)):
        here = slice(rows - up), slice(max(-across, 0), columns - max(across, 0))
        there = slice(up, None), slice(max(across, 0), columns - max(-across, 0))
        edges.append((np.hypot(up, across) * (costs[here] + costs[there]), number[here], number[there]))
    weights, starts, ends = (np.concatenate([part.ravel() for part in parts]) for parts in zip(*edges))
    return sparse.csr_matrix((weights, (starts, ends)), (costs.size, costs.size))


class Paths:
    """The cheapest paths from one start, by Dijkstra's method. Once they are found, each costs next to nothing."""

    def __init__(self, guide: Guide, start: complex) -> None:
        self.start, self._cell = start, guide.cell
        steps = np.arange(-_PATH_REACH, _PATH_REACH + 1)
        self._places = start + guide.cell * (steps + 1j * steps[:, None])
        self._strength = guide.at(self._places)
        costs = _LEAST_COST + (1 - self._strength) ** 4
        self._before = csgraph.dijkstra(_graph(costs), False, costs.size // 2, return_predecessors=True)[1]

    def to(self, end: complex) -> Array:
        """The path to this end. It runs straight wherever there is nothing to follow."""
        offset = (end - self.start) / self._cell
        offset *= min(1, _PATH_REACH / max(abs(offset.real), abs(offset.imag), 1))
        way = [(round(offset.imag) + _PATH_REACH) * len(self._places) + round(offset.real) + _PATH_REACH]
        while self._before[way[-1]] >= 0:
            way.append(self._before[way[-1]])
        inner = np.array(way[::-1])[1:-1]
        # A crossing fault is a short run, and must not bend the line.
        is_on_a_line = ndimage.binary_opening(self._strength.flat[inner] > _FAINT, np.ones(4)) if inner.size else []
        followed = self._places.flat[inner[is_on_a_line]]
        if not followed.size:
            return np.array([self.start, end])
        return Lines.of([np.array([self.start, *followed, end])]).evened(self._cell, 1.5).at
