"""The five filters of the 2024 paper, in one run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...core.edges import filters
from ...core.errors import Message
from ...core.grid import Array, Grid
from ...core.monitor import stages
from ...core.transforms.filters import continuation
from ...layers.language import say, tr
from ...layers.reports import edge_panels
from ...layers.reports.page import Page
from ...layers.styling import styles
from .. import heights, parameters
from ..base import Algorithm, Help
from ..job import Job
from .base import COMPARISON, EdgeFilter
from .logistic import Il, Lthg

# With the settings that each does not use.
_FILTERS = {"THG": ("ALPHA", "P"), "ITHG": ("ALPHA", "P"), "LTHG": ("P",), "IL": ("ALPHA",), "ILTHG": ("P",)}


class CompareEdges(Algorithm):
    ID, GROUP = "compareedges", "edges"
    TITLE = Message("Compare five edge filters")
    KEYWORDS = EdgeFilter.KEYWORDS
    HELP = Help(
        Message("THG, ITHG, LTHG, IL and ILTHG of one grid, as layers and side by side in a report."),
        Message("To choose a filter, or to see which edges they all show. Reduce magnetic data to the pole first."),
        Message(
            "THG and ITHG show shallow bodies only. LTHG and IL show shallow and deep edges alike. ILTHG is the "
            "sharpest, but adds false edges."
        ),
        COMPARISON,
    )
    BYTES_PER_CELL = 48

    def declare(self) -> list[Any]:
        return [
            *parameters.grid(),
            *Lthg().tuning(),
            *Il().tuning(),
            parameters.upward(),
            *parameters.advanced(parameters.automatic_upward()),
            *(parameters.raster_output(tr("Edges by {filter}").format(filter=name), name) for name in _FILTERS),
            parameters.report(tr("The field and the five filters, side by side.")),
        ]

    @stages(1, 1, 2, 1, 1, 2, 1, 3, 1, 3, 1, 5, 1)
    def work(self, job: Job) -> None:
        grid, frame = job.grid()
        field, panels = edge_panels.reduced(grid.values), dict[str, Array]()
        upward = heights.upward(job, grid, heights.FOR_EDGES)
        with stages(1):
            grid = continuation(grid, upward)
        alpha = job.number("ALPHA")
        methods: list[Callable[[Grid], Grid]] = [
            filters.thg,
            filters.ithg,
            partial(filters.lthg, alpha=alpha),
            partial(filters.il, p=job.number("P")),
            partial(filters.ilthg, alpha=alpha),
        ]
        for (name, unused), method in zip(_FILTERS.items(), methods):
            values = method(grid).values
            look = job.look(name, styles.edges(values), without=unused)
            group = job.look(tr("Edge filters")).name
            job.outputs.raster(
                name, [values], frame, replace(look, group=group, rank=5 - len(panels), shown=name == "LTHG")
            )
            panels[look.title] = edge_panels.reduced(values)
            del values
        if job.outputs.wanted("REPORT"):
            page = Page(job.look(tr("Edge filters")).name)
            page.figure(edge_panels.panels((job.source_name(), field), panels, frame), say(self.HELP.read))
            job.write_report(page)
