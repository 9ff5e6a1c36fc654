"""Many lines in one array, so that all of them are smoothed, cut and extended at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..grid import Array
from ..lazy import ndimage


@dataclass(frozen=True, eq=False)
class Traces:
    """Points as x + iy, `spacing` metres apart along each line. `line` numbers them from 0, in runs.

    `scale` is the depth, below the continued field, of the thin step that looks most like the source at each point.
    """

    at: Array
    scale: Array
    line: Array
    spacing: float

    @classmethod
    def of(cls, lines: Sequence[Array], scales: Sequence[Array], spacing: float) -> Traces:
        numbers = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        at, scale = (np.concatenate([np.empty(0), *parts]) for parts in (lines, scales))
        return cls(at + 0j, scale, numbers, spacing).evened()

    def __len__(self) -> int:
        return len(self.counts)

    @cached_property
    def counts(self) -> Array:
        return np.bincount(self.line)

    @cached_property
    def first(self) -> Array:
        return np.cumsum(self.counts) - self.counts

    @property
    def last(self) -> Array:
        return self.first + self.counts - 1

    def _neighbours(self, points: int) -> tuple[Array, Array]:
        index = np.arange(self.at.size)
        return np.maximum(index - points, self.first[self.line]), np.minimum(index + points, self.last[self.line])

    @cached_property
    def tangent(self) -> Array:
        before, after = self._neighbours(1)
        return np.exp(1j * np.angle(self.at[after] - self.at[before]))

    def turns(self, points: int) -> Array:
        """In radians, from this many points before each to as many after it."""
        before, after = self._neighbours(points)
        return np.abs(np.angle(self.tangent[after] / self.tangent[before]))

    def batches(self, points: int) -> list[Traces]:
        """Whole lines, about this many points at a time."""
        starts = self.first[np.unique(self.first // points, return_index=True)[1]]
        spans = map(slice, starts, [*starts[1:], None])
        return [Traces(self.at[s], self.scale[s], self.line[s] - self.line[s.start], self.spacing) for s in spans]

    @classmethod
    def together(cls, parts: Sequence[Traces], spacing: float) -> Traces:
        counts, at, scale = (
            np.concatenate([np.empty(0, int), *(getattr(part, name) for part in parts)])
            for name in ("counts", "at", "scale")
        )
        return cls(at + 0j, scale, np.repeat(np.arange(counts.size), counts), spacing)

    def split(self, values: Array) -> list[Array]:
        return np.split(values, self.first[1:]) if len(self) else []

    def mean(self, values: Array, weights: Array) -> Array:
        """For each line."""
        weights = weights.reshape(-1, *[1] * (values.ndim - 1)) + 1e-9
        return np.add.reduceat(values * weights, self.first) / np.add.reduceat(weights, self.first)

    def _sums(self, values: Array, reach: float, power: int = 0) -> Array:
        """Under a Gaussian of `reach` metres, times the distance to this power."""
        if np.iscomplexobj(values):
            return self._sums(values.real, reach, power) + 1j * self._sums(values.imag, reach, power)
        gap = int(2.5 * reach / self.spacing) + 1
        offsets, places = np.arange(-gap, gap + 1), np.arange(self.at.size) + gap * self.line
        apart = np.zeros((places[-1] + 1, *values.shape[1:]), values.dtype)
        apart[places] = values
        kernel = np.exp(-((offsets * self.spacing / reach) ** 2) / 2) * offsets**power
        return ndimage.correlate1d(apart, kernel, axis=0, mode="constant")[places]

    def running_mean(self, values: Array, weights: Array, reach: float) -> Array:
        weights = weights.reshape(-1, *[1] * (values.ndim - 1)) + 1e-9
        return self._sums(values * weights, reach) / self._sums(weights, reach)

    def through(self, places: Array, weights: Array, reach: float) -> Traces:
        """Smooth lines through these places, by straight-line fits that do not pull the ends in."""
        weights = weights + 1e-3
        count, centre, spread = (self._sums(weights, reach, power) for power in range(3))
        total, moment = (self._sums(weights * places, reach, power) for power in range(2))
        return replace(self, at=(spread * total - centre * moment) / (spread * count - centre**2))

    def evened(self) -> Traces:
        """With its points evenly spaced again."""
        if not len(self):
            return self
        along = np.cumsum(np.abs(np.diff(self.at, prepend=self.at[0])) + 1e-6 * self.spacing)
        lengths = along[self.last] - along[self.first]
        counts = np.maximum(np.rint(lengths / self.spacing).astype(int), 2) + 1
        line = np.repeat(np.arange(len(self)), counts)
        within = np.arange(line.size) - (np.cumsum(counts) - counts)[line]
        wanted = along[self.first][line] + within * (lengths / (counts - 1))[line]
        return Traces(np.interp(wanted, along, self.at), np.interp(wanted, along, self.scale), line, self.spacing)

    def runs(self, kept: Array) -> Array:
        """A number for each unbroken run of kept points, from 1; and 0 elsewhere."""
        starts = kept & ~np.roll(kept, 1)
        starts[self.first] = kept[self.first]
        return np.cumsum(starts) * kept

    def long_enough(self, kept: Array, shortest: float) -> Array:
        """The kept points that lie in runs of at least this length."""
        run = self.runs(kept)
        return kept & (np.bincount(run)[run] > max(shortest / self.spacing, 2))

    def only(self, kept: Array, shortest: float = 0.0) -> Traces:
        """Each run of kept points as a line, if it is long enough."""
        kept = self.long_enough(kept, shortest)
        line = np.unique(self.runs(kept)[kept], return_inverse=True)[1]
        return Traces(self.at[kept], self.scale[kept], line, self.spacing)

    def extended(self, length: float) -> tuple[Traces, Array]:
        """Carried straight on at both ends; and which of its points are the old ones."""
        more = round(length / self.spacing)
        line = np.repeat(np.arange(len(self)), self.counts + 2 * more)
        index = np.arange(line.size) - more * (2 * line + 1)
        nearest = np.clip(index, self.first[line], self.last[line])
        at = self.at[nearest] + (index - nearest) * self.spacing * self.tangent[nearest]
        return Traces(at, self.scale[nearest], line, self.spacing), index == nearest
