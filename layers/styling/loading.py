"""How a result arrives in the project: its name, its style, and its place in the layer tree."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from .styles import Style

_RANK = "gravmag/rank"
_GROUP = "gravmag/group"


@dataclass(frozen=True)
class Look:
    """In a `group`, a layer of higher `rank` lies on top."""

    title: str
    style: Style | None = None
    group: str = ""
    rank: int = 0
    source: str = ""

    @property
    def name(self) -> str:
        """What it is comes first, as the Layers panel cuts long names short."""
        return f"{self.title} – {self.source}" if self.source else self.title


def open_layer(path: Path | str, name: str, *, raster: bool) -> QgsMapLayer:
    """Without a default style, and without asking the user for a missing CRS."""
    kind = QgsRasterLayer if raster else QgsVectorLayer
    options = kind.LayerOptions()
    options.loadDefaultStyle, options.skipCrsValidation = False, True
    return kind(str(path), name, "gdal" if raster else "ogr", options)


def save_sidecar(path: Path, style: Style, *, raster: bool) -> None:
    """The .qml that styles the file whenever it is opened later."""
    layer = open_layer(path, path.stem, raster=raster)
    if layer.isValid() and layer.isSpatial():
        style(layer)
        layer.saveNamedStyle(str(path.with_suffix(".qml")))
    sip.delete(layer)


def _move_into_group(layer: QgsMapLayer, look: Look, root: Any, run: int) -> None:
    node = root.findLayer(layer.id())
    if node is None:
        return
    group = next((group for group in root.findGroups() if group.customProperty(_GROUP) == str(run)), None)
    if group is None:
        group = root.insertGroup(0, look.group)
        group.setCustomProperty(_GROUP, str(run))
    moved = node.clone()
    moved.setCustomProperty(_RANK, look.rank)
    # QGIS may have put the new node inside the group already, with no rank.
    above = [at for at, other in enumerate(group.children()) if int(other.customProperty(_RANK, -1)) > look.rank]
    group.insertChildNode(max(above, default=-1) + 1, moved)
    node.parent().removeChildNode(node)


class _Arrival(QgsProcessingLayerPostProcessorInterface):
    """Processing's loader ignores sidecar styles, so each output gets one of these."""

    # QGIS holds only the C++ half, and this one would die without a reference.
    alive: list[_Arrival] = []

    def __init__(self, look: Look, project: Any, run: int) -> None:
        super().__init__()
        self._look, self._project, self._run = look, project, run
        _Arrival.alive[:] = [other for other in _Arrival.alive if not sip.isdeleted(other)] + [self]

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        if self._look.style and layer.isSpatial():
            self._look.style(layer)
            layer.triggerRepaint()
            layer.emitStyleChanged()
        if self._look.group and self._project:
            _move_into_group(layer, self._look, self._project.layerTreeRoot(), self._run)


def announce(context: QgsProcessingContext, result: str, look: Look, run: int) -> None:
    """Dress a result, if it is to be loaded. `run` tells its group from those of other runs."""
    if context.willLoadLayerOnCompletion(result):
        details = context.layerToLoadOnCompletionDetails(result)
        details.name, details.forceName = look.name, True
        details.setPostProcessor(_Arrival(look, details.project, run))
