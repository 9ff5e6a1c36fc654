"""The whole job in one dialog."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from qgis.core import QgsProcessing

from ...core.errors import Message
from ...core.euler.windows import METHODS
from ...core.gridding.layout import round_number
from ...core.monitor import stages, warn, watch
from ...core.transforms.power_spectrum import quieting_height
from ...core.transforms.stripes import find_stripes
from ...layers.gdal_files import let_go
from ...layers.geodesy.ground import Crs
from ...layers.language import tr
from ...layers.reading.read_raster import RasterSource
from ...layers.reports.overview import add_overview
from ...layers.reports.page import Page
from ...layers.styling import styles
from ...layers.styling.loading import Look, borrowed, save_sidecar
from ...layers.writing.write_raster import write_raster
from .. import field_direction, field_kind, parameters
from ..base import Algorithm, Help
from ..depth import euler_points, lines, nfg_base
from ..depth.euler import Euler
from ..depth.nfg import Nfg
from ..edges.base import COMPARISON
from ..edges.logistic import Lthg
from ..job import Job
from ..transforms.reduction import ReduceToPole, allow_for_the_direction
from . import keeping
from .compare_faults import CompareFaults, faults_parameter, support_output
from .edge_lines import EdgeLines, lines_output
from .fault_map import FaultMap, confidence_parameter, faults_output, relief_output
from .steps import Steps

_BOTTOM_TO_TOP = (
    "REDUCED",
    "RELIEF",
    "EDGES",
    "EDGE_LINES",
    "FAULT_SUPPORT",
    "FAULT_MAP",
    "SOLUTIONS",
    "SECTION",
    "SOURCES",
)
_SWITCHED_OFF = ("EDGES", "EDGE_LINES")
_DIRECTION = ("INCLINATION", "DECLINATION", "DATE", "MAG_INCLINATION", "MAG_DECLINATION")
_TEMPORARY = QgsProcessing.TEMPORARY_OUTPUT


@dataclass(frozen=True)
class _Plan:
    """The steps' settings, scaled to the grid. `near` is the distance at which a solution supports a fault."""

    direction: dict[str, Any]
    euler: dict[str, Any]
    near: float
    crs: Crs
    # The input as it was read, in a file that QGIS draws rightly.
    input_copy: tuple[str, Look]


def _height(job: Job, *names: str) -> dict[str, Any]:
    """The first of these that is given, or else the step's own choice."""
    given = [height for name in names if (height := job.optional(name)) is not None]
    return {"UPWARD": given[0]} if given else {"AUTO_UPWARD": True}


