"""The anomalies of simple sources along a line, at any skew.

With w = x − x₀ + i z₀, a long source of index N gives Re(c w⁻ᴺ), or Re(c ln w) at N = 0. The phase of c holds the
dip and the field's direction, so its real and imaginary parts are two free terms.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..grid import Array

# In the order of the toolbox's choices, each with its structural index.
INDICES = {"cylinder": 1, "sphere": 2, "fault": 0, "dyke": 1, "magnetic cylinder": 2, "magnetic sphere": 3}
SHAPES = (*INDICES, "automatic")
LONG = "any but the spheres"


@dataclass(frozen=True)
class Form:
    """`terms` takes the distance from the source in depths. `rarity` is a handicap, in ln likelihood."""

    shape: str
    terms: Callable[[Array], list[Array]]
    rarity: float = 0.0


def _sheet(u: Array, depth: float = 1.0) -> list[Array]:
    return [depth / (depth**2 + u * u), u / (depth**2 + u * u)]


# A shape with no skew is listed apart: where it fits, it fixes the depth better.
_FORMS = (
    Form("cylinder", lambda u: [1 / (1 + u * u)]),
    Form("sphere", lambda u: [(1 + u * u) ** -1.5]),
    Form("fault", lambda u: [np.arctan(u)]),
    Form("fault", lambda u: [np.arctan(u), np.log1p(u * u) / 2]),
    Form("dyke", lambda u: [u / (1 + u * u)]),
    Form("dyke", _sheet),
    # One with a floor would otherwise pass for a deeper cylinder.
    Form("dyke", lambda u: [top - floor for top, floor in zip(_sheet(u), _sheet(u, 5.0))], 1.0),
    Form("magnetic cylinder", lambda u: [(1 - u * u) / (1 + u * u) ** 2, u / (1 + u * u) ** 2], 2.0),
    Form("magnetic sphere", lambda u: [u**power * (1 + u * u) ** -2.5 for power in range(3)], 4.0),
)


def forms_of(shape: str) -> list[Form]:
    """A cylinder and a dyke have one anomaly, but for the skew, so either choice tries both."""
    if shape in ("cylinder", "dyke"):
        return [replace(form, shape=shape) for form in _FORMS if INDICES[form.shape] == 1]
    return [form for form in _FORMS if shape in (form.shape, "automatic") or (shape == LONG and is_long(form.shape))]


def is_long(shape: str) -> bool:
    return not shape.endswith("sphere")
