"""How much memory and disk a job may take. One that cannot fit is refused at once."""

from __future__ import annotations

import ctypes
import math
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsSettings

from ..core.disk.store import cure_for_a_full_disk
from ..core.errors import GravMagError

# The name of the Processing setting, which is in megabytes.
BUDGET = "GRAVMAG_MEMORY_BUDGET"
_USUAL_BUDGET = 1.5e9


def _free_bytes() -> int | None:
    if windows := getattr(ctypes, "windll", None):
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX, which starts with its own size
        return status[2] if windows.kernel32.GlobalMemoryStatusEx(status) else None
    account = Path("/proc/meminfo")
    free = re.search(r"MemAvailable:\s+(\d+) kB", account.read_text()) if account.exists() else None
    return 1024 * int(free.group(1)) if free else None


def available_bytes() -> float:
    """The machine's or the container's memory, less what is in use where the system tells."""
    total = gdal.GetUsablePhysicalRAM() or math.inf
    return min(total, _free_bytes() or 0.8 * total)


def budget() -> float:
    """The bytes past which a job works from disk."""
    try:
        chosen = 1e6 * float(QgsSettings().value(f"Processing/Configuration/{BUDGET}", 0))
    except (TypeError, ValueError):
        chosen = 0
    available = available_bytes()
    return min(chosen, 0.9 * available) if chosen > 0 else min(_USUAL_BUDGET, available / 2)


def _side_of(cells: float) -> int:
    return int(math.sqrt(cells)) // 100 * 100


def require_memory(rows: int, columns: int, bytes_per_cell: float) -> None:
    available = available_bytes()
    if rows * columns * bytes_per_cell > available:
        raise GravMagError(
            "A grid of {columns} × {rows} cells needs about {needed:.1f} GB of memory, and {free:.1f} GB are free. "
            "One of up to {side} × {side} cells would fit: clip the area, or use larger cells.",
            columns=columns,
            rows=rows,
            needed=rows * columns * bytes_per_cell / 1e9,
            free=available / 1e9,
            side=_side_of(available / bytes_per_cell),
        )


def require_disk(rows: int, columns: int, needs: Iterable[tuple[Path, float]]) -> None:
    """`needs` are folders, and the bytes that each must hold for every cell. Those on one disk add up."""
    disks: dict[int, tuple[Path, float]] = {}
    for folder, bytes_per_cell in needs:
        first, so_far = disks.get(folder.stat().st_dev, (folder, 0))
        disks[folder.stat().st_dev] = first, so_far + bytes_per_cell
    for folder, bytes_per_cell in disks.values():
        free = shutil.disk_usage(folder).free
        if rows * columns * bytes_per_cell > free:
            raise GravMagError(
                "A grid of {columns} × {rows} cells needs about {needed:.1f} GB on the disk of {folder}, and "
                "{free:.1f} GB are free. One of up to {side} × {side} cells would fit. {cure}",
                columns=columns,
                rows=rows,
                needed=rows * columns * bytes_per_cell / 1e9,
                folder=str(folder),
                free=free / 1e9,
                side=_side_of(free / bytes_per_cell),
                cure=cure_for_a_full_disk(),
            )
