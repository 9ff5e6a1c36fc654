"""Reduction to the pole and to the equator."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...core.errors import Message
from ...core.grid import Grid
from ...core.reduction import methods
from ...layers.geodesy.frame import Frame
from .. import field_direction
from ..base import Help
from ..grid_filter import GridFilter
from ..job import Job
from .filters import BLAKELY


class _Reduction(GridFilter):
    GROUP = "transforms"
    KEYWORDS = Message("inclination, declination, IGRF, low latitude, remanence")
    ABBREVIATION: str
    reduce: Callable[..., Grid]

    def settings(self) -> list[Any]:
        return field_direction.declare()

    def apply(self, grid: Grid, frame: Frame, job: Job) -> Grid:
        inclination, declination = field_direction.field(job, frame)
        magnetisation = field_direction.angles(job, "MAG_")
        return self.reduce(grid, inclination=inclination, declination=declination, magnetisation=magnetisation)

    def result_name(self, job: Job) -> str:
        return self.ABBREVIATION


class ReduceToPole(_Reduction):
    ID, ABBREVIATION = "reducetopole", "RTP"
    TITLE = Message("Reduction to the pole (RTP)")
    HELP = Help(
        Message("The magnetic anomaly as it would be at the pole, where each high lies over its source."),
        Message("On total-field data, before any edge filter. Give the field's angles, or the survey's date."),
        Message(
            "It steadies itself at low inclination, and the log says how. Near the equator, edges that run along the "
            "declination stay weak."
        ),
        f"Baranov (1957); {BLAKELY}; IGRF-14 (IAGA)",
    )
    BYTES_PER_CELL = 44
    reduce = staticmethod(methods.reduce_to_pole)


class ReduceToEquator(_Reduction):
    ID, ABBREVIATION = "reducetoequator", "RTE"
    TITLE = Message("Reduction to the equator (RTE)")
    HELP = Help(
        Message("The magnetic anomaly as it would be in a horizontal field."),
        Message("Near the magnetic equator, as a check on reduction to the pole: it amplifies no noise."),
        Message("A magnetic body gives a low over its centre, drawn out across the declination."),
        f"{BLAKELY}; IGRF-14 (IAGA)",
    )
    reduce = staticmethod(methods.reduce_to_equator)


FILTERS = (ReduceToPole, ReduceToEquator)
