"""Geosoft binary grids, version 2. Nothing is allocated until the file is known to be able to hold it."""

from __future__ import annotations

import math
import re
import struct
import zlib

import numpy as np

from ..errors import GravMagError
from ..grid import Array
from ..monitor import each
from .lattice import Lattice

_HEADER_SIZE = 512
_COMPRESSED = 1024
_BLOCK_PREFIX = 16
_MOST_PADDING = 1 << 26  # bytes
_GREATEST_INFLATION = 1032  # of the deflate format
# By bytes a value and kind: the type, and its blank. In the floating types, anything lower is blank too.
_STORAGE = {
    (1, 0): ("u1", 255),
    (2, 0): ("<u2", 65535),
    (4, 0): ("<u4", 4294967295),
    (1, 1): ("i1", -127),
    (2, 1): ("<i2", -32767),
    (4, 1): ("<i4", -2147483647),
    (4, 2): ("<f4", -9.9999e31),
    (8, 2): ("<f8", -9.9999e31),
}


def _damaged() -> GravMagError:
    return GravMagError("The Geosoft grid is damaged: its header or its blocks make no sense. Export it again.")


def _cut_short(needed: int, found: int) -> GravMagError:
    return GravMagError(
        "The file is cut short: its header calls for {needed} bytes, and it holds {found}. Copy or export it again.",
        needed=needed,
        found=found,
    )


def looks_like_geosoft(start: bytes) -> bool:
    """The format has no signature, but its first number takes few values, and none of them is text."""
    return len(start) >= 4 and struct.unpack_from("<i", start)[0] & ~_COMPRESSED in (1, 2, 4, 8)


def epsg_code(sidecar: str) -> int | None:
    """The CRS named in the grid's .xml file."""
    found = re.search(r"<(?:\w+:)?projection\b[^>]*\bwellknown_epsg=[\"'](\d{1,9})[\"']", sidecar)
    return int(found.group(1)) if found else None


class GeosoftGrid:
    """The checked header of a file's bytes, from which the values can then be read."""

    def __init__(self, data: bytes) -> None:
        if len(data) < _HEADER_SIZE:
            raise _cut_short(_HEADER_SIZE, len(data))
        size, kind, self._length, self._vectors, self._order = struct.unpack_from("<5i", data)
        numbers = struct.unpack_from("<7d", data, 20)
        along, between, x, y, rotation, self._base, self._multiplier = numbers
        if kind == 3:
            raise GravMagError("This Geosoft grid holds colours, not measurements. Export the data grid instead.")
        self._data, self._compressed, self._size = data, bool(size & _COMPRESSED), size & ~_COMPRESSED
        if (
            (self._size, kind) not in _STORAGE
            or self._order not in (1, -1)
            or min(self._length, self._vectors) < 1
            or not all(math.isfinite(number) for number in numbers)
            or not (min(along, between) > 1e-12 and max(along, between, abs(x), abs(y)) < 1e12)
            or self._multiplier == 0
        ):
            raise _damaged()
        self._type, self._blank = _STORAGE[self._size, kind]
        self._bytes = self._length * self._vectors * self._size
        if self._bytes > (len(data) - _HEADER_SIZE) * (_GREATEST_INFLATION if self._compressed else 1):
            raise _cut_short(_HEADER_SIZE + self._bytes, len(data))
        self.lattice = (
            Lattice(self._length, self._vectors, x, y, along, between, rotation)
            if self._order == 1
            else Lattice(self._vectors, self._length, x, y, between, along, rotation)
        )

    def _inflated(self) -> bytearray:
        data, table = self._data, _HEADER_SIZE + 16
        if len(data) < table:
            raise _cut_short(table, len(data))
        blocks, per_block = struct.unpack_from("<2i", data, table - 8)
        if per_block < 1 or blocks != -(-self._vectors // per_block):
            raise _damaged()
        if len(data) < table + 12 * blocks:
            raise _cut_short(table + 12 * blocks, len(data))
        places = struct.unpack_from(f"<{blocks}q{blocks}i", data, table)
        body = bytearray()
        for offset, size in each(list(zip(places[:blocks], places[blocks:]))):
            if offset < table or size <= _BLOCK_PREFIX:
                raise _damaged()
            if offset + size > len(data):
                raise _cut_short(offset + size, len(data))
            # The last block may be padded to a full one.
            full = per_block * self._length * self._size
            expected = min(full, self._bytes - len(body))
            stream = zlib.decompressobj()
            try:
                block = stream.decompress(
                    data[offset + _BLOCK_PREFIX : offset + size], min(full, self._bytes + _MOST_PADDING) + 1
                )
            except zlib.error as error:
                raise _damaged() from error
            if len(block) > min(full, self._bytes + _MOST_PADDING):
                raise GravMagError(
                    "The Geosoft grid is damaged: a compressed block inflates past its stated size. Export it again."
                )
            if len(block) < expected or not stream.eof:
                raise _damaged()
            body += block[:expected]
        return body

    def values(self) -> Array:
        """The southmost row first, NaN for blanks."""
        body = self._inflated() if self._compressed else memoryview(self._data)[_HEADER_SIZE:]
        stored = np.frombuffer(body, self._type, self._length * self._vectors).reshape(self._vectors, self._length)
        with np.errstate(all="ignore"):
            values = stored.astype(float) / self._multiplier + self._base
            blank = stored <= self._blank if stored.dtype.kind == "f" else stored == self._blank
        values[blank | ~np.isfinite(values)] = np.nan
        return values if self._order == 1 else values.T
