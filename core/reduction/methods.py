"""Reduction of total-field anomalies to the pole and to the equator."""

from __future__ import annotations

import math

import numpy as np

from ..grid import Array, Grid, require_usable, thinned
from ..lazy import ndimage
from ..monitor import note, stages, warn
from ..numerics import fourier
from ..numerics.denoise import without_noise
from ..numerics.stencils import noise_level

Direction = tuple[float, float]

# Even without noise, what lies beyond the borders is a guess, and must not be amplified without limit.
_LEAST_DAMPING = 2e-4
# Below this |θ_f θ_m|², the field barely sees a direction.
_WEAK = 0.1
_LOW_INCLINATION = 15.0
_NOTICEABLE_NOISE = 0.005  # of the field's standard deviation
_NOISE_LEFT = 0.3


def _phase_factor(grid: Grid, k: fourier.Wavenumbers, *directions: Direction) -> Array:
    """The product of θ = sin I + i cos I cos(angle between k and the declination) for each direction."""
    product = np.ones(k.radial.shape, complex)
    for inclination, declination in directions:
        dip = math.radians(inclination)
        product *= math.sin(dip) + 1j * math.cos(dip) * k.cosine_to(grid.azimuth_on_grid(declination))
    return product


def _quieted(grid: Grid, inclination: float) -> tuple[Grid, float]:
    """The grid without the noise of its quiet parts, and that noise. A survey with little noise is left alone."""
    require_usable(grid)
    with stages(1):
        noise = noise_level(grid.values, quantile=0.25)
        # The lower the inclination, the more the reduction amplifies it.
        if noise <= _NOTICEABLE_NOISE * max(abs(math.sin(math.radians(inclination))), 0.1) * thinned(grid.values).std():
            return grid, 0.0
        note("White noise of {noise:.3g} was first taken out of the quiet parts of the grid.", noise=noise)
        return without_noise(grid, noise), noise


def _wiener_inverse(
    grid: Grid, spectrum: fourier.Spectrum, *directions: Direction, taken_out: float = 0.0
) -> fourier.Response:
    """1 / (θ_f θ_m), damped in each ring of the spectrum by its noise over its signal."""
    wavenumber, power, passed = spectrum.ring_means(lambda k: np.abs(_phase_factor(grid, k, *directions)) ** 2)
    smooth = np.exp(ndimage.uniform_filter1d(np.log(power + 1e-300), 3, mode="nearest"))

    def damping(noise: float, at_least: float = 0.0) -> Array:
        return max(noise, at_least) * passed / np.maximum(smooth - noise, 0.05 * noise + 1e-300)

    # Where the field is weak, all the power of the shortest waves counts as noise. Elsewhere only
    # white noise does, so that clean data in a steep field keep their detail.
    coverage = float(np.isfinite(grid.values).mean())
    floor = float(power[-max(3, power.size // 5) :].mean())
    white = min(noise_level(grid.values) ** 2 * coverage, floor)
    # Noise that was taken out of the quiet parts is still there on the anomalies.
    gentle, firm = damping(white), damping(floor, _NOISE_LEFT * taken_out**2 * coverage) + _LEAST_DAMPING
    weakest = math.prod(math.sin(math.radians(inclination)) for inclination, _ in directions) ** 2
    gain = np.sqrt(np.maximum(firm, weakest)) / (np.maximum(firm, weakest) + firm)
    note(
        "A Wiener filter steadies the reduction: it takes the noise as {noise:.3g} in the grid's units, "
        "and amplifies no wave more than {gain:.1f} times.",
        noise=max(math.sqrt(floor / coverage), taken_out),
        gain=max(float(gain.max()), 1.0),
    )

    def response(k: fourier.Wavenumbers) -> Array:
        factor = _phase_factor(grid, k, *directions)
        strength = factor.real**2 + factor.imag**2
        weakness = np.clip(1 - strength / _WEAK, 0, 1)
        added = np.interp(k.radial, wavenumber, gentle) + weakness * np.interp(k.radial, wavenumber, firm - gentle)
        return factor.conj() / (strength + added)

    return response


def _keeping_level(response: fourier.Response) -> fourier.Response:
    return lambda k: np.where(k.radial > 0, response(k), 1.0)


@stages(3, 3, 2, 3)
def reduce_to_pole(
    grid: Grid, *, inclination: float, declination: float, magnetisation: Direction | None = None
) -> Grid:
    """The anomaly that the same bodies would give at the magnetic pole: the spectrum over θ_f θ_m.

    Angles are degrees, the declination from true north. `magnetisation` is its (inclination, declination)
    where remanence turns it from the field's. A Wiener filter steadies the division at low inclination.
    """
    field = (inclination, declination)
    if abs(inclination) < _LOW_INCLINATION:
        warn(
            "At an inclination of {inclination:.1f}°, edges that run along the declination leave almost no anomaly. "
            "They come out weak, and streaks in that direction may be false.",
            inclination=inclination,
        )
    grid, noise = _quieted(grid, inclination)
    spectrum = fourier.Spectrum(grid)
    inverse = _wiener_inverse(grid, spectrum, field, magnetisation or field, taken_out=noise)
    return spectrum.filtered(_keeping_level(inverse), keep_plane=True)


@stages(3, 3, 3)
def reduce_to_equator(
    grid: Grid, *, inclination: float, declination: float, magnetisation: Direction | None = None
) -> Grid:
    """The anomaly under a horizontal field of the same declination: a low over each magnetic body."""
    field, level = (inclination, declination), (0.0, declination)
    spectrum = fourier.Spectrum(grid)

    def plain_inverse(k: fourier.Wavenumbers) -> Array:
        factor = _phase_factor(grid, k, field, field)
        return factor.conj() / (np.abs(factor) ** 2 + 1e-30)

    # Without remanence the gain never passes 1, so there is nothing to steady.
    inverse = plain_inverse if magnetisation is None else _wiener_inverse(grid, spectrum, field, magnetisation)
    response = _keeping_level(lambda k: _phase_factor(grid, k, level, level) * inverse(k))
    return spectrum.filtered(response, keep_plane=True)
