"""Fitted dykes against the true ones, with noise, a neighbour beyond the profile, and a first guess that is off."""

from __future__ import annotations

import numpy as np

from ....core import Body, EarthField, Traverse, fit_bodies, profile_gravity, profile_total_field
from .tables import print_table

_DISTANCES = np.linspace(0, 8000, 201)
_NOISE = 0.01  # of the anomaly's range


def _dyke(middle: float, width: float, top: float, height: float, lean: float, *contrasts: float) -> Body:
    corners = [(-width / 2, 0), (width / 2, 0), (width / 2 + lean, -height), (-width / 2 + lean, -height)]
    return Body([np.add(corners, [middle, -top])], *contrasts)  # type: ignore[arg-type]


def fitted_dyke(seed: int, *, is_magnetic: bool) -> tuple[float, float, float]:
    """The relative error of the top; then the errors of the top and of the contrast, in their stated errors."""
    draw = (random := np.random.default_rng(seed)).uniform
    top, dip = draw(100, 400), np.radians(draw(55, 125))
    width, height, contrast = draw(0.3, 1.5) * top, draw(8, 20) * top, 0.03 if is_magnetic else 0.3
    truth = [
        _dyke(4000, width, top, height, height / np.tan(dip), 0.3, 0.03),
        _dyke(16_000, 500, 800, 3000, 0, 0.3, 0.03),
    ]
    field = EarthField(45_000, draw(10, 70), 0, draw(-50, 50)) if is_magnetic else None
    clean = profile_total_field(truth, _DISTANCES, field=field) if field else profile_gravity(truth, _DISTANCES)
    data = Traverse(_DISTANCES, clean + random.normal(0, _NOISE * np.ptp(clean), clean.size), field=field)
    wrong = [size * draw(0.6, 1.7) for size in (width, top, height)]
    guess = _dyke(4000 + draw(-0.5, 0.5) * top, wrong[0], wrong[1], wrong[2], 0, 0.2, 0.02)
    (found,) = fit_bodies([guess], [data], regional="slope", vertices=True).estimates
    depth, strength = found["top"], found["susceptibility" if is_magnetic else "density"]
    return depth.value / top - 1, (depth.value - top) / depth.error, (strength.value - contrast) / strength.error


def sections(_: object, seeds: range) -> None:
    def row(name: str, *, is_magnetic: bool) -> list[str]:
        many = range(seeds[0], seeds[0] + 25 * len(seeds))
        miss, top, contrast = np.abs([fitted_dyke(seed, is_magnetic=is_magnetic) for seed in many]).T
        shares = np.median(miss), np.mean(miss < 0.1), np.mean(top < 2), np.mean(contrast < 2)
        return [name, *(f"{share:.0%}" for share in shares)]

    print_table(
        "Dyke | Median miss of the top | Within 10% | Top within two errors | Contrast within two errors",
        [row("Total field", is_magnetic=True), row("Gravity", is_magnetic=False)],
    )
