import numpy as np
import pytest

from gravmag import core
from gravmag.core.basement.wavenumber import depth_surface
from support.fields import nodes

X, Y = nodes(120, 160, 100.0)
ACROSS = (X - 8030) * np.cos(0.3) + (Y - 6000) * np.sin(0.3)
pytestmark = pytest.mark.usefixtures("log")


def source(index, phase):
    """The phase holds the field's direction and the dip."""
    w = ACROSS + 600j
    return core.Grid((np.exp(1j * phase) * (w**-index if index else np.log(w))).real, 100, 100)


@pytest.mark.parametrize("is_given", [False, True])
@pytest.mark.parametrize("phase", [0, 1, 2.3])
@pytest.mark.parametrize("index", [0, 1, 2])
def test_a_contact_a_dyke_and_a_cylinder_in_any_field(index, phase, is_given):
    found = core.source_parameters(
        source(index, phase), structural_index=index if is_given else None, sensor_height=100
    )
    assert np.median(found.depth) == pytest.approx(500, rel=0.05) and np.median(found.si) == pytest.approx(
        index, abs=0.1
    )
    assert np.median(np.abs((found.x - 8030) * np.cos(0.3) + (found.y - 6000) * np.sin(0.3))) < 20


def test_the_surface_is_blank_far_from_the_points_and_noise_gives_none():
    grid = source(1, 0)
    surface = depth_surface(core.source_parameters(grid), grid).values
    assert np.nanmedian(surface[np.abs(ACROSS) < 300]) == pytest.approx(600, rel=0.05)
    assert np.isnan(surface[20:-20][np.abs(ACROSS[20:-20]) > 1500]).all()
    noise = grid.with_values(np.random.default_rng(0).normal(size=X.shape))
    assert (
        len(core.source_parameters(noise)) == 0
        and np.isnan(depth_surface(core.source_parameters(noise), noise).values).all()
    )
