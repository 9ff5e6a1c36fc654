"""Smooth, connected lines along the crests of an edge filter."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .. import parallel
from ..disk.either import cells_at_once
from ..disk.shelf import Shelf
from ..grid import Array, Grid, require_usable, thinned
from ..monitor import each, note, staged, stages
from .chains import finished_chains
from .lines import JOIN, Lines, joined, smoothed, split_at_corners
from .points import TILE, crest_points

_DEFAULT_LENGTH = 10  # cells
_SPUR = 4.0  # cells
MEASURES = ("strength", "length", "azimuth")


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


@dataclass(frozen=True)
class Batch:
    """Lines that were finished together. `column` gives the `at` and `counts` of `Lines`, and the `MEASURES`."""

    count: int
    column: Callable[[str], Array]

    def lines(self) -> Lines:
        return Lines(self.column("at"), self.column("counts"))

    def vertices(self, place: Callable[[Array], Array] = np.asarray) -> list[Array]:
        """Of each line, after `place` has moved them all."""
        lines = self.lines()
        return np.split(place(np.column_stack([lines.at.real, lines.at.imag])), lines.first[1:])[: self.count]


def _crests(grid: Grid, least: float, shortest: float) -> Iterator[Lines]:
    """Band by band, in cells. A line that runs on into the next band waits for it, and so is never cut."""
    # A line may sag between its high points without breaking there.
    floor, waiting = (min(float(np.median(thinned(grid.values))), least) + least) / 2, np.empty((0, 3))

    @stages(1, 2)
    def in_band(band: slice) -> Lines:
        nonlocal waiting
        points = np.vstack([waiting, crest_points(grid.values, floor, band)])
        found, left = finished_chains(points[:, :2], _SPUR, band.stop - 1 if band.stop < grid.shape[0] else np.inf)
        waiting, (x, y, height) = points[left], points[np.concatenate([np.empty(0, int), *found])].T
        lines = Lines(x + 1j * y, np.array([chain.size for chain in found], int))
        is_high = lines.sums(height) >= least * lines.counts
        lines = smoothed(lines.only(is_high & (lines.scaled(grid.dx, grid.dy).lengths() >= shortest)))
        return lines.only(lines.scaled(grid.dx, grid.dy).lengths() >= shortest)

    rows = TILE[0] * max(1, cells_at_once(grid.values) // (TILE[0] * grid.shape[1]))
    return staged(in_band, parallel.spans(grid.shape[0], rows))


def _measured(lines: Lines, grid: Grid) -> dict[str, Array]:
    heights = grid.values[np.rint(lines.at.imag / grid.dy).astype(int), np.rint(lines.at.real / grid.dx).astype(int)]
    steps = 1j * lines.steps().conj()  # north + i east, whose angle is a bearing
    strike = np.degrees(np.angle(lines.sums(steps**2 / np.maximum(np.abs(steps), 1e-300))) / 2)
    return {
        **vars(lines),
        "strength": lines.sums(np.nan_to_num(heights)) / lines.sums(1.0 * np.isfinite(heights)),
        "length": lines.lengths(),
        "azimuth": (strike - grid.azimuth_on_grid(0.0)) % 180,
    }


@stages(6, 1)
def edge_line_batches(grid: Grid, threshold: float | None, min_length: float | None) -> list[Batch]:
    """`edge_lines`, in one or more batches that stay on the disk if the grid is there."""
    require_usable(grid)
    least = automatic_threshold(grid.values) if threshold is None else threshold
    shortest = _DEFAULT_LENGTH * grid.cell if min_length is None else min_length
    note("Tracing crests above {threshold:.3g}, at least {length:.3g} m long.", threshold=least, length=shortest)
    shelf, crests, rows = Shelf(grid.values), [], []
    for lines in _crests(grid, least, shortest):
        crests.append(Batch(lines.counts.size, shelf.put(vars(lines))))
        rows.append((lines.at.imag.min(initial=np.inf) - JOIN, lines.at.imag.max(initial=-np.inf) + JOIN))
    (south, north), batches = np.transpose(rows), []
    for number, batch in enumerate(each(crests)):
        beside = np.flatnonzero((south <= north[number]) & (north >= south[number]))
        whole = joined(batch.lines(), (crests[other].lines() for other in beside if other != number))
        pieces = split_at_corners(whole.scaled(grid.dx, grid.dy), shortest)
        batches.append(Batch(pieces.counts.size, shelf.put(_measured(pieces, grid))))
    return batches


def edge_lines(grid: Grid, *, threshold: float | None = None, min_length: float | None = None) -> list[EdgeLine]:
    """Lines along the crests whose mean height passes `threshold`, and that are `min_length` metres or longer."""
    return [
        EdgeLine(*line)
        for batch in edge_line_batches(grid, threshold, min_length)
        for line in zip(batch.vertices(), *(batch.column(name).tolist() for name in MEASURES))
    ]
