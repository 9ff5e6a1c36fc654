"""The benchmark's data, and its stopwatch."""

from __future__ import annotations

import ctypes
import gc
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import fft, ndimage

from ....core.grid import Array

CELL = 100.0


def survey(side: int, noise: float) -> Array:
    """Point masses 4, 8 and 20 cells deep, one for every 500 cells, each with a peak of about 100."""
    random = np.random.default_rng(0)
    k = 2 * np.pi * np.hypot(fft.fftfreq(side)[:, None], fft.rfftfreq(side)).astype(np.float32)
    spectrum = np.zeros(k.shape, np.complex64)
    for depth in (4, 8, 20):
        masses = np.zeros((side, side), np.float32)
        count = side * side // 1500
        masses.flat[random.integers(masses.size, size=count)] = random.normal(size=count)
        spectrum += fft.rfft2(masses, workers=-1) * (600 * depth**2 * np.exp(-depth * k))
    values = fft.irfft2(spectrum, (side, side), workers=-1)
    values += noise * random.standard_normal(values.shape, np.float32)
    return values.astype(float)


def ragged(side: int) -> Array:
    """30% no-data, as a wavy margin and holes, with an outline that is rough down to a few cells."""
    random = np.random.default_rng(1)
    relief = sum(ndimage.zoom(random.normal(size=(n, n)), side / n, order=1) / n for n in (8, 32, 128, 512))
    inward = np.minimum(np.linspace(0, 1, side), np.linspace(1, 0, side))
    relief = relief + np.minimum(np.minimum(inward, inward[:, None]), 0.1) * 3
    return relief < np.quantile(relief[::8, ::8], 0.3)


def resident(name: str) -> int:
    return 1024 * int(re.findall(rf"{name}:\s+(\d+)", Path("/proc/self/status").read_text())[0])


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    result: Any


def measure(work: Callable[[], Any], repeats: int = 5) -> Measurement:
    """The least time, and the most memory above what the process held before. It needs Linux and glibc."""
    times, peaks, result = [], [], None
    for _ in range(repeats):
        result = None
        gc.collect()
        ctypes.CDLL(None).malloc_trim(0)
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak
        before, start = resident("VmRSS"), time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        peaks.append(resident("VmHWM") - before)
    return Measurement(min(times), max(peaks), result)
