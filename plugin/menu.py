"""GravMag in the desktop's menus."""

from __future__ import annotations

from functools import partial
from typing import Any

import processing
from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import QgsProcessingProvider, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QMenu

from ..core.errors import GravMagError
from ..layers.language import say, tr
from ..layers.writing import project_files
from .models import MODELS

_SHORTCUTS = (
    "interpret",
    "faultmap",
    "measurefaults",
    "bouguer",
    "moho",
    "importgrid",
    "importpoints",
    "gridpoints",
    "sampledata",
)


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
        self._iface = iface
        self._workbench: Any = None
        self._menu = QMenu("GravMag", iface.mainWindow())
        self._menu.setIcon(provider.icon())
        self._open_workbench = self._menu.addAction(provider.icon(), tr("GravMag workbench"))
        self._open_workbench.triggered.connect(self._show_workbench)
        iface.addToolBarIcon(self._open_workbench)
        for name in _SHORTCUTS:
            action = self._menu.addAction(f"{provider.algorithm(name).displayName()}…")
            action.triggered.connect(partial(self._open_dialog, name))
        designer = self._menu.addMenu(tr("Open in the model designer…"))
        for kind in MODELS:
            action = designer.addAction(say(kind.TITLE))
            action.setData(kind.ID)
            action.triggered.connect(lambda _checked, name=kind.ID: open_in_designer(name))
        iface.rasterMenu().addMenu(self._menu)
        self._context_actions = [_OpenInDesigner()]
        ProviderContextMenuActions.registerProviderContextMenuActions(self._context_actions)
        project_files.clear_moved()
        # The signal comes while the project is still being written.
        self._saved = QTimer(self._menu, singleShot=True, interval=0, timeout=self._after_saving)
        QgsProject.instance().projectSaved.connect(self._saved.start)

    def _dialog(self, name: str, parameters: dict[str, Any]) -> Any:
        dialog = processing.createAlgorithmDialog(f"gravmag:{name}", parameters)
        self._dialogs = [*(other for other in self._dialogs if not sip.isdeleted(other)), dialog]
        return dialog

    def _open_dialog(self, name: str, _checked: bool = False) -> None:
        # Not execAlgorithmDialog: it fails when two of its dialogs are closed in the order they were opened.
        self._dialog(name, {}).show()

    def _run(self, name: str, parameters: dict[str, Any]) -> None:
        """Through the algorithm's own dialog, which writes the history. It shows only if the run fails."""
        dialog = self._dialog(name, parameters)
        dialog.algorithmFinished.connect(
            lambda worked, _: QTimer.singleShot(0, dialog.close if worked else dialog.show)
        )
        dialog.runAlgorithm()

    def _show_workbench(self, _checked: bool = False) -> None:
        was_shown = self._workbench is not None and self._workbench.isVisible()
        if self._workbench is None:
            from .workbench.dock import Workbench  # only now, so that QGIS starts no slower

            self._workbench = Workbench(self._iface.mapCanvas(), self._run)
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self._workbench)
            self._workbench.take_height()
        if not was_shown:
            self._workbench.start_on(self._iface.activeLayer())
        self._workbench.setUserVisible(True)

    def _after_saving(self) -> None:
        project = QgsProject.instance()
        try:
            if not project.isDirty() and project_files.bring_along(project):
                project.write()
        except GravMagError as error:
            self._iface.messageBar().pushWarning("GravMag", say(error.message))

    def remove(self) -> None:
        ProviderContextMenuActions.deregisterProviderContextMenuActions(self._context_actions)
        if self._workbench is not None:
            self._workbench.remove()
            self._iface.removeDockWidget(self._workbench)
            sip.delete(self._workbench)
        for dialog in self._dialogs:
            if not sip.isdeleted(dialog):
                dialog.close()
        self._iface.removeToolBarIcon(self._open_workbench)
        sip.delete(self._menu)
