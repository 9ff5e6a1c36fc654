"""How stations are laid out: their spacing where they are, the gaps between blocks, and the strays."""

from __future__ import annotations

import math

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from ..lazy import csgraph, sparse, spatial

_MOST_POINTS = 30_000
# Stations farther apart than this many usual spacings have a gap between them.
_GAP = 6
# More lone stations than this are a sparse survey around a dense one, and not mistakes.
_MOST_STRAYS, _MOST_STRAY_SHARE = 4, 0.01
_PLACES = 5000


def too_few_points() -> GravMagError:
    return GravMagError("Gridding needs at least three points with values that do not lie on one line.")


def round_number(value: float) -> float:
    """The nearest of 1, 2, 2.5 and 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    return min((step * decade for step in (1, 2, 2.5, 5, 10)), key=lambda option: abs(math.log(option / value)))


def places_among(points: Array, count: int) -> Array:
    """About `count` places spread evenly over the convex hull of (n, 2) points. Empty if they lie on a line."""
    centre = points.mean(axis=0)
    spread, axes = np.linalg.eigh(np.cov((points - centre).T)) if len(points) > 2 else (np.zeros(2), np.eye(2))
    if spread[0] <= 1e-12 * spread[1]:
        return np.empty((0, 2))
    turned = (points - centre) @ axes  # so that a slanting corridor still fills its box
    hull = spatial.Delaunay(turned[spatial.ConvexHull(turned).vertices])
    # Irrational steps never fall into step with flight lines.
    fractions = np.outer(np.arange(count), [0.7548776662466927, 0.5698402909980532]) % 1
    places = turned.min(axis=0) + fractions * np.ptp(turned, axis=0)
    return places[hull.find_simplex(places) >= 0] @ axes.T + centre


def _triangles(points: Array) -> tuple[Array, Array]:
    """The corners of each Delaunay triangle, and the length of the side that follows each corner."""
    spread = np.linalg.eigvalsh(np.cov(points.T)) if len(points) > 2 else np.zeros(2)
    if spread[0] <= 1e-15 * spread[1]:
        raise too_few_points()
    try:
        corners = spatial.Delaunay(points - np.median(points, axis=0)).simplices
    except RuntimeError as error:
        raise too_few_points() from error
    return corners, np.linalg.norm(points[corners] - points[np.roll(corners, -1, axis=1)], axis=2)


def _one_per_cell(points: Array, cell: float) -> tuple[Array, Array]:
    """One point of each occupied cell, and which of those stands for each point."""
    cells = np.floor(points / cell)
    _, first, which = np.unique(cells[:, 0] + 1j * cells[:, 1], return_index=True, return_inverse=True)
    return points[first], which


class Layout:
    """How the points lie: their spacing and their gaps. They are (n, 2) coordinates in metres."""

    def __init__(self, points: Array) -> None:
        self._points = points
        sample = points[np.random.default_rng(0).permutation(len(points))[:_MOST_POINTS]]
        # By count and not by area, so that empty ground has no say. Between flight lines it is their spacing.
        spacing = float(np.percentile(_triangles(np.unique(sample, axis=0))[1].max(axis=1), 60))
        self._nodes, which = _one_per_cell(points, spacing / (2 if len(points) > _MOST_POINTS else 1000))
        self._corners, self._sides = _triangles(self._nodes)
        self._link = _GAP * spacing
        # Where a sparse survey has only just joined up, its outermost stations are still alone: go one step further.
        is_sparse = self._lone_nodes() is None
        while (lone := self._lone_nodes()) is None or is_sparse:
            if self._link > 3 * self._sides.max():  # what is still apart was too close to a neighbour to triangulate
                lone = np.zeros(len(self._nodes), bool)
                break
            self._link, is_sparse = 3 * self._link, lone is None
        # A lone station among the others, or near them, does no harm.
        low, high = self._nodes[~lone].min(axis=0), self._nodes[~lone].max(axis=0)
        beyond = np.maximum(low - self._nodes, self._nodes - high).max(axis=1)
        self.strays: Array = (lone & (beyond > max(self._link, 0.25 * math.dist(low, high))))[which]

    def _lone_nodes(self) -> Array | None:
        """The nodes in tiny groups that gaps cut off. None if there are too many to be mistakes."""
        count, short = len(self._nodes), self._sides <= self._link
        ends = self._corners[short], np.roll(self._corners, -1, axis=1)[short]
        links = sparse.coo_matrix((np.ones(ends[0].size), ends), shape=(count, count))
        _, group = csgraph.connected_components(links, directed=False)
        sizes = np.bincount(group)
        tiny = (sizes <= np.clip(_MOST_STRAY_SHARE * count, 2, 8)) & (sizes < sizes.max())
        lone = tiny[group]
        return None if tiny.sum() > max(_MOST_STRAYS, _MOST_STRAY_SHARE * count) or lone.mean() > 0.3 else lone

    def natural_scales(self) -> tuple[float, float]:
        """A cell size and a blanking distance, from places spread evenly over the surveyed ground.

        The median distance to the nearest point is a quarter of a line spacing, and about half a station spacing.
        """
        longest = self._sides.max(axis=1)
        first, second, third = np.moveaxis(self._nodes[self._corners[longest <= max(self._link, longest.min())]], 1, 0)
        one, other = second - first, third - first
        areas = np.abs(one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0])
        if not areas.sum() > 0:
            raise too_few_points()
        draw = np.random.default_rng(0)
        chosen, shares = draw.choice(len(areas), _PLACES, p=areas / areas.sum()), draw.random((2, _PLACES, 1))
        shares = np.where(shares.sum(axis=0) > 1, 1 - shares, shares)
        places = first[chosen] + shares[0] * one[chosen] + shares[1] * other[chosen]
        distances, _ = spatial.cKDTree(self._points, balanced_tree=False).query(places)
        median, upper = np.percentile(distances, [50, 75])
        return round_number(median), 4 * float(upper)
