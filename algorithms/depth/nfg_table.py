"""An NFG section under a measured profile."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.errors import GravMagError, Message
from ...core.monitor import note, stages
from ...core.nfg import profiles
from ...core.nfg.analysis import FEWEST_SAMPLES
from ...layers import compat
from ...layers.geodesy.ground import Crs
from ...layers.language import tr
from ...layers.reading.read_features import read_columns
from ...layers.writing.sections import on_own_axes
from .. import parameters
from ..base import Algorithm, Help
from ..job import Job
from . import nfg_base


class NfgTable(Algorithm):
    ID, GROUP = "nfgtable", "depth"
    TITLE = Message("NFG of a table (normalized full gradient)")
    KEYWORDS = nfg_base.KEYWORDS
    HELP = Help(
        Message("A depth section under a measured profile. The layers' x is the distance, and y is minus the depth."),
        Message("For a ground traverse in a table or a spreadsheet. Stations may be in any order and unevenly spaced."),
        nfg_base.HOW_TO_READ,
        nfg_base.REFERENCE,
    )

    def declare(self) -> list[Any]:
        return [
            parameters.features("INPUT", tr("Profile table"), tr("A row for each station."), compat.TABLE),
            parameters.field("DISTANCE_FIELD", tr("Distance field"), tr("The distance along the profile."), "INPUT"),
            parameters.field("VALUE_FIELD", tr("Value field"), tr("The measured anomaly."), "INPUT"),
            parameters.choice(
                "DISTANCE_UNIT",
                tr("Unit of the distances"),
                tr("Results are always in metres."),
                [tr("Metres"), tr("Kilometres")],
            ),
            *nfg_base.declare(),
        ]

    @stages(1, 3, 6)
    def work(self, job: Job) -> None:
        table = job.vectors["INPUT"]
        distances, values = read_columns(table, [job.text("DISTANCE_FIELD"), job.text("VALUE_FIELD")])
        distances *= (1, 1000)[job.choice("DISTANCE_UNIT")]
        known = np.isfinite(distances + values)
        if not known.all():
            note("{count} rows with an empty field are left out.", count=int((~known).sum()))
        try:
            profile = profiles.from_measurements(
                distances[known], values[known], FEWEST_SAMPLES, job.optional("SPACING")
            )
        except GravMagError as error:
            raise GravMagError("The profile is not usable. {reason}", reason=error.message) from error
        analysis = nfg_base.analyse(job, table.name, profile)
        nfg_base.write(
            job, [nfg_base.Result(1, table.name, "line_1", profile, analysis, on_own_axes, on_own_axes)], Crs()
        )
