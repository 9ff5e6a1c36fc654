import numpy as np
import pytest

from gravmag.core.gridding.layout import Layout
from support.fields import nodes


def stations(seed, count=500, side=10_000):
    return np.random.default_rng(seed).uniform(0, side, (count, 2)) + np.array([5e5, 1e6])


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("count", [25, 500])
@pytest.mark.parametrize("strays", [[], [(5e5, 1.11e6)], [(0, 0)] * 9, [(0, 0), (1e6, 5e5), (5e6, 1e6)]])
def test_strays_are_found_and_nothing_else(seed, count, strays):
    layout = Layout(np.vstack([stations(seed, count), np.reshape(strays, (-1, 2))]))
    assert np.flatnonzero(layout.strays).tolist() == list(range(count, count + len(strays)))


def test_a_gap_between_blocks_does_not_set_the_scales():
    block = stations(0)
    layout = Layout(np.vstack([block, stations(1) + np.array([24_000, 30_000])]))
    assert not layout.strays.any()
    assert layout.natural_scales() == pytest.approx(Layout(block).natural_scales(), rel=0.26)


@pytest.mark.parametrize("seed", range(4))
def test_sparse_regional_stations_around_a_dense_survey_are_no_strays(seed):
    assert not Layout(np.vstack([stations(seed, 2000, 3000) + 40_000, stations(seed + 9, 80, 100_000)])).strays.any()


def test_a_stray_among_many_flight_line_readings():
    lines = np.stack(nodes(60, 3000, 5.0, 200.0), axis=-1).reshape(-1, 2) + np.array([5e5, 1e6])
    assert np.flatnonzero(Layout(np.vstack([lines, [0, 0]])).strays).tolist() == [len(lines)]
