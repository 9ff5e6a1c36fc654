"""A fault map: one line for each fault, ranked, with its depth, its low side and its dip."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from .. import parallel
from ..errors import GravMagError
from ..euler.faults import agreeing
from ..grid import Array, Grid, require_usable
from ..monitor import note, stages, warn
from ..transforms.power_spectrum import quieting_height
from . import confidence, linking, shapes
from .fault import Fault
from .fitting import Fit
from .following import SHORTEST
from .profiles import Gradient
from .traces import Traces
from .tracing import BATCH, trace

_SHORTEST_IN_DEPTHS = 2.2  # a shorter line is the flank of a compact body
# Noise looks like a source at the survey's own level, within this multiple of the height; but never this sure.
_NOISE, _NO_NOISE = 1.3, 0.9
_FEWEST_STRIPES = 3


def tracing_height(grid: Grid, *, gravity: bool) -> float:
    """What the noise asks. Gravity takes one more derivative and needs more; clean magnetic data need less."""
    cells = quieting_height(grid) / grid.cell
    return float(f"{grid.cell * np.interp(cells, [1, 2, 6], [2.5 if gravity else 0.6, 2 + gravity / 2, 6]):.2g}")


def _one_line_each(gradient: Gradient, traces: Traces) -> tuple[Traces, Array]:
    """A dyke was traced on both its flanks, and its shape puts both lines on its middle. With the map's prior."""

    def judge(some: Traces) -> tuple[Array, Array, Array]:
        fit = Fit(gradient, some, shapes.PRIOR)
        return fit.confidence, fit.places, fit.shapes.by_family()

    sure, places, families = map(np.concatenate, zip(*parallel.run(judge, traces.batches(BATCH))))
    kept = linking.undoubled(traces, sure * np.sqrt(traces.counts), places, traces.tangent**2)
    scale = traces.mean(traces.scale, np.ones(kept.size))
    is_body = traces.counts * traces.spacing > _SHORTEST_IN_DEPTHS * scale
    is_body &= (scale > _NOISE * gradient.height) | (sure > _NO_NOISE)
    kept &= gradient.covers(places) & is_body[traces.line]
    return traces.only(kept, SHORTEST * gradient.unit), shapes.learnt_prior(families, sure)


@stages(3, 12, 2, 1)
def fits(grid: Grid, *, gravity: bool, height: float) -> list[Fit]:
    gradient = Gradient(grid, gravity=gravity, height=height)
    traces = trace(gradient)
    if not len(traces):
        return []
    traces, prior = _one_line_each(gradient, traces)
    return parallel.run(lambda some: Fit(gradient, some, prior), traces.batches(BATCH))


def _without_stripes(faults: list[Fault], grid: Grid) -> list[Fault]:
    """A flight line that is out of level looks like a dyke: dead straight, along the grid, and at the sensor."""

    def axis_of(fault: Fault) -> int | None:
        off_the_axis = np.abs(fault.vertices - np.median(fault.vertices, axis=0)) / [grid.dx, grid.dy]
        spreads = np.percentile(off_the_axis, 60, axis=0)
        is_shallow = np.ptp(fault.stack.distance) < 24 * grid.cell
        return int(spreads.argmax()) if is_shallow and spreads.min() < 0.03 * spreads.max() else None

    def is_ridge(fault: Fault) -> bool:
        """Without its trend, a step has two lobes and a ridge has one."""
        near = fault.stack.observed[fault.stack.observed.size // 4 : -(fault.stack.observed.size // 4)]
        lobes = near - np.linspace(near[0], near[-1], near.size)
        return bool(min(lobes.max(), -lobes.min()) < 0.35 * np.abs(lobes).max())

    axes = [axis_of(fault) for fault in faults]
    ridges = Counter(axis for axis, fault in zip(axes, faults) if axis is not None and is_ridge(fault))
    kept = [fault for axis, fault in zip(axes, faults) if axis is None or ridges[axis] < _FEWEST_STRIPES]
    if len(kept) == len(faults):
        return faults
    warn(
        "{count} shallow, straight lines along the grid's rows or columns were left out, as they look like flight "
        "lines or tie lines. Level the survey again if they matter.",
        count=len(faults) - len(kept),
    )
    return kept


@stages(1, 16, 1, 3)
def fault_map(
    grid: Grid,
    *,
    gravity: bool = True,
    upward: float | None = None,
    sensor_height: float = 0.0,
    min_confidence: float = confidence.LEAST,
) -> list[Fault]:
    """The faults, contacts and dykes in gravity, or else in a field at the pole, the surest first.

    The field is continued `upward` first; None takes a height from its noise. Depths are below the ground.
    """
    require_usable(grid)
    if not 0 <= min_confidence <= 1:
        raise GravMagError("The least confidence must be from 0 to 1.")
    with stages(1):
        height = tracing_height(grid, gravity=gravity) if upward is None else upward
    found = fits(grid, gravity=gravity, height=height)
    trust = confidence.of_the_map(np.vstack([fit.evidence for fit in found]), gravity=gravity) if found else 0.0
    parts = parallel.run(lambda fit: fit.faults(sensor_height, trust, min_confidence), found, threaded=False)
    del found
    faults = _without_stripes(sorted((one for part in parts for one in part), key=lambda one: -one.confidence), grid)
    if not faults:
        warn(
            "No fault was found: no line on the grid is explained by one step along its length. Check the kind of "
            "field. To see doubtful lines too, lower the least confidence (MIN_CONFIDENCE)."
        )
        return []
    note("{count} faults have a confidence of {least:g} or more.", count=len(faults), least=min_confidence)
    tops = [fault.along["depth"] + sensor_height for fault in faults]
    counts = agreeing(grid, [fault.vertices for fault in faults], tops, index=1 - gravity, upward=height / 2)
    return [replace(fault, n_euler=int(count)) for fault, count in zip(faults, counts)]
