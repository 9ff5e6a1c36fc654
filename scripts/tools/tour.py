"""Runs inside QGIS desktop: does what the tutorial says, takes screenshots, and writes down what it finds."""

from __future__ import annotations

import json
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import processing
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.tools.dataobjects import createContext
from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QLineEdit, QMenu, QTreeView

FOLDER = Path(os.environ["GRAVMAG_TOUR"])
INDICES = (0, 0.5, 1, 2, 3)
iface: Any = utils.iface


def wait(until: Callable[[], object] = lambda: True, settle: float = 0.4) -> None:
    start, settled = time.monotonic(), None
    while settled is None or time.monotonic() < settled:
        QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.01)
        if settled is None and until():
            settled = time.monotonic() + settle
        if time.monotonic() - start > 120:
            raise TimeoutError


def shoot(widget: Any, name: str) -> None:
    wait(lambda: not iface.mapCanvas().isDrawing())
    widget.grab().save(str(FOLDER / f"{name}.png"))


def open_dialog(name: str, parameters: dict[str, Any], height: int = 640) -> Any:
    dialog = processing.createAlgorithmDialog(f"gravmag:{name}", parameters)
    dialog.show()
    wait()
    dialog.resize(980, height)
    shoot(dialog, name)
    return dialog


def run_dialog(name: str, parameters: dict[str, Any], height: int = 640) -> dict[str, Any]:
    dialog = open_dialog(name, parameters, height)
    finished: list[bool] = []
    dialog.algorithmFinished.connect(lambda worked, _: finished.append(worked))
    dialog.runButton().click()
    wait(lambda: finished)
    shoot(dialog, f"{name}-log")
    results = dialog.results()
    dialog.close()
    if not finished[0]:
        raise RuntimeError(f"{name} failed: see {FOLDER / name}-log.png")
    return results


def groups() -> list[list[Any]]:
    return [
        [group.name(), [[node.name(), node.layer().renderer().type()] for node in group.findLayers()]]
        for group in QgsProject.instance().layerTreeRoot().findGroups()
    ]


def show_toolbox() -> None:
    toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.findChild(QLineEdit).setText("gravmag")
    wait()
    toolbox.findChild(QTreeView).expandAll()
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()


def compare_indices(grid: Any) -> list[bool]:
    dialog = BatchAlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById("gravmag:euler"))
    panel = dialog.mainWidget()
    panel.addRow(len(INDICES) - 1)
    files = [FOLDER / f"euler-{index}.gpkg" for index in INDICES]
    for row, (index, file) in enumerate(zip(INDICES, files)):
        for name, value in {"INPUT": grid.source(), "STRUCTURAL_INDEX": index, "UPWARD": 500}.items():
            wrapper = next(w for w in panel.wrappers[row] if w.parameterDefinition().name() == name)
            wrapper.setParameterValue(value, createContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(str(file))
    dialog.show()
    wait()
    dialog.resize(1200, 420)
    shoot(dialog, "batch")
    dialog.runAlgorithm()
    wait(lambda: files[-1].exists() and not QgsApplication.taskManager().countActiveTasks(), 1.0)
    dialog.close()
    return [file.exists() for file in files]


def traces() -> dict[str, Any]:
    return {
        "provider": QgsApplication.processingRegistry().providerById("gravmag") is not None,
        "menus": sum(menu.title() == "GravMag" for menu in iface.mainWindow().findChildren(QMenu)),
        "menu entries": sum(action.text() == "GravMag" for action in iface.rasterMenu().actions()),
        "context actions": sum(type(a).__module__.startswith("gravmag") for a in ProviderContextMenuActions.actions),
        "modules": sorted(name for name in sys.modules if name.partition(".")[0] == "gravmag"),
        "report": QCoreApplication.translate("GravMag", "Report"),
    }


def take_tour() -> dict[str, Any]:
    found: dict[str, Any] = {"loaded": traces(), "on the main thread": []}
    iface.mainWindow().setGeometry(0, 0, 1440, 900)
    show_toolbox()

    job = sys.modules["gravmag.algorithms.job"].Job
    carry_out = job.carry_out

    def noting_the_thread(*arguments: Any) -> Any:
        found["on the main thread"].append(threading.current_thread() is threading.main_thread())
        return carry_out(*arguments)

    job.carry_out = noting_the_thread

    project = QgsProject.instance()
    run_dialog("sampledata", {}, 480)
    lines, faults, _, grid = (node.layer() for node in project.layerTreeRoot().findLayers())
    iface.mapCanvas().setExtent(grid.extent())
    iface.mapCanvas().refresh()
    iface.messageBar().clearWidgets()
    shoot(iface.mainWindow(), "survey")
    settings = {"INPUT": grid, "FIELD": 2, "INCLINATION": 8, "DECLINATION": -1, "FAULTS": faults, "LINES": lines}
    found["report"] = Path(run_dialog("interpret", settings, 760)["REPORT"]).read_text(encoding="utf-8")[:400]
    job.carry_out = carry_out
    found["groups"] = groups()
    project.layerTreeRoot().findGroups()[1].setExpanded(False)
    iface.messageBar().clearWidgets()
    utils.plugins["processing"].resultsDock.hide()
    shoot(iface.mainWindow(), "result")
    for name in ("euler", "nfg", "reducetopole"):
        open_dialog(name, {"INPUT": grid}).close()
    found["batch"] = compare_indices(grid)

    found["models"] = []
    for name in ("magneticfaults", "gravitydepths"):
        designer = sys.modules["gravmag.plugin.menu"].open_in_designer(name)
        designer.resize(1440, 760)
        shoot(designer, name)
        found["models"].append([designer.model().validate()[0], len(designer.model().childAlgorithms())])
        designer.setDirty(False)
        designer.close()

    wait()
    utils.unloadPlugin("gravmag")
    wait()
    found["unloaded"] = traces()
    utils.loadPlugin("gravmag")
    utils.startPlugin("gravmag")
    found["reloaded"] = traces()
    run_dialog("tilt", {"INPUT": grid})
    found["after reloading"] = [layer.name() for layer in project.mapLayers().values()]
    return found


def main() -> None:
    surprises: list[str] = []
    sys.excepthook = lambda *error: surprises.append("".join(traceback.format_exception(*error)))
    try:
        found = {**take_tour(), "surprises": surprises}
    except Exception:
        found = {"error": "\n".join([*surprises, traceback.format_exc()])}
    (FOLDER / "findings.json").write_text(json.dumps(found), encoding="utf-8")
    os._exit(0)  # past the question about saving the project


QTimer.singleShot(500, main)
