"""Mouse events, sent to a widget as the window system would. QTest's own moves do not carry a held button."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest

_LEFT, _NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton


def hover(widget: Any, place: QPoint, held: Any = _NONE) -> None:
    places = QPointF(place), QPointF(widget.mapToGlobal(place))
    QCoreApplication.sendEvent(
        widget, QMouseEvent(QEvent.Type.MouseMove, *places, _NONE, held, Qt.KeyboardModifier.NoModifier)
    )


def click(widget: Any, place: QPoint, *, shift: bool = False) -> None:
    hover(widget, place)
    keys = Qt.KeyboardModifier
    QTest.mouseClick(widget, _LEFT, keys.ShiftModifier if shift else keys.NoModifier, place)


def right_click(widget: Any, place: QPoint) -> None:
    QTest.mouseClick(widget, Qt.MouseButton.RightButton, pos=place)


def drag(widget: Any, start: QPoint, end: QPoint, steps: int = 4, between: Callable[[], object] = lambda: None) -> None:
    QTest.mousePress(widget, _LEFT, pos=start)
    for step in range(1, steps + 1):
        hover(widget, start + (end - start) * (step / steps), _LEFT)
        between()
    QTest.mouseRelease(widget, _LEFT, pos=end)


def double_click(widget: Any, place: QPoint) -> None:
    click(widget, place)
    QTest.mouseDClick(widget, _LEFT, pos=place)
    QTest.mouseRelease(widget, _LEFT, pos=place)


def in_the_section(board: Any, place: complex) -> QPoint:
    """Where the Model tab shows a distance + i elevation."""
    board.repaint()
    (pixel,) = board.shown.pixels(np.array([place]))
    return QPoint(round(pixel.real), round(pixel.imag))
