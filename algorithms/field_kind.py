"""Gravity, a polar field, or a total field that must first be reduced to the pole."""

from __future__ import annotations

from typing import Any

from ..core.monitor import warn
from ..layers.language import tr
from . import field_direction, parameters
from .job import Job

GRAVITY, AT_THE_POLE, TOTAL_FIELD = range(3)


def declare() -> list[Any]:
    fields = [tr("Gravity"), tr("Magnetic, already at the pole"), tr("Magnetic (total field)")]
    return [
        parameters.choice("FIELD", tr("Kind of field"), tr("A total field needs its angles or its date."), fields),
        *field_direction.declare(),
    ]


def is_total(job: Job) -> bool:
    if job.choice("FIELD") != TOTAL_FIELD and (job.text("INCLINATION") or job.text("DATE")):
        warn("The field's direction is not used, as the kind of field is not a total field. Check that choice.")
    return job.choice("FIELD") == TOTAL_FIELD
