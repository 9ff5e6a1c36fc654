"""Crest lines in one array, so that all of them are smoothed, joined and cut at once. Lengths are in cells."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..grid import Array
from ..lazy import ndimage, spatial
from ..numerics.polylines import within

JOIN = 3.0
_SMOOTHING = 1.5  # along the line
_CORNER, _ARM = np.radians(55), 4  # of turn, between so many vertices before one and as many after


@dataclass(frozen=True, eq=False)
class Lines:
    """`at` holds the vertices as x + iy, line after line, and `counts` how many each line has."""

    at: Array
    counts: Array

    @property
    def first(self) -> Array:
        return np.cumsum(self.counts) - self.counts

    @property
    def last(self) -> Array:
        return np.cumsum(self.counts) - 1

    def each(self, values: Array) -> Array:
        """A line's value at each of its vertices."""
        return np.repeat(values, self.counts)

    def sums(self, values: Array) -> Array:
        return np.add.reduceat(values, self.first) if values.size else np.empty(0)

    def numbers(self) -> Array:
        """Of each vertex, within its line."""
        return np.arange(self.counts.sum()) - self.each(self.first)

    def steps(self) -> Array:
        """To each vertex from the one before, and 0 to a line's first."""
        steps = np.diff(self.at, prepend=0)
        steps[self.first] = 0
        return steps

    def lengths(self) -> Array:
        return self.sums(np.abs(self.steps()))

    def scaled(self, dx: float, dy: float) -> Lines:
        return Lines(self.at.real * dx + 1j * (self.at.imag * dy), self.counts)

    def only(self, kept: Array) -> Lines:
        return Lines(self.at[self.each(kept)], self.counts[kept])


def smoothed(lines: Lines) -> Lines:
    """Resampled to a vertex every cell, without the wobble from cell to cell. The ends stay put."""
    if not lines.counts.size:
        return lines
    steps, lengths, reach = np.abs(lines.steps()), lines.lengths(), int(4 * _SMOOTHING)
    steps[lines.first] = 1
    along, gaps = np.cumsum(steps), np.maximum(np.rint(lengths).astype(int), 1)
    # Each line runs on beyond its ends, turned half a turn about them.
    wide = Lines(np.empty(0), gaps + 1 + 2 * reach)
    number, gap = wide.numbers() - reach, wide.each(gaps)
    turns, folded = np.divmod(number + gap, 2 * gap)
    folded -= gap
    start, end = wide.each(lines.at[lines.first]), wide.each(lines.at[lines.last])
    even = np.interp(wide.each(along[lines.first]) + np.abs(folded) * wide.each(lengths / gaps), along, lines.at)
    mirrored = start + np.sign(folded) * (even - start) + 2 * turns * (end - start)
    x, y = (ndimage.gaussian_filter1d(part, _SMOOTHING) for part in (mirrored.real, mirrored.imag))
    return Lines((x + 1j * y)[(number >= 0) & (number <= gap)], gaps + 1)


def _as_rows(places: Array) -> Array:
    return np.column_stack([places.real, places.imag])


def joined(lines: Lines, others: Iterable[Lines]) -> Lines:
    """With each end that stops just short of a line carried on to it. This also closes rings."""
    own_ends = np.concatenate([lines.first, lines.last])
    # Each vertex's place, its line, its number in that line, and whether it is an end.
    found, lines_so_far = list[list[Array]](), 0
    for some in chain([lines], others) if own_ends.size else ():
        number = some.numbers()
        is_end = (number == 0) | (number == some.each(some.counts) - 1)
        parts = some.at, some.each(np.arange(some.counts.size) + lines_so_far), number, is_end
        near = within(_as_rows(some.at), _as_rows(lines.at[own_ends]), 2 * JOIN) if found else slice(None)
        found.append([part[near] for part in parts])
        lines_so_far += some.counts.size
    if not found:
        return lines
    at, line, number, is_end = map(np.concatenate, zip(*found))
    ends, tree = np.flatnonzero(is_end), spatial.cKDTree(_as_rows(at), balanced_tree=False)
    distance, near = tree.query(_as_rows(at[ends]), 2 * int(JOIN) + 2, distance_upper_bound=JOIN)
    near = np.minimum(near, at.size - 1)
    is_its_own = (line[near] == line[ends, None]) & (np.abs(number[near] - number[ends, None]) <= 2 * JOIN)
    fits, nearest = np.isfinite(distance) & ~is_its_own, np.full(at.size, -1)
    nearest[ends] = np.where(fits.any(axis=1), near[np.arange(ends.size), fits.argmax(axis=1)], -1)
    # Of two ends that reach for each other, only the western one is carried on.
    target = nearest[own_ends]
    gap = at[target] - at[own_ends]
    grows = (target >= 0) & ~((nearest[target] == own_ends) & (gap.real + 1e-3 * gap.imag < 0))
    before = np.concatenate([lines.last + 1, lines.first])  # an end goes in ahead of the next line's start
    grows, target = (np.roll(one, lines.counts.size) for one in (grows, target))
    return Lines(np.insert(lines.at, before[grows], at[target[grows]]), lines.counts + grows.reshape(2, -1).sum(axis=0))


def split_at_corners(lines: Lines, shortest: float) -> Lines:
    """Pieces that each have one strike. They share their ends, and none is shorter than `shortest`."""
    at, number = lines.at, lines.numbers()
    inner, turn = (
        np.flatnonzero((number >= _ARM) & (number < lines.each(lines.counts) - _ARM)),
        np.full(at.size, np.inf),
    )
    turn[inner] = np.abs(np.angle((at[inner + _ARM] - at[inner]) * (at[inner] - at[inner - _ARM]).conj()))
    corners = inner[(turn[inner] >= _CORNER) & (turn[inner] > turn[inner - 1]) & (turn[inner] >= turn[inner + 1])]
    along, cuts, since = np.cumsum(np.abs(lines.steps())), [], 0.0
    starts, ends = (along[lines.each(one)[corners]].tolist() for one in (lines.first, lines.last))
    for corner, here, start, end in zip(corners.tolist(), along[corners].tolist(), starts, ends):
        if min(here - max(since, start), end - here) >= shortest:
            cuts.append(corner)
            since = here
    first, last = (np.sort(np.append(one, np.array(cuts, int))) for one in (lines.first, lines.last))
    return Lines(np.insert(at, np.array(cuts, int), at[cuts]), last - first + 1)
