"""What QGIS starts and stops."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication

from ..core.errors import GravMagError
from ..core.lazy import require_installed
from ..layers.language import say, translator_for
from .provider import Provider


def _qgis_language() -> str:
    """The user's choice in QGIS's options, or else the system's language."""
    # The desktop writes the setting as it starts. Under qgis_process, a fresh profile has none.
    return str(QgsSettings().value("locale/userLocale") or QgsApplication.locale())[:2].lower()


def _forget_packages() -> None:
    """QGIS forgets the modules that it saw imported by name, but not the packages that were only passed through."""
    prefix = __name__.rsplit(".", 2)[0] + "."
    for name in [
        name for name, module in sys.modules.items() if name.startswith(prefix) and hasattr(module, "__path__")
    ]:
        del sys.modules[name]


class GravMagPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._menu: Any = None
        self._translator = translator_for(_qgis_language())
        if self._translator:
            QCoreApplication.installTranslator(self._translator)

    def initProcessing(self) -> None:
        """All that qgis_process calls."""
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().providerAdded.connect(self._provider.provider_added)
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        from .menu import Menu  # it needs a window

        self._menu = Menu(self._iface, self._provider)
        try:
            require_installed("scipy")
        except GravMagError as error:
            self._iface.messageBar().pushWarning("GravMag", say(error.message))

    def unload(self) -> None:
        if self._menu:
            self._menu.remove()
            _forget_packages()
        if self._provider:
            QgsApplication.processingRegistry().providerAdded.disconnect(self._provider.provider_added)
            QgsApplication.processingRegistry().removeProvider(self._provider)
        if self._translator:
            QCoreApplication.removeTranslator(self._translator)
        self._menu = self._provider = self._translator = None
