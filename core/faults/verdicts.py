"""A fair word on each mapped fault. A fault with no contrast across it leaves no anomaly, and that refutes nothing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..grid import Array
from ..numerics.polylines import within
from .comparison import Comparison, Pieces

AGREES, PARTLY, DIFFERS, NO_EVIDENCE, OUTSIDE = VERDICTS = ("agrees", "partly", "differs", "no evidence", "outside")
# Of a fault's length inside the survey: with evidence, to agree and to agree in part; and beside a traced fault.
_MOST, _SOME, _BESIDE = 0.5, 0.15, 0.4
_LEAST_SURVEYED = 0.1
_ASIDE = 3  # times the distance
_PARALLEL = np.sin(np.radians(30))


@dataclass(frozen=True, eq=False)
class Verdicts:
    """For each mapped fault, shares of its whole length, NaN if unknown; and the mapped share of each traced one."""

    verdict: Array
    traced: Array
    surveyed: Array
    mapped: Array


def _alongside(pieces: Pieces, others: Pieces, distance: float) -> Array:
    """Whether each piece has one of the others near it, at about the same strike."""

    def lifted(some: Pieces) -> Array:
        doubled = (some.steps @ [1, 1j] / some.lengths) ** 2 * distance / (2 * _PARALLEL)
        return np.column_stack([some.middles, doubled.real, doubled.imag])

    return within(lifted(pieces), lifted(others), 1.1 * distance)


def judge(
    comparison: Comparison,
    traced: Sequence[Sequence[Array]],
    is_surveyed: Callable[[Array], Array] | None,
    distance: float,
) -> Verdicts:
    pieces, count = comparison.pieces, comparison.support.size
    on = beside = np.zeros(len(pieces.middles), bool)
    mapped = np.zeros(len(traced))
    if any(len(part) > 1 for line in traced for part in line):
        ours = Pieces(traced, distance)
        on, beside = (_alongside(pieces, ours, reach) for reach in (distance, _ASIDE * distance))
        mapped = ours.share(_alongside(ours, pieces, _ASIDE * distance), len(traced))
    inside = is_surveyed(pieces.middles) if is_surveyed else np.ones(on.size, bool)
    surveyed, evidence, aside = (
        pieces.share(inside & part, count) for part in (True, on | comparison.supported, beside)
    )
    tests = [
        (surveyed < _LEAST_SURVEYED) & (evidence == 0) & (is_surveyed is not None),
        evidence > _MOST * surveyed,
        evidence > _SOME * surveyed,
        aside > _BESIDE * surveyed,
    ]
    return Verdicts(
        np.select(tests, [OUTSIDE, AGREES, PARTLY, DIFFERS], NO_EVIDENCE),
        pieces.share(on, count) if traced else np.full(count, np.nan),
        surveyed if is_surveyed else np.full(count, np.nan),
        mapped,
    )
