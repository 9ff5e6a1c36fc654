"""One HTML page that needs no other file. All text is escaped here, and nowhere else."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ...core.lazy import require
from ...core.rounding import significant
from ..about import version
from ..language import page_language, tr

_STYLE = """
body { font: 15px/1.5 "Noto Sans", "Segoe UI", "DejaVu Sans", sans-serif; color: #1c2128; background: #fff;
       max-width: 62em; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 1px solid #c8ccd2; margin-top: 1.8em }
h2, h3 { break-after: avoid }
figure { margin: 1.2em 0; break-inside: avoid }
img { max-width: 100% }
figcaption, footer { font-size: 90%; color: #4a525c }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border-bottom: 1px solid #c8ccd2; padding: .25em .6em; text-align: right }
th:first-child, td:first-child { text-align: left }
footer { margin-top: 3em }
"""
_MARGIN = 12  # pixels


def new_figure(width: float, height: float, *, arranged: bool = True) -> Any:
    """A matplotlib figure, in inches. It is made without pyplot, which a worker thread must not touch.

    Having it `arranged` takes longer than drawing it, if it has many panels.
    """
    figure = require("matplotlib.figure").Figure(figsize=(width, height), dpi=130, constrained_layout=arranged)
    require("matplotlib.backends.backend_agg").FigureCanvasAgg(figure)
    return figure


def _png(figure: Any) -> bytes:
    """Cropped to its ink. matplotlib's own way measures every label twice more, so it is kept for what overflows."""
    figure.canvas.draw()
    pixels, image = np.asarray(figure.canvas.buffer_rgba()), io.BytesIO()
    ink = pixels.view(np.uint32)[..., 0] != 0xFFFFFFFF
    rows, columns = ink.any(axis=1), ink.any(axis=0)
    boxes = [axes.get_legend().get_window_extent() for axes in figure.axes if axes.get_legend()]
    is_cut = not all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    if is_cut or rows[[0, -1]].any() or columns[[0, -1]].any():
        figure.savefig(image, format="png", bbox_inches="tight")
    else:
        top, left = (max(int(side.argmax()) - _MARGIN, 0) for side in (rows, columns))
        bottom, right = (side.size - int(side[::-1].argmax()) + _MARGIN for side in (rows, columns))
        # matplotlib brings Pillow. Its usual level takes three times as long.
        require("PIL.Image").fromarray(pixels[top:bottom, left:right, :3]).save(image, "png", compress_level=3)
    return image.getvalue()


def literal(text: str) -> str:
    """Text for a figure, where a pair of dollar signs would start a formula."""
    return text.replace("$", r"\$")


def _cell(value: object) -> str:
    if isinstance(value, float):
        value = significant(value)
    return escape(str(value))


class Page:
    def __init__(self, title: str) -> None:
        self._title = title
        self._blocks: list[str] = []

    def heading(self, text: str, level: int = 2) -> None:
        self._blocks.append(f"<h{level}>{escape(text)}</h{level}>")

    def paragraph(self, text: str) -> None:
        self._blocks.append(f"<p>{escape(text)}</p>")

    def table(self, head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        lines = ["".join(f"<th>{escape(name)}</th>" for name in head)]
        lines += ["".join(f"<td>{_cell(value)}</td>" for value in row) for row in rows]
        self._blocks.append("<table>\n" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>")

    def figure(self, figure: Any, caption: str) -> None:
        source = "data:image/png;base64," + base64.b64encode(_png(figure)).decode()
        self._blocks.append(
            f'<figure><img src="{source}" alt="{escape(caption)}"><figcaption>{escape(caption)}</figcaption></figure>'
        )

    def include(self, heading: str, path: str) -> None:
        """The findings of another of our pages, one level down."""
        self.heading(heading)
        findings = Path(path).read_text(encoding="utf-8").partition("<main>")[2].partition("</main>")[0]
        self._blocks.append(findings.replace("<h2>", "<h3>").replace("</h2>", "</h3>"))

    def html(self, settings: Iterable[tuple[str, str]], warnings: Sequence[str]) -> str:
        appendix = Page("")
        if warnings:
            appendix.heading(tr("Warnings"))
            for warning in warnings:
                appendix.paragraph(warning)
        appendix.heading(tr("Settings"))
        appendix.table([tr("Setting"), tr("Value")], settings)
        title, findings, rest = escape(self._title), "\n".join(self._blocks), "\n".join(appendix._blocks)
        return (
            f'<!DOCTYPE html>\n<html lang="{page_language()}">\n<head><meta charset="utf-8"><title>{title}</title>\n'
            f"<style>{_STYLE}</style></head>\n<body>\n<h1>{title}</h1>\n<main>\n{findings}\n</main>\n{rest}\n"
            f"<footer>GravMag {version()}</footer>\n</body>\n</html>\n"
        )
