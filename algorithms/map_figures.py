"""Maps for a report: one result, drawn as its layer is, and the coastline that goes over it."""

from __future__ import annotations

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

from ..core.grid import Array
from ..core.monitor import unstaged
from ..layers.geodesy.coastline import coastline
from ..layers.geodesy.frame import Frame
from ..layers.language import tr
from ..layers.reports.maps import map_figure
from ..layers.styling import styles
from ..layers.styling.loading import Look, borrowed
from ..layers.writing import records
from ..layers.writing.write_features import write_features
from ..layers.writing.write_raster import write_for_drawing
from .job import Job


def write_coastline(job: Job, frame: Frame, path: Path) -> list[tuple[str, Look]]:
    """The file and its look; or nothing, where the map shows no coast."""
    context = job.context.transformContext()
    if not (shores := coastline(frame, context)):
        return []
    write_features(path, records.lines(shores, {"part": np.arange(len(shores))}, frame.crs), context)
    return [(str(path), Look(tr("Coastline"), styles.COASTLINE))]


def raster_figure(job: Job, name: str, values: Array, frame: Frame, look: Look) -> Any:
    """`name` tells its working files from those of the run's other figures."""
    with ExitStack() as stack, unstaged():
        write_for_drawing(path := job.scratch(f"{name}.tif"), values, frame, {})
        files = [*write_coastline(job, frame, job.scratch(f"{name}_coast.gpkg")), (str(path), look)]
        layers = [stack.enter_context(borrowed(file, None, one)) for file, one in files]
        return map_figure(layers, job.context.transformContext())
