"""How much of a layer an analyst can see on the map. Only QGIS is imported, so the desktop tour can use it too."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsMapLayer, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage

# Of 255: how much must come through for a thing to be seen, and how little for a pixel to count as painted.
_SEEN, _PAINTED = 40, 180


def pixels(layers: Sequence[QgsMapLayer], view: QgsMapLayer, background: str) -> np.ndarray:
    settings = QgsMapSettings()
    settings.setLayers(list(layers))
    settings.setDestinationCrs(view.crs())
    settings.setOutputSize(QSize(800, 700))
    settings.setExtent(view.extent())
    settings.setBackgroundColor(QColor(background))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8).reshape(-1, 4).astype(int)


def share_in_sight(layer: QgsMapLayer, view: QgsMapLayer) -> float:
    """Of the pixels that it paints over `view`'s extent, those that the layers above it let through."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    shown = [node.layer() for node in nodes if node.isVisible() and node.layer().isSpatial()]
    if layer not in shown:
        return 0.0
    above = shown[: shown.index(layer)]

    def lets_through(layers: Sequence[QgsMapLayer]) -> np.ndarray:
        return np.abs(pixels(layers, view, "white") - pixels(layers, view, "black")).max(axis=1)

    painted = lets_through([layer]) < _PAINTED
    return float((lets_through(above)[painted] > _SEEN).mean()) if painted.any() else 0.0
