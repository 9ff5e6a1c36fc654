"""Everything one run writes. Nothing reaches its destination, or the project, unless all of it does."""

from __future__ import annotations

import re
import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
)

from ...core.grid import Array
from ..gdal_files import failing_as, unwritable
from ..geodesy.frame import Placement
from ..styling import loading
from ..styling.loading import Look
from . import write_features, write_raster
from .records import Records
from .staging import Staging, is_an_input, same_file

_PROVIDER_PREFIX = re.compile(r"[a-z]{3,}:(?!\\)")
# More points than this go to a temporary GeoPackage, as a memory layer takes them one by one.
_MOST_POINTS_IN_MEMORY = 100_000


@dataclass
class _Destination:
    kind: str
    # A path, or else what QGIS takes for a memory layer or a table in a database.
    target: str
    draft: Path | None
    definition: QgsProcessingOutputLayerDefinition | None
    result: str | None = None
    look: Look | None = None


def _refuse_input_table(target: str, inputs: Sequence[str]) -> None:
    table = QgsDataSourceUri(target.partition(":")[2])
    for uri in inputs:
        parts = QgsProviderRegistry.instance().decodeUri("ogr", uri)
        path = Path(parts.get("path") or "")
        in_file = same_file(path, Path(table.database())) and (parts.get("layerName") or path.stem) == table.table()
        other = QgsDataSourceUri(uri)
        in_database = all(getattr(other, part)() == getattr(table, part)() for part in ("database", "schema", "table"))
        if table.table() and (in_file or in_database):
            raise is_an_input(table.table())


class Outputs:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Mapping[str, Any],
        context: QgsProcessingContext,
        files: Sequence[str],
        tables: Sequence[str],
        metadata: Callable[[], Mapping[str, str]],
    ) -> None:
        """`files` are the paths of the inputs, and `tables` the sources of those that are vector layers."""
        self._algorithm, self._parameters, self._context, self._tables = algorithm, parameters, context, tables
        self._staging = Staging(Path(path) for path in files if path)
        self._destinations: dict[str, _Destination] = {}
        self._metadata = metadata

    def prepare(self) -> None:
        """Check every destination, before any work is done."""
        for parameter in self._algorithm.destinationParameterDefinitions():
            value = self._parameters.get(parameter.name(), parameter.defaultValue())
            definition = value if isinstance(value, QgsProcessingOutputLayerDefinition) else None
            value = definition.sink if definition else value
            if isinstance(value, QgsProperty):
                value = value.valueAsString(self._context.expressionContext())[0]
            if value:
                self._destinations[parameter.name()] = self._resolve(parameter, str(value), definition)

    def _resolve(self, parameter: Any, target: str, definition: Any) -> _Destination:
        kind = parameter.type()
        if target == QgsProcessing.TEMPORARY_OUTPUT:
            target = "memory:" if kind == "sink" else parameter.generateTemporaryDestination()
        if kind == "sink" and (_PROVIDER_PREFIX.match(target) or (definition and definition.useRemapping())):
            if not target.startswith("memory:"):
                _refuse_input_table(target, self._tables)
            return _Destination(kind, target, None, definition)
        path = Path(target).absolute()
        if kind != "folderDestination" and not path.suffix and not path.is_dir():
            path = path.with_name(f"{path.name}.{parameter.defaultFileExtension()}")
        draft = self._staging.draft(path, folder=kind == "folderDestination")
        if kind in ("sink", "rasterDestination"):
            (write_features if kind == "sink" else write_raster).driver_for(path)
        return _Destination(kind, str(path), draft, definition)

    def wanted(self, name: str) -> bool:
        return name in self._destinations

    def path(self, name: str) -> Path:
        """Where to write a file, or the files of a folder."""
        destination = self._destinations[name]
        destination.result = destination.target
        return destination.draft or Path()

    def text(self, name: str, content: str) -> None:
        with failing_as(unwritable, self._destinations[name].target):
            self.path(name).write_text(content, encoding="utf-8")

    def raster(self, name: str, bands: Sequence[Array], placement: Placement, look: Look, **options: Any) -> None:
        if self.wanted(name):
            write_raster.write_raster(self.path(name), bands, placement, self._metadata(), **options)
            self._dress(name, look)

    def vector(self, name: str, records: Records, look: Look) -> None:
        if not self.wanted(name):
            return
        destination, context = self._destinations[name], self._context
        in_memory = destination.target.startswith("memory:")
        if destination.draft:
            write_features.write_features(self.path(name), records, context.transformContext())
        elif in_memory and records.arrays and records.count > _MOST_POINTS_IN_MEMORY:
            path = Path(QgsProcessingUtils.generateTempFilename(f"{name}.gpkg"))
            write_features.write_features(path, records, context.transformContext())
            layer = loading.open_layer(path, look.name, raster=False)
            destination.result = context.temporaryLayerStore().addMapLayer(layer).id()
        else:
            sink, destination.result = self._algorithm.parameterAsSink(
                self._parameters,
                name,
                context,
                records.fields,
                records.geometry_type,
                records.crs,
                write_features.SINK_FLAGS,
            )
            # A table in a database has no draft, so once begun it is finished.
            write_features.fill_sink(sink, records, look.title, cancellable=in_memory)
        self._dress(name, look)

    def _dress(self, name: str, look: Look) -> None:
        destination = self._destinations[name]
        destination.look = look
        if look.style and destination.draft:
            loading.save_sidecar(destination.draft, look.style, raster=destination.kind != "sink")
        elif look.style and (layer := self._context.temporaryLayerStore().mapLayer(destination.result)):
            look.style(layer)

    def looks(self) -> dict[str, Look]:
        return {name: destination.look for name, destination in self._destinations.items() if destination.look}

    def lend(self, name: str) -> str:
        """A destination for another algorithm, which writes this output on our behalf."""
        destination = self._destinations.get(name)
        return str(destination.draft or destination.target) if destination else QgsProcessing.TEMPORARY_OUTPUT

    def adopt(self, name: str, result: str, look: Look) -> None:
        """Take over what was written to a lent destination."""
        if destination := self._destinations.get(name):
            destination.result, destination.look = destination.target if destination.draft else result, look

    def commit(self) -> dict[str, Any]:
        self._staging.commit()
        run = secrets.randbits(60)
        for name, destination in self._destinations.items():
            definition, look = destination.definition, destination.look
            if destination.result and look and definition and definition.destinationProject:
                details = QgsProcessingContext.LayerDetails(look.name, definition.destinationProject, name)
                self._context.addLayerToLoadOnCompletion(destination.result, details)
                if definition.destinationName:
                    look = replace(look, title=definition.destinationName, source="")
                loading.announce(self._context, destination.result, look, run)
        return {name: destination.result for name, destination in self._destinations.items() if destination.result}

    def abandon(self) -> None:
        results = {destination.result for destination in self._destinations.values()}
        queued = self._context.layersToLoadOnCompletion()
        if results & set(queued):
            self._context.setLayersToLoadOnCompletion({key: queued[key] for key in set(queued) - results})

    def close(self) -> None:
        self._staging.discard()
