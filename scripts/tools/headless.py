"""QGIS without a window, inside this process."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from qgis.core import QgsApplication, QgsProject

from ... import classFactory


@contextmanager
def qgis_with_plugin() -> Iterator[QgsApplication]:
    """In a throw-away profile."""
    with TemporaryDirectory() as profile:
        application = QgsApplication([], False, profile)
        application.initQgis()
        plugin = classFactory(None)
        plugin.initProcessing()
        try:
            yield application
        finally:
            QgsProject.instance().clear()
            plugin.unload()
            application.exitQgis()
