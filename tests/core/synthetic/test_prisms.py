import numpy as np
import pytest

from gravmag.core.synthetic import prisms
from support.fields import box, paper_model

AXIS = np.arange(21) * 500.0


@pytest.mark.parametrize("direction", [None, (90, 0), (8, -1), (-53, 140), (0, 90)])
def test_matches_harmonica(direction, peers, figure):
    call = "hm.prism_gravity(at, prism, 300.0, field='g_z')"
    if direction:
        call = f"np.tensordot(hm.magnetic_angles_to_vec(1, *{direction}), hm.prism_magnetic(at, prism, "
        call += f"hm.magnetic_angles_to_vec(0.3, *{direction}), field='b'), 1)"
    expected = np.array(
        peers(
            "import json, os; os.environ['NUMBA_DISABLE_JIT'] = '1'\n"
            "import harmonica as hm, numpy as np\n"
            "x, y = np.meshgrid(np.arange(21) * 500.0, np.arange(21) * 500.0)\n"
            "at, prism = (x, y, 0 * x), [2500.0, 5500.0, 4200.0, 7800.0, -1900.0, -400.0]\n"
            f"print(json.dumps({call}.tolist()))"
        )
    )
    found = prisms.anomaly([box(4, 6, 3, 3.6, 0.4, 1.9, 0.3)], AXIS, AXIS, direction)
    figure(error=np.abs(found - expected).max() / np.abs(expected).max())
    assert found == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())


@pytest.mark.parametrize("direction", [None, (35, 20)])
def test_any_polygon_is_the_sum_of_its_parts(direction):
    def field(*rings):
        return prisms.anomaly([prisms.Prism(rings, 400, 1900, 1)], AXIS, AXIS, direction)

    outer, inner = box(5, 5, 6, 4, 0, 1).rings[0], box(4, 5, 2, 1, 0, 1).rings[0]
    assert field(outer[:3]) + field(outer[[0, 3, 2]]) == pytest.approx(field(outer), abs=1e-9)
    assert field(outer, inner) + field(inner) == pytest.approx(field(outer), abs=1e-9)


def test_an_outcrop_is_finite_and_a_wide_one_is_a_bouguer_slab():
    assert np.isfinite(prisms.anomaly([box(4, 6, 3, 3, 0, 1)], AXIS, AXIS, (40, 10))).all()
    assert prisms.anomaly([box(0, 0, 1e5, 1e5, 0, 0.1)], AXIS, AXIS) == pytest.approx(4.1936, rel=1e-4)


@pytest.mark.parametrize(("model", "limits"), [("gravity", (-18.3, 20.5)), ("magnetic", (-112.9, 266.7))])
def test_the_papers_models_span_what_harmonica_gives(model, limits):
    values = paper_model(model)[1].values
    assert (values.min(), values.max()) == pytest.approx(limits, abs=0.06)
