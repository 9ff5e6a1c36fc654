"""How often a line like this one is a true fault, by logistic regression on synthetic ground."""

from __future__ import annotations

import numpy as np

from ..grid import Array
from ..lazy import special

# A constant, and a weight for the logarithm of each of `Fit.evidence`. scripts/accuracy --calibrate prints them.
_GRAVITY = (-17.1, -1.22, -0.79, 0.93, 0.33, -1.35, -2.57)
_MAGNETIC = (-20.2, -0.68, -1.88, 1.82, 1.69, -1.34, -1.29)
LEAST = 0.25
# Ground without faults gives lines as sure as the first of these, and seldom as sure as the second.
_CHANCE, _BEYOND_CHANCE = 0.62, 0.78


def of_lines(evidence: Array, *, gravity: bool) -> Array:
    constant, *weights = _GRAVITY if gravity else _MAGNETIC
    return special.expit(constant + np.log(evidence) @ weights)


def of_the_map(confidence: Array) -> float:
    """That the ground has faults at all. Among many false lines, the best one always looks fair."""
    return float(np.interp(confidence.max(initial=0), [_CHANCE, _BEYOND_CHANCE], [0.3, 1]))
