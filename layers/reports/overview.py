"""The maps of a whole interpretation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingContext
from qgis.PyQt import sip

from ..language import tr
from ..reading.read_raster import RasterSource
from ..styling.loading import Look, open_layer
from ..styling.styles import Style
from .maps import map_figure
from .page import Page

_RASTERS = ("EDGES", "REDUCED")


def add_overview(
    page: Page,
    source: RasterSource,
    band: int,
    input_style: Style,
    results: Mapping[str, tuple[str, Look]],
    euler: Mapping[str, Any],
    context: QgsProcessingContext,
) -> None:
    """`results` holds the file or the id, and the look, of each output, from the top layer down."""
    layers: dict[str, QgsMapLayer] = {}
    try:
        for name, (result, look) in {**results, "INPUT": (source.path, Look(source.name, input_style))}.items():
            held = context.temporaryLayerStore().mapLayer(result)
            raster = name in (*_RASTERS, "INPUT")
            layers[name] = layer = open_layer(result, look.title, raster=raster) if held is None else held.clone()
            layer.setName(look.title)
            if look.style and layer.isSpatial():
                look.style(layer)
        layers["INPUT"].setCrs(source.crs)
        layers["INPUT"].renderer().setBand(band)
        _add_maps(page, {name: layer for name, layer in layers.items() if layer.isSpatial()}, euler, context)
    finally:
        for layer in layers.values():
            sip.delete(layer)  # their files are about to be moved


def _add_maps(page: Page, layers: Mapping[str, QgsMapLayer], euler: Mapping[str, Any], context: Any) -> None:
    page.heading(tr("Edges and depths"))
    if euler["COUNT"]:
        summary = tr("{count} Euler solutions, from {top:.0f} to {bottom:.0f} m deep.")
        page.paragraph(summary.format(count=euler["COUNT"], top=euler["DEPTH_MIN"], bottom=euler["DEPTH_MAX"]))
    result = [layer for name, layer in layers.items() if name not in ("INPUT", "REDUCED")]
    caption = tr("Edges by LTHG, the lines traced along them, and Euler solutions coloured by depth.")
    page.figure(map_figure(result, context.transformContext()), caption)
    lines = [layers["EDGE_LINES"]] if "EDGE_LINES" in layers else []
    for name, caption in (("INPUT", tr("The input grid")), ("REDUCED", tr("Field reduced to the pole"))):
        if name in layers:
            page.figure(map_figure([*lines, layers[name]], context.transformContext()), caption)
