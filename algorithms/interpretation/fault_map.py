"""Ranked faults, each with its depth, its low side and its dip."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from ...core.errors import Message
from ...core.faults import confidence
from ...core.faults.fault import Fault
from ...core.faults.mapping import fault_map, tracing_height
from ...core.grid import Array, Grid
from ...core.monitor import stages
from ...core.reduction.methods import reduce_to_pole
from ...core.transforms.relief import shading
from ...layers import compat
from ...layers.geodesy.frame import Frame
from ...layers.language import tr
from ...layers.reports import fault_map as report
from ...layers.reports.maps import map_figure
from ...layers.reports.page import Page
from ...layers.styling import faults as fault_styles
from ...layers.styling import styles
from ...layers.styling.loading import Look, borrowed
from ...layers.writing import records
from ...layers.writing.write_features import write_features
from ...layers.writing.write_raster import write_raster
from .. import field_kind, parameters
from ..base import Algorithm, Help
from ..job import Job
from ..transforms.reduction import allow_for_the_direction, directions

_MEASURES = (
    "length",
    "azimuth",
    "depth",
    "depth_err",
    "depth_bot",
    "contrast",
    "low_side",
    "dip",
    "dip_err",
    "dip_azim",
)
_STATION_STEP = 4  # vertices


def faults_output(name: str, *, optional: bool = False) -> Any:
    help_text = tr(
        "One line for each fault, with rank, confidence, kind, length, azimuth, the depth of its top with depth_err, "
        "depth_bot, contrast, low_side, dip with dip_err and dip_azim, and n_euler. What the data do not fix is NULL."
    )
    return parameters.vector_output(name, tr("Fault map"), help_text, compat.LINES, optional=optional)


def confidence_parameter() -> Any:
    help_text = tr("From 0 to 1. Raise it for fewer, surer lines, or lower it to see doubtful ones too.")
    parameter = parameters.number("MIN_CONFIDENCE", tr("Least confidence"), help_text, confidence.LEAST, 0, 1)
    parameter.setFlags(parameter.flags() | compat.OPTIONAL)
    return parameter


def relief_output() -> Any:
    return parameters.raster_output(tr("Shading of the field"), "RELIEF", optional=True, made=True)


def _lines(faults: Sequence[Fault], frame: Frame) -> records.Records:
    def column(name: str, kind: type) -> Array:
        return np.array([getattr(fault, name) for fault in faults], kind)

    columns = {
        "rank": np.arange(1, len(faults) + 1),
        "confidence": column("confidence", float),
        "kind": column("kind", str),
        **{name: column(name, float) for name in _MEASURES},
        "n_euler": column("n_euler", int),
    }
    return records.lines([frame.to_map(fault.vertices) for fault in faults], columns, frame.crs)


def _stations(faults: Sequence[Fault], frame: Frame) -> tuple[records.Records, Array]:
    every = slice(_STATION_STEP // 2, None, _STATION_STEP)
    vertices = [fault.vertices[every] for fault in faults]
    columns = {
        "fault_id": np.repeat(np.arange(1, len(faults) + 1), np.array([len(some) for some in vertices], int)),
        **{
            name: np.concatenate([[], *(f.along[name][every] for f in faults)])
            for name in ("depth", "depth_err", "contrast")
        },
    }
    places = frame.to_map(np.vstack([np.empty((0, 2)), *vertices]))
    return records.points(np.column_stack([places, -columns["depth"]]), columns, frame.crs), columns["depth"]


class FaultMap(Algorithm):
    ID, GROUP = "faultmap", "interpretation"
    TITLE = Message("Fault map: ranked faults with depths")
    KEYWORDS = Message("fault, contact, dyke, dip, throw, lineament, table")
    HELP = Help(
        Message(
            "One line for each fault, contact or dyke, ranked, with the depth of its top, its low side and its dip."
        ),
        Message("On gravity or magnetic data, to get a table of faults. It needs no structural index."),
        Message(
            "Ticks point to the low side, and heavier lines are surer. Confidence was calibrated on synthetic ground, "
            "and a line may be a contact and not a fault. Remanence that is not allowed for gives wrong dips."
        ),
        "Pham et al. (2019); Nabighian (1972)",
    )
    BYTES_PER_CELL, FROM_DISK = 72, True

    def declare(self) -> list[Any]:
        stations = tr(
            "Points along each fault, with its rank as fault_id, and the local depth, depth_err and contrast."
        )
        return [
            *parameters.grid(),
            *field_kind.declare(),
            confidence_parameter(),
            parameters.sensor_height(),
            *parameters.advanced(parameters.upward(None, tr("Empty: up to six cells, by the grid's noise."))),
            faults_output("OUTPUT"),
            parameters.vector_output(
                "STATIONS", tr("Fault stations"), stations, compat.POINTS, optional=True, made=False
            ),
            relief_output(),
            parameters.report(tr("The map, the fault table, a rose diagram, and the step fitted to each main fault.")),
        ]

    def work(self, job: Job) -> None:
        total, gravity = field_kind.is_total(job), job.choice("FIELD") == field_kind.GRAVITY
        if total:
            allow_for_the_direction(job)
        with stages(1, 30 * total, 1, 20, 2, 1, 1, 1, 3):
            grid, frame = job.grid()
            with stages(1):
                grid = reduce_to_pole(grid, **directions(job, frame)) if total else grid
            with stages(1):
                upward = job.number_or("UPWARD", lambda: tracing_height(grid, gravity=gravity))
            settings = {"sensor_height": job.number("SENSOR_HEIGHT"), "min_confidence": job.number("MIN_CONFIDENCE")}
            faults = fault_map(grid, gravity=gravity, upward=upward, **settings)
            is_drawn = job.outputs.wanted("RELIEF") or job.outputs.wanted("REPORT")
            relief = shading(grid, upward).values if is_drawn else np.empty(0)
            job.outputs.vector("OUTPUT", _lines(faults, frame), job.look(tr("Fault map"), fault_styles.fault_map))
            stations, depths = _stations(faults, frame)
            job.outputs.vector("STATIONS", stations, job.look(tr("Fault stations"), styles.depth_points(depths, 0)))
            job.outputs.raster("RELIEF", [relief], frame, Look(tr("Shading"), styles.relief, source=job.source_name()))
            if job.outputs.wanted("REPORT"):
                name = f"{job.source_name()} (RTP)" if total else job.source_name()
                _write_report(job, faults, (name, grid), relief, frame)


def _write_report(job: Job, faults: Sequence[Fault], field: tuple[str, Grid], relief: Array, frame: Frame) -> None:
    page, (name, grid), context = Page(job.look(tr("Fault map")).name), field, job.context.transformContext()
    page.paragraph(report.summary(faults))
    with TemporaryDirectory() as folder, ExitStack() as stack:
        files = [Path(folder, file) for file in ("faults.gpkg", "relief.tif", "field.tif")]
        write_features(files[0], _lines(faults, frame), context)
        for file, values in zip(files[1:], (relief, grid.values)):
            write_raster(file, [values], frame, {})
        looks = [
            Look(tr("Fault map"), fault_styles.fault_map),
            Look("", styles.relief),
            Look(name, styles.field(grid.values)),
        ]
        layers = [stack.enter_context(borrowed(file, None, look)) for file, look in zip(files, looks)]
        caption = tr("Ticks point to the low side. Labels give the rank, and the depth of the top.")
        page.figure(map_figure(layers, context), caption)
    report.add_faults(page, faults, grid.azimuth_on_grid(0.0))
    job.write_report(page)
