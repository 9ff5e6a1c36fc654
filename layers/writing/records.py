"""Vector results on their way to a layer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsPoint,
    QgsPolygon,
    QgsProcessingFeatureSource,
)

from ...core import parallel
from ...core.grid import Array
from .. import compat
from ..geodesy.ground import Crs, line_string
from ..reading.read_features import VectorSource

Columns = Mapping[str, Array]
_BATCH = 10_000


def _fields(columns: Columns) -> QgsFields:
    fields = QgsFields()
    for name, values in columns.items():
        fields.append(compat.field(name, values.dtype.kind))
    return fields


def _rows(columns: Columns) -> Iterator[tuple[Any, ...]]:
    """Python values, with None for NaN and for masked ones."""
    for batch in parallel.spans(len(next(iter(columns.values()))), _BATCH):
        parts = (values[batch] for values in columns.values())
        yield from zip(*((np.ma.masked_invalid(part) if part.dtype.kind == "f" else part).tolist() for part in parts))


@dataclass(frozen=True, eq=False)
class Records:
    """Features that can be gone through once. Points also keep their arrays, for a faster way into a file."""

    fields: QgsFields
    geometry_type: Any
    crs: Crs
    count: int
    rows: Iterable[tuple[QgsGeometry | None, Sequence[Any]]]
    arrays: tuple[Array, Columns] | None = None

    def features(self) -> Iterator[QgsFeature]:
        for geometry, attributes in self.rows:
            feature = QgsFeature(self.fields)
            feature.setAttributes(list(attributes))
            if geometry is not None:
                feature.setGeometry(geometry)
            yield feature


def table(columns: Columns) -> Records:
    count = len(next(iter(columns.values())))
    return Records(_fields(columns), compat.NO_GEOMETRY, Crs(), count, zip(repeat(None), _rows(columns)))


def points(places: Array, columns: Columns, crs: Crs) -> Records:
    """From (n, 2) or (n, 3) coordinates."""
    batches = parallel.spans(len(places), _BATCH)
    geometries = (QgsGeometry(QgsPoint(*place)) for batch in batches for place in places[batch].tolist())
    kind = compat.POINT_Z if places.shape[1] == 3 else compat.POINT
    return Records(_fields(columns), kind, crs, len(places), zip(geometries, _rows(columns)), (places, columns))


def polygon(outline: Array, *holes: Array) -> QgsPolygon:
    shape = QgsPolygon()
    shape.setExteriorRing(line_string(outline))
    for hole in holes:
        shape.addInteriorRing(line_string(hole))
    return shape


def lines(vertices: Sequence[Array], columns: Columns, crs: Crs, kind: Any = compat.LINE_STRING) -> Records:
    return shapes([QgsGeometry(line_string(line)) for line in vertices], kind, columns, crs)


def in_batches(batches: Iterator[Records], count: int) -> Records:
    """One or more batches of the same kind, of which only one is in memory at a time."""
    first = next(batches)
    return replace(first, count=count, rows=chain(first.rows, (row for batch in batches for row in batch.rows)))


def shapes(geometries: Sequence[QgsGeometry], kind: Any, columns: Columns, crs: Crs) -> Records:
    return Records(_fields(columns), kind, crs, len(geometries), zip(geometries, _rows(columns)))


def extended(layer: VectorSource, columns: Columns) -> Records:
    """A layer's features with more fields. Its own fields of the same names, from an earlier run, give way."""
    kept = [index for index, field in enumerate(layer.fields) if field.name().lower() not in columns]
    fields = QgsFields()
    for field in [*(layer.fields[index] for index in kept), *_fields(columns)]:
        fields.append(field)

    def rows() -> Iterator[tuple[QgsGeometry, Sequence[Any]]]:
        for feature, added in zip(layer.features(), _rows(columns)):
            attributes = feature.attributes()
            yield feature.geometry(), [*(attributes[index] for index in kept), *added]

    return Records(fields, layer.source.wkbType(), layer.crs, len(next(iter(columns.values()))), rows())


def copied(source: Any) -> Records:
    """The features of a layer or of a Processing source, without a GeoPackage's own key."""
    kept = [index for index, field in enumerate(source.fields()) if field.name().lower() != "fid"]
    fields = QgsFields()
    for index in kept:
        fields.append(source.fields()[index])
    request = QgsFeatureRequest()
    checks = [compat.ANY_GEOMETRY] if isinstance(source, QgsProcessingFeatureSource) else []

    def rows() -> Iterator[tuple[QgsGeometry, Sequence[Any]]]:
        for feature in source.getFeatures(request, *checks):
            attributes = feature.attributes()
            yield feature.geometry(), [attributes[index] for index in kept]

    return Records(fields, source.wkbType(), source.sourceCrs(), source.featureCount(), rows())


def with_coordinates(records: Records) -> Records:
    """Points with the fields x and y, for a format that holds no geometry."""
    fields, names = QgsFields(records.fields), ["x", "y"]
    while any(fields.lookupField(name) >= 0 for name in names):
        names = [f"{name}_map" for name in names]
    for name in names:
        fields.append(compat.field(name, "f"))

    def rows() -> Iterator[tuple[QgsGeometry | None, Sequence[Any]]]:
        for geometry, attributes in records.rows:
            point = None if geometry is None or geometry.isEmpty() else geometry.vertexAt(0)
            yield geometry, [*attributes, *((None, None) if point is None else (point.x(), point.y()))]

    return replace(records, fields=fields, rows=rows())
