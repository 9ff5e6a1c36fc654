from functools import cache

import numpy as np
import pytest
from scipy import fft, ndimage

from gravmag import core
from gravmag.core.numerics import curvature, gaps
from support.fields import nodes, point_mass, point_mass_gradient, ragged_mask, rms

# Errors are averaged over scenes. What lies beyond a border is a guess, and in a rare scene the ramp's is luckier.
SEEDS = range(100, 130)


@cache
def scene(seed):
    """256 × 256 cells of 100 m over 120 point masses 0.5–2.5 km deep, some beyond the border."""
    random = np.random.default_rng(seed)
    x, y = nodes(256, 256, 100.0)
    field, vertical = np.zeros((2, 256, 256))
    for _ in range(120):
        source = (*random.uniform(-2000, 27500, 2), random.uniform(500, 2500))
        peak = random.normal() / source[2] ** 2
        field += peak * point_mass(x, y, *source)
        vertical += peak * point_mass_gradient(x, y, *source)[2]
    return field, vertical


def by_nearest_value_and_ramp(values):
    nearest = ndimage.distance_transform_edt(np.isnan(values), return_distances=False, return_indices=True)
    padded = np.pad((values - np.nanmean(values))[tuple(nearest)], 40, mode="linear_ramp")
    k = 2 * np.pi * np.hypot(fft.fftfreq(336, 100)[:, None], fft.rfftfreq(336, 100))
    return np.where(np.isnan(values), np.nan, fft.irfft2(fft.rfft2(padded) * k)[40:-40, 40:-40])


def errors(holed, noise):
    """Ours and the ramp's in each scene, as shares of the true derivative."""
    found = []
    for seed in SEEDS:
        field, vertical = scene(seed)
        values = field + np.random.default_rng(seed).normal(0, noise * field.std(), field.shape)
        if holed:
            values[ragged_mask(values.shape, seed)] = np.nan
        results = core.derivative(core.Grid(values, 100, 100), "down").values, by_nearest_value_and_ramp(values)
        found.append([rms(result - vertical) / rms(vertical) for result in results])
    return np.transpose(found)


@pytest.mark.parametrize("holed", [False, True])
def test_vertical_derivative_beats_a_ramp(holed, figure):
    ours, ramp = errors(holed, 0)
    figure(
        ours=ours.mean(),
        ramp=ramp.mean(),
        ratio=ours.mean() / ramp.mean(),
        worst=(ours / ramp).max(),
        lost=sum(ours > ramp),
    )
    assert ours.mean() <= 0.7 * ramp.mean()


@pytest.mark.parametrize("noise", [0.003, 0.01, 0.03])
@pytest.mark.parametrize("holed", [False, True])
def test_noise_never_makes_it_the_worse(holed, noise, figure):
    ours, ramp = errors(holed, noise)
    figure(ratio=ours.mean() / ramp.mean(), worst=(ours / ramp).max(), lost=sum(ours > ramp))
    assert ours.mean() <= ramp.mean()


@pytest.mark.parametrize("seed", range(20))
def test_any_pattern_of_gaps_is_filled_and_the_data_are_kept(seed):
    random = np.random.default_rng(seed)
    shape = curvature.periodic_shape(*random.integers(9, 300, 2))
    values = ndimage.gaussian_filter(random.normal(size=shape), 3, mode="wrap")
    blank = [
        random.random(shape) < random.uniform(0.01, 0.99),
        np.indices(shape)[seed % 2] % random.integers(2, 9) > 0,
        ragged_mask(shape, seed),
    ][seed % 3]
    surface = np.where(blank, np.nan, values)
    gaps.fill(surface, random.uniform(0.3, 3))
    assert np.array_equal(surface[~blank], values[~blank])
    assert np.abs(surface).max() < 4 * np.abs(values).max()


def test_a_small_hole_in_a_smooth_field_is_filled_closely():
    truth = point_mass(*nodes(128, 128, 100.0), 6000, 7000, 2000)
    surface = truth.copy()
    surface[60:65, 66:71] = np.nan
    gaps.fill(surface, 1.0)
    assert np.abs(surface - truth).max() < 0.003
