"""Fill an empty GeoPackage point layer in bulk.

One feature at a time through OGR, with an R-tree insert for each, takes many times longer than finding
Euler solutions does. Here numpy builds the geometries and packs the R-tree, and SQLite only stores them.
"""

from __future__ import annotations

import math
import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from ...core import parallel
from ...core.grid import Array
from ...core.monitor import each, stages
from ..gdal_files import unwritable

# An entry of an SQLite R-tree node: an id, then the least and greatest x and y.
_ENTRY = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_NODE_HEADER = 4
_MOST_VARIABLES = 999  # in one statement, in older SQLite


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _insert(database: sqlite3.Connection, table: str, columns: Mapping[str, Array]) -> None:
    """Many rows to a statement, which is several times faster than one."""
    names, width = ", ".join(map(_quoted, columns)), len(columns)
    per_statement, count = _MOST_VARIABLES // width, len(next(iter(columns.values())))
    for batch in each(parallel.spans(count, 100 * per_statement)):
        flat: list[Any] = [None] * (width * (batch.stop - batch.start))
        for place, values in enumerate(columns.values()):
            part = values[batch].tolist()
            # sqlite3 binds a bytearray at once, but looks for an adapter for each bytes object.
            flat[place::width] = map(bytearray, part) if values.dtype.kind == "V" else part
        for rows in parallel.spans(len(flat), width * per_statement):
            marks = ",".join([f"({','.join('?' * width)})"] * ((rows.stop - rows.start) // width))
            database.execute(f"INSERT INTO {_quoted(table)} ({names}) VALUES {marks}", flat[rows])  # nosec B608


def _geometries(places: Array, srs_id: int) -> Array:
    """GeoPackage's header without an envelope, then little-endian WKB."""
    dimensions = places.shape[1]
    layout = [("magic", "S2"), ("version", "u1"), ("flags", "u1"), ("srs", "<i4"), ("order", "u1"), ("type", "<u4")]
    blobs = np.zeros(len(places), [*layout, ("place", "<f8", dimensions)])
    blobs["magic"], blobs["flags"], blobs["srs"], blobs["order"] = b"GP", 1, srs_id, 1
    blobs["type"], blobs["place"] = 1001 if dimensions == 3 else 1, places
    return blobs.view(f"V{blobs.itemsize}")


def _tile_order(boxes: Array, capacity: int) -> Array:
    """Sort-tile-recursive: upright slices, each sorted by y, so that consecutive entries are neighbours."""
    per_slice = capacity * math.ceil(math.sqrt(len(boxes) / capacity))
    order = np.argsort(boxes[:, 0])
    for part in each(parallel.spans(len(order), per_slice)):
        order[part] = order[part][np.argsort(boxes[order[part], 2])]
    return order


@stages(20, 1)
def _packed_tree(places: Array, node_size: int) -> tuple[Array, Array, Sequence[Array]]:
    """The nodes' numbers and contents, and for each level from the leaves up, the node that holds each entry."""
    capacity = (node_size - _NODE_HEADER) // _ENTRY.itemsize
    nearest = places[:, :2].astype(np.float32)
    outward = (np.nextafter(nearest, np.float32(side)) for side in (-np.inf, np.inf))
    boxes, ids = np.stack(list(outward), axis=2).reshape(-1, 4), np.arange(1, len(places) + 1)
    numbers, contents = [], []
    holders: list[Array] = []
    next_number = 2  # the root is node 1
    while True:
        order, count = _tile_order(boxes, capacity), math.ceil(len(ids) / capacity)
        entries = np.zeros(count * capacity, _ENTRY)
        entries["id"][: len(ids)], entries["box"][: len(ids)] = ids[order], boxes[order]
        starts = np.arange(0, len(ids), capacity)
        nodes = np.zeros((count, node_size), np.uint8)
        header = np.column_stack([np.full(count, len(holders) * (count == 1)), np.diff([*starts, len(ids)])])
        nodes[:, :_NODE_HEADER] = header.astype(">u2").view(np.uint8)
        nodes[:, _NODE_HEADER : _NODE_HEADER + capacity * _ENTRY.itemsize] = entries.view(np.uint8).reshape(count, -1)
        level = np.arange(next_number, next_number + count) if count > 1 else np.array([1])
        holder = np.empty(len(ids), np.int64)
        holder[order] = np.repeat(level, capacity)[: len(ids)]
        numbers.append(level)
        contents.append(nodes)
        holders.append(holder)
        if count == 1:
            return np.concatenate(numbers), np.concatenate(contents).view(f"V{node_size}").ravel(), holders
        boxes = np.where([True, False] * 2, *(pick.reduceat(boxes[order], starts) for pick in (np.minimum, np.maximum)))
        ids, next_number = level, next_number + count


@stages(3, 1, 4, 0.1)
def _fill_index(database: sqlite3.Connection, index: str, places: Array) -> None:
    nodes = _quoted(f"{index}_node")
    (node_size,) = database.execute(f"SELECT length(data) FROM {nodes}").fetchone()  # nosec B608
    database.execute(f"DELETE FROM {nodes}")  # nosec B608
    numbers, contents, (leaves, *parents) = _packed_tree(places, node_size)
    _insert(database, f"{index}_node", {"nodeno": numbers, "data": contents})
    _insert(database, f"{index}_rowid", {"nodeno": leaves})  # rowids count up from 1, as the features' do
    if parents:
        _insert(database, f"{index}_parent", {"nodeno": numbers[:-1], "parentnode": np.concatenate(parents)})


@stages(3, 1)
def add_points(path: Path, places: Array, columns: Mapping[str, Array]) -> None:
    try:
        with closing(sqlite3.connect(path)) as database:
            # The file is a draft that is thrown away on any failure, so it needs no journal.
            database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
            table, geometry, srs_id = database.execute(
                "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
            ).fetchone()
            triggers = database.execute(
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?", (table,)
            ).fetchall()
            for name, _ in triggers:
                database.execute(f"DROP TRIGGER {_quoted(name)}")
            _insert(database, table, {geometry: _geometries(places, srs_id), **columns})
            _fill_index(database, f"rtree_{table}_{geometry}", places)
            extent = [float(pick(places[:, axis])) for pick in (np.min, np.max) for axis in (0, 1)]
            database.execute("UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?", extent)
            database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", (len(places),))
            for _, definition in triggers:
                database.execute(definition)
            database.commit()
    except sqlite3.Error as error:
        raise unwritable(path.name, error) from error
