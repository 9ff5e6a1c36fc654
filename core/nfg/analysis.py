"""NFG of a whole line: its section, its curve of maximum against N, and its sources."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from ..lazy import fft, ndimage
from ..monitor import each, note, stages, warn
from . import harmonics as choice
from . import locate
from .fit import Body, fit_body
from .series import Peak, Series, without_end_line
from .shapes import INDICES, LONG, SHAPES, is_long
from .strike import Beside

FEWEST_SAMPLES = 11
_SECTION_ROWS = 120
# A lower maximum is within the ripple of a section that has no source.
_FAINTEST = 1.5
# Degrees: a smaller slant changes a depth by under 2%, and a greater one cannot be measured well enough.
_SLANTS = (10.0, 70.0)
_ROOM = 5  # half widths of its gradient's peak, on each side of a source


@dataclass(frozen=True)
class Source:
    """Lengths in metres. `depth_peak`, `nfg_max` and `harmonics` are those of the source's own stretch of the line.

    `depth` is below the ground. `apparent` is the depth in the section: below the sensor, and stretched by the
    `slant`, the degrees by which the line misses being square to the strike. `rival` is a shape that fits nearly as
    well, or empty. `in_section` says whether the whole line's section has a maximum here too.
    """

    distance: float
    depth: float
    depth_peak: float
    depth_err: float
    nfg_max: float
    harmonics: int
    shape: str
    rival: str
    apparent: float
    slant: float = 0.0
    in_section: bool = True

    @property
    def si(self) -> float:
        return float(INDICES[self.shape])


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
    harmonics: int | None
    smoothing: float
    power: float
    shape: str
    detrend: bool

    def series(self, values: Array, *, whole: bool) -> Series:
        # A stretch is cut out of its neighbours' fields, so it always needs its own trend removed.
        prepared = without_end_line(values) if self.detrend or not whole else values
        return Series(prepared, (values.size - 1) * self.spacing, smoothing=self.smoothing, power=self.power)

    def peak_at(self, site: locate.Site) -> Peak | None:
        """The maximum of the source's own section."""
        values = self.values[site.first : site.last + 1]
        share, length = (values.size - 1) / (self.values.size - 1), (values.size - 1) * self.spacing
        # The maxima for few harmonics lie far below the source, so it is not sought under the user's limit.
        series, between = self.series(values, whole=share == 1), self._core(site)
        if self.harmonics:
            peak = series.peak(max(round(self.harmonics * share), choice.FEWEST), length, between)
        else:
            peak, _ = choice.choose(series, round(self.most * share), length, between)
        return peak if peak and peak.value >= _FAINTEST else None

    def _core(self, site: locate.Site) -> tuple[float, float]:
        return (site.core[0] - site.first) * self.spacing, (site.core[1] - site.first) * self.spacing

    def bodies(self, sites: list[locate.Site], beside: Beside | None) -> list[tuple[Body, float]]:
        """Each with its slant. They are fitted one by one, and then again with the others' anomalies taken off."""
        distances, step = self.spacing * np.arange(self.values.size), max(1, round((self.values.size - 1) / self.most))
        anomalies, found = np.zeros((len(sites), distances.size)), {}
        for number in each([*range(len(sites))] * min(len(sites), 2)):
            site = sites[number]
            middle, half = round(sum(site.core) / 2), max((site.core[1] - site.core[0]) / 2, 1.0)
            first = max(min(site.first, round(middle - _ROOM * half)), 0)
            samples = slice(first, max(site.last, round(middle + _ROOM * half)) + 1, step)  # finer ones add nothing
            values, shape, slant = (self.values - anomalies.sum(axis=0) + anomalies[number])[samples], self.shape, 0.0
            if beside and is_long(shape) and (normal := beside.normal(middle, half * self.spacing)):
                slant = beside.slant(middle, normal)
                values = values + beside.smoothing(samples, normal, half * self.spacing * math.cos(math.radians(slant)))
                shape = LONG if shape == "automatic" else shape
            between = (site.core[0] - first) * self.spacing, (site.core[1] - first) * self.spacing
            body = fit_body(values, step * self.spacing, between, shape)
            found[number] = replace(body, distance=first * self.spacing + body.distance), slant * (slant > _SLANTS[0])
            anomalies[number] = found[number][0].anomaly(distances)
        return list(found.values())


