"""Many lines in one array, so that all of them are smoothed, cut and averaged at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..grid import Array
from ..lazy import ndimage


@dataclass(frozen=True, eq=False)
class Lines:
    """`at` holds the vertices as x + iy, line after line, and `counts` how many each line has."""

    at: Array
    counts: Array

    @classmethod
    def of(cls, lines: Sequence[Array]) -> Lines:
        return cls(np.concatenate([np.empty(0, complex), *lines]), np.array([len(line) for line in lines], int))

    @classmethod
    def together(cls, parts: Sequence[Lines]) -> Lines:
        parts = [cls.of([]), *parts]
        return cls(np.concatenate([part.at for part in parts]), np.concatenate([part.counts for part in parts]))

    def __len__(self) -> int:
        return self.counts.size

    @cached_property
    def first(self) -> Array:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def last(self) -> Array:
        return np.cumsum(self.counts) - 1

    def each(self, values: Array) -> Array:
        """A line's value at each of its vertices."""
        return np.repeat(values, self.counts, axis=0)

    def numbers(self) -> Array:
        """The number of each vertex within its own line."""
        return np.arange(self.counts.sum()) - self.each(self.first)

    def split(self, values: Array) -> list[Array]:
        """The vertices' values, line by line."""
        return np.split(values, self.first[1:]) if len(self) else []

    def sums(self, values: Array) -> Array:
        return np.add.reduceat(values, self.first) if len(self) else values[:0]

    def means(self, values: Array, weights: Array | float = 1.0) -> Array:
        weights = _as_column(weights, values)
        return self.sums(values * weights) / self.sums(weights)

    def running_means(self, values: Array, weights: Array | float, reach: float) -> Array:
        """The mean around each vertex, within its own line, under a Gaussian that is `reach` vertices wide."""
        weights, gap = _as_column(weights, values), int(2.5 * reach) + 1
        places = np.arange(self.at.size) + gap * self.each(np.arange(len(self)))

        def blurred(terms: Array) -> Array:
            if np.iscomplexobj(terms):
                return blurred(terms.real) + 1j * blurred(terms.imag)
            apart = np.zeros((self.at.size + gap * len(self), *terms.shape[1:]), terms.dtype)
            apart[places] = terms
            return ndimage.gaussian_filter1d(apart, reach, axis=0, mode="constant", truncate=2.5)[places]

        return blurred(values * weights) / blurred(weights)

    def steps(self) -> Array:
        """To each vertex from the one before, and 0 to a line's first."""
        steps = np.diff(self.at, prepend=0)
        steps[self.first] = 0
        return steps

    def lengths(self) -> Array:
        return self.sums(np.abs(self.steps()))

    def neighbours(self, reach: int) -> tuple[Array, Array]:
        """The vertices this many before and after each one, or else the ends of its line."""
        index = np.arange(self.at.size)
        return np.maximum(index - reach, self.each(self.first)), np.minimum(index + reach, self.each(self.last))

    def tangents(self, reach: int = 1) -> Array:
        before, after = self.neighbours(reach)
        return np.exp(1j * np.angle(self.at[after] - self.at[before]))

    def turns(self, reach: int) -> Array:
        """The angle in radians between the `reach` vertices before each vertex and those after it.

        It is NaN near the ends.
        """
        before, after = self.neighbours(reach)
        turns = np.abs(np.angle((self.at[after] - self.at) * (self.at - self.at[before]).conj()))
        return np.where(after - before == 2 * reach, turns, np.nan)

    def scaled(self, dx: float, dy: float) -> Lines:
        return Lines(self.at.real * dx + 1j * (self.at.imag * dy), self.counts)

    def only(self, kept: Array) -> Lines:
        """`kept` says which lines."""
        return Lines(self.at[self.each(kept)], self.counts[kept])

    def runs(self, kept: Array, fewest: int = 2) -> Lines:
        """Each unbroken run of `kept` vertices as a line, if it has that many."""
        starts = kept & ~np.roll(kept, 1)
        starts[self.first] = kept[self.first]
        found = Lines(self.at[kept], np.bincount(np.cumsum(starts)[kept] - 1))
        return found.only(found.counts >= fewest)

    def batches(self, vertices: int) -> list[Lines]:
        """Whole lines, about this many vertices at a time."""
        starts = np.unique(self.first // vertices, return_index=True)[1].tolist()
        spans = zip(starts, [*starts[1:], len(self)])
        return [Lines(self.at[self.first[a] : self.last[b - 1] + 1], self.counts[a:b]) for a, b in spans]

    def evened(self, spacing: float = 1.0, smoothing: float = 0.0) -> Lines:
        """The lines with a vertex about every `spacing`, smoothed by a Gaussian of `smoothing` vertices.

        Their ends do not move.
        """
        if not len(self):
            return self
        steps, lengths, reach = np.abs(self.steps()), self.lengths(), int(4 * smoothing + 0.5)
        steps[self.first] = spacing
        along, gaps = np.cumsum(steps), np.maximum(np.rint(lengths / spacing).astype(int), 1)
        # Each line runs on beyond its ends, turned half a turn about them.
        wide = Lines(np.empty(0), gaps + 1 + 2 * reach)
        number, gap = wide.numbers() - reach, wide.each(gaps)
        turns, folded = np.divmod(number + gap, 2 * gap)
        folded -= gap
        start, end = wide.each(self.at[self.first]), wide.each(self.at[self.last])
        even = np.interp(wide.each(along[self.first]) + np.abs(folded) * wide.each(lengths / gaps), along, self.at)
        mirrored = start + np.sign(folded) * (even - start) + 2 * turns * (end - start)
        x, y = (ndimage.gaussian_filter(part, smoothing) for part in (mirrored.real, mirrored.imag))
        return Lines((x + 1j * y)[(number >= 0) & (number <= gap)], gaps + 1)


def _as_column(weights: Array | float, values: Array) -> Array:
    """The weights as a column. They are never quite zero, so that a line with no weight gets its plain mean."""
    column = np.broadcast_to(
        np.asarray(weights, np.result_type(values.real, np.float32)) + np.float32(1e-9), len(values)
    )
    return column.reshape(-1, *[1] * (values.ndim - 1))
