"""These tests need Qt, and not QGIS. Where QGIS is absent, PyQt6 stands under the name that QGIS 4 gives it."""

import importlib
import importlib.util
import sys
from types import ModuleType

import pytest

if importlib.util.find_spec("qgis") is None:
    sys.modules["qgis"], sys.modules["qgis.PyQt"] = ModuleType("qgis"), importlib.import_module("PyQt6")
    for name in ("QtCore", "QtGui", "QtSvg", "QtTest", "QtWidgets"):
        sys.modules[f"qgis.PyQt.{name}"] = importlib.import_module(f"PyQt6.{name}")


@pytest.fixture(scope="session")
def application():
    from qgis.PyQt.QtWidgets import QApplication

    return QApplication.instance() or QApplication([])


@pytest.fixture(autouse=True)
def no_error_in_a_slot(application, monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append(error))
    yield
    assert errors == []
