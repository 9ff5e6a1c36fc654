"""From arrays to a raster file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ...core import parallel
from ...core.errors import GravMagError
from ...core.grid import Array, thinned
from ...core.monitor import each
from ..gdal_files import failing_as, unreadable, unwritable
from ..geodesy.crs_cache import crs_named, wkt_of
from ..geodesy.frame import Placement
from ..geodesy.ground import Crs
from ..reading.read_raster import RasterSource, read_values

# For formats that cannot hold NaN. Our reader knows it even where the format drops the declaration.
_BLANK = -1e32
_CELLS_AT_ONCE = 1 << 20


def driver_for(path: Path) -> str:
    driver = QgsRasterFileWriter.driverForExtension(path.suffix)
    if not driver or driver == "VRT":
        raise GravMagError(
            "{path} names no raster format that can hold a grid. End the name with .tif.", path=str(path)
        )
    return driver


def _needs_doubles(values: Array, exact: bool) -> bool:
    if exact:
        return not np.array_equal(values.astype(np.float32), values, equal_nan=True)
    # On a level of 50,000 nT, float32's steps would show as noise in every later derivative.
    sample = thinned(values, 20_000)
    return bool(sample.size and np.abs(sample).max() > 4 * np.ptp(sample))


def write_raster(
    path: Path,
    bands: Sequence[Array],
    placement: Placement,
    metadata: Mapping[str, str],
    *,
    names: Sequence[str] = (),
    exact: bool = False,
) -> None:
    """Write bands that are in the core's order of rows. With `exact`, no digit of them is lost."""
    driver = driver_for(path)
    direct = driver == "GTiff"
    doubles = any(_needs_doubles(values, exact) for values in bands)
    rows, columns = placement.shape
    with failing_as(unwritable, path.name) as check:
        dataset = gdal.GetDriverByName("GTiff" if direct else "MEM").Create(
            str(path) if direct else "",
            columns,
            rows,
            len(bands),
            gdal.GDT_Float64 if doubles else gdal.GDT_Float32,
            ["BIGTIFF=IF_SAFER", "INTERLEAVE=BAND", "BLOCKYSIZE=32"] if direct else [],
        )
        try:
            check()
            dataset.SetGeoTransform(placement.geotransform)
            if placement.crs.isValid():
                dataset.SetProjection(wkt_of(placement.crs))
            dataset.SetMetadata(dict(metadata))
            for number in range(len(bands)):
                dataset.GetRasterBand(number + 1).SetNoDataValue(np.nan if direct else _BLANK)
                dataset.GetRasterBand(number + 1).SetDescription(names[number] if names else "")
            strips = parallel.spans(rows, 32 * max(1, _CELLS_AT_ONCE // (32 * columns)))
            for number, strip in each([(number, strip) for number in range(len(bands)) for strip in strips]):
                block = placement.reorder(bands[number])[strip].astype(np.float64 if doubles else np.float32, order="C")
                if not direct:
                    block[np.isnan(block)] = _BLANK
                dataset.GetRasterBand(number + 1).WriteArray(block, 0, strip.start)
                dataset.GetRasterBand(number + 1).FlushCache()
                check()
            if not direct:
                gdal.GetDriverByName(driver).CreateCopy(str(path), dataset)
        finally:
            del dataset  # closes it: Windows cannot move or remove an open file


def copy_raster(source: str, path: Path) -> None:
    """One of our own rasters, with its metadata, in another place or format."""
    with failing_as(unreadable, source):
        metadata, wkt = gdal.Open(source).GetMetadata(), gdal.Open(source).GetProjection()
    crs = crs_named(f"WKT:{wkt}") if wkt else Crs()
    values, placement = read_values(RasterSource(path.name, source, crs, blanks=()), 1, 16)
    write_raster(path, [values], placement, metadata, exact=True)
