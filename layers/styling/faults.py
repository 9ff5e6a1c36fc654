"""How traced faults, and the verdicts on mapped ones, are drawn."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsProperty,
    QgsRendererCategory,
    QgsRuleBasedRenderer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.faults import verdicts
from .. import compat
from ..language import tr
from .styles import DEPTH_LABEL, labels, line, marker

STEP, DYKE = "#0b0e12", "#c2009c"
SURE, LIKELY = 0.9, 0.6
# Only so many faults are labelled, or the labels would hide the map.
LABELLED = 20


def _ticked(width: float, pattern: str) -> Any:
    """A step's low side is on the right of its line."""
    length = 1.0 + 0.9 * width
    properties = {"name": "line", "size": length, "offset": f"0,{length / 2}", "outline_width": 0.15 + width / 4}
    ticks = QgsMarkerLineSymbolLayer(True, 4.5)
    ticks.setSubSymbol(
        QgsMarkerSymbol.createSimple({**{k: str(v) for k, v in properties.items()}, "outline_color": STEP})
    )
    symbol = line(STEP, width, pattern)
    symbol.appendSymbolLayer(ticks)
    return symbol


def fault_map(layer: QgsMapLayer) -> None:
    classes = [
        (f'"confidence" >= {SURE}', 1.0, "solid", tr("sure")),
        (f'"confidence" >= {LIKELY} AND "confidence" < {SURE}', 0.6, "solid", tr("likely")),
        (f'"confidence" < {LIKELY}', 0.35, "dash", tr("possible")),
    ]
    root = QgsRuleBasedRenderer.Rule(None)
    for kind, name in (("step", tr("Fault or contact")), ("dyke", tr("Dyke or ridge"))):
        for test, width, pattern, word in classes:
            symbol = _ticked(width, pattern) if kind == "step" else line(DYKE, width, pattern)
            root.appendChild(
                QgsRuleBasedRenderer.Rule(symbol, 0, 0, f"\"kind\" = '{kind}' AND {test}", f"{name}: {word}")
            )
    layer.setRenderer(QgsRuleBasedRenderer(root))
    settings = labels(f"""if("rank" <= {LABELLED}, '#' || "rank" || ': ' || {DEPTH_LABEL}, NULL)""")
    settings.placement, settings.overrunDistance = compat.ALONG_THE_LINE, 15.0
    settings.dataDefinedProperties().setProperty(compat.LABEL_PRIORITY, QgsProperty.fromExpression('10 - "rank" / 4'))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def verdict_names() -> dict[str, str]:
    return {
        verdicts.AGREES: tr("Agrees with the field"),
        verdicts.PARTLY: tr("Agrees in part"),
        verdicts.DIFFERS: tr("Traced nearby, but not here"),
        verdicts.NO_EVIDENCE: tr("No evidence either way"),
        verdicts.OUTSIDE: tr("Outside the survey"),
    }


def support(layer: QgsMapLayer) -> None:
    """Wide where they agree, so that they show on both sides of a traced fault."""
    symbols = [
        line("#5fd98a", 2.1),
        line("#00d5e8", 1.3),
        line("#ff7a00", 0.9),
        line("#7a5c3e", 0.45),
        line("#8b929b", 0.4, "dot"),
    ]
    categories = [QgsRendererCategory(value, one, name) for (value, name), one in zip(verdict_names().items(), symbols)]
    layer.setRenderer(QgsCategorizedSymbolRenderer("verdict", categories))


def on_or_off_faults(layer: QgsMapLayer) -> None:
    categories = [
        QgsRendererCategory(1, marker("#00782a", 1.2), tr("On a mapped fault")),
        QgsRendererCategory(0, marker("#f4582d", 1.2), tr("On no known fault")),
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer('if("fault_id" IS NULL, 0, 1)', categories))
