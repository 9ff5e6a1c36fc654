"""How results are drawn. A style is a function of a layer, made while the numbers are still at hand."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsBilinearRasterResampler,
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
)
from qgis.PyQt.QtGui import QColor

from ...core.disk.any_array import extremes
from ...core.grid import Array, thinned
from ...core.gridding.layout import round_number
from ...core.rounding import significant
from .. import compat

Style = Callable[[QgsMapLayer], None]

# Each is even in lightness. Viridis and plasma are by van der Walt and Smith; blue to red is ColorBrewer's.
VIRIDIS = ("#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725")
BLUE_TO_RED = ("#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b")
# An edge map leaves the colours to points and faults, and lets the field and the user's lines show through.
VEIL_TO_SLATE = ("#66ffffff", "#74c3c7cc", "#868a929d", "#9a525c6a", "#ad202a38")
SEE_THROUGH = "gravmag/see-through"
# Other properties of our layers: the unit of a raster's values, and the part that a vector layer plays on the map.
UNIT, ROLE = "gravmag/unit", "gravmag/role"
LEVEL_GROUND = "#73f0f0f0"  # what a shading lays over it
SHALLOW_TO_DEEP = ("#fdca26", "#f68d45", "#d8576b", "#a82296", "#6a00a8", "#0d0887")
# For a surface's depth: pale enough for black faults to show on it. It is the first part of ColorBrewer's YlGnBu.
SAND_TO_SEA = ("#ffffd9", "#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8")
# For the bands of an NFG section: cool under 1, warm over it.
NFG_BELOW = ("#a6cbe6", "#d4e5f4")
NFG_ABOVE = ("#fff0b3", "#fed976", "#fd9f45", "#f4582d", "#c9131f", "#800026")


def ramp(colours: Sequence[str]) -> QgsGradientColorRamp:
    stops = [QgsGradientStop(at / (len(colours) - 1), QColor(colour)) for at, colour in enumerate(colours)]
    return QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, stops[1:-1])


def _pseudocolour(colours: Sequence[str], low: float, high: float) -> Style:
    if high <= low:
        low, high = low - 1, high + 1
    digits = 2 - int(np.floor(np.log10(high - low)))
    low, high = round(low, digits), round(high, digits)

    def apply(layer: QgsMapLayer) -> None:
        function = QgsColorRampShader(low, high, ramp(colours), compat.SMOOTH_RAMP)
        levels = zip(np.linspace(low, high, len(colours)).tolist(), colours)
        function.setColorRampItemList(
            [QgsColorRampShader.ColorRampItem(at, QColor(c), significant(at, 4)) for at, c in levels]
        )
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(function)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        layer.setRenderer(renderer)
        layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())

    return apply


def stretch(values: Array, low: float, high: float) -> tuple[float, float]:
    """Percentiles; or the whole range, where one small anomaly on quiet ground would be a saturated blot."""
    sample = thinned(values, 60_000)
    least, first, last, most = np.percentile(sample, [0, low, high, 100]).tolist() if sample.size else [0.0] * 4
    return (first, last) if last - first > 0.02 * (most - least) else (least, most)


def edges(values: Array) -> Style:
    colours = _pseudocolour(VEIL_TO_SLATE, *stretch(values, 1, 99.5))

    def apply(layer: QgsMapLayer) -> None:
        colours(layer)
        layer.setCustomProperty(SEE_THROUGH, 1)

    return apply


def relief(layer: QgsMapLayer) -> None:
    """Style a shading. It also makes the colours under it paler, so that black lines show on any of them."""
    _pseudocolour(("#96384049", LEVEL_GROUND, "#beffffff"), -1, 1)(layer)
    layer.setCustomProperty(SEE_THROUGH, "relief")


def likelihood(layer: QgsMapLayer) -> None:
    """Clear where no line is likely, so that the field shows through."""
    _pseudocolour(("#00fff3b0", "#8cffc94d", "#d2f57d15", "#f0d4352b", "#ff7a0b3c"), 0, 1)(layer)
    layer.setCustomProperty(SEE_THROUGH, 1)


def paper(layer: QgsMapLayer) -> None:
    """White wherever there are data."""
    _pseudocolour(("#ffffff", "#ffffff"), 0, 1)(layer)
    layer.setCustomProperty(SEE_THROUGH, "relief")  # it has no colour bar either


def signed(values: Array) -> Style:
    reach = max(map(abs, stretch(values, 1, 99)))
    return _pseudocolour(BLUE_TO_RED, -reach, reach)


def depths(values: Array) -> Style:
    return _pseudocolour(SAND_TO_SEA, *stretch(values, 0.2, 99.8))


def is_about_zero(low: float, high: float) -> bool:
    return min(-low, high) > 0.2 * max(-low, high)


def in_unit(style: Style, unit: str) -> Style:
    def apply(layer: QgsMapLayer) -> None:
        style(layer)
        layer.setCustomProperty(UNIT, unit)

    return apply


def field(values: Array, unit: str = "") -> Style:
    """Centred if it is an anomaly about zero, and stretched if it sits on a level."""
    low, high = stretch(values, 1, 99)
    return in_unit(signed(values) if is_about_zero(low, high) else _pseudocolour(VIRIDIS, low, high), unit)


def marker(colour: str, size: float, shape: str = "circle", outline: float = 0.0) -> QgsMarkerSymbol:
    properties = {"name": shape, "color": colour, "size": size, "outline_color": "#222222", "outline_width": outline}
    return QgsMarkerSymbol.createSimple(_as_text({**properties, "outline_style": "solid" if outline else "no"}))


def line(colour: str, width: float, pattern: str = "solid") -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(_as_text({"color": colour, "width": width, "line_style": pattern}))


def _as_text(properties: dict[str, Any]) -> dict[str, str]:
    return {key: str(value) for key, value in properties.items()}


def by_value(attribute: str, values: Array, size: float) -> Style:
    """Points in even, round classes that take in every value."""
    least, most = extremes(values) if thinned(values).size else (0.0, 1.0)
    step = round_number((most - least) / 6 or abs(most) or 1.0)
    limits = (step * np.arange(np.floor(least / step), np.floor(most / step) + 2)).tolist()

    def apply(layer: QgsMapLayer) -> None:
        shades = (ramp(VIRIDIS).color(at).name() for at in np.linspace(0, 1, len(limits) - 1))
        classes = [
            QgsRendererRange(low, high, marker(shade, size), f"{significant(low, 7)} – {significant(high, 7)}")
            for low, high, shade in zip(limits, limits[1:], shades)
        ]
        layer.setRenderer(QgsGraduatedSymbolRenderer(attribute, classes))

    return apply


def labels(expression: str) -> QgsPalLayerSettings:
    halo, text, settings = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(8)
    settings.fieldName, settings.isExpression, settings.dist = expression, True, 2.0
    settings.setFormat(text)
    return settings


def by_height(heights: Sequence[float]) -> Style:
    def apply(layer: QgsMapLayer) -> None:
        shares = np.linspace(0, 1, len(heights)).tolist()
        categories = [
            QgsRendererCategory(
                height, line(ramp(SHALLOW_TO_DEEP).color(at).name(), 0.25 + 0.45 * at), f"{significant(height, 6)} m"
            )
            for height, at in zip(heights, shares)
        ]
        layer.setRenderer(QgsCategorizedSymbolRenderer("height", categories))

    return apply


def stations(count: int) -> Style:
    size = 1.6 if count < 2000 else 0.8 if count < 20_000 else 0.3
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(marker("#30363d", size)))


def plain_lines(colour: str, width: float, pattern: str = "solid") -> Style:
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(line(colour, width, pattern)))


MAPPED_FAULTS, PROFILE_LINES = plain_lines("#e31a1c", 0.5), plain_lines("#00782a", 0.7)
THIN_FAULTS, COASTLINE = plain_lines("#0b0e12", 0.15), plain_lines("#0b4f8a", 0.25)


def outlines(layer: QgsMapLayer) -> None:
    properties = {"style": "no", "outline_color": "#222222", "outline_width": "0.3", "outline_style": "dash"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(properties)))


def nfg_colours(levels: Sequence[float]) -> list[str]:
    """One for each band between the levels."""
    above = sum(level >= 1 for level in levels[:-1])
    return [*NFG_BELOW, *(ramp(NFG_ABOVE).color(at).name() for at in np.linspace(0, 1, above))]


def nfg_section(levels: Sequence[float]) -> Style:
    def apply(layer: QgsMapLayer) -> None:
        categories = []
        for low, high, colour in zip(levels, levels[1:], nfg_colours(levels)):
            # The band from 1 is outlined; the next, drawn after it, covers that outline's inner side.
            edge, width = ("#000000", 0.25) if low == 1 else (colour, 0.35 * (low > 1))
            fill = _as_text({"color": colour, "outline_color": edge, "outline_width": width, "joinstyle": "round"})
            categories.append(QgsRendererCategory(low, QgsFillSymbol.createSimple(fill), f"{low:g} – {high:g}"))
        renderer = QgsCategorizedSymbolRenderer("nfg_min", categories)
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause("nfg_min")]))
        renderer.setOrderByEnabled(True)
        layer.setOpacity(0.8)  # over the user's lines
        layer.setRenderer(renderer)

    return apply
