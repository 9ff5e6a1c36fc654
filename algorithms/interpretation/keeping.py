"""The folder that keeps a whole interpretation: its inputs, its results, and a project over them."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterFolderDestination

from ...core.monitor import note
from ...layers.language import tr
from ...layers.styling import styles
from ...layers.styling.loading import Look, save_sidecar
from ...layers.writing import records
from ...layers.writing.project import write_project
from ...layers.writing.write_features import write_features
from .. import parameters
from ..job import Job

# The layers from the top of the tree down, and then the rest.
FILES = {
    "SOURCES": "nfg_sources.gpkg",
    "LINES": "profile_lines.gpkg",
    "SECTION": "nfg_section.gpkg",
    "SOLUTIONS": "euler.gpkg",
    "FAULT_SUPPORT": "fault_support.gpkg",
    "FAULTS": "mapped_faults.gpkg",
    "EDGE_LINES": "edge_lines.gpkg",
    "EDGES": "edges.tif",
    "REDUCED": "reduced.tif",
    "INPUT": "input.tif",
    "REPORT": "report.html",
    "PROJECT": "project.qgz",
}
_INPUT_STYLES = {"LINES": styles.PROFILE_LINES, "FAULTS": styles.MAPPED_FAULTS}


def declare() -> Any:
    folder = QgsProcessingParameterFolderDestination("FOLDER", tr("Keep everything in a folder"), None, True, False)
    help_text = tr(
        "Every layer, the report, a copy of the inputs, and project.qgz, which opens wherever the folder is moved. "
        "An earlier run is never replaced: the new one goes into a folder inside it."
    )
    return parameters.helped(folder, help_text)


def keep(job: Job, title: str, results: Mapping[str, tuple[str, Look]]) -> None:
    """`results` holds the file and the look of each output, and of the INPUT's copy."""
    kept = job.outputs.kept
    if not kept:
        if job.outputs.has_temporary():
            note('Temporary results are lost when QGIS closes. To keep them, fill in "Keep everything in a folder".')
        return
    layers = {name: (Path(file), look) for name, (file, look) in results.items()}
    for name, source in job.vectors.items():
        write_features(kept[name], records.copied(source.source), job.context.transformContext())
        save_sidecar(kept[name], _INPUT_STYLES[name], raster=False)
        layers[name] = kept[name], Look(source.name, _INPUT_STYLES[name])
    write_project(
        kept["PROJECT"], title, [layers[name] for name in FILES if name in layers], job.context.transformContext()
    )
