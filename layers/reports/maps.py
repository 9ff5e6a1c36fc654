"""A map of layers in their own styles, with axes and a legend."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsMapLayer,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from ...core.grid import Array
from ...core.lazy import require
from ..geodesy.ground import with_usable_operations
from ..language import tr
from ..styling.styles import SEE_THROUGH
from .page import literal, new_figure

_LONGER_SIDE = 7.6  # inches
_DPI = 130
_MARKERS = {"diamond": "D", "square": "s", "equilateral_triangle": "^", "star": "*"}
_PATTERNS = {2: "--", 3: ":"}  # by Qt.PenStyle
_TICK_DOWN = 3
_MOST_COUNTED = 5000


def _render(layers: Sequence[QgsMapLayer], base: QgsRasterLayer, context: Any) -> tuple[Array, QgsRectangle]:
    extent = base.extent()
    scale = _LONGER_SIDE * _DPI / max(extent.width(), extent.height())
    size = QSize(max(round(extent.width() * scale), 16), max(round(extent.height() * scale), 16))
    settings = QgsMapSettings()
    settings.setLayers(list(layers))
    settings.setDestinationCrs(base.crs())
    settings.setTransformContext(
        with_usable_operations(context, base.extent(), base.crs(), [layer.crs() for layer in layers])
    )
    settings.setOutputSize(size)
    settings.setOutputDpi(_DPI)
    settings.setExtent(extent)
    settings.setBackgroundColor(QColor("#efe9dc"))  # so that no-data is not taken for quiet ground
    image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDotsPerMeterX(round(_DPI / 0.0254))
    image.setDotsPerMeterY(round(_DPI / 0.0254))
    painter = QPainter(image)
    QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
    painter.end()
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return pixels.reshape(size.height(), size.width(), 4), settings.visibleExtent()


def wrapped(name: str, width: int) -> str:
    return textwrap.fill(re.sub(r"(?<=\d) m\b", "\u00a0m", name), width)


def _handle(symbol: Any, label: str) -> Any:
    line, part = require("matplotlib.lines").Line2D, symbol.symbolLayer(0)
    options = {"color": symbol.color().name(), "label": literal(label)}
    if part.layerType() == "SimpleLine":
        pattern = _PATTERNS.get(int(getattr(part.penStyle(), "value", part.penStyle())), "-")
        tick = _TICK_DOWN if symbol.symbolLayerCount() > 1 else None
        return line([], [], linewidth=2.8 * part.width(), linestyle=pattern, marker=tick, **options)
    marker = "s" if part.layerType() == "SimpleFill" else _MARKERS.get(part.properties().get("name"), "o")
    return line([], [], linestyle="", marker=marker, **options)


def legend_items(layer: QgsMapLayer) -> list[Any]:
    """Those that a feature uses: a legend should not list what the map lacks."""
    renderer, context, used = layer.renderer().clone(), QgsRenderContext(), set()
    items = [item for item in layer.renderer().legendSymbolItems() if item.symbol()]
    if layer.featureCount() > _MOST_COUNTED or len(items) == 1:
        return items if layer.featureCount() else []
    keys = [item.ruleKey() for item in renderer.legendSymbolItems() if item.symbol()]
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        used |= set(renderer.legendKeysForFeature(feature, context))
    renderer.stopRender(context)
    return [item for item, key in zip(items, keys) if key in used]


def _legend(layers: Sequence[QgsMapLayer]) -> tuple[list[Any], list[int]]:
    """The entries, and which of them are headings."""
    handles: list[Any] = []
    headings = []
    for layer in layers:
        if isinstance(layer, QgsRasterLayer) or not (items := legend_items(layer)):
            continue
        if len(items) > 1 or items[0].label():
            headings.append(len(handles))
            handles.append(
                require("matplotlib.lines").Line2D([], [], linestyle="", label=literal(wrapped(layer.name(), 24)))
            )
        handles += [_handle(item.symbol(), item.label() or layer.name()) for item in items]
    return handles, headings


def _colour_bar(figure: Any, axes: Any, raster: QgsRasterLayer) -> None:
    colours = require("matplotlib.colors")
    items = raster.renderer().shader().rasterShaderFunction().colorRampItemList()
    scale = require("matplotlib.cm").ScalarMappable(
        colours.Normalize(items[0].value, items[-1].value),
        colours.LinearSegmentedColormap.from_list("", [item.color.getRgbF() for item in items]),
    )
    figure.colorbar(
        scale, ax=axes, orientation="horizontal", label=literal(raster.name()), shrink=0.6, aspect=35, pad=0.02
    )


def map_figure(layers: Sequence[QgsMapLayer], context: QgsCoordinateTransformContext, title: str = "") -> Any:
    """The first layer is on top. The last is a raster, and sets the extent and the CRS. The top raster has a key."""
    base = layers[-1]
    pixels, extent = _render(layers, base, context)
    handles, headings = _legend(layers)
    height = max(pixels.shape[0] / _DPI + 1.5, 0.2 * len(handles) + 1)
    figure = new_figure(max(pixels.shape[1] / _DPI, 3) + (3.4 if handles else 1), height)
    axes = figure.subplots()
    unit = 1 if base.crs().isGeographic() else 1000
    limits = np.array([extent.xMinimum(), extent.xMaximum(), extent.yMinimum(), extent.yMaximum()]) / unit
    axes.imshow(pixels, extent=limits, interpolation="hanning")
    axes.ticklabel_format(useOffset=False)
    axes.set_title(literal(title))
    if base.crs().isGeographic():
        axes.set(xlabel=tr("Longitude (°)"), ylabel=tr("Latitude (°)"))
    else:
        axes.set(xlabel=tr("Easting (× 1000)"), ylabel=tr("Northing (× 1000)"))
    rasters = [layer for layer in layers if isinstance(layer, QgsRasterLayer)]
    _colour_bar(figure, axes, next(layer for layer in rasters if layer.customProperty(SEE_THROUGH) != "relief"))
    if handles:
        legend = axes.legend(handles=handles, loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize=8.5)
        for heading in headings:
            legend.get_texts()[heading].set_fontweight("bold")
    return figure
