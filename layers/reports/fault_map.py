"""The report on traced faults: their table, their strikes, and the step fitted to each main one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.faults.fault import Fault
from ...core.rounding import significant, with_error
from ..language import tr
from ..styling.faults import LIKELY, SURE
from .page import Page, new_figure
from .rose import draw_rose

_MOST_ROWS, _MAIN, _PER_ROW = 60, 12, 3


def summary(faults: Sequence[Fault]) -> str:
    if not faults:
        return tr("No fault was found: no line on the grid is explained by one step along its length.")
    sure, likely = (sum(fault.confidence >= least for fault in faults) for least in (SURE, LIKELY))
    top, bottom = (significant(pick(fault.depth for fault in faults), 2) for pick in (min, max))
    return tr(
        "Lines found: {count} (sure: {sure}, likely: {likely}, possible: {possible}). "
        "Their tops lie from {top} to {bottom} m deep."
    ).format(count=len(faults), sure=sure, likely=likely - sure, possible=len(faults) - likely, top=top, bottom=bottom)


def _bearing(azimuth: float, whole: int = 360) -> str:
    return "–" if math.isnan(azimuth) else f"{round(azimuth) % whole:03d}°"


def _dip(fault: Fault) -> str:
    if math.isnan(fault.dip):
        return "–"
    return f"{fault.dip:.0f} ± {fault.dip_err:.0f}°" + f" → {_bearing(fault.dip_azim)}" * math.isfinite(fault.dip_azim)


def _rose(faults: Sequence[Fault], north: float) -> Any:
    figure, steps = new_figure(5.2, 3.4), [np.diff(fault.vertices, axis=0) for fault in faults]
    east, up = np.vstack(steps).T
    is_sure = np.repeat([fault.confidence >= SURE for fault in faults], [len(some) for some in steps])
    petals = [
        (np.hypot(east, up), "#b4bac2", tr("All faults")),
        (np.hypot(east, up) * is_sure, "#1c2128", tr("sure").capitalize()),
    ]
    draw_rose(figure.add_subplot(projection="polar"), (np.degrees(np.arctan2(east, up)) - north) % 180, petals)
    return figure


def _stacks(faults: Sequence[Fault]) -> Any:
    rows = math.ceil(len(faults) / _PER_ROW)
    height = 0.3 + 2 * rows
    figure = new_figure(9, height, arranged=False)
    figure.subplots_adjust(0.08, 0.5 / height, 0.98, 1 - 0.3 / height, wspace=0.26, hspace=0.36)
    for rank, fault in enumerate(faults, 1):
        axes, stack = figure.add_subplot(rows, _PER_ROW, rank), fault.stack
        axes.axvline(0, color="#b4bac2", linewidth=0.8)
        axes.plot(stack.distance / 1000, stack.observed, ".", color="#1c2128", markersize=4, label=tr("Stacked field"))
        axes.plot(stack.distance / 1000, stack.fitted, color="#d6604d", linewidth=1.2, label=tr("Fitted body"))
        axes.set_title(f"#{rank}: {with_error(fault.depth, fault.depth_err)} m", fontsize=9, y=1)
        axes.tick_params(labelsize=8)
        axes.locator_params(nbins=4)
        if rank > len(faults) - _PER_ROW:
            axes.set_xlabel(tr("Distance ({unit})").format(unit="km"), fontsize=8)
    figure.axes[0].legend(fontsize=7)
    return figure


def add_faults(page: Page, faults: Sequence[Fault], north: float) -> None:
    """`north` is true north's bearing on the grid."""
    if not faults:
        return
    kinds = {"step": tr("Fault or contact"), "dyke": tr("Dyke or ridge")}
    head = [tr("Rank"), tr("Kind"), tr("Confidence"), tr("Length (km)"), tr("Strike"), tr("Top (m)"), tr("Bottom (m)")]
    page.table(
        [*head, tr("Low side"), tr("Dip"), tr("Euler solutions")],
        (
            (
                f"#{rank}",
                kinds[fault.kind],
                f"{min(fault.confidence, 0.99):.2f}",
                significant(fault.length / 1000, 2),
                _bearing(fault.azimuth, 180),
                with_error(fault.depth, fault.depth_err),
                significant(fault.depth_bot, 2),
                _bearing(fault.low_side),
                _dip(fault),
                fault.n_euler,
            )
            for rank, fault in enumerate(faults[:_MOST_ROWS], 1)
        ),
    )
    if len(faults) > _MOST_ROWS:
        page.paragraph(tr("The layer holds the other lines."))
    page.paragraph(
        tr(
            "A dash is a value that the data do not fix. Errors are one standard error. Confidence is the share of "
            "such lines that are true on synthetic ground; on real ground a line may be a contact and not a fault."
        )
    )
    page.figure(_rose(faults, north), tr("Kilometres of fault by strike, from true north."))
    caption = tr(
        "The field across each main fault, averaged along it, and the fitted body on a smooth background. "
        "A step's low side is on the right."
    )
    page.figure(_stacks(faults[:_MAIN]), caption)
