"""Scattered points to a grid."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.errors import GravMagError, Message
from ...core.formats.blanks import clear_blanks
from ...core.grid import Array
from ...core.gridding import surface
from ...core.monitor import note, stages
from ...layers import compat
from ...layers.geodesy.frame import covering
from ...layers.geodesy.ground import Crs, Ruler, transformed
from ...layers.language import tr
from ...layers.memory import require_memory
from ...layers.reading.read_features import read_points
from ...layers.styling import styles
from .. import parameters
from ..base import Algorithm, Help
from ..job import Job


class GridPoints(Algorithm):
    ID, GROUP = "gridpoints", "data"
    TITLE = Message("Grid scattered points")
    KEYWORDS = Message("minimum curvature, interpolation, stations, flight lines")
    HELP = Help(
        Message("The smoothest surface through the points: minimum curvature with tension."),
        Message("For stations or flight lines. Add a spreadsheet as a delimited text layer first."),
        Message("Cells far from every point are no-data. Detail finer than the spacing of the points is not real."),
        "Briggs (1974); Smith & Wessel (1990)",
    )
    BYTES_PER_CELL = 1100

    def declare(self) -> list[Any]:
        cell = tr("Empty: a quarter of the line spacing, or about half the spacing of the stations.")
        blank = tr("Empty: a few times the usual distance to a point.")
        tension = tr("0 is smoothest, but may overshoot between points. 0.25 suits gravity and magnetic data.")
        return [
            parameters.features("INPUT", tr("Points"), tr("Stations or readings, in any CRS."), compat.POINTS),
            parameters.field("FIELD", tr("Value field"), tr("The measured anomaly."), "INPUT"),
            parameters.length("CELL_SIZE", tr("Cell size (m)"), cell),
            parameters.length("BLANK_DISTANCE", tr("Blank cells farther from a point than (m)"), blank),
            *parameters.advanced(parameters.number("TENSION", tr("Tension"), tension, 0.25, 0, 1)),
            parameters.crs(tr("Of the grid. Empty: that of the points, or their UTM zone if they are in degrees.")),
            parameters.raster_output(tr("Grid")),
        ]

    def _points(self, job: Job) -> tuple[Array, Array, Crs]:
        layer, crs = job.vectors["INPUT"], self.parameterAsCrs(job.parameters, "CRS", job.context)
        with stages(20, 1):
            places, values = read_points(layer, job.text("FIELD"))
            if values.size:
                clear_blanks(values[:, None])
        usable = np.isfinite(places.sum(axis=1) + values)
        if not usable.all():
            note("{count} points with no place or no value are left out.", count=int((~usable).sum()))
        if usable.sum() < 3:
            raise GravMagError("Gridding needs at least three points with values that do not lie on one line.")
        if not crs.isValid():
            crs = (
                Ruler(layer.crs, np.median(places[usable], axis=0)).utm_crs() if layer.crs.isGeographic() else layer.crs
            )
        places = transformed(places[usable], layer.crs, crs, job.context.transformContext())
        if not np.isfinite(places).all():
            raise GravMagError(
                "Some points have no place in {crs}. Check the layer's CRS.", crs=crs.userFriendlyIdentifier()
            )
        return places, values[usable], crs

    @stages(8, 10, 1)
    def work(self, job: Job) -> None:
        places, values, crs = self._points(job)
        limits = np.array([places.min(axis=0), places.max(axis=0)])
        cell, reach = surface.natural_scales((places - limits[0]) * Ruler(crs, limits.mean(axis=0)).unit_sizes())
        cell = job.optional("CELL_SIZE") or job.chose("CELL_SIZE", cell)
        reach = job.optional("BLANK_DISTANCE") or job.chose("BLANK_DISTANCE", max(reach, 2 * cell))
        frame = covering(limits, cell, crs, round_nodes=True)
        require_memory(*frame.shape, self.BYTES_PER_CELL)
        note(
            "Gridding {count} points on {columns} × {rows} cells of {cell:g} m, blank beyond {reach:.0f} m.",
            count=values.size,
            columns=frame.shape[1],
            rows=frame.shape[0],
            cell=cell,
            reach=reach,
        )
        like = frame.grid(np.empty(frame.shape))
        grid = surface.grid_points(
            frame.to_grid(places), values, like, tension=job.number("TENSION"), blank_distance=reach
        )
        job.outputs.raster("OUTPUT", [grid.values], frame, job.look(job.text("FIELD"), styles.field(grid.values)))
