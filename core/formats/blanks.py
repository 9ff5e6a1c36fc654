"""Blanks that files hold without declaring them."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..grid import Array
from ..monitor import warn

# Surfer's blank is 1.70141e38 and Geosoft's −1e32. No measurement comes near either.
_LARGEST_MEASUREMENT = 1e30
_LIKELY_BLANKS = (-99999.0, -9999.0, -999999.0)


def clear_blanks(values: Array) -> None:
    """Turn infinities and the known blanks into NaN, in place, and warn of a value that is probably one."""

    def clear(strip: slice) -> float:
        block = values[strip]
        lowest, highest = np.fmin.reduce(block, axis=None), np.fmax.reduce(block, axis=None)
        if max(-lowest, highest) > _LARGEST_MEASUREMENT:
            block[np.abs(block) > _LARGEST_MEASUREMENT] = np.nan
            lowest = np.fmin.reduce(block, axis=None)
        return float(lowest)

    lowest = np.fmin.reduce(parallel.run(clear, parallel.strips((len(values), values[0].size))))
    if lowest in _LIKELY_BLANKS:
        warn(
            "{count} values are exactly {value:.0f}, which is probably a blank, but they were used as data. "
            "Set it as a no-data value in the layer's properties, or filter those points out.",
            count=int(np.count_nonzero(values == lowest)),
            value=lowest,
        )
