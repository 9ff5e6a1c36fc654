import numpy as np
import pytest

from gravmag import core
from support.fields import distance_to, nodes, paper_model, point_mass, point_mass_gradient, ragged_mask

NAMES = "thg analytic_signal ithg logistic las lthg il ilthg tilt theta tdx tahg thdr"
FILTERS = [getattr(core, name) for name in NAMES.split()]
MODELS = ("gravity", "magnetic")


def crests_across_sides(values, body):
    """Offset in cells and height of the highest crest within two cells of the middle of each side."""
    (west, south), (east, north) = body.rings[0].min(axis=0) / 1000, body.rings[0].max(axis=0) / 1000
    row, column = values[round((south + north) / 2)], values[:, round((west + east) / 2)]
    for line, edge in ((row, west), (row, east), (column, south), (column, north)):
        near = np.arange(int(np.ceil(edge - 2)), int(edge + 2) + 1)
        crest = max((at for at in near if line[at - 1] <= line[at] >= line[at + 1]), key=line.__getitem__)
        yield abs(crest - edge), line[crest]


def false_share(values, survey):
    far = distance_to(survey.faults.values(), np.stack(nodes(201, 201, 1000.0), axis=-1)) > 6000
    return float(np.mean(values[far] > 0.5))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("edge_filter", [core.lthg, core.il])
def test_logistic_filters_mark_every_side_and_nothing_else(model, edge_filter, figure):
    survey, grid = paper_model(model)
    values = edge_filter(grid).values
    offsets, heights = np.transpose([c for body in survey.bodies.values() for c in crests_across_sides(values, body)])
    figure(offset=offsets.max(), lowest=heights.min(), false=false_share(values, survey))
    assert offsets.max() <= 1
    assert false_share(values, survey) < 0.005


def test_thg_fades_with_depth_and_lthg_does_not():
    survey, grid = paper_model("magnetic")

    def deep_over_shallow(values):
        deep, shallow = (np.mean([h for _, h in crests_across_sides(values, survey.bodies[n])]) for n in ("2G", "2E"))
        return deep / shallow

    assert deep_over_shallow(core.thg(grid).values) < 0.15
    assert deep_over_shallow(core.lthg(grid).values) > 0.8


def test_ilthg_adds_false_edges(figure):
    survey, grid = paper_model("magnetic")
    ilthg, lthg = (false_share(edge_filter(grid).values, survey) for edge_filter in (core.ilthg, core.lthg))
    figure(ilthg=ilthg, lthg=lthg)
    assert ilthg > lthg + 0.001


def test_gradient_filters_match_a_point_mass():
    x, y = nodes(161, 181, 100.0, 120.0)
    source = (9000.0, 8400.0, 1000.0)
    grid = core.Grid(point_mass(x, y, *source), 100.0, 120.0)
    east, north, down = point_mass_gradient(x, y, *source)
    horizontal, near = np.hypot(east, north), np.hypot(x - 9000, y - 8400) < 2000
    expected = {
        core.thg: horizontal,
        core.analytic_signal: np.hypot(horizontal, down),
        core.tilt: np.degrees(np.arctan2(down, horizontal)),
        core.theta: horizontal / np.hypot(horizontal, down),
        core.tdx: np.degrees(np.arctan2(horizontal, np.abs(down))),
    }
    for edge_filter, truth in expected.items():
        assert edge_filter(grid).values[near] == pytest.approx(truth[near], abs=0.01 * truth.max())
    assert core.tilt(grid).values[70, 90] > 89.5


def test_the_ratio_filters_are_functions_of_one_ratio():
    _, grid = paper_model("gravity")
    ratio = np.clip(np.tan(np.radians(core.tahg(grid).values)), -100, 100)
    assert core.lthg(grid, alpha=3).values == pytest.approx((1 + np.exp(-ratio)) ** -3, abs=1e-9)
    assert core.il(grid, p=3).values == pytest.approx(1 / (1 + np.exp(-3 * (ratio - 1) + 1)), abs=1e-9)
    exp_ratio = 1 / core.las(grid, alpha=1).values.clip(1e-100) - 1
    assert core.logistic(grid, k=0.2).values == pytest.approx(1 / (0.2 + exp_ratio), abs=1e-9)
    assert np.array_equal(core.ilthg(grid).values, core.lthg(core.derivative(grid, "down")).values)


@pytest.mark.parametrize("edge_filter", FILTERS)
@pytest.mark.parametrize("kind", ["flat", "zero", "plane", "noise", "speckled"])
def test_no_data_stays_and_nothing_else_is_lost(edge_filter, kind):
    x, y = nodes(60, 75, 50.0)
    random = np.random.default_rng(1)
    values = {"flat": x * 0 + 48_000.1, "zero": x * 0, "plane": x - y}.get(kind, random.normal(size=x.shape))
    values[random.random(x.shape) < 0.6 if kind == "speckled" else ragged_mask(x.shape, 2)] = np.nan
    before = values.copy()
    result = edge_filter(core.Grid(values, 50, 50)).values
    assert np.array_equal(np.isnan(result), np.isnan(values))
    assert not np.isinf(result).any()
    assert np.array_equal(values, before, equal_nan=True)


@pytest.mark.parametrize("slope", [0, 0.3])
def test_flat_or_evenly_sloping_ground_is_no_edge(slope):
    x, _ = nodes(40, 40, 50.0)
    assert core.lthg(core.Grid(7.3 + slope * x, 50, 50)).values.max() < 1e-6


@pytest.mark.parametrize("edge_filter", FILTERS)
def test_a_level_of_60000_changes_nothing(edge_filter):
    _, grid = paper_model("magnetic")
    grid = grid.with_values(np.where(ragged_mask(grid.shape, 3), np.nan, grid.values))
    plain, raised = edge_filter(grid).values, edge_filter(grid.with_values(grid.values + 60_000)).values
    assert np.nanmax(np.abs(plain - raised)) < 1e-5 * np.nanmax(plain)


def test_ehga_is_its_formula_of_the_tilt_of_the_gradient():
    from gravmag import core

    x, y = np.meshgrid(*[100.0 * np.arange(80)] * 2)
    grid = core.Grid(np.arctan((x + y / 5 - 4000) / 500), 100, 100)
    sine = np.sin(np.radians(core.tahg(grid).values))
    assert core.ehga(grid, k=3).values == pytest.approx(
        np.degrees(np.arcsin(np.clip(3 * (sine - 1) + 1, -1, 1))), abs=1e-3
    )
    assert core.ehga(grid).values[40].argmax() == 32
