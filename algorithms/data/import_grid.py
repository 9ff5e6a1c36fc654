"""Grids from Geosoft, Surfer and text files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterFile

from ...core.errors import GravMagError, Message
from ...core.monitor import note, stages
from ...layers.geodesy.ground import warn_of_missing_crs
from ...layers.language import tr
from ...layers.reading.import_file import import_file
from ...layers.styling import styles
from ...layers.styling.loading import Look
from .. import parameters
from ..base import Algorithm, Help
from ..job import Job


class ImportGrid(Algorithm):
    ID, GROUP = "importgrid", "data"
    TITLE = Message("Import a grid (Geosoft, Surfer, XYZ)")
    KEYWORDS = Message("Oasis montaj, grd, text, open, convert")
    HELP = Help(
        Message("A Geosoft grid, a Surfer grid, or text with X, Y and values on the nodes of a grid, as a raster."),
        Message(
            "For grids that QGIS does not open, or opens wrongly. For scattered stations, grid the points instead."
        ),
        Message("Each value column becomes a band. Missing nodes become no-data. Check that it lies where it should."),
        "Geosoft grid format, version 2; Surfer 6 and 7 grid formats",
    )

    def declare(self) -> list[Any]:
        kinds = f"{tr('All files')} (*.*);;{tr('Grids')} (*.grd *.GRD *.gxf *.xyz *.dat *.txt *.csv)"
        text = tr("Text may use commas, semicolons, tabs or spaces, and decimal commas, with a header and comments.")
        return [
            parameters.helped(QgsProcessingParameterFile("INPUT", tr("Grid file"), fileFilter=kinds), text),
            parameters.crs(
                tr("Of the file's coordinates. Empty: the file's own, which Geosoft keeps in an .xml beside it.")
            ),
            parameters.choice(
                "COORDINATE_UNIT",
                tr("Unit of the coordinates"),
                tr("Kilometres are turned into the CRS's own unit."),
                [tr("That of the CRS"), tr("Kilometres")],
            ),
            parameters.raster_output(tr("Grid")),
        ]

    @stages(4, 1)
    def work(self, job: Job) -> None:
        path, crs = Path(job.text("INPUT")), self.parameterAsCrs(job.parameters, "CRS", job.context)
        grid = import_file(path, crs, kilometres=job.choice("COORDINATE_UNIT") == 1)
        if not any(np.isfinite(band).any() for band in grid.bands):
            raise GravMagError("Every node of the grid is blank. Check the file.")
        if not grid.placement.crs.isValid():
            warn_of_missing_crs(grid.placement.extent())
        rows, columns = grid.placement.shape
        note("Read {columns} × {rows} nodes; bands: {bands}.", columns=columns, rows=rows, bands=len(grid.bands))
        look = Look(path.stem, styles.field(grid.bands[0]))
        job.outputs.raster("OUTPUT", grid.bands, grid.placement, look, names=grid.names, exact=True)
