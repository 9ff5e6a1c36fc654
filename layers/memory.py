"""Refuse at once a job that cannot fit in memory."""

from __future__ import annotations

import math
import re
from pathlib import Path

from osgeo import gdal

from ..core.errors import GravMagError


def available_bytes() -> float:
    """The machine's or the container's memory, less what is in use where the system tells."""
    total = gdal.GetUsablePhysicalRAM() or math.inf
    account = Path("/proc/meminfo")
    free = re.search(r"MemAvailable:\s+(\d+) kB", account.read_text()) if account.exists() else None
    return min(total, 1024 * int(free.group(1))) if free else 0.8 * total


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
            side=int(math.sqrt(available / bytes_per_cell)) // 100 * 100,
        )
