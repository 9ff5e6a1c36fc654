import numpy as np
import pytest

from gravmag import core
from gravmag.core.synthetic import prisms
from support.fields import dipole, nodes, point_mass

X, Y = nodes(201, 201, 100.0)
pytestmark = pytest.mark.usefixtures("log")


def scene(seed):
    """Six separate dipoles and point masses, as rows of x, y, depth and index, and their field."""
    random = np.random.default_rng(seed)
    places = np.array([(x, y) for x in (4e3, 10e3, 16e3) for y in (6e3, 14e3)]) + random.uniform(-1e3, 1e3, (6, 2))
    sources = np.column_stack([places, random.uniform(300, 900, 6), random.permutation([2, 2, 2, 3, 3, 3])])
    field = (random.uniform(-90, 90), random.uniform(-30, 30))
    parts = [dipole(X, Y, *s[:3], field) if s[3] == 3 else point_mass(X, Y, *s[:3]) for s in sources]
    return sources, sum(random.uniform(0.5, 1) * part for part in parts)


def misfits(seed, noise, upward):
    sources, values = scene(seed)
    found = core.euler_sources(core.Grid(prisms.with_noise(values, noise, seed), 100, 100), upward=upward)
    offsets = np.hypot(found.x - sources[:, :1], found.y - sources[:, 1:2])
    assert (offsets.min(axis=1) < sources[:, 2] / 2).all(), "a source was missed"
    match = offsets.argmin(axis=1)
    return (
        len(found) - 6,
        np.abs(found.depth[match] / sources[:, 2] - 1).max(),
        np.abs(found.si[match] - sources[:, 3]).max(),
    )


def test_finds_each_source_once_with_its_index(figure):
    invented, depth, index = np.max([misfits(seed, 0, 0) for seed in range(100, 112)], axis=0)
    figure(depth=depth, index=index)
    assert invented == 0 and depth < 0.1 and index < 0.3


def test_with_noise_it_finds_each_and_invents_at_most_one(figure):
    invented, depth, index = np.max([misfits(seed, 1, 200) for seed in range(100, 112)], axis=0)
    figure(invented=invented, depth=depth, index=index)
    assert invented <= 1


def test_a_given_index_is_used_and_heights_are_taken_off():
    grid = core.Grid(100 + point_mass(X, Y, 8000, 9000, 700), 100, 100)
    found = core.euler_sources(grid, structural_index=2, upward=200, sensor_height=80)
    assert [*found.si, *found.depth, *found.background] == pytest.approx([2, 620, 100], rel=0.01)


@pytest.mark.parametrize("values", [0 * X, X - Y, np.random.default_rng(0).normal(size=X.shape)])
def test_no_source_without_an_anomaly(values, log):
    assert not len(core.euler_sources(core.Grid(values, 100, 100)))
    assert "No source" in log.warnings[0]
