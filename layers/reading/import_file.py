"""Tell what kind of grid a file is, and read it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from osgeo import gdal

from ...core.errors import GravMagError
from ...core.formats import geosoft, numbers
from ...core.formats.blanks import clear_blanks
from ...core.formats.text_table import decode
from ...core.formats.xyz import read_xyz
from ...core.grid import Array
from ...core.monitor import stages
from ..gdal_files import failing_as, unreadable
from ..geodesy.frame import Placement
from ..geodesy.ground import Crs, metres_per_unit
from ..memory import available_bytes, require_memory
from .read_raster import RasterSource, read_values

# Surfer's binary formats, and what else hides behind the ending .grd or comes from Geosoft.
_GDAL_DRIVERS = ["GSBG", "GS7BG", "GXF", "netCDF", "AAIGrid", "GTiff"]
_BYTES_PER_CELL = 32
_BYTES_PER_BYTE_OF_TEXT = 16


@dataclass(frozen=True, eq=False)
class Imported:
    bands: list[Array]
    placement: Placement
    names: list[str]


def _sidecar_crs(path: Path) -> Crs:
    for sidecar in (path.with_name(path.name + ending) for ending in (".xml", ".XML")):
        if sidecar.is_file() and (code := geosoft.epsg_code(decode(sidecar.read_bytes()))):
            return Crs(f"EPSG:{code}")
    return Crs()


def _scale(crs: Crs, kilometres: bool) -> float:
    if not kilometres:
        return 1.0
    if crs.isGeographic():
        raise GravMagError(
            "Coordinates in kilometres need a projected CRS, and this one is in degrees. Choose another."
        )
    return 1000 / metres_per_unit(crs)


def _through_gdal(path: Path, crs: Crs, kilometres: bool) -> Imported:
    if not crs.isValid():
        dataset = gdal.Open(str(path))
        crs = Crs.fromWkt(dataset.GetProjection() if dataset else "")
    values, found = read_values(RasterSource(path.name, str(path), crs), 1, _BYTES_PER_CELL)
    geotransform = [_scale(crs, kilometres) * number for number in found.geotransform]
    return Imported([values], Placement(found.shape, geotransform, crs), [])


def _surfer_text(path: Path, text: str, crs: Crs, kilometres: bool) -> Imported:
    """GDAL reads it, but only as plain ASCII with decimal points: it would take 1,5 for two values."""
    lines = numbers.plain(text).rstrip("\x1a\x00").splitlines()
    text = "\n".join(filter(None, map(str.strip, lines)))
    with TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        copy.write_text((text if "." in text else text.replace(",", ".")) + "\n", "ascii", "replace")
        return _through_gdal(copy, crs, kilometres)


@stages(9, 1)
def import_file(path: Path, crs: Crs, *, kilometres: bool) -> Imported:
    """A valid `crs` overrides the file's own."""
    with failing_as(unreadable, path):
        with path.open("rb") as file:
            start = file.read(2000)
        is_geosoft, is_surfer_text = geosoft.looks_like_geosoft(start), re.match(r"\s*DSAA\b", decode(start))
        if not (is_geosoft or is_surfer_text) and gdal.IdentifyDriverEx(str(path), gdal.OF_RASTER, _GDAL_DRIVERS):
            return _through_gdal(path, crs, kilometres)
        if path.stat().st_size * (1 if is_geosoft else _BYTES_PER_BYTE_OF_TEXT) > available_bytes():
            raise GravMagError(
                "The file is too large to read in the free memory. Text of up to {size:.0f} MB would fit: split it.",
                size=available_bytes() / _BYTES_PER_BYTE_OF_TEXT / 1e6,
            )
        data = path.read_bytes()
        crs = crs if crs.isValid() or not is_geosoft else _sidecar_crs(path)
    if is_surfer_text:
        return _surfer_text(path, decode(data), crs, kilometres)
    if is_geosoft:
        grid = geosoft.GeosoftGrid(data)
        require_memory(grid.lattice.rows, grid.lattice.columns, _BYTES_PER_CELL)
        lattice, bands, names = grid.lattice, grid.values()[None], []
    else:
        text = read_xyz(data)
        lattice, bands, names = text.lattice, text.bands, text.names
    clear_blanks(bands)
    return Imported(list(bands), Placement.of_lattice(lattice, crs, _scale(crs, kilometres)), names)
