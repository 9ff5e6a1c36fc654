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
from ...layers.gdal_files import let_go
from ...layers.geodesy.ground import Crs
from ...layers.language import tr
from ...layers.reading.read_raster import RasterSource
from ...layers.reports.overview import add_overview
from ...layers.reports.page import Page
from ...layers.styling import styles
from ...layers.styling.loading import Look, borrowed, save_sidecar
from ...layers.writing.write_raster import write_raster
from .. import field_direction, parameters
from ..base import Algorithm, Help
from ..depth import euler_points, lines, nfg_base
from ..depth.euler import Euler
from ..depth.nfg import Nfg
from ..edges.base import COMPARISON
from ..edges.logistic import Lthg
from ..job import Job
from ..transforms.reduction import ReduceToPole
from . import keeping
from .compare_faults import CompareFaults, faults_parameter, support_output
from .edge_lines import EdgeLines, lines_output
from .steps import Steps

_GRAVITY, _AT_THE_POLE, _MAGNETIC = range(3)
_BOTTOM_TO_TOP = ("REDUCED", "EDGES", "EDGE_LINES", "FAULT_SUPPORT", "SOLUTIONS", "SECTION", "SOURCES")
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
    grid, frame = job.grid()
    direction = {}
    if job.choice("FIELD") == _MAGNETIC:
        with watch():  # only to refuse a missing direction before any work: the step will log it
            field_direction.field(job, frame)
        direction = {name: job.parameters.get(name) for name in _DIRECTION}
    elif job.text("INCLINATION") or job.text("DATE"):
        warn("The field's direction is not used, as the kind of field is not a total field. Check that choice.")
    deep = round(3.5 * quieting_height(grid) / grid.cell)
    window = job.number_or("WINDOW", lambda: min(max(10, deep), min(grid.shape) // 2))
    euler = {
        "STRUCTURAL_INDEX": job.number_or("STRUCTURAL_INDEX", lambda: 0 if job.choice("FIELD") == _GRAVITY else 1),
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
            "Edges, edge lines and Euler depths in one step, with a report; and fault support and NFG if you add lines."
        ),
        Message("Start here. It reduces to the pole if needed, and scales its settings to the grid."),
        Message(
            "Edge lines with Euler points along them are the likeliest faults and contacts. To refine one result, "
            "run its own algorithm, starting from the settings in the report."
        ),
        f"{COMPARISON}; Dang Van Liet (2005); Duong Hieu Dau et al. (2022)",
    )
    BYTES_PER_CELL = 56
    KEPT = keeping.FILES

    def declare(self) -> list[Any]:
        fields = [tr("Gravity"), tr("Magnetic, already at the pole"), tr("Magnetic (total field)")]
        window = tr("Empty: 10, or more where the grid is noisy or its sources are deep.")
        euler_height = tr("Empty: the height for the edges if you give that, or else half of what the noise asks.")
        return [
            *parameters.grid(),
            parameters.choice("FIELD", tr("Kind of field"), tr("A total field needs its angles or its date."), fields),
            *field_direction.declare(),
            faults_parameter(optional=True),
            lines.lines_parameter(optional=True),
            *parameters.advanced(
                parameters.structural_index(None, tr("Empty: 0 for gravity and 1 for magnetic data, as suits faults.")),
                parameters.upward(None, tr("For the edges. Empty: up to six cells, by the grid's noise.")),
                parameters.length("EULER_UPWARD", tr("Continue upward for Euler (m)"), euler_height),
                parameters.number("WINDOW", tr("Window size (cells)"), window, None, 3, 200, decimals=0),
                parameters.sensor_height(),
            ),
            keeping.declare(),
            parameters.raster_output(tr("Edges (LTHG)"), "EDGES"),
            lines_output("EDGE_LINES"),
            euler_points.declare(tr("Euler solutions"), "SOLUTIONS"),
            support_output("FAULT_SUPPORT", optional=True),
            nfg_base.sources_parameter("SOURCES", optional=True),
            nfg_base.section_parameter(),
            parameters.raster_output(tr("Field reduced to the pole"), "REDUCED", optional=True),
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
        source, total_field = job.rasters["INPUT"], job.choice("FIELD") == _MAGNETIC
        plan = _plan(job, scratch)
        steps = Steps(job, 3 + total_field + len(job.vectors), _BOTTOM_TO_TOP)
        field: dict[str, Any] = {"INPUT": source, "BAND": job.band()}
        if total_field:
            reduced = steps.run(ReduceToPole, {**field, **plan.direction}, OUTPUT="REDUCED")["OUTPUT"]
            field = {"INPUT": RasterSource(f"{source.name} (RTP)", reduced, plan.crs)}
        edges = steps.run(Lthg, {**field, **_height(job, "UPWARD")}, OUTPUT="EDGES")["OUTPUT"]
        edge_height = steps.chosen.get("UPWARD", job.optional("UPWARD"))
        steps.run(EdgeLines, {"INPUT": RasterSource(source.name, edges, plan.crs)}, OUTPUT="EDGE_LINES")
        euler = steps.run(Euler, {**field, **plan.euler}, OUTPUT="SOLUTIONS")
        job.chose("EULER_UPWARD", steps.chosen.get("UPWARD", plan.euler.get("UPWARD")))
        job.chose("UPWARD", edge_height)

        reports = {}
        if "FAULTS" in job.vectors and euler["COUNT"]:
            with borrowed(euler["OUTPUT"], job.context) as solutions:
                given = {"SOLUTIONS": solutions, "FAULTS": job.vectors["FAULTS"], "DISTANCE": plan.near}
                compared = steps.run(CompareFaults, {**given, "REPORT": _TEMPORARY}, OUTPUT="FAULT_SUPPORT")
            reports[tr("Mapped faults")] = compared["REPORT"]
        elif "FAULTS" in job.vectors:
            warn("There are no Euler solutions to compare the faults with.")
        if "LINES" in job.vectors:
            given = {
                **field,
                "LINES": job.vectors["LINES"],
                "SENSOR_HEIGHT": plan.euler["SENSOR_HEIGHT"],
                "REPORT": _TEMPORARY,
            }
            reports["NFG"] = steps.run(Nfg, given, OUTPUT="SOURCES", SECTION="SECTION")["REPORT"]

        steps.hand_over()
        title, results = job.look(tr("Interpretation")).name, {**steps.layers(), "INPUT": plan.input_copy}
        page = Page(title)
        add_overview(page, results, euler, job.context)
        for heading, path in reports.items():
            page.heading(heading)
            page.include(Path(path).read_text(encoding="utf-8"))
        job.write_report(page)
        keeping.keep(job, title, results)