@stages(1, 4, 1)
def _plan(job: Job, scratch: Path) -> _Plan:
    if field_kind.is_total(job):
        allow_for_the_direction(job)
    grid, frame = job.grid()
    direction = {}
    if field_kind.is_total(job):
        with watch():  # only to refuse a missing direction before any work: the step will log it
            field_direction.field(job, frame)
        direction = {name: job.parameters.get(name) for name in _DIRECTION}
    if stripes := find_stripes(grid):
        warn(
            "The grid has stripes at {azimuth:.0f}°, about {spacing:.2g} m apart, as flight lines that are out of "
            'level leave. They can become false faults: run "Remove flight-line stripes" (gravmag:decorrugate) first.',
            azimuth=stripes.azimuth,
            spacing=stripes.spacing,
        )
    deep = round(3.5 * quieting_height(grid) / grid.cell)
    window = job.number_or("WINDOW", lambda: min(max(10, deep), min(grid.shape) // 2))
    euler = {
        "STRUCTURAL_INDEX": job.number_or("STRUCTURAL_INDEX", lambda: int(job.choice("FIELD") != field_kind.GRAVITY)),
        "WINDOW": window,
        "METHOD": METHODS.index("faults"),
        "SENSOR_HEIGHT": job.number("SENSOR_HEIGHT"),
        **_height(job, "EULER_UPWARD", "UPWARD"),
    }
    copy = job.outputs.kept.get("INPUT") or scratch / "input.tif"
    look = Look(job.source_name(), styles.field(grid.values))
    write_raster(copy, [grid.values], frame, job.metadata(), exact=True)
    if job.outputs.kept and look.style:
        save_sidecar(copy, look.style, raster=True)
    return _Plan(direction, euler, round_number(window * grid.cell / 3), frame.crs, (str(copy), look))


class Interpret(Algorithm):
    ID, GROUP = "interpret", "interpretation"
    TITLE = Message("Interpret a grid: faults and depths")
    KEYWORDS = Message("fault map, one step, LTHG, Euler, NFG, report")
    HELP = Help(
        Message(
            "A fault map with Euler depths, a report and a printable sheet, in one step; and a comparison with mapped "
            "faults, and NFG sections, if you add lines."
        ),
        Message("Start here. It reduces to the pole if needed, and scales its settings to the grid."),
        Message(
            "Heavier lines are surer, and ticks point to the low side. The raw edges arrive switched off. To refine "
            "one result, run its own algorithm, starting from the settings in the report."
        ),
        f"{COMPARISON}; Dang Van Liet (2005); Duong Hieu Dau et al. (2022)",
    )
    BYTES_PER_CELL, FROM_DISK, POINTS_PER_CELL = 72, True, 0.005
    KEPT = keeping.FILES

    def declare(self) -> list[Any]:
        window = tr("Empty: 10, or more where the grid is noisy or its sources are deep.")
        euler_height = tr("Empty: the height for the edges if you give that, or else half of what the noise asks.")
        return [
            *parameters.grid(),
            *field_kind.declare(),
            faults_parameter(optional=True),
            lines.lines_parameter(optional=True),
            parameters.sensor_height(),
            *parameters.advanced(
                parameters.structural_index(None, tr("Empty: 0 for gravity and 1 for magnetic data, as suits faults.")),
                parameters.upward(None, tr("For the faults and edges. Empty: up to six cells, by the grid's noise.")),
                parameters.length("EULER_UPWARD", tr("Continue upward for Euler (m)"), euler_height),
                parameters.number("WINDOW", tr("Window size (cells)"), window, None, 3, 200, decimals=0),
                confidence_parameter(),
            ),
            keeping.declare(),
            keeping.declare_map(),
            faults_output("FAULT_MAP", optional=True),
            parameters.raster_output(tr("Edges (LTHG)"), "EDGES"),
            lines_output("EDGE_LINES"),
            euler_points.declare(tr("Euler solutions"), "SOLUTIONS"),
            support_output("FAULT_SUPPORT", optional=True),
            nfg_base.sources_parameter("SOURCES", optional=True),
            nfg_base.section_parameter(),
            parameters.raster_output(tr("Field reduced to the pole"), "REDUCED", optional=True, made=True),
            relief_output(),
            parameters.report(tr("Maps, findings and the settings used, in one HTML page."), optional=False),
        ]

    def work(self, job: Job) -> None:
        with TemporaryDirectory() as scratch:
            try:
                self._interpret(job, Path(scratch))
            except BaseException as error:
                let_go(error)
                raise

    @stages(1, 20)
    def _interpret(self, job: Job, scratch: Path) -> None:
        source, total_field = job.rasters["INPUT"], job.choice("FIELD") == field_kind.TOTAL_FIELD
        keeping.check_map(job)
        plan = _plan(job, scratch)
        steps = Steps(job, 4 + total_field + len(job.vectors), _BOTTOM_TO_TOP, _SWITCHED_OFF)
        field: dict[str, Any] = {"INPUT": source, "BAND": job.band()}
        if total_field:
            reduced = steps.run(ReduceToPole, {**field, **plan.direction}, OUTPUT="REDUCED")["OUTPUT"]
            field = {"INPUT": RasterSource(f"{source.name} (RTP)", reduced, plan.crs)}
        edges = steps.run(Lthg, {**field, **_height(job, "UPWARD")}, OUTPUT="EDGES")["OUTPUT"]
        edge_height = steps.chosen.get("UPWARD", job.optional("UPWARD"))
        steps.run(EdgeLines, {"INPUT": RasterSource(source.name, edges, plan.crs)}, OUTPUT="EDGE_LINES")
        tracing = {
            "FIELD": min(job.choice("FIELD"), field_kind.AT_THE_POLE),
            **{name: job.optional(name) for name in ("UPWARD", "SENSOR_HEIGHT", "MIN_CONFIDENCE")},
        }
        traced = steps.run(FaultMap, {**field, **tracing, "REPORT": _TEMPORARY}, OUTPUT="FAULT_MAP", RELIEF="RELIEF")
        reports = {}
        with borrowed(traced["OUTPUT"], job.context) as faults:
            euler = steps.run(Euler, {**field, **plan.euler, "FAULTS": faults}, OUTPUT="SOLUTIONS")
            job.chose("EULER_UPWARD", steps.chosen.get("UPWARD", plan.euler.get("UPWARD")))
            job.chose("UPWARD", edge_height)
            if "FAULTS" in job.vectors:
                with borrowed(euler["OUTPUT"], job.context) as solutions:
                    survey = RasterSource(source.name, edges, plan.crs)
                    evidence = {"SOLUTIONS": solutions, "TRACED": faults, "SURVEY": survey, "DISTANCE": plan.near}
                    given = {**evidence, "FAULTS": job.vectors["FAULTS"], "REPORT": _TEMPORARY}
                    reports[tr("Mapped faults")] = steps.run(CompareFaults, given, OUTPUT="FAULT_SUPPORT")["REPORT"]
        if "LINES" in job.vectors:
            given = {**field, "LINES": job.vectors["LINES"], "SENSOR_HEIGHT": tracing["SENSOR_HEIGHT"]}
            nfg = steps.run(Nfg, {**given, "REPORT": _TEMPORARY}, OUTPUT="SOURCES", SECTION="SECTION")
            reports["NFG"] = nfg["REPORT"]

        steps.hand_over()
        title, results = job.look(tr("Interpretation")).name, {**steps.layers(), "INPUT": plan.input_copy}
        page = Page(title)
        page.include(tr("Fault map"), traced["REPORT"])
        add_overview(page, results, euler, job.context)
        for heading, path in reports.items():
            page.include(heading, path)
        job.write_report(page)
        keeping.keep(job, title, results)