def _source(body: Body, slant: float, peak: Peak, sensor_height: float) -> Source:
    squared = math.cos(math.radians(min(slant, _SLANTS[1])))
    # The strike is good to about three degrees.
    error = squared * math.hypot(body.depth_err, 0.05 * body.depth * math.tan(math.radians(min(slant, 85))))
    depth = squared * body.depth - sensor_height
    return Source(
        body.distance, depth, peak.depth, error, peak.value, peak.harmonics, body.shape, body.rival, body.depth, slant
    )


def _shows_in(section: Section, source: Source) -> bool:
    """Whether it lies inside the contour 1, with a maximum within its own depth or the section's blur."""
    values = section.values
    tops = (values >= ndimage.maximum_filter(values, 3)) & (values > 1)
    reach = max(source.apparent, section.distances[-1] / section.harmonics)
    aside, near = np.abs(section.distances - source.distance), np.abs(section.depths - source.apparent) <= reach
    return bool(tops[near][:, aside <= reach].any() and values[near, aside.argmin()].max(initial=0) > 1)


def _depth_to_show(sources: list[Source], length: float, harmonics: int) -> float:
    deepest = max((source.depth_peak for source in sources), default=0.0)
    usual = min(max(2.2 * deepest, 2.5 * length / harmonics), max(length / 2, 1.2 * deepest))
    return max([usual, *(1.1 * source.apparent for source in sources)])


@stages(1)
def normalized_full_gradient(
    values: Array,
    spacing: float,
    *,
    harmonics: int | None = None,
    max_depth: float | None = None,
    smoothing: float = 2.0,
    power: float = 1.0,
    shape: str = "automatic",
    detrend: bool = True,
    resolution: float | None = None,
    sensor_height: float = 0.0,
    beside: Beside | None = None,
    find_sources: bool = True,
) -> Analysis:
    """Find the sources under evenly spaced `values`, `spacing` metres apart.

    Without `harmonics`, N is where the section's maximum first peaks. Depths come from fitting the `shape`:
    "cylinder", "sphere", "fault", "dyke", "magnetic cylinder", "magnetic sphere", or "automatic" for the likeliest.
    `resolution` is the data's own spacing, where the samples are closer than that. With the grid `beside`
    the line, a long source is averaged along its strike, and its depth is corrected for an oblique crossing.
    Without `find_sources` there is only the section, which is much quicker.
    """
    values = np.asarray(values, dtype=float)
    length = (values.size - 1) * spacing
    most = min(values.size - 1, round(length / (resolution or spacing)))
    if most + 1 < FEWEST_SAMPLES or not np.isfinite(values).all():
        raise GravMagError("NFG needs at least {count} samples, with no gaps. Use a longer line.", count=FEWEST_SAMPLES)
    if shape not in SHAPES:
        raise GravMagError("The shape must be one of: {shapes}.", shapes=", ".join(SHAPES))
    if harmonics and harmonics > most:
        warn(
            "The data carry only {most} harmonics. With {harmonics} the series repeats itself and the depths are "
            "false: use {most} or fewer, or leave the number empty.",
            most=most,
            harmonics=harmonics,
        )
    if np.ptp(without_end_line(values)) <= 1e-9 * np.abs(values).max():
        values = np.zeros(values.size)  # a straight line: what is left of it is rounding
    line = _Line(values, spacing, most, harmonics, smoothing, power, shape, detrend)
    series = line.series(values, whole=True)
    best, curve = choice.choose(series, most, length, at_least=harmonics or 0)
    # Detail much finer than the whole line's N is texture on its bodies, not more of them.
    sharpest = min(max(2 * best.harmonics, 32), most) if best else most
    sites = locate.sites(values, most, sharpest) if find_sources else []
    peaks = {site: peak for site in sites if (peak := line.peak_at(site))}
    fitted = zip(line.bodies(list(peaks), beside), peaks.values())
    sources = [_source(*found, peak, sensor_height) for found, peak in fitted]
    sources = [
        source
        for source in sources
        if source.depth_err < source.apparent and 0 < source.depth <= (max_depth or math.inf)
    ]
    if len(sources) < len(sites):
        note(
            "Peaks of the gradient that gave no steady depth, or too great a one: {count}.",
            count=len(sites) - len(sources),
        )
    harmonics = harmonics or (best.harmonics if best else most)
    analysis = Analysis(
        series, most, harmonics, max_depth or _depth_to_show(sources, length, harmonics), curve, sources
    )
    section = analysis.section()
    return replace(analysis, sources=[replace(source, in_section=_shows_in(section, source)) for source in sources])
