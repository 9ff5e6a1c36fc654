"""A figure as a file for a journal."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...core.errors import GravMagError
from ...core.lazy import require
from ..gdal_files import failing_as, unwritable

FILTER = "PNG (*.png);;TIFF (*.tif *.tiff);;PDF (*.pdf);;SVG (*.svg)"
_ENDINGS = (".png", ".tif", ".tiff", ".pdf", ".svg")
_MOST_PIXELS = 2e8


def check_ending(path: Path) -> None:
    require("matplotlib.figure")
    if path.suffix.lower() not in _ENDINGS:
        raise GravMagError("{path} names no format for a figure. End it with .png, .tif, .pdf or .svg.", path=path.name)


def save(figure: Any, path: Path, dpi: int) -> None:
    """Save a figure at exactly its own size, which a journal prescribes."""
    if figure.get_figwidth() * figure.get_figheight() * dpi**2 > _MOST_PIXELS:
        raise GravMagError("The figure would have too many pixels. Lower its width or its resolution.")
    packing = {"pil_kwargs": {"compression": "tiff_lzw"}} if path.suffix.lower().startswith(".tif") else {}
    # Journals refuse the Type 3 fonts that matplotlib would put in a PDF.
    with failing_as(unwritable, path.name), require("matplotlib").rc_context({"pdf.fonttype": 42}):
        figure.savefig(str(path), dpi=dpi, facecolor="white", **packing)
