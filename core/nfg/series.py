"""A profile's Fourier series, continued downward into NFG sections."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Array
from ..lazy import fft

# Depths searched for a maximum, in units of L/N. The last harmonic of a deeper source is under e⁻²⁰: lost in any data.
_SEARCH_DEPTHS = np.linspace(0.0, 7.0, 57)


@dataclass(frozen=True)
class Peak:
    """The maximum of the section with this many harmonics. Lengths are metres."""

    harmonics: int
    value: float
    distance: float
    depth: float


def _vertex(before: float, at: float, after: float) -> tuple[float, float]:
    """Offset and height of the top of the parabola through three evenly spaced values."""
    bend = before - 2 * at + after
    offset = float(np.clip((before - after) / (2 * bend), -1, 1)) if bend < 0 else 0.0
    return offset, at - (before - after) * offset / 4


def without_end_line(values: Array) -> Array:
    return values - np.linspace(values[0], values[-1], values.size)


class Series:
    """M + 1 evenly spaced values over a length L, with the smoothing exponent m and the power v."""

    def __init__(self, values: Array, length: float, *, smoothing: float, power: float) -> None:
        self.length, self._smoothing, self._power = length, smoothing, power
        self._coefficients = fft.fft(values, 2 * (values.size - 1))  # (M/2) (A_n − i B_n)

    def amplitude(self, harmonics: int, depths: Array, intervals: int) -> Array:
        """√(V_zx² + V_zz²) at `intervals` + 1 points, each depth on a scale of its own."""
        n = np.arange(1, harmonics + 1)
        terms = n * self._coefficients[n % self._coefficients.size] * np.abs(np.sinc(n / harmonics)) ** self._smoothing
        if self._smoothing:
            n, terms = n[:-1], terms[:-1]  # Q_N is zero; its rounding error must not be amplified
        # Each depth is scaled by its last term, or the exponential would overflow. The normalisation cancels it.
        growth = np.exp(np.pi / self.length * np.outer(depths, n - n[-1]))
        return 2 * intervals * np.abs(fft.ifft(terms * growth, 2 * intervals)[:, : intervals + 1])

    def section(self, harmonics: int, depths: Array, intervals: int) -> Array:
        """The full gradient over its mean at each depth: a row for each depth."""
        amplitude = self.amplitude(harmonics, depths, intervals)
        if self._power != 1:
            amplitude = (amplitude / np.maximum(amplitude.max(axis=1, keepdims=True), 1e-300)) ** self._power
        return amplitude / np.maximum(amplitude.mean(axis=1, keepdims=True), 1e-300)

    def peak(self, harmonics: int, max_depth: float, between: tuple[float, float] | None = None) -> Peak | None:
        """The greatest true maximum. What rises towards an end, the surface or the bottom is not one."""
        resolution = self.length / harmonics
        step = min(_SEARCH_DEPTHS[1] * resolution, max_depth / 16)
        depths = step * np.arange(min(_SEARCH_DEPTHS.size, int(max_depth / step) + 2))
        intervals = fft.next_fast_len(max(3 * harmonics, 64))
        section = self.section(harmonics, depths, intervals)
        inner, distances = section[1:-1, 1:-1], np.linspace(0, self.length, intervals + 1)[1:-1]
        margin = min(1.5 * resolution, self.length / 4)
        first, last = between or (0.0, self.length)
        is_top = (
            (inner > section[:-2, 1:-1])
            & (inner >= section[2:, 1:-1])
            & (inner > section[1:-1, :-2])
            & (inner >= section[1:-1, 2:])
            & ((distances >= max(first, margin)) & (distances <= min(last, self.length - margin)))
        )
        if not is_top.any():
            return None
        row, column = (int(index) + 1 for index in np.unravel_index(np.argmax(inner * is_top), inner.shape))
        across, heights = zip(*(_vertex(*line) for line in section[row - 1 : row + 2, column - 1 : column + 2]))
        down, value = _vertex(*heights)
        return Peak(harmonics, value, (column + across[1]) * self.length / intervals, (row + down) * step)
