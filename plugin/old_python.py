"""What stands in for the plugin where Python is too old to import it. This file must itself run on Python 3.7."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from qgis.core import QgsMessageLog, QgsSettings
from qgis.PyQt.QtCore import QTranslator


def tr(text: str) -> str:
    translator, language = QTranslator(), str(QgsSettings().value("locale/userLocale"))[:2]
    translator.load(str(Path(__file__).parents[1] / "i18n" / f"gravmag_{language}.qm"))
    return translator.translate("GravMag", text.encode()) or text


class Refusal:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._text = tr(
            "GravMag needs Python 3.9 or later, and this QGIS has Python {version}. Install a newer QGIS from qgis.org."
        ).format(version=".".join(map(str, sys.version_info[:2])))

    def initProcessing(self) -> None:
        QgsMessageLog.logMessage(self._text, "GravMag")
        if self._iface is None:
            print(self._text, file=sys.stderr)

    def initGui(self) -> None:
        self._iface.messageBar().pushCritical("GravMag", self._text)

    def unload(self) -> None:
        """Nothing was loaded."""
