"""Evenly spaced profiles, from a grid or from measurements."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import GravMagError
from ..grid import Array, Grid
from ..lazy import interpolate, ndimage

_LONGEST_GAP = 0.1  # of the line's length
_SPLINE_REACH = 12  # cells, after which a cubic spline has forgotten its border
_CHUNK = 256  # samples: a long slanting line must not pull in the whole grid
MOST_SAMPLES = 1_000_000


@dataclass(frozen=True, eq=False)
class Profile:
    """Values at evenly spaced distances in metres. `resolution` is the spacing of the data behind them."""

    distances: Array
    values: Array
    resolution: float
    bridged: float = 0.0

    @property
    def spacing(self) -> float:
        return float(self.distances[1] - self.distances[0])


def stations(length: float, spacing: float) -> Array:
    """Distances from 0, exactly `spacing` apart, up to `length`."""
    if length / spacing > MOST_SAMPLES:
        raise GravMagError(
            "A spacing of {spacing:g} m gives over a million samples. Use a larger one.", spacing=spacing
        )
    return np.minimum(spacing * np.arange(int(length / spacing + 1e-6) + 1), length)


def _sample_near(values: Array, places: Array) -> Array:
    """`values` are only ever sliced, so they may be read as they are needed."""
    corner = np.maximum(places.min(axis=1).astype(int) - _SPLINE_REACH, 0)
    far = places.max(axis=1).astype(int) + _SPLINE_REACH
    window = values[corner[0] : far[0], corner[1] : far[1]]
    places, blank = places - corner[:, None], np.isnan(window)
    is_off = blank[tuple(np.clip(np.rint(places).astype(int), 0, np.array(window.shape)[:, None] - 1))]
    if blank.any() and not is_off.all():
        window = window[tuple(ndimage.distance_transform_edt(blank, None, False, True))]
    return np.where(is_off, np.nan, ndimage.map_coordinates(window, places, order=3, mode="nearest"))


def sample(grid: Grid, x: Array, y: Array) -> Array:
    """The grid at points, NaN off its data. By cubic spline: the creases of a linear one would be false harmonics."""
    places = np.array([y / grid.dy, x / grid.dx])
    limits = np.array(grid.shape)[:, None]
    inside = np.flatnonzero(((places >= -0.5) & (places <= limits - 0.5)).all(axis=0))
    result = np.full(x.size, np.nan)
    for start in range(0, inside.size, _CHUNK):
        chunk = inside[start : start + _CHUNK]
        result[chunk] = _sample_near(grid.values, places[:, chunk])
    return result


def _require_no_long_gap(distances: Array, spacing: float) -> float:
    """The length that is missing between the distances."""
    missing = np.diff(distances) - spacing
    if missing.max() > max(_LONGEST_GAP * np.ptp(distances), 1.5 * spacing):
        raise GravMagError(
            "It has a gap of {gap:.0f} m after {distance:.0f} m, over a tenth of its length. Split it at the gap.",
            gap=missing.max(),
            distance=distances[missing.argmax()],
        )
    return float(missing[missing > 0.9 * spacing].sum())


def _require_samples(count: int, fewest: int) -> None:
    if count < fewest:
        raise GravMagError(
            "It is too short: it has {count} samples with data, and {fewest} are needed. Make it longer.",
            count=count,
            fewest=fewest,
        )


def known_samples(profile: Profile) -> Array:
    known = np.flatnonzero(np.isfinite(profile.values))
    if not known.size:
        raise GravMagError("It does not cross the grid's data. Move it, or check its CRS.")
    return known


def without_gaps(profile: Profile, fewest: int) -> Profile:
    """The profile from its first datum to its last, with short gaps bridged."""
    known = known_samples(profile)
    _require_samples(min(known.size, round(np.ptp(profile.distances[known]) / profile.resolution) + 1), fewest)
    bridged = _require_no_long_gap(profile.distances[known], profile.spacing)
    distances = profile.distances[known[0] : known[-1] + 1]
    values = interpolate.Akima1DInterpolator(profile.distances[known], profile.values[known])(distances)
    values[known - known[0]] = profile.values[known]
    return Profile(distances, values, profile.resolution, bridged)


def from_measurements(distances: Array, values: Array, fewest: int, spacing: float | None = None) -> Profile:
    """Measurements in any order and at any spacing, resampled evenly. Repeats at one station are averaged."""
    order = np.argsort(distances)
    distances, values = distances[order], values[order]
    steps = np.diff(np.unique(distances))
    _require_samples(steps.size + 1 if distances.size else 0, fewest)
    # A spline through two readings that nearly coincide would turn their noise into a steep slope.
    _, station = np.unique(np.rint((distances - distances[0]) / (np.median(steps) / 2)), return_inverse=True)
    distances, values = (np.bincount(station, part) / np.bincount(station) for part in (distances, values))
    _require_samples(distances.size, fewest)
    length = float(np.ptp(distances))
    typical = length / round(length / max(np.median(np.diff(distances)), length / distances.size / 2))
    bridged = _require_no_long_gap(distances, typical)
    even = distances[0] + stations(length, spacing or typical)
    _require_samples(even.size, fewest)
    return Profile(even, interpolate.CubicSpline(distances, values, bc_type="natural")(even), typical, bridged)
