import numpy as np
import pytest

from gravmag.core.synthetic import prisms, scenes
from support.fields import box


@pytest.mark.parametrize("direction", [None, (8, -20)])
def test_the_slices_give_the_field_of_a_prism(direction):
    """A block of basement that stands 600 m high, against the closed formula."""
    basement = np.full((600, 800), 2000.0)
    basement[290:310, 380:420] = 1400
    polar, gravity = scenes._fields_of(basement)
    found = scenes.Scene(polar, basement.shape, gravity=gravity).values(direction)
    body = box(39.875, 29.875, 10, 5, 1.4, 2, 1 if direction else 0.4)
    truth = prisms.anomaly([body], 250.0 * np.arange(320), 250.0 * np.arange(240), direction)
    assert found - found.mean() == pytest.approx(truth - truth.mean(), abs=0.005 * np.ptp(truth))


def test_a_basin_is_seeded_and_its_faults_are_where_it_steps():
    scene = scenes.faulted_basin(7)
    assert np.array_equal(scene.basement, scenes.faulted_basin(7).basement)
    throws = [np.percentile(fault.throw, 80) for fault in scene.faults if len(fault.throw) > 100]
    assert len(throws) >= 7 and min(throws) > 150 and max(throws) < 900
    assert scene.cut(scene.basement).mean() == pytest.approx(2000, abs=400)
