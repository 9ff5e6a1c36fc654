"""Divide a line among its sources. Bodies that share a section disturb each other through its mean."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Array
from ..lazy import signal
from .series import Series, without_end_line

_LEAST_SHARE_OF_STRONGEST = 0.04
_LEAST_RELATIVE_PROMINENCE = 0.35
_PROMINENCE_OVER_NOISE = 5.5
_STRONGEST_OVER_NOISE = 45.0
_FEWEST_INTERVALS = 8


@dataclass(frozen=True)
class Site:
    """Sample numbers: the source's stretch, and the part of it where the gradient is high."""

    first: int
    last: int
    core: tuple[float, float]


def _noise(values: Array, most: int) -> float:
    """The level of white noise on these samples that matches the roughness at the data's own spacing."""
    step = max(1, round((values.size - 1) / most))
    return float(np.median(np.abs(np.diff(values[::step], 4)))) / (0.6745 * np.sqrt(70)) * np.sqrt(step)


def _surface_gradient(values: Array, most: int, harmonics: int) -> tuple[Array, float]:
    """The full gradient along the line, as sharp as its noise allows, and the noise left in it."""
    intervals = values.size - 1
    series = Series(without_end_line(values), 1.0, smoothing=2.0, power=1.0)
    noise = _noise(values, most)
    while True:
        gradient = series.amplitude(harmonics, np.zeros(1), intervals)[0]
        n = np.arange(1, harmonics)
        left = noise * np.sqrt(intervals * np.sum((n * np.sinc(n / harmonics) ** 2) ** 2))
        if gradient.max() >= _STRONGEST_OVER_NOISE * left or harmonics <= 16:
            return gradient, left
        harmonics = int(harmonics * 0.85)


def sites(values: Array, most: int, sharpest: int) -> list[Site]:
    """A site for each clear peak of the full gradient at the surface, where side lobes have not yet grown.

    The data carry `most` harmonics, of which no more than `sharpest` are used.
    """
    gradient, noise = _surface_gradient(values, most, sharpest)
    peaks, found = signal.find_peaks(gradient, prominence=_PROMINENCE_OVER_NOISE * noise)
    margin = 2 * (values.size - 1) / most
    clear = (found["prominences"] >= _LEAST_RELATIVE_PROMINENCE * gradient[peaks]) & (
        np.minimum(peaks, values.size - 1 - peaks) >= margin
    )
    peaks = peaks[clear]
    peaks = peaks[gradient[peaks] >= _LEAST_SHARE_OF_STRONGEST * gradient[peaks].max(initial=0.0)]
    if not peaks.size:
        return []
    limits = [0, *(left + int(gradient[left:right].argmin()) for left, right in zip(peaks, peaks[1:])), values.size - 1]
    widths, _, starts, stops = signal.peak_widths(gradient, peaks, rel_height=0.5)
    found_sites = []
    for first, last, width, start, stop in zip(limits, limits[1:], widths, starts, stops):
        # A source needs room on both sides, even where that takes in the foot of its neighbour.
        room = max(width / 2, _FEWEST_INTERVALS / 2 * (values.size - 1) / most)
        core = (max(start, first), min(stop, last))
        span = max(min(first, int(core[0] - room)), 0), min(max(last, int(core[1] + room)), values.size - 1)
        found_sites.append(Site(*span, core))
    return found_sites
