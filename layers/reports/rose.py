"""Rose diagrams."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...core.grid import Array

_SECTORS = 18


def draw_rose(axes: Any, strikes: Array, petals: Iterable[tuple[Array, str, str]]) -> None:
    """On polar axes. Each of `petals` is the metres at each strike, a colour and a label; later ones lie on top."""
    width = np.pi / _SECTORS
    # Sectors are centred on the round bearings, so that a north–south fault is one petal and not two.
    sector = np.rint(np.radians(strikes) / width).astype(int) % _SECTORS
    for lengths, colour, label in petals:
        kilometres = np.bincount(sector, lengths / 1000, _SECTORS)
        axes.bar(width * np.arange(2 * _SECTORS), np.tile(kilometres, 2), width, color=colour, label=label)
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.tick_params(labelsize=8)
    axes.set_yticks(axes.get_yticks()[1::2])
    axes.legend(loc="lower left", bbox_to_anchor=(1.02, 0), fontsize=8)
