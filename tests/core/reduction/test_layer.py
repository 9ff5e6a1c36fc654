"""The equivalent layer, on ground that runs beyond the survey. scripts/accuracy has the full figures."""

import numpy as np
import pytest

from gravmag import core
from gravmag.core.numerics.fourier import Wavenumbers
from gravmag.core.reduction import layer
from gravmag.core.reduction.directions import Directions, phase_factor, term_factor
from gravmag.core.synthetic import scenes
from gravmag.scripts.tools.accuracy.scores import correlations
from support.fields import dipole, nodes

pytestmark = pytest.mark.usefixtures("log")


@pytest.fixture(scope="module")
def terranes():
    return scenes.terranes(200)


@pytest.mark.parametrize("ground", [scenes.terranes, scenes.fractal, scenes.faulted_basin])
def test_low_latitudes_in_both_hemispheres(ground):
    found = []
    for seed, direction in ((201, (3, -1)), (202, (-8, 6)), (203, (8, 0))):
        scene = ground(seed)
        grid = scene.survey(scene.values(direction), seed, ragged=seed == 202)
        reduced = core.reduce_to_pole(grid, inclination=direction[0], declination=direction[1]).values
        assert np.array_equal(np.isnan(reduced), np.isnan(grid.values))
        found.append(correlations(reduced, scene.values((90, 0))))
    assert (np.median(found, axis=0) >= (0.80, 0.92)).all()


def test_remanence_a_level_and_oblong_cells():
    x, y = nodes(150, 120, 1000.0, 700.0)
    grid = core.Grid(dipole(x, y, 6e4, 5e4, 6000, (10, 20), (-40, 100)) + 5e4, 1000, 700, rotation=15)
    found = core.reduce_to_pole(grid, inclination=10, declination=5, magnetisation=(-40, 85), method="layer")
    assert found.values - 5e4 == pytest.approx(dipole(x, y, 6e4, 5e4, 6000), abs=0.03)


def test_the_terms_add_up_to_each_places_own_factor():
    random = np.random.default_rng(0)
    inclinations, declinations = random.uniform(-90, 90, (2, 3, 3))
    directions = Directions.on(core.Grid(np.zeros((9, 9)), 1, 1), inclinations, declinations, (30, 40))
    k, (weights, terms) = Wavenumbers(*random.normal(size=(2, 50))), directions.terms()
    total = sum(weight[1, 2] * term_factor(k, term) for weight, term in zip(weights, terms))
    assert total == pytest.approx(phase_factor(k, (inclinations[1, 2], declinations[1, 2]), (30, 40)))


def test_a_direction_that_varies_as_over_vietnam(terranes):
    grid = terranes.survey(terranes.with_inclinations(np.linspace(4, 32, 240)), 200)
    found = core.reduce_to_pole(grid, inclination=np.linspace(4, 32, 5)[:, None], declination=0).values
    assert min(correlations(found, terranes.values((90, 0)), slice(row, row + 80))[1] for row in (0, 80, 160)) >= 0.9


@pytest.mark.parametrize(("inclination", "account"), [(30, "equivalent layer"), (70, "Wiener")])
def test_the_filter_is_taken_only_where_it_is_as_good(inclination, account, terranes, log):
    grid = terranes.survey(terranes.values((inclination, 0)), 200)
    found = core.reduce_to_pole(grid, inclination=inclination, declination=0).values
    assert account in log.notes[-1] and correlations(found, terranes.values((90, 0)))[1] > 0.97


def test_it_reports_can_be_cancelled_and_says_when_it_is_cut_short(terranes, log, monkeypatch):
    grid, heard = terranes.survey(terranes.values((5, 0)), 200), []

    def cancel_midway(fraction):
        heard.append(fraction)
        if fraction > 0.3:
            raise core.Cancelled

    with pytest.raises(core.Cancelled), core.watch(cancel_midway, warning=lambda _: None):
        core.reduce_to_pole(grid, inclination=5, declination=0)
    assert heard == sorted(heard) and len(set(heard)) > 20
    monkeypatch.setattr(layer, "_ROUND", 1)
    monkeypatch.setattr(layer, "_MOST_ROUNDS", 4)
    core.reduce_to_pole(grid, inclination=5, declination=0)
    assert "did not converge" in log.warnings[-1]
