"""Polygons against other programs, against prisms, and against identities."""

from dataclasses import replace

import numpy as np
import pytest

from gravmag.core import Body, EarthField, GravMagError, profile_gravity, profile_total_field
from gravmag.core.synthetic.prisms import Prism, anomaly

X = np.linspace(-3000, 3000, 61)
FIELD = EarthField(44_000, 22, -7, 130)


def box(left, right, top, bottom):
    return np.array([(left, -top), (right, -top), (right, -bottom), (left, -bottom)], float)


def table(data, name, **options):
    return np.loadtxt(data / "sections" / name, delimiter=",", skiprows=1, **options)


def both(bodies, x=X, z=0.0):
    return np.array([profile_gravity(bodies, x, z), profile_total_field(bodies, x, z, field=FIELD)])


def star(seed, **more):
    random = np.random.default_rng(seed)
    rim = random.uniform(200, 700, 9) * np.exp(2j * np.pi * (np.arange(9) + random.uniform(0, 0.8, 9)) / 9) - 900j
    return Body(np.column_stack([rim.real, rim.imag]), 0.2, 0.01, 0.5, -40, 150, **more)


@pytest.mark.parametrize("name", ["block", "dyke"])
def test_gm_sys(name, data, figure):
    body = Body(table(data, f"gmsys_{name}_polygon.csv") * [1e3, -1e3], 0.13, 0.01, 0.199, 35, 80, 1000)
    x, gravity, magnetic = table(data, f"gmsys_{name}_response.csv").T
    ours = profile_total_field([body], 1e3 * x, 100, field=EarthField(30_000, -63, -17, 90))
    errors = [
        np.abs(a - b).max() / np.ptp(b) for a, b in ((profile_gravity([body], 1e3 * x), gravity), (ours, magnetic))
    ]
    figure(gravity=errors[0], magnetic=errors[1])
    assert max(errors) < 1e-3


def test_gmt_at_weardale(data, figure):
    x, _, endless, four, finite, *_ = table(data, "weardale_response.csv").T
    granite = Body(table(data, "weardale_granite.csv") * [1e3, -1e3], -0.15)
    names = table(data, "weardale_four_bodies.csv", usecols=0, dtype=str)
    rows = table(data, "weardale_four_bodies.csv", usecols=(1, 2, 3))
    bodies = [Body(rows[names == one, 1:] * [1e3, -1e3], rows[names == one, 0][0], name=one) for one in set(names)]
    with pytest.warns(UserWarning) as said:
        of_four = profile_gravity(bodies, 1e3 * x, 1.0)
    assert all(any(word in str(one.message) for one in said) for word in ("sliver", "overlap", "kg/m³"))
    ours = [
        profile_gravity([granite], 1e3 * x),
        profile_gravity([replace(granite, half_length=15e3)], 1e3 * x),
        of_four,
    ]
    figure(worst=(worst := np.abs(np.subtract(ours, [endless, finite, four])).max()))
    assert worst < 0.01


@pytest.mark.parametrize("azimuth", [0, 90, 217])
def test_a_finite_box_is_a_prism_on_any_azimuth(azimuth):
    outline = np.array([(-400, -900), (700, -900), (700, 900), (-400, 900)], float)
    body, field = Body(box(-400, 700, 200, 900), 0.3, remanence=2.0, half_length=900), EarthField(4e4, 25, 10, azimuth)
    gravity = anomaly([Prism([outline], 250, 950, 0.3)], X, np.zeros(1))[0]
    magnetic = anomaly([Prism([outline], 250, 950, 2.0)], X, np.zeros(1), (25, 10 - azimuth + 90))[0]
    assert profile_gravity([body], X, 50) == pytest.approx(gravity, abs=1e-6)
    assert profile_total_field([body], X, 50, field=field) == pytest.approx(magnetic, abs=1e-4)


@pytest.mark.parametrize("seed", range(5))
def test_winding_length_and_relief(seed):
    body, heights = star(seed), 100 * np.sin(X / 500) + 50
    expected = both([body], X, heights)
    assert both([replace(body, rings=[body.rings[0][::-1]])], X, heights) == pytest.approx(expected, abs=1e-9)
    assert both([replace(body, half_length=1e7)], X, heights) == pytest.approx(expected, abs=1e-4)
    lowered = body.with_points(body.points - 1j * heights[7])
    assert both([lowered])[:, 7] == pytest.approx(expected[:, 7])


@pytest.mark.parametrize("half_length", [None, 800])
def test_a_hole_is_taken_out_however_it_is_wound(half_length):
    outer, hole = star(1, half_length=half_length), box(-50, 90, 850, 950)
    expected = both([outer]) - both([replace(outer, rings=[hole])])
    for ring in (hole, hole[::-1]):
        holed = replace(outer, rings=[ring, outer.rings[0]])
        assert both([holed]) == pytest.approx(expected, abs=1e-9)
        assert [[len(ring) for ring in part] for part in holed.polygons()] == [[9, 4]]


@pytest.mark.parametrize("half_length", [None, 800])
def test_a_station_on_a_vertex_or_a_side_sees_what_one_just_above_sees(half_length, log):
    body = Body(box(-1000, 1000, 0, 500), 0.3, 0.01, half_length=half_length)
    on, above, corners = both([body]), both([body], X, 1e-3), np.abs(X) == 1000
    assert np.isfinite(on).all() and on[0] == pytest.approx(above[0], abs=1e-3)
    assert on[1, ~corners] == pytest.approx(above[1, ~corners], abs=0.01)
    assert "corner of a magnetic body" in log.warnings[0] and ": 2." in log.warnings[0]


@pytest.mark.parametrize(
    "rings",
    [
        [box(0, 100, 100, 200)[[0, 1, 3, 2]]],
        [[(0, -100), (50, -150), (100, -200), (100, -100), (50, -150), (0, -200)]],  # through a vertex
        [box(0, 100, 100, 200), box(50, 150, 120, 180)],
        [[(0, -100), (50, -100), (100, -100)]],
    ],
)
def test_a_polygon_that_crosses_itself_is_refused_by_name(rings):
    with pytest.raises(GravMagError, match='"Khối 2" crosses itself'):
        profile_gravity([Body(box(0, 9, 1, 5), 0.1), Body(rings, 0.1, name="Khối 2")], X)


def test_overlaps_add_and_are_pointed_out_but_neighbours_are_not(log):
    left, right, inner = (Body(box(a, b, c, 600), 0.1) for a, b, c in ((0, 500, 100), (500, 900, 200), (50, 90, 300)))
    profile_gravity([left, right], X)
    assert not log.warnings
    assert profile_gravity([left, inner], X) == pytest.approx(profile_gravity([left], X) + profile_gravity([inner], X))
    assert log.warnings == ["These bodies overlap, and their contrasts add where they do: 1 – 2."]


def test_slips_of_unit_are_noticed(log):
    assert profile_gravity([Body(box(0, 9, 1, 5), 150)], X) == pytest.approx(
        profile_gravity([Body(box(0, 9, 1, 5), 0.15)], X)
    )
    profile_gravity([Body(box(0, 9, 1, 5), 2.67, 500)], X)
    assert [word in said for word, said in zip(("kg/m³", "whole rocks", "any rock"), log.warnings)] == [True] * 3
