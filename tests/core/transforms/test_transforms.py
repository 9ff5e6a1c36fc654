import numpy as np
import pytest

from gravmag import core
from gravmag.core.synthetic import prisms
from gravmag.core.transforms import power_spectrum
from support.fields import nodes, point_mass, point_mass_gradient, ragged_mask, rms

X, Y = nodes(180, 200, 100.0, 120.0)


def field(height=0.0):
    """A point mass 1 km down, seen from this height."""
    return point_mass(X, Y, 9000, 11_000, 1000 + height) * (1000 / (1000 + height)) ** 2


GRID = core.Grid(field(), 100.0, 120.0)


@pytest.mark.parametrize("height", [500, -300])
def test_continuation_matches_a_point_mass_and_keeps_the_regional(height):
    regional = 48_000 + 1e-3 * X
    found = core.continuation(GRID.with_values(GRID.values + regional), height).values
    assert found - regional == pytest.approx(field(height), abs=0.01 * field(height).max())


def test_downward_continuation_holds_noise_back(log):
    noisy = GRID.with_values(prisms.with_noise(GRID.values, 0.5, seed=1))
    assert np.abs(core.continuation(noisy, -400).values - field(-400)).max() < 0.2 * field(-400).max()
    assert "damped" in log.notes[0]
    assert np.isfinite(core.continuation(noisy, -1e6).values).all()


def test_vertical_integral_undoes_the_derivative():
    found = core.vertical_integral(GRID.with_values(point_mass_gradient(X, Y, 9000, 11_000, 1000)[2])).values
    assert np.ptp(found - GRID.values) < 0.01


@pytest.mark.parametrize(("limits", "kept"), [((1200, 6000), 1), ((6000, None), 2), ((None, 1200), 0)])
def test_bandpass_keeps_the_waves_between_its_limits(limits, kept):
    waves = [np.sin(2 * np.pi * X / 500), np.sin(2 * np.pi * Y / 2700), 100 + 2e-3 * X]
    found = core.bandpass(GRID.with_values(sum(waves)), min_wavelength=limits[0], max_wavelength=limits[1]).values
    assert rms((found - waves[kept])[40:-40, 40:-40]) < 0.03


@pytest.mark.parametrize("limits", [(None, None), (500, 400)])
def test_bandpass_needs_a_band(limits):
    with pytest.raises(core.GravMagError, match="wavelength"):
        core.bandpass(GRID, min_wavelength=limits[0], max_wavelength=limits[1])


@pytest.mark.parametrize("order", range(4))
def test_regional_is_the_least_squares_polynomial(order):
    valid = ~ragged_mask(X.shape, order)
    values = np.where(valid, 60_000 + field() + (X * Y**2) / 1e12, np.nan)
    design = np.array([(X / 1e4) ** i * (Y / 1e4) ** j for i in range(order + 1) for j in range(order + 1 - i)])
    expected = np.linalg.lstsq(design[:, valid].T, values[valid], rcond=None)[0] @ design[:, valid]
    found = core.regional(GRID.with_values(values), order=order).values
    assert found[valid] == pytest.approx(expected, abs=1e-6)
    assert np.isnan(found[~valid]).all()


@pytest.mark.parametrize("noise", [0, 0.1])
def test_the_spectrum_gives_a_point_mass_its_depth(noise):
    spectrum = power_spectrum.power_spectrum(GRID.with_values(prisms.with_noise(GRID.values, noise, 1)))
    assert [slope.depth for slope in power_spectrum.fit_slopes(*spectrum)] == pytest.approx([1000], rel=0.05)


def test_the_spectrum_tells_two_depths_apart():
    values = point_mass(X, Y, 9000, 11_000, 2000) + point_mass(X, Y, 13_000, 7000, 300)
    slopes = power_spectrum.fit_slopes(*power_spectrum.power_spectrum(GRID.with_values(values)))
    assert [slope.depth for slope in slopes] == pytest.approx([2000, 300], rel=0.25)
