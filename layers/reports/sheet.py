"""A printable A4 map of a project, as a QGIS layout. Only the main thread may make one."""

from __future__ import annotations

import base64
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsTextFormat,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...core.errors import GravMagError
from ...core.gridding.layout import round_number
from .. import compat
from ..about import version
from ..gdal_files import quietly, unwritable
from ..geodesy.ground import transformed_extent, wgs84
from ..language import tr
from ..styling import styles
from .maps import legend_items, wrapped

_Grid = QgsLayoutItemMapGrid
# Millimetres: the margins left of the map, over it and under it, and the width of the panel beside it.
_LEFT, _TOP, _BOTTOM, _PANEL = 16.0, 24.0, 32.0, 66.0
_DPI = 250
_ARROW = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="400" viewBox="0 0 20 40">'
    b'<g stroke="#000" stroke-width="0.8"><path d="M10 12 3 39 10 32z" fill="#fff"/><path d="M10 12 17 39 10 32z"/>'
    b'<path d="M7 10V1l6 9V1" fill="none" stroke-width="1.3"/></g></svg>'
)


def check_ending(path: Path) -> None:
    if path.suffix.lower() not in (".pdf", ".png"):
        raise GravMagError("{path} is neither PDF nor PNG. End the name with .pdf or .png.", path=path.name)


def _font(size: float, *, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSizeF(size)
    font.setBold(bold)
    return font


def _placed(item: Any, x: float, y: float, *size: float) -> Any:
    item.layout().addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(x, y))
    if size:
        item.attemptResize(QgsLayoutSize(*size))
    return item


def _label(layout: QgsPrintLayout, text: str, font: QFont, *box: float) -> None:
    label = _placed(QgsLayoutItemLabel(layout), *box)
    # A label would run what stands between [% and %], and fill in $CURRENT_DATE.
    label.setText(text.replace("[%", "[\u200b%").replace("$CURRENT", "$\u200bCURRENT"))
    label.setFont(font)


def _add_graticule(frame: QgsLayoutItemMap) -> None:
    grid, extent = frame.grid(), frame.extent()
    on_the_globe = transformed_extent(extent, frame.crs(), wgs84())
    if frame.crs().isValid() and not on_the_globe.isEmpty():
        extent = on_the_globe
        grid.setCrs(wgs84())
        grid.setAnnotationFormat(_Grid.AnnotationFormat.DecimalWithSuffix)
    interval = round_number(max(extent.width(), extent.height()) / 5)
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setAnnotationPrecision(len(f"{interval:f}".rstrip("0").partition(".")[2]))
    grid.setLineSymbol(styles.line("#66303030", 0.1))
    grid.setAnnotationTextFormat(QgsTextFormat.fromQFont(_font(8)))
    grid.setAnnotationDirection(_Grid.AnnotationDirection.Vertical, _Grid.BorderSide.Left)
    grid.setAnnotationDisplay(_Grid.DisplayMode.LatitudeOnly, _Grid.BorderSide.Left)
    grid.setAnnotationDisplay(_Grid.DisplayMode.LongitudeOnly, _Grid.BorderSide.Bottom)
    for side in (_Grid.BorderSide.Right, _Grid.BorderSide.Top):
        grid.setAnnotationDisplay(_Grid.DisplayMode.HideAll, side)
    grid.setAnnotationEnabled(True)
    grid.setEnabled(True)
    frame.updateBoundingRect()


def _add_legend(layout: QgsPrintLayout, frame: QgsLayoutItemMap, layers: list[Any], x: float) -> None:
    legend = _placed(QgsLayoutItemLegend(layout), x, _TOP - 2)
    legend.setLinkedMap(frame)
    legend.setAutoUpdateModel(False)
    legend.setBackgroundEnabled(False)
    legend.setSymbolHeight(2.6)
    legend.setWrapString("\n")
    legend.setStyleFont(compat.LEGEND_SUBGROUP, _font(8, bold=True))
    legend.setStyleFont(compat.LEGEND_SYMBOL_LABEL, _font(7.5))
    legend.rstyle(compat.LEGEND_SYMBOL).setMargin(1.0)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    field = next(
        one for one in layers if isinstance(one, QgsRasterLayer) and not one.customProperty(styles.SEE_THROUGH)
    )
    for layer in layers:
        if layer is field or (not isinstance(layer, QgsRasterLayer) and legend_items(layer)):
            node = root.addLayer(layer)
            node.setCustomProperty("legend/title-label", wrapped(layer.name(), 32).replace("[%", "[\u200b%"))
            keys = [item.ruleKey() for item in layer.renderer().legendSymbolItems()] if layer is not field else []
            order = [keys.index(item.ruleKey()) for item in legend_items(layer)] if keys else [1]
            QgsMapLayerLegendUtils.setLegendNodeOrder(node, order)
            legend.model().refreshLayerLegend(node)


