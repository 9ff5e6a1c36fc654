"""Keep GDAL's PROJ to the datum grids on this computer.

Where downloads are allowed, as under conda, one that fails leaves a point with no place at all.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import osr

# The switch is the whole process's.
_switch = threading.RLock()


@contextmanager
def without_downloads() -> Iterator[None]:
    """Around the making of a transformation, which is when its grids are chosen."""
    with _switch:
        if hasattr(osr, "GetPROJEnableNetwork") and osr.GetPROJEnableNetwork():  # from GDAL 3.4
            osr.SetPROJEnableNetwork(False)
            try:
                yield
            finally:
                osr.SetPROJEnableNetwork(True)
            return
    yield  # with nothing to switch, no thread waits for another's warp
