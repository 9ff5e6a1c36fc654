"""ASEG-GDF2: records of fixed width in a .dat file, described by a .dfn file."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import numpy as np

from .. import parallel
from ..errors import GravMagError
from ..monitor import each
from . import numbers
from .table import Table
from .text_table import decode

_RECORD = re.compile(r"\s*DEFN\s*\d*\s*ST\s*=\s*RECO?R?D\s*,\s*RT\s*=\s*(\w*)\s*;(.*)", re.IGNORECASE)
_FIELD = re.compile(r"\s*([^:]+?)\s*(?:\*\s*\d+\s*)?:\s*(\d{0,4})([AIFEDLX])\s*(\d+)(?:\.\d+)?(.*)", re.IGNORECASE)
_NULL = re.compile(r"\bNULL\s*=\s*([^,:;\s]+)", re.IGNORECASE)
_NOT_DATA = ("COMM", "PROJ", "TRNS")


@dataclass(frozen=True)
class _Field:
    name: str
    width: int
    kind: str
    null: float


def _fields(definition: str) -> list[_Field]:
    fields = []
    for record in filter(None, map(_RECORD.match, definition.splitlines())):
        if record.group(1).upper() in _NOT_DATA:
            continue
        for found in filter(None, map(_FIELD.match, record.group(2).split(";"))):
            name, repeats, kind, width, notes = found.groups()
            null = numbers.parse(match.group(1), ".") if (match := _NULL.search(notes)) else None
            names = [f"{name}_{number + 1}" for number in range(int(repeats))] if int(repeats or 1) > 1 else [name]
            fields += [_Field(one, int(width), kind.upper(), math.nan if null is None else null) for one in names]
    if not fields:
        raise GravMagError("The .dfn file defines no fields. It should hold the DEFN lines of ASEG-GDF2.")
    return fields


def _cells(line: str, fields: list[_Field], ends: list[int]) -> list[str] | None:
    """By spaces where they give every field, as many files stray from their stated widths; or else by width."""
    cells = line.split()
    if len(cells) == len(fields) and len(line) != ends[-1]:
        return cells
    if fields[0].name.upper() == "RT" and len(cells) == len(fields) - 1 and len(line) <= ends[-1] - fields[0].width:
        return ["", *cells]
    if len(line) > ends[-1] or (len(line) < ends[-1] and fields[-1].kind != "A" and len(line) not in ends):
        return None
    return [line[end - field.width : end].strip() for field, end in zip(fields, ends)]


def read_gdf(definition: bytes, data: bytes) -> Table:
    fields = _fields(decode(definition))
    ends = np.cumsum([field.width for field in fields]).tolist()
    every_line = enumerate(re.split(r"\r\n|\r|\n", decode(data).rstrip("\x1a\x00")), 1)
    lines = [(number, line.rstrip()) for number, line in every_line if line.strip() and not line.startswith(_NOT_DATA)]
    kept = [place for place, field in enumerate(fields) if field.kind != "X" and field.name.upper() != "RT"]
    columns: list[list[object]] = [[] for _ in kept]
    for batch in each(parallel.spans(len(lines), 20_000)):
        for number, line in lines[batch]:
            cells = _cells(line, fields, ends)
            for place, column in zip(kept, columns):
                value: object = None
                if cells is not None:
                    value = cells[place] if fields[place].kind in "AL" else numbers.parse(cells[place], ".")
                if value is None:
                    raise GravMagError(
                        'Line {line} of the .dat file does not fit the .dfn file at "{field}". '
                        "Check that the two belong together, and that the .dat file is whole.",
                        line=number,
                        field=fields[place].name,
                    )
                column.append(math.nan if value == fields[place].null else value)
    return Table(
        [np.array(column, object if fields[place].kind in "AL" else float) for place, column in zip(kept, columns)],
        [fields[place].name for place in kept],
        np.array([number for number, _ in lines], int),
    )
