import datetime

import numpy as np
import pytest

from gravmag import core
from gravmag.core.reduction import igrf
from gravmag.core.synthetic import prisms
from support.fields import box, dipole, nodes, prism_grid, ragged_mask

X, Y = nodes(201, 201, 1000.0)
pytestmark = pytest.mark.usefixtures("log")


def two_prisms(field):
    return prism_grid([box(75, 85, 26, 22, 3, 9), box(130, 125, 18, 32, 4, 10, 1.4)], field).values


def three_dipoles(field, moment=None, scale=1.0):
    sources = [(55e3, 80e3, 7e3), (140e3, 110e3, 10e3), (95e3, 150e3, 6e3)]
    return sum(dipole(X, Y, x, y, depth * scale, field, moment) for x, y, depth in sources)


def shallow_dipoles(field):
    return three_dipoles(field, scale=0.5)


def correlation(scene, inclination, declination):
    noisy = prisms.with_noise(scene((inclination, declination)), 1, seed=abs(declination))
    found = core.reduce_to_pole(core.Grid(noisy, 1000, 1000), inclination=inclination, declination=declination)
    return np.corrcoef(found.values.ravel(), scene((90, 0)).ravel())[0, 1]


@pytest.mark.parametrize("scene", [two_prisms, three_dipoles, shallow_dipoles])
@pytest.mark.parametrize(("inclination", "least"), [(70, 0.99), (45, 0.99), (20, 0.99), (8, 0.94), (2, 0.90)])
def test_reduction_with_noise_matches_the_polar_field(scene, inclination, least, figure):
    worst = min(correlation(scene, sign * inclination, d) for sign in (1, -1) for d in (0, 37, -90, 160))
    figure(correlation=worst)
    assert worst >= least


def test_noise_is_taken_out_around_holes_whatever_the_level():
    noisy = np.where(ragged_mask(X.shape, 1), np.nan, prisms.with_noise(shallow_dipoles((40, 0)), 1, 0))
    plain, raised = (
        core.reduce_to_pole(core.Grid(noisy + level, 1000, 1000), inclination=40, declination=0) for level in (0, 6e4)
    )
    assert np.array_equal(np.isnan(plain.values), np.isnan(noisy))
    assert raised.values - 6e4 == pytest.approx(plain.values, abs=1e-6, nan_ok=True)
    assert np.nanmax(plain.values) == pytest.approx(np.nanmax(shallow_dipoles((90, 0)) + 0 * noisy), rel=0.05)


def test_clean_data_keep_their_amplitude_and_level():
    grid = core.Grid(two_prisms((-53, 7)) + 50_000, 1000, 1000)
    found, truth = core.reduce_to_pole(grid, inclination=-53, declination=7).values, two_prisms((90, 0))
    assert found - 50_000 == pytest.approx(truth, abs=0.01 * truth.max())
    same = core.reduce_to_pole(grid, inclination=90, declination=0).values
    assert same == pytest.approx(grid.values, abs=1e-4 * truth.max())


def test_remanence_and_the_grids_turn_are_honoured():
    grid = core.Grid(three_dipoles((30, 40), (-50, 110)), 1000, 1000, rotation=25, convergence=5)
    found = core.reduce_to_pole(grid, inclination=30, declination=10, magnetisation=(-50, 80))
    assert found.values == pytest.approx(three_dipoles((90, 0)), abs=0.01)


@pytest.mark.parametrize(("inclination", "moment"), [(0, None), (6, None), (-40, None), (15, (-35, 70))])
def test_reduction_to_the_equator(inclination, moment):
    grid = core.Grid(three_dipoles((inclination, 20), moment), 1000, 1000)
    found = core.reduce_to_equator(grid, inclination=inclination, declination=20, magnetisation=moment)
    assert found.values == pytest.approx(three_dipoles((0, 20)), abs=0.01)


@pytest.mark.parametrize(("method", "account"), [("wiener", "Wiener"), ("automatic", "equivalent layer fits")])
@pytest.mark.parametrize("values", [np.full(X.shape, 5.0), three_dipoles((0, 0))])
def test_the_equator_itself_gives_finite_values_and_an_account(values, method, account, log):
    found = core.reduce_to_pole(core.Grid(values, 1000, 1000), inclination=0, declination=0, method=method)
    assert np.isfinite(found.values).all() and account in log.notes[0]
    assert "streaks" in log.warnings[0]


def test_igrf_matches_ppigrf(peers, figure):
    random = np.random.default_rng(0)
    places = np.column_stack([random.uniform(-180, 180, 30), random.uniform(-80, 80, 30)]).tolist()
    cases = [(*place, int(year)) for place, year in zip(places, np.linspace(1900, 2029, 30))]
    fields = peers(
        "import datetime, json, ppigrf\n"
        f"fields = [ppigrf.igrf(lon, lat, 0, datetime.datetime(year, 7, 9)) for lon, lat, year in {cases}]\n"
        "print(json.dumps([[part.item() for part in field] for field in fields]))"
    )
    east, north, up = np.transpose(fields)
    expected = np.degrees([np.arctan2(-up, np.hypot(east, north)), np.arctan2(east, north)]).T
    found = [igrf.field_direction(lon, lat, datetime.date(year, 7, 9)) for lon, lat, year in cases]
    figure(degrees=np.abs(found - expected).max())
    assert np.abs(found - expected).max() < 0.05


@pytest.mark.parametrize("year", [1899, 2031])
def test_igrf_refuses_dates_it_does_not_cover(year):
    with pytest.raises(core.GravMagError, match="covers 1900"):
        igrf.field_direction(106, 10, datetime.date(year, 6, 1))
