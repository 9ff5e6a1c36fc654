"""Arrays as images in the styles' own colours, with no layer behind them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal
from qgis.PyQt.QtGui import QColor, QImage

from ...core.grid import Array
from ..gdal_files import quietly
from ..geodesy.crs_cache import wkt_of
from ..geodesy.frame import Placement
from ..geodesy.ground import Crs
from ..geodesy.offline import without_downloads
from .indexed_image import indexed


@dataclass(frozen=True)
class Picture:
    """An image, and the GDAL geotransform that lays it on the map."""

    image: QImage
    geotransform: Sequence[float]


def _warped(indices: Array, placement: Placement, crs: Crs) -> tuple[Array, Sequence[float]]:
    source = gdal.GetDriverByName("MEM").Create("", indices.shape[1], indices.shape[0], 1, gdal.GDT_Byte)
    source.SetGeoTransform(placement.geotransform)
    source.SetProjection(wkt_of(placement.crs))
    source.GetRasterBand(1).WriteArray(indices)
    with without_downloads(), quietly():
        if warped := gdal.Warp("", source, format="MEM", dstSRS=wkt_of(crs)):
            return warped.ReadAsArray(), warped.GetGeoTransform()
    return np.zeros((1, 1), np.uint8), placement.geotransform


def picture(
    values: Array, placement: Placement, colours: Sequence[str], limits: tuple[float, float], crs: Crs
) -> Picture:
    """Values in the core's order of rows, on a map in this CRS. No-data is clear."""
    scaled = np.subtract(placement.reorder(values), limits[0], dtype=np.float32)
    scaled *= 254 / (limits[1] - limits[0] or 1)
    np.clip(scaled, 0, 254, out=scaled)
    scaled += 1.5
    indices = np.fmax(scaled, 0, out=scaled).astype(np.uint8)
    geotransform: Sequence[float] = placement.geotransform
    if crs.isValid() and placement.crs.isValid() and crs != placement.crs:
        indices, geotransform = _warped(indices, placement, crs)
    stops = np.array([QColor(colour).getRgb()[:3] for colour in colours]).T
    table = np.transpose([np.interp(np.linspace(0, 1, 255), np.linspace(0, 1, len(colours)), part) for part in stops])
    return Picture(
        indexed(indices, [QColor(0, 0, 0, 0), *(QColor(*rgb) for rgb in table.astype(int).tolist())]), geotransform
    )
