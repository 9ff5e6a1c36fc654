"""A table from a file: text, perhaps compressed; a spreadsheet; or ASEG-GDF2."""

from __future__ import annotations

import bz2
import csv
import gzip
import io
import lzma
import zipfile
import zlib
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any

from osgeo import gdal

from ...core.errors import GravMagError
from ...core.formats.gdf import read_gdf
from ...core.formats.table import Table
from ...core.formats.text_table import decode, read_table
from ...core.monitor import note
from ..gdal_files import failing_as, quietly, unreadable
from ..geodesy.crs_cache import crs_named
from ..geodesy.ground import Crs
from ..memory import available_bytes

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")
TEXT = (".csv", ".tsv", ".txt", ".dat", ".xyz", ".prn", ".asc", ".dfn")
_BYTES_PER_BYTE_OF_TEXT = 16
_PACKED: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"\xfd7zXZ": lzma.open, b"BZh": bz2.open}
# Every cell as it stands, and no row taken for a header: our own reader finds that.
_AS_TEXT = {
    f"OGR_{kind}_{key}": value
    for kind in ("XLSX", "XLS", "ODS")
    for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


def sibling(path: Path, *endings: str) -> Path | None:
    """The file of the same name with one of these endings, in either case."""
    names = (base + case(end) for end in endings for base in (path.stem, path.name) for case in (str.lower, str.upper))
    return next((other for other in map(path.with_name, names) if other.is_file()), None)


def crs_beside(path: Path) -> Crs:
    found = sibling(path, ".prj")
    with failing_as(unreadable, path):
        return crs_named("WKT:" + decode(found.read_bytes())) if found else Crs()


def _unpacked(path: Path, files: ExitStack) -> IO[bytes]:
    file = files.enter_context(path.open("rb"))
    start = file.read(6)
    file.seek(0)
    if start.startswith(b"PK\x03\x04"):
        archive = files.enter_context(zipfile.ZipFile(file))
        largest = max(archive.infolist(), key=lambda member: member.file_size)
        note("Reading {name}, the largest file in the archive.", name=largest.filename)
        return files.enter_context(archive.open(largest))
    unpack = next((unpack for mark, unpack in _PACKED.items() if start.startswith(mark)), None)
    return files.enter_context(unpack(file)) if unpack else file


def read_text_bytes(path: Path) -> bytes:
    most, pieces = available_bytes() / _BYTES_PER_BYTE_OF_TEXT, []
    with failing_as(unreadable, path), ExitStack() as files:
        try:
            file = _unpacked(path, files)
            while piece := file.read(1 << 24):
                pieces.append(piece)
                if max((len(pieces) - 1) * len(pieces[0]), path.stat().st_size) > most:
                    raise GravMagError(
                        "The file is too large to read in the free memory. "
                        "Text of up to {size:.0f} MB would fit: split it.",
                        size=most / 1e6,
                    )
        except (EOFError, ValueError, lzma.LZMAError, zipfile.BadZipFile, zlib.error) as error:
            raise unreadable(path, error) from error
    return b"".join(pieces)


def _sheets(path: Path) -> list[tuple[str, bytes]]:
    """Each as tab-separated text."""
    before = {key: gdal.GetThreadLocalConfigOption(key, None) for key in _AS_TEXT}
    sheets = []
    try:
        for key, value in _AS_TEXT.items():
            gdal.SetThreadLocalConfigOption(key, value)
        with quietly():
            book = gdal.OpenEx(str(path), gdal.OF_VECTOR, ["XLSX", "XLS", "ODS"])
            for sheet in map(book.GetLayer, range(book.GetLayerCount())) if book else ():
                text, row_number = io.StringIO(), 1
                writer = csv.writer(text, delimiter="\t", lineterminator="\n")
                for row in sheet:
                    text.write("\n" * (row.GetFID() - row_number))  # so that a message names the sheet's own row
                    row_number = max(row.GetFID(), row_number) + 1
                    writer.writerow(" ".join(row.GetFieldAsString(at).split()) for at in range(row.GetFieldCount()))
                sheets.append((sheet.GetName(), text.getvalue().encode()))
    finally:
        for key, earlier in before.items():
            gdal.SetThreadLocalConfigOption(key, earlier)
    return sheets


def read_table_file(path: Path, fewest: int) -> Table:
    """`fewest` is how many numbers a row has at the least."""
    definition = sibling(path, ".dfn") if path.suffix.lower() in (".dat", ".dfn", ".des") else None
    if definition:
        records = sibling(path, ".dat")
        if records is None:
            raise unreadable(path.with_suffix(".dat"), "ASEG-GDF2")
        return read_gdf(read_text_bytes(definition), read_text_bytes(records))
    sheets = _sheets(path) if path.suffix.lower() in SPREADSHEETS else []
    if not sheets:  # also text that only has a spreadsheet's ending
        return read_table(read_text_bytes(path), fewest)
    name, text = max(sheets, key=lambda sheet: sum(map(sheet[1].count, b"0123456789")))
    if len(sheets) > 1:
        note('Reading the sheet "{name}", which has the most numbers. Save any other as its own file.', name=name)
    return read_table(text, fewest)