def _add_scale_bar(layout: QgsPrintLayout, frame: QgsLayoutItemMap, y: float) -> None:
    bar = _placed(QgsLayoutItemScaleBar(layout), _LEFT, y)
    bar.setLinkedMap(frame)
    metres = frame.scale() * frame.rect().width() / 1000
    unit = 1000 if metres > 8000 else 1
    if frame.crs().isValid():
        bar.setUnits(compat.KILOMETRES if unit == 1000 else compat.METRES)
    else:
        metres = frame.extent().width()
        bar.setUnits(compat.UNKNOWN_UNIT)
        bar.setMapUnitsPerScaleBarUnit(unit)
    bar.setUnitsPerSegment(round_number(metres / 12) / (unit if frame.crs().isValid() else 1))
    bar.setUnitLabel("km" if unit == 1000 else "m")
    bar.setNumberOfSegments(4)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.8)
    bar.setLabelBarSpace(1.2)
    bar.setTextFormat(QgsTextFormat.fromQFont(_font(8)))
    bar.update()


def add_sheet(project: QgsProject, subtitle: str) -> QgsPrintLayout:
    """Of the layers that are switched on, over the extent of the lowest."""
    layers = project.layerTreeRoot().checkedLayers()
    extent = layers[-1].extent()
    page = (297.0, 210.0) if extent.width() > 0.87 * extent.height() else (210.0, 297.0)
    scale = min((page[0] - _LEFT - _PANEL) / extent.width(), (page[1] - _TOP - _BOTTOM) / extent.height())
    width, height = scale * extent.width(), scale * extent.height()
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(tr("Fault map"))
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*page))
    project.layoutManager().addLayout(layout)
    frame = _placed(QgsLayoutItemMap(layout), _LEFT, _TOP, width, height)
    frame.setCrs(project.crs())
    frame.setExtent(extent)
    frame.setBackgroundColor(QColor("#efe9dc"))
    frame.setFrameEnabled(True)
    _add_graticule(frame)
    _label(layout, tr("Fault map"), _font(17, bold=True), _LEFT, 7, page[0] - 2 * _LEFT, 9)
    _label(layout, subtitle, _font(9), _LEFT, 16, page[0] - 2 * _LEFT, 6)
    _add_legend(layout, frame, layers, _LEFT + width + 3)
    _add_scale_bar(layout, frame, _TOP + height + 7)
    arrow = _placed(QgsLayoutItemPicture(layout), _LEFT + width - 9, _TOP + height + 7, 9, 11)
    arrow.setPicturePath("base64:" + base64.b64encode(_ARROW).decode())
    arrow.setLinkedMap(frame)
    if project.crs().isValid():
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
    key = tr(
        "Ticks point to the lower gravity or polar field. Labels give the rank, and the depth of the top with one "
        "standard error. A line may be a contact and not a fault."
    )
    credit = " · ".join(filter(None, [project.crs().description(), f"GravMag {version()}"]))
    _label(layout, f"{key}\n{credit}", _font(7), _LEFT, _TOP + height + 19, page[0] - 2 * _LEFT, 11)
    return layout


def export(layout: QgsPrintLayout, path: Path) -> None:
    exporter, as_pdf = QgsLayoutExporter(layout), path.suffix.lower() == ".pdf"
    settings = exporter.PdfExportSettings() if as_pdf else exporter.ImageExportSettings()
    settings.dpi = _DPI
    result = None
    with quietly():  # GDAL complains that it cannot georeference a PNG
        result = (exporter.exportToPdf if as_pdf else exporter.exportToImage)(str(path), settings)
    if result != QgsLayoutExporter.ExportResult.Success:
        raise unwritable(path.name, result)
