"""From candidates to whole lines, by turns of fitting, growing, trimming and joining."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .. import parallel
from ..grid import Array
from ..monitor import staged, stages
from . import linking
from .candidates import Candidates
from .following import fit_of, polarised, refined, trimmed, with_first_depths
from .profiles import Gradient
from .traces import Traces

BATCH = 6000  # points
_ROUNDS = 3
_LEAST_STANDING = 5.5, 5.5, 7.0  # as a candidate, once settled, and once grown
_CORNER = 0.7  # radians in 8 units
_GROWTH = 36  # units, at each end


def _each(traces: Traces, change: Callable[[Traces], Traces]) -> Traces:
    return Traces.together(parallel.run(change, traces.batches(BATCH)), traces.spacing)


def _smoothed(traces: Traces, reach: float) -> Traces:
    return traces.through(traces.at, np.ones(traces.at.size), reach).evened()


@stages(3, 7)
def _from_candidates(gradient: Gradient, settle: Callable[[Traces], Traces]) -> Traces:
    candidates = Candidates(gradient)
    in_block = stages(3, 4)(lambda block: _each(candidates.within(block), settle))
    return Traces.together(list(staged(in_block, candidates.blocks)), 2 * gradient.unit)


@stages(3, 1)
def _merged(gradient: Gradient, traces: Traces) -> Traces:
    def judge(some: Traces) -> tuple[Array, Array]:
        profiles, weights, sides = polarised(gradient, some)
        fit = some.mean(fit_of(gradient, some, profiles, weights)[1], weights)
        return fit**4 * np.bincount(some.line, weights), 1j * some.tangent * sides[some.line]

    if not len(traces):
        return traces
    merit, high = map(np.concatenate, zip(*parallel.run(judge, traces.batches(BATCH))))
    kept = traces.long_enough(linking.undoubled(traces, merit, traces.at, high), 6 * gradient.unit)
    whole = linking.joined(traces.only(kept), high[kept])
    return _each(whole, lambda some: refined(gradient, _smoothed(some, 3 * gradient.unit)))


@stages(10, *[1] * (2 * _ROUNDS + 2))
def trace(gradient: Gradient) -> Traces:
    def settle(some: Traces) -> Traces:
        some = _smoothed(some, 3 * gradient.unit)
        some = some.only(some.turns(2) < _CORNER, 10 * gradient.unit)
        some = with_first_depths(gradient, some, _LEAST_STANDING[0]) if len(some) else some
        if not len(some):
            return some
        for _ in range(3):
            some = refined(gradient, some)
        return trimmed(gradient, some, np.ones(some.at.size, bool), _LEAST_STANDING[1])

    def grow(some: Traces) -> Traces:
        some = trimmed(gradient, *some.extended(_GROWTH * gradient.unit), _LEAST_STANDING[2])
        return refined(gradient, some) if len(some) else some

    traces = _from_candidates(gradient, settle)
    for _ in range(_ROUNDS):
        traces = _each(_merged(gradient, traces), grow)
    traces = _merged(gradient, traces)
    return _each(traces, lambda some: refined(gradient, refined(gradient, some, supple=True), supple=True))
