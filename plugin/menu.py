"""GravMag in the desktop's menus."""

from __future__ import annotations

from functools import partial
from typing import Any

import processing
from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import QgsProcessingProvider
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QMenu

from ..layers.language import tr
from .models import MODELS

_SHORTCUTS = ("interpret", "faultmap", "importgrid", "importpoints", "gridpoints", "sampledata")


def open_in_designer(model_id: str) -> ModelerDialog:
    model = next(kind for kind in MODELS if model_id == kind.ID)()
    designer = ModelerDialog.create(model.editable_copy())
    designer.show()
    return designer


class _OpenInDesigner(ContextAction):
    """QGIS offers its own "Edit Model" only for the user's models."""

    def __init__(self) -> None:
        super().__init__()
        self.name = tr("Open in the model designer…")

    def isEnabled(self) -> bool:
        return getattr(self.itemData, "id", str)() in [f"gravmag:{kind.ID}" for kind in MODELS]

    def execute(self) -> None:
        open_in_designer(self.itemData.name())


class Menu:
    def __init__(self, iface: Any, provider: QgsProcessingProvider) -> None:
        self._dialogs: list[Any] = []  # or their Python halves would be collected
        self._menu = QMenu("GravMag", iface.mainWindow())
        self._menu.setIcon(provider.icon())
        for name in _SHORTCUTS:
            action = self._menu.addAction(f"{provider.algorithm(name).displayName()}…")
            action.triggered.connect(partial(self._open_dialog, name))
        designer = self._menu.addMenu(tr("Open in the model designer…"))
        for kind in MODELS:
            action = designer.addAction(provider.algorithm(kind.ID).displayName())
            action.triggered.connect(lambda _checked, name=kind.ID: open_in_designer(name))
        iface.rasterMenu().addMenu(self._menu)
        self._context_actions = [_OpenInDesigner()]
        ProviderContextMenuActions.registerProviderContextMenuActions(self._context_actions)

    def _open_dialog(self, name: str, _checked: bool = False) -> None:
        # Not execAlgorithmDialog: it fails when two of its dialogs are closed in the order they were opened.
        dialog = processing.createAlgorithmDialog(f"gravmag:{name}")
        self._dialogs = [*(other for other in self._dialogs if not sip.isdeleted(other)), dialog]
        dialog.show()

    def remove(self) -> None:
        ProviderContextMenuActions.deregisterProviderContextMenuActions(self._context_actions)
        for dialog in self._dialogs:
            if not sip.isdeleted(dialog):
                dialog.close()
        sip.delete(self._menu)
