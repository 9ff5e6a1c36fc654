"""Runs inside QGIS desktop: an analyst corrects a real survey's fault map by mouse, keeps it, and publishes it."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QDockWidget

sys.path += [os.environ["GRAVMAG_TOUR_TOOLS"], str(Path(os.environ["GRAVMAG_TOUR_TOOLS"]).parent)]
from hands import FOLDER, Desk, export, iface, pause, shoot, shorten_thread_lives, start, wait
from mouse import click, hover, right_click

SELECT, DRAW, SPLIT = range(3)


class Analyst(Desk):
    def __init__(self) -> None:
        super().__init__()
        self.panel = self.dock.faults
        self.counts: list[int] = []

    def open_the_tab(self) -> None:
        self.settle()
        self.dock.kind.setCurrentIndex(0)
        self.open_tab(self.panel)

    def count(self) -> None:
        self.settle()
        self.counts.append(self.panel.editor.layer.featureCount())

    def on(self, shape: Any, share: float = 0.5) -> QPoint:
        return self.panel.tool.toCanvasCoordinates(shape.interpolate(share * shape.length()).asPoint())

    def lines(self) -> list[Any]:
        return sorted(self.panel.editor.layer.getFeatures(), key=lambda feature: feature["rank"])

    def correct(self) -> dict[str, Any]:
        """Delete the surest line, join two that nearly meet, and draw the first again with three clicks."""
        first, *others = (feature.geometry() for feature in self.lines())
        self.count()
        self.press(self.panel.modes[SELECT])
        click(self.map, self.on(first))
        shoot(iface.mainWindow(), "selected")
        self.press(self.panel.edits["delete"])
        self.count()
        pair = min(
            ((a, b) for a in others[:8] for b in others[:8] if a is not b), key=lambda two: two[0].distance(two[1])
        )
        for shape, shift in zip(pair, (False, True)):
            click(self.map, self.on(shape), shift=shift)
        self.press(self.panel.edits["join"])
        self.count()
        self.press(self.panel.modes[DRAW])
        for share in (0.02, 0.5, 0.98):
            hover(self.map, self.on(first, share))
            shoot(iface.mainWindow(), "drawing")
            click(self.map, self.on(first, share))
            self.settle()
        right_click(self.map, self.on(first))
        self.count()
        (new,) = self.panel.editor.layer.getSelectedFeatures()
        shoot(iface.mainWindow(), "faults")
        for _ in range(2):
            self.press(self.panel.edits["reverse"])
        self.press(self.panel.modes[SPLIT])
        click(self.map, self.on(new.geometry(), 0.3))
        self.count()
        next(action for action in iface.editMenu().actions() if action.objectName() == "mActionUndo").trigger()
        self.count()
        return {"depth": new["depth"], "vertices": len(list(new.geometry().vertices()))}

    def table(self) -> list[list[Any]]:
        return [[one["rank"], one["confidence"], round(one.geometry().length())] for one in self.lines()]


def take_tour() -> dict[str, Any]:
    project = QgsProject.instance()
    iface.mainWindow().setGeometry(0, 0, 1440, 900)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    shorten_thread_lives()
    iface.addRasterLayer(os.environ["GRAVMAG_TOUR_SURVEY"])
    project.write(str(FOLDER / "dự án.qgz"))
    analyst = Analyst()
    analyst.open_the_tab()
    analyst.press(analyst.panel.keep_button)
    wait(lambda: analyst.panel.editor)
    pause()
    iface.messageBar().clearWidgets()
    iface.zoomFull()
    found: dict[str, Any] = {"drawn": analyst.correct(), "counts": analyst.counts}
    iface.actionSaveActiveLayerEdits().trigger()
    iface.actionToggleEditing().trigger()
    analyst.panel.least.box.setValue(0.5)
    found["saved"] = analyst.table()
    iface.actionSaveProject().trigger()
    wait()
    iface.newProject()
    pause()
    iface.addProject(str(FOLDER / "dự án.qgz"))
    analyst.open_the_tab()
    found["reopened"] = analyst.table()
    found["sure enough"] = sum(confidence >= analyst.panel.least.value() for _, confidence, _ in found["reopened"])
    for name in ("bảng.csv", "bản đồ.png", "báo cáo.html"):
        export(analyst.panel.export_button, FOLDER / name)
    shoot(iface.mainWindow(), "reopened")
    return found


start(take_tour)
