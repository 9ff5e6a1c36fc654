"""Numbers for people: no exponents, and no more digits than their errors allow."""

from __future__ import annotations

import math

import numpy as np


def significant(value: float, digits: int = 3) -> str:
    """Such as 18200 or 0.0123. Only what is tiny or vast keeps an exponent."""
    if not math.isfinite(value):
        return "–"
    if value and not 1e-6 <= abs(value) < 1e12:
        return f"{value:.{digits}g}"
    return np.format_float_positional(float(f"{value:.{digits}g}") + 0.0, trim="-")


def to_error(value: float, error: float) -> tuple[str, str]:
    """The error to one digit, or two if it starts with 1 or 2; and the value to the same place."""
    if not (math.isfinite(value) and 0 < error < math.inf):
        return significant(value), significant(error)
    places = -math.floor(math.log10(error / 3))
    rounded_value, rounded_error = (f"{round(number, places) + 0.0:.{max(places, 0)}f}" for number in (value, error))
    return rounded_value, rounded_error


def with_error(value: float, error: float) -> str:
    return " ± ".join(to_error(value, error))
