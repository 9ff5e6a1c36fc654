"""Have QGIS's main thread do something for a worker, which waits."""

from __future__ import annotations

import threading
from collections.abc import Callable

from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

# Seconds. A script may block the main thread until the worker is done.
_PATIENCE = 5.0


class _MainThread(QObject):
    _asked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._blocked = False
        if application := QCoreApplication.instance():
            self.moveToThread(application.thread())
        self._asked.connect(self._answer, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object)
    def _answer(self, request: tuple[Callable[[], object], threading.Lock, threading.Event]) -> None:
        action, claim, done = request
        self._blocked = False
        try:
            if claim.acquire(blocking=False):
                action()
        finally:
            done.set()

    def run(self, action: Callable[[], object]) -> bool:
        """False if the main thread did not take it up in time. It then never will."""
        if self._blocked:
            return False
        claim, done = threading.Lock(), threading.Event()
        self._asked.emit((action, claim, done))
        if not done.wait(_PATIENCE) and claim.acquire(blocking=False):
            self._blocked = True
            return False
        return done.wait()


run = _MainThread().run


def is_current() -> bool:
    application = QCoreApplication.instance()
    return not application or QThread.currentThread() == application.thread()
