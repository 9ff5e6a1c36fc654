"""How often a line like this one is a true fault, by logistic regression on synthetic ground."""

from __future__ import annotations

import numpy as np

from ..grid import Array
from ..lazy import special

# A weight for each of the `terms`. scripts/accuracy --calibrate prints them.
_GRAVITY = (-0.45, -1.13, -1.11, -0.58, 1.3, -1.16, -2.37, 1.95, 0.53)
_MAGNETIC = (-1.32, -0.57, -1.89, 0.22, 2.25, -0.83, -1.4, 2.91, 1.45)
_TYPICAL = (0.02, 0.3, 50, 2.5, 0.06, 0.3)  # of `Fit.evidence`
LEAST = 0.25
# Ground without faults gives lines as sure as the first of these, and seldom as sure as the second.
_CHANCE, _BEYOND_CHANCE = 0.65, 0.85
_STRONG = 2.2  # times the ground's level


def terms(evidence: Array) -> Array:
    """Length tells nothing until a line is long, and then the more the stronger it is. Weak lines are mostly false."""
    misfit, single, length, strength, bending, unsteady = np.log(evidence / _TYPICAL).T
    long, weak = np.maximum(length, 0), np.minimum(strength, 0)
    return np.column_stack(
        [np.ones(long.size), misfit, single, strength, weak, bending, unsteady, long, long * strength]
    )


def of_lines(evidence: Array, *, gravity: bool) -> Array:
    return special.expit(terms(evidence) @ (_GRAVITY if gravity else _MAGNETIC))


def of_the_map(evidence: Array, *, gravity: bool) -> float:
    """That the ground has faults at all. Among many false lines the best always looks fair, but it is seldom strong."""
    best = of_lines(evidence[evidence[:, 3] > _STRONG], gravity=gravity).max(initial=0)
    return float(np.interp(best, [_CHANCE, _BEYOND_CHANCE], [LEAST, 1]))
