"""GravMag's branch of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.catalogue import ALGORITHMS
from ..layers.about import ICON, version
from .models import MODELS


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "gravmag"

    def name(self) -> str:
        return "GravMag"

    def versionInfo(self) -> str:
        return version()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for kind in (*ALGORITHMS, *MODELS):
            self.addAlgorithm(kind())
