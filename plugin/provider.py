"""GravMag's branch of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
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
        for kind in ALGORITHMS:
            self.addAlgorithm(kind())
        self._add_models()

    def _add_models(self) -> bool:
        """A model has its outputs only if its steps' providers are in the registry when it is read."""
        registry = QgsApplication.processingRegistry()
        ready = [kind for kind in MODELS if not self.algorithm(kind.ID) and all(map(registry.providerById, kind.NEEDS))]
        for kind in ready:
            self.addAlgorithm(kind())
        return bool(ready)

    def provider_added(self, _: str) -> None:
        if self._add_models():
            self.algorithmsLoaded.emit()
