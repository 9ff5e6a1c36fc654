"""What a worker needs to know of the map, taken on the main thread."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.grid import Array
from ...layers.geodesy.ground import Crs, transformed
from ...layers.reading.read_raster import RasterSource
from ...layers.reading.windows import Reader, Window


@dataclass(frozen=True, eq=False)
class Raster:
    """One state of one layer. What is cached for it lasts until the layer changes."""

    source: RasterSource

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.source)


@dataclass(frozen=True, eq=False)
class View:
    """`corners` are the lower left and upper right of the map, in its `crs`."""

    raster: Raster
    crs: Crs
    corners: Array
    context: QgsCoordinateTransformContext

    def window(self) -> Window:
        xs, ys = np.linspace(*self.corners, 5).T
        places, reader = np.array([(x, y) for x in xs for y in ys]), self.raster.reader
        return reader.window_over(transformed(places, self.crs, reader.frame.crs, self.context))

    def on_the_map(self, places: Array) -> Array:
        """From the raster's CRS."""
        return transformed(places, self.raster.reader.frame.crs, self.crs, self.context)
