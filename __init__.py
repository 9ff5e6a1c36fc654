"""GravMag: faults and depths from gravity and magnetic grids. Importing this package does not import QGIS."""

from __future__ import annotations

import sys
from typing import Any

_OLDEST_PYTHON = (3, 9)


def classFactory(iface: Any) -> Any:
    """What QGIS calls to load the plugin. `iface` is None under qgis_process."""
    if sys.version_info < _OLDEST_PYTHON:
        from .plugin.old_python import Refusal

        return Refusal(iface)
    from .plugin.main import GravMagPlugin

    return GravMagPlugin(iface)
