import numpy as np
import pytest

from gravmag import core
from gravmag.core.numerics import fourier
from support.fields import nodes, point_mass, point_mass_gradient, ragged_mask

X, Y = nodes(150, 200, 100.0, 140.0)
SOURCE = (8030.0, 11_900.0, 800.0)
GRID = core.Grid(point_mass(X, Y, *SOURCE), 100.0, 140.0)
DIRECTIONS = ("east", "north", "down")


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_matches_a_point_mass(direction, figure):
    truth = point_mass_gradient(X, Y, *SOURCE)[DIRECTIONS.index(direction)]
    error = np.abs(core.derivative(GRID, direction).values - truth).max() / np.abs(truth).max()
    figure(error=error)
    assert error < 0.002


def test_second_derivatives_satisfy_laplace():
    east, north, down = (core.derivative(GRID, direction, order=2).values for direction in DIRECTIONS)
    assert np.abs(east + north + down).max() < 0.005 * down.max()


def test_east_is_the_maps_on_a_rotated_grid():
    turned = (X + 1j * Y) * np.exp(1j * np.radians(30))
    source = (turned[80, 90].real, turned[80, 90].imag, 900.0)
    grid = core.Grid(point_mass(turned.real, turned.imag, *source), 100.0, 140.0, rotation=30)
    for direction, truth in zip(DIRECTIONS, point_mass_gradient(turned.real, turned.imag, *source)):
        assert core.derivative(grid, direction).values == pytest.approx(truth, abs=0.005 * truth.max())


def test_a_plane_has_its_slopes_up_to_a_ragged_margin_and_no_vertical_derivative():
    plane = np.where(ragged_mask(X.shape, 1), np.nan, 500 + 0.02 * X - 0.01 * Y)
    valid = np.isfinite(plane)
    for direction, slope in zip(DIRECTIONS, (0.02, -0.01, 0.0)):
        found = core.derivative(GRID.with_values(plane), direction).values
        assert np.array_equal(np.isfinite(found), valid)
        # A cell with no neighbour along an axis has no slope along it.
        assert np.mean(np.isclose(found[valid], slope, rtol=0, atol=1e-10)) > 0.999


def test_unusable_grids_are_refused():
    with pytest.raises(core.GravMagError, match="only 40 × 3 cells"):
        core.derivative(core.Grid(np.ones((3, 40)), 1, 1), "down")
    with pytest.raises(core.GravMagError, match="only 0 cells"):
        core.derivative(core.Grid(np.full((40, 40), np.nan), 1, 1), "east")


def test_single_precision_is_used_only_where_the_noise_hides_it(figure):
    clean = 60_000 + 500 * point_mass(*nodes(1400, 1500, 100.0), 7e4, 6e4, 20_000)
    noise = np.random.default_rng(0).normal(0, 0.004, clean.shape)
    half_quiet = clean + noise * (np.arange(1500) > 750)
    enough = [fourier.single_precision_is_enough(core.Grid(v, 100, 100)) for v in (clean, half_quiet, clean + noise)]
    assert enough == [False, False, True]
    grid = core.Grid(clean + noise, 100, 100)
    added = core.derivative(grid, "down").values - fourier.filtered(grid, lambda k: k.radial).values
    share = added.std() / core.derivative(grid.with_values(noise), "down").values.std()
    figure(share_of_noise=share)
    assert 0 < share < 0.01
