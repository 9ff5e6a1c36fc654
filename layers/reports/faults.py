"""The report on solutions and mapped faults."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.faults.comparison import Comparison
from ...core.grid import Array
from ..language import tr
from .page import Page, new_figure

_NEAR, _FAR = "#00782a", "#b4bac2"
_MOST_ROWS = 30
_SECTORS = 18


def _verdict(share: float, chance: float) -> str:
    if not chance > 0:
        return tr("The faults do not cross the area of the solutions, or that area is too narrow to judge chance.")
    if share > 1.5 * chance:
        return tr("The solutions gather along the mapped faults, {ratio:.1f} times more than chance would.").format(
            ratio=share / chance
        )
    return tr("The solutions lie on the mapped faults little or no more than chance would put them there.")


def _figure(comparison: Comparison, depths: Array) -> Any:
    figure = new_figure(9, 3.6)
    histogram, rose = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2, projection="polar")
    known = np.isfinite(depths)
    if known.any():
        groups = [depths[known & comparison.is_near], depths[known & ~comparison.is_near]]
        labels = [tr("On a mapped fault"), tr("On no known fault")]
        limits = np.percentile(depths[known], [0, 99.5])
        histogram.hist(groups, 30, tuple(limits), stacked=True, color=[_NEAR, _FAR], label=labels)
        histogram.legend()
    histogram.set(xlabel=tr("Depth (m)"), ylabel=tr("Solutions"))
    width = np.pi / _SECTORS
    # Sectors are centred on the round bearings, so that a north–south fault is one petal and not two.
    sector = np.rint(np.radians(comparison.strikes) / width).astype(int) % _SECTORS
    for share, colour, label in ((1, _FAR, tr("All faults")), (comparison.supported, _NEAR, tr("Supported"))):
        lengths = np.bincount(sector, comparison.lengths * share / 1000, _SECTORS)
        rose.bar(width * np.arange(2 * _SECTORS), np.tile(lengths, 2), width, color=colour, label=label)
    rose.set_theta_zero_location("N")
    rose.set_theta_direction(-1)
    rose.tick_params(labelsize=8)
    rose.set_yticks(rose.get_yticks()[1::2])
    rose.legend(loc="lower left", bbox_to_anchor=(1.02, 0), fontsize=8)
    return figure


def add_comparison(page: Page, comparison: Comparison, depths: Array, distance: float, names: Sequence[str]) -> None:
    share, chance = float(comparison.is_near.mean()), comparison.chance
    page.table(
        [tr("Within {distance:.0f} m of a fault").format(distance=distance), tr("Share")],
        [
            (
                tr("Solutions: {near} of {count}").format(near=int(comparison.is_near.sum()), count=depths.size),
                f"{share:.1%}",
            ),
            (tr("By chance: points spread evenly over the same area"), f"{chance:.1%}" if chance >= 0 else "–"),
        ],
    )
    page.paragraph(_verdict(share, chance))
    page.figure(_figure(comparison, depths), tr("Depths of the solutions, and kilometres of fault by strike."))
    best = np.argsort(-comparison.support, kind="stable")[:_MOST_ROWS]
    page.paragraph(tr("The best supported {shown} of {count} faults:").format(shown=best.size, count=len(names)))
    page.table(
        [tr("Fault"), tr("Solutions"), tr("Median depth (m)"), tr("Share of length supported")],
        ((names[i], comparison.count[i], comparison.median_depth[i], f"{comparison.support[i]:.0%}") for i in best),
    )
