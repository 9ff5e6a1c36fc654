"""Depth solutions against a fault map."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.errors import GravMagError, Message
from ...core.faults import comparison
from ...core.grid import Array
from ...core.monitor import note, stages, warn
from ...layers import compat
from ...layers.geodesy.ground import Ruler, transformed, warn_of_missing_crs
from ...layers.language import tr
from ...layers.reading.read_features import feature_name, line_parts, read_points
from ...layers.reports.faults import add_comparison
from ...layers.reports.page import Page
from ...layers.styling import styles
from ...layers.writing import records
from .. import parameters
from ..base import Algorithm, Help
from ..job import Job


def faults_parameter(*, optional: bool = False) -> Any:
    return parameters.features(
        "FAULTS", tr("Mapped faults"), tr("A line layer, in any CRS."), compat.LINES, optional=optional
    )


def support_output(name: str, *, optional: bool = False) -> Any:
    help_text = tr(
        "The faults, with n_points, their median depth depth_med, and support: the share of length near one."
    )
    return parameters.vector_output(name, tr("Fault support"), help_text, compat.LINES, optional=optional)


def _spread(values: Array, chosen: Array) -> Array:
    """`values` at the chosen places of a longer column, and empty elsewhere."""
    column = np.ma.masked_all(chosen.size, values.dtype)
    column[chosen] = values
    return column


class CompareFaults(Algorithm):
    ID, GROUP = "comparefaults", "interpretation"
    TITLE = Message("Compare solutions with faults")
    KEYWORDS = Message("fault, Euler, support, overlay, rose diagram")
    HELP = Help(
        Message("Which mapped faults the solutions support, at what depth, and which solutions lie on no known fault."),
        Message("After Euler deconvolution, with a fault map of the same area."),
        Message(
            "Agreement means something only where the share of solutions near faults is well above chance. "
            "Lines of solutions with an empty fault_id may be unmapped faults."
        ),
        "Dang Van Liet (2005)",
    )

    def declare(self) -> list[Any]:
        distance = tr(
            "A solution this near a fault supports it. "
            "Empty: half the median depth, or 1% of the area's width if that is more."
        )
        points = tr("The solutions, with fault_dist to the nearest fault, and its fault_id if it is near enough.")
        return [
            parameters.features(
                "SOLUTIONS", tr("Solutions"), tr("Points with depths, such as Euler's."), compat.POINTS
            ),
            parameters.field("DEPTH_FIELD", tr("Depth field"), tr("Depth in metres."), "SOLUTIONS", "depth"),
            faults_parameter(),
            parameters.length("DISTANCE", tr("Greatest distance to a fault (m)"), distance),
            support_output("OUTPUT"),
            parameters.vector_output(
                "POINTS", tr("Solutions by fault"), points, compat.POINTS, optional=True, made=False
            ),
            parameters.report(tr("The share near faults against chance, the depths, and a rose diagram.")),
        ]

    @stages(3, 1, 2, 1, 6)
    def work(self, job: Job) -> None:
        solutions, mapped, context = job.vectors["SOLUTIONS"], job.vectors["FAULTS"], job.context.transformContext()
        places, depths = read_points(solutions, job.text("DEPTH_FIELD"))
        placed = np.isfinite(places).all(axis=1)
        if not placed.any():
            raise GravMagError(
                "{name} has no points. Choose another layer, or clear its selection.", name=solutions.name
            )
        if not solutions.crs.isValid():
            warn_of_missing_crs(solutions.source.sourceExtent())
        metric, unit = Ruler(solutions.crs, np.median(places[placed], axis=0)).equidistant_crs()
        points = unit * transformed(places[placed], solutions.crs, metric, context)
        features = list(mapped.features())
        crs = mapped.crs if mapped.crs.isValid() else solutions.crs
        lines = [
            [unit * transformed(part, crs, metric, context) for part in line_parts(f.geometry())] for f in features
        ]
        distance = job.number_or("DISTANCE", lambda: comparison.natural_distance(points, depths[placed]))
        found = comparison.compare(points, depths[placed], lines, distance)
        note(
            "{share:.1%} of the solutions lie within {distance:.0f} m of a fault; chance would put {chance:.1%} there.",
            share=found.is_near.mean(),
            distance=distance,
            chance=np.nan_to_num(found.chance),
        )
        if not (found.is_near.any() or found.chance > 0):
            warn("No fault comes near the solutions. Check that the layers cover the same area, and their CRSs.")

        support = {"n_points": found.count, "depth_med": found.median_depth, "support": found.support}
        look = replace(job.look(tr("Fault support"), styles.fault_support), source=mapped.name)
        job.outputs.vector("OUTPUT", records.extended(mapped, support), look)
        fault_ids = np.array([feature.id() for feature in features])
        nearest: Array = np.ma.masked_array(fault_ids[found.nearest], ~found.is_near)
        by_fault = {"fault_id": _spread(nearest, placed), "fault_dist": _spread(found.distance, placed)}
        job.outputs.vector(
            "POINTS", records.extended(solutions, by_fault), job.look(tr("Solutions by fault"), styles.on_or_off_faults)
        )
        if job.outputs.wanted("REPORT"):
            page = Page(look.name)
            names = [f"{feature.id()} {feature_name(feature)}".strip() for feature in features]
            add_comparison(page, found, depths[placed], distance, names)
            job.write_report(page)
