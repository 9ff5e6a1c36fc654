"""A QGIS project over the files of one folder, which opens wherever that folder is moved."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsCoordinateTransformContext, QgsProject, QgsReferencedRectangle
from qgis.PyQt import sip

from ..gdal_files import unwritable
from ..geodesy.crs_cache import rehearse
from ..geodesy.ground import wgs84, with_usable_operations
from ..styling.loading import Look, open_layer, release_file


def write_project(
    path: Path, title: str, layers: Sequence[tuple[Path, Look]], context: QgsCoordinateTransformContext
) -> None:
    """The first layer is on top. The last sets the CRS and the view."""
    rehearse(lambda: sip.delete(QgsProject()))
    project = QgsProject()
    try:
        project.setTitle(title)
        project.writeEntryBool("Paths", "/Absolute", False)
        for file, look in layers:
            layer = open_layer(file, look.title, raster=file.suffix == ".tif")
            if look.style:
                look.style(layer)
            project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        project.setCrs(layer.crs())
        others = [wgs84(), *(other.crs() for other in project.mapLayers().values())]
        project.setTransformContext(with_usable_operations(context, layer.extent(), layer.crs(), others))
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(layer.extent(), layer.crs()))
        if not project.write(str(path)):
            raise unwritable(path.name, project.error())
    finally:
        for layer in project.mapLayers().values():
            release_file(layer)
        sip.delete(project)
