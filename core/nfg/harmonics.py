"""The curve of a section's maximum against N, and the choice of N on it."""

from __future__ import annotations

from .series import Peak, Series

FEWEST = 4
# A peak of the curve stands if nothing tops it up to this multiple of its N.
_LOOK_AHEAD = 1.4
# Too few harmonics to tell the bodies on a line apart make ripples in the curve, up to this height.
_RIPPLE = 2.5


def _ladder(most: int) -> list[int]:
    """Every N at first, then steps of about 5%: the curve is smooth on that scale."""
    steps = [FEWEST]
    while steps[-1] < most:
        steps.append(min(steps[-1] + max(1, steps[-1] // 20), most))
    return steps


def choose(
    series: Series, most: int, max_depth: float, between: tuple[float, float] | None = None, *, at_least: int = 0
) -> tuple[Peak | None, list[Peak]]:
    """The first peak of the curve, or its end if it only rises; and the curve, as far as it was followed."""
    curve: list[Peak] = []
    best: Peak | None = None
    settled = False
    for harmonics in _ladder(most):
        if best and best.value > _RIPPLE and harmonics > _LOOK_AHEAD * best.harmonics + 6:
            settled = True
            if harmonics > at_least:
                break
        peak = series.peak(harmonics, max_depth, between)
        if peak:
            curve.append(peak)
            if not settled and (best is None or peak.value > best.value):
                best = peak
    return best, curve
