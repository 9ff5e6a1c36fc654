"""GravMag: faults and depths from gravity and magnetic grids. Importing this package does not import QGIS."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """What QGIS calls to load the plugin. `iface` is None under qgis_process."""
    from .plugin.main import GravMagPlugin

    return GravMagPlugin(iface)
