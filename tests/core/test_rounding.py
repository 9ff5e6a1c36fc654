import numpy as np
import pytest

from gravmag.core.errors import Message
from gravmag.core.rounding import to_error, with_error


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (45445, 26343, "45000 ± 26000"),
        (1523.4, 87, "1520 ± 90"),
        (702.26, 14.2, "702 ± 14"),
        (3.14159, 0.052, "3.14 ± 0.05"),
    ],
)
def test_a_value_is_rounded_to_its_error(value, error, text):
    assert with_error(value, error) == text


def test_rounding_moves_a_value_by_a_small_share_of_its_error():
    for value, error in 10 ** np.random.default_rng(0).uniform(-3, 7, (500, 2)):
        shown = to_error(value, error)
        assert "e" not in "".join(shown)
        assert [float(text) for text in shown] == pytest.approx([value, error], abs=error / 6)


def test_messages_have_no_exponents():
    assert str(Message("{a:.3g} m, {b:+g}, {c:.2g}", a=18201.8, b=2e6, c=1.234e-4)) == "18200 m, +2000000, 0.00012"
