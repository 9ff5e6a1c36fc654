"""NFG of a whole line: its section, its curve of maximum against N, and its sources."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from ..lazy import fft
from ..monitor import each, note, stages, warn
from . import harmonics as choice
from . import locate
from .depth import FALL_OFF, Stretch, corrected
from .series import Peak, Series, without_end_line

FEWEST_SAMPLES = 11
_SECTION_ROWS = 120
# A lower maximum is within the ripple of a section that has no source.
_FAINTEST = 1.5


@dataclass(frozen=True)
class Source:
    """Lengths in metres. `depth_peak`, `nfg_max` and `harmonics` are those of the source's own stretch of the line."""

    distance: float
    depth: float
    depth_peak: float
    depth_err: float
    nfg_max: float
    harmonics: int


@dataclass(frozen=True, eq=False)
class Section:
    """NFG with a row for each depth and a column for each distance, both evenly spaced from 0."""

    distances: Array
    depths: Array
    values: Array
    harmonics: int


@dataclass(frozen=True, eq=False)
class Analysis:
    """`harmonics` and `curve` are those of the whole line."""

    series: Series
    most_harmonics: int
    harmonics: int
    max_depth: float
    curve: list[Peak]
    sources: list[Source]

    def section(self, harmonics: int | None = None) -> Section:
        harmonics = harmonics or self.harmonics
        depths = np.linspace(0, self.max_depth, _SECTION_ROWS + 1)
        intervals = fft.next_fast_len(max(3 * harmonics, 240))
        distances = np.linspace(0, self.series.length, intervals + 1)
        return Section(distances, depths, self.series.section(harmonics, depths, intervals), harmonics)


@dataclass(frozen=True)
class _Line:
    values: Array
    spacing: float
    most: int
    max_depth: float | None
    harmonics: int | None
    smoothing: float
    power: float
    shape: str
    detrend: bool

    def series(self, values: Array, *, whole: bool) -> Series:
        # A stretch is cut out of its neighbours' fields, so it always needs its own trend removed.
        prepared = without_end_line(values) if self.detrend or not whole else values
        return Series(prepared, (values.size - 1) * self.spacing, smoothing=self.smoothing, power=self.power)

    def source_at(self, site: locate.Site) -> Source | None:
        values = self.values[site.first : site.last + 1]
        share, length = (values.size - 1) / (self.values.size - 1), (values.size - 1) * self.spacing
        start, stop = ((sample - site.first) * self.spacing for sample in site.core)
        # The maxima for few harmonics lie far below the source, so its depth is not sought under the user's limit.
        stretch = Stretch(values, length, partial(self.series, whole=share == 1), length, (start, stop))
        series = stretch.series_of(values)
        curve: list[Peak] = []
        if self.harmonics:
            peak = series.peak(max(round(self.harmonics * share), choice.FEWEST), length, stretch.between)
        else:
            peak, curve = choice.choose(series, round(self.most * share), length, stretch.between)
        if peak is None or peak.value < _FAINTEST:
            return None
        distance, depth, error = corrected(stretch, peak, curve, self.shape)
        if not error / 2 < depth <= (self.max_depth or math.inf):
            return None
        return Source(site.first * self.spacing + distance, depth, peak.depth, error, peak.value, peak.harmonics)


def _depth_to_show(sources: list[Source], length: float, harmonics: int) -> float:
    deepest = max((max(source.depth_peak, source.depth) for source in sources), default=0.0)
    return min(max(2.2 * deepest, 2.5 * length / harmonics), max(length / 2, 1.2 * deepest))


@stages(1)
def normalized_full_gradient(
    values: Array,
    spacing: float,
    *,
    harmonics: int | None = None,
    max_depth: float | None = None,
    smoothing: float = 2.0,
    power: float = 1.0,
    shape: str = "cylinder",
    detrend: bool = True,
    resolution: float | None = None,
) -> Analysis:
    """Find the sources under evenly spaced `values`, `spacing` metres apart.

    Without `harmonics`, N is where the section's maximum first peaks. `shape`, "cylinder" or "sphere", decides
    the correction of the depths. `resolution` is the data's own spacing, where the samples are closer than that.
    """
    values = np.asarray(values, dtype=float)
    length = (values.size - 1) * spacing
    most = min(values.size - 1, round(length / (resolution or spacing)))
    if most + 1 < FEWEST_SAMPLES or not np.isfinite(values).all():
        raise GravMagError("NFG needs at least {count} samples, with no gaps. Use a longer line.", count=FEWEST_SAMPLES)
    if shape not in FALL_OFF:
        raise GravMagError('The shape must be "cylinder" or "sphere".')
    if harmonics and harmonics > most:
        warn(
            "The data carry only {most} harmonics. With {harmonics} the series repeats itself and the depths are "
            "false: use {most} or fewer, or leave the number empty.",
            most=most,
            harmonics=harmonics,
        )
    if np.ptp(without_end_line(values)) <= 1e-9 * np.abs(values).max():
        values = np.zeros(values.size)  # a straight line: what is left of it is rounding
    line = _Line(values, spacing, most, max_depth, harmonics, smoothing, power, shape, detrend)
    series = line.series(values, whole=True)
    best, curve = choice.choose(series, most, length, at_least=harmonics or 0)
    # Detail much finer than the whole line's N is texture on its bodies, not more of them.
    sharpest = min(max(2 * best.harmonics, 32), most) if best else most
    sites = locate.sites(values, most, sharpest)
    sources = [source for site in each(sites) if (source := line.source_at(site))]
    if len(sources) < len(sites):
        note(
            "Peaks of the gradient that gave no steady depth, or too great a one: {count}.",
            count=len(sites) - len(sources),
        )
    harmonics = harmonics or (best.harmonics if best else most)
    return Analysis(series, most, harmonics, max_depth or _depth_to_show(sources, length, harmonics), curve, sources)
