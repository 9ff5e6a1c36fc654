"""Keep QGIS's cache of CRSs sound.

A CRS that is first built on a worker thread goes into that cache, and dies when the thread does, half a minute
after the run. Every layer that took it from there then transforms nothing. So whatever may build a CRS is
first rehearsed on the main thread, and the worker finds it in the cache.
"""

from __future__ import annotations

import os
import re
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsDataProvider,
    QgsFields,
    QgsMapLayer,
    QgsMemoryProviderUtils,
    QgsProviderRegistry,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

from ...core.errors import GravMagError
from .. import compat

T = TypeVar("T")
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


_main_thread = _MainThread()
_unrehearsed = threading.local()


def rehearse(action: Callable[[], object]) -> None:
    application = QCoreApplication.instance()
    if application and QThread.currentThread() != application.thread() and not _main_thread.run(action):
        _unrehearsed.any = True


def built(build: Callable[[], T]) -> T:
    """Something that is, or holds, a CRS."""
    rehearse(build)
    return build()


def forget_unrehearsed() -> None:
    """At the end of a run: if the main thread could not be reached, empty the cache, so that nothing in it dies."""
    if getattr(_unrehearsed, "any", False):
        _unrehearsed.any = False
        QgsCoordinateTransform.invalidateCache()
        Crs.invalidateCache()


def crs_named(definition: str) -> Crs:
    """From a code such as "EPSG:4326", or from text that starts with "WKT:" or "PROJ:"."""
    return built(lambda: Crs(definition))


def _as_a_scratch_layer_would(crs: Crs) -> None:
    sip.delete(QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), compat.POINT, crs))


def before_scratch_layer(crs: Crs) -> None:
    """A memory layer builds its CRS anew, from its code or its WKT."""
    rehearse(lambda: _as_a_scratch_layer_would(crs))


def before_opening(source: str, *, raster: bool) -> None:
    """A file's layer builds its CRS from the file's own words for it. See also `reopen`."""

    def open_and_close() -> None:
        provider = QgsProviderRegistry.instance().createProvider("gdal" if raster else "ogr", source)
        if provider is not None:
            if provider.isValid():
                _as_a_scratch_layer_would(provider.crs())  # for a model's next step
            if provider.isValid() and not raster:
                provider.reloadData()
            sip.delete(provider)

    rehearse(open_and_close)


def before_reading(parameter: Any, value: Any) -> None:
    """For a parameter's value that is text. In a model, QGIS reads those on the worker thread."""
    value = getattr(value, "source", value) if not callable(getattr(value, "source", None)) else None
    value = value.staticValue() if hasattr(value, "staticValue") else value
    kind = parameter.type()
    if not (isinstance(value, str) and value and kind in ("raster", "source", "vector", "crs", "extent")):
        return
    if os.path.exists(value.partition("|")[0]) or value.startswith(("/vsi", "NETCDF:", "GPKG:")):
        for raster in {"raster": [True], "source": [False], "vector": [False]}.get(kind, [True, False]):
            before_opening(value, raster=raster)
    elif kind == "crs":
        crs_named(value)
    elif found := re.search(r"\[(.+)\]\s*$|[?&]crs=([^&]+)", value):
        crs_named(found.group(1) or found.group(2))


def reopen(layer: QgsMapLayer) -> None:
    """A file's layer that a worker thread opened has a CRS of that thread, whatever the cache held."""
    if layer.providerType() in ("gdal", "ogr") and layer.isValid() and layer.crs().isValid():
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())


def wkt_of(crs: Crs) -> str:
    """Empty without a CRS. One that has died, in some other tool's worker thread, is refused."""
    wkt = crs.toWkt(compat.WKT_FOR_GDAL)
    if crs.isValid() and not wkt:
        raise GravMagError(
            "QGIS has lost the definition of {crs}, and would put results in the wrong place. "
            "Save your project and restart QGIS.",
            crs=crs.authid() or crs.description(),
        )
    return wkt
