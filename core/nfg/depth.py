"""The depth of one source from the maxima of its sections, with its uncertainty.

A maximum lies deeper than its source by about 0.57 L/N for a cylinder and 0.31 L/N for a sphere, at m = 2.
The shift is measured each time on a twin: the ideal source under the same samples, through the same sections.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..grid import Array
from ..lazy import fft
from .series import Peak, Series

# The exponent of x² + z² in the anomaly.
FALL_OFF = {"cylinder": 1.0, "sphere": 1.5}
_NOISE_TRIALS = 16


@dataclass(frozen=True)
class Stretch:
    """The part of a line that belongs to one source, and how sections are made of it."""

    values: Array
    length: float
    series_of: Callable[[Array], Series]
    max_depth: float
    between: tuple[float, float]

    def maxima(self, values: Array, ladder: Array) -> Array:
        """The distances and the depths of the maximum for each N, NaN where the section has none."""
        series = self.series_of(values)
        peaks = (series.peak(harmonics, self.max_depth, self.between) for harmonics in ladder)
        return np.transpose([(peak.distance, peak.depth) if peak else (np.nan, np.nan) for peak in peaks])

    def depths(self, values: Array, ladder: Array) -> Array:
        return self.maxima(values, ladder)[1]


def _median(values: Array) -> float:
    return float(np.nanmedian(values)) if np.isfinite(values).any() else np.nan


def _ladder(peak: Peak, curve: list[Peak]) -> Array:
    """The values of N that the depth is taken from. With no curve, N was given by hand."""
    low, high = 0.8 * peak.harmonics, 1.0 * peak.harmonics
    if curve:
        # The curve rises in proportion to N until noise bends it. Under 8 harmonics the line's ends disturb it.
        rising = (point for point in curve if point.harmonics <= peak.harmonics)
        knee = max(rising, key=lambda point: (point.value - 1) / point.harmonics**0.6).harmonics
        low, high = max(0.4 * knee, min(8, 0.7 * knee)), max(0.7 * knee, min(10, knee))
    return np.unique(np.linspace(low, high, 5).round().astype(int)).clip(3)


def _misfit_noise(values: Array, twin: Array, harmonics: int) -> tuple[float, float]:
    """What the twin leaves unexplained, as white noise on a twin of height 1, and the share that is truly noise.

    A body of another shape, or a neighbour, leaves most in the low harmonics. Noise leaves as much in the high ones.
    """
    design = np.column_stack([twin, np.ones(twin.size), np.linspace(-1, 1, twin.size)])
    weights = np.linalg.lstsq(design, values, rcond=None)[0]
    spectrum = fft.dct(values - design @ weights, norm="ortho")
    middle, last = min(harmonics, twin.size // 2), max(3 * harmonics, 48)
    around, above = (np.mean(spectrum[first:last] ** 2) + 1e-300 for first in (middle // 2, middle))
    return float(np.sqrt(around) / max(abs(weights[0]), 1e-100)), min(float(above / around), 1.0)


def corrected(stretch: Stretch, peak: Peak, curve: list[Peak], shape: str) -> tuple[float, float, float]:
    """The source's distance, its depth and the depth's error, or NaN if no such body gives these maxima."""
    ladder = _ladder(peak, curve)
    distances, seen = stretch.maxima(stretch.values, ladder)
    if np.isnan(seen).all():
        ladder, distances, seen = (np.array([part]) for part in (peak.harmonics, peak.distance, peak.depth))
    distance = _median(distances)
    offsets = np.linspace(0, stretch.length, stretch.values.size) - distance
    shallowest, resolution = 0.25 * (offsets[1] - offsets[0]), stretch.length / np.median(ladder)

    def twin_at(depth: float) -> Array:
        return (1 + (offsets / depth) ** 2) ** -FALL_OFF[shape]

    depth = max(_median(seen) - 0.4 * resolution, shallowest)
    for _ in range(8):
        twin = twin_at(depth)
        expected = stretch.depths(twin, ladder)
        step = _median(seen - expected)
        # With little smoothing the maximum lies above its source, and a twin that is too shallow has none.
        change = max(step, shallowest - depth) if np.isfinite(step) else resolution / 2
        depth += change
        if abs(change) < 0.003 * depth:
            break
    if np.isnan(step):
        return np.nan, np.nan, np.nan

    # Noise scatters the maximum, and lifts it too. Noisy copies of the twin measure both.
    noise, noise_share = _misfit_noise(stretch.values, twin_at(depth), int(ladder[-1]))
    draws = np.random.default_rng(0).normal(0, noise, (_NOISE_TRIALS // 2, twin.size))
    trials = np.array([_median(stretch.depths(twin + draw, ladder) - expected) for draw in (*draws, *-draws)])
    lift = noise_share * float(np.clip(np.nan_to_num(_median(trials)), -depth / 3, depth / 3))
    # A trial that loses the maximum altogether counts as wrong by the whole depth.
    scatter = np.mean(np.nan_to_num(trials - lift, nan=depth) ** 2)
    return distance, depth - lift, float(np.sqrt(scatter + np.nanvar(seen - expected) / 2 + step**2))
