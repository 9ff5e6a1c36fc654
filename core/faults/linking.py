"""One line for each fault: doubles are dropped, and pieces that continue one another are joined."""

from __future__ import annotations

import numpy as np

from ..grid import Array
from ..lazy import spatial
from .traces import Traces

# In points, two units apart: how near a double runs, the longest gap, and how far to the side a piece may start.
_DOUBLE, _GAP, _ASIDE = 2.0, 10.0, 1.5
_GREATEST_TURN = 0.45  # radians


def _pairs(places: Array, distance: float) -> Array:
    return spatial.cKDTree(np.column_stack([places.real, places.imag])).query_pairs(distance, output_type="ndarray").T


def undoubled(traces: Traces, merit: Array, places: Array, heading: Array) -> Array:
    """Which points do not run beside a line of more merit, with the same `heading`."""
    first, second = _pairs(places, _DOUBLE * traces.spacing)
    rank = np.argsort(np.argsort(merit, kind="stable"))[traces.line]
    beside = (rank[first] != rank[second]) & (np.abs(np.angle(heading[first] / heading[second])) < _GREATEST_TURN)
    kept = np.ones(traces.at.size, bool)
    kept[np.where(rank[first] < rank[second], first, second)[beside]] = False
    return kept


def _links(traces: Traces, high: Array) -> dict[int, int]:
    """Between ends, nearest first. End n is the start of line n, and end n + len(traces) is its finish."""
    count, ends = len(traces), np.concatenate([traces.first, traces.last])
    outward = traces.tangent[ends] * np.repeat([-1, 1], count)
    one, other = _pairs(traces.at[ends], _GAP * traces.spacing)
    gap = (traces.at[ends[other]] - traces.at[ends[one]]) / traces.spacing
    gap *= np.exp(-1j * np.angle(outward[one] - outward[other]))
    fits = (np.abs(np.angle(-outward[one] / outward[other])) < _GREATEST_TURN) & (np.abs(gap.imag) < _ASIDE)
    fits &= (gap.real > -1) & ((high[ends[one]] / high[ends[other]]).real > 0)
    fits &= np.abs(np.log(traces.scale[ends[one]] / traces.scale[ends[other]])) < 0.5
    links: dict[int, int] = {}
    far_end = {end: (end + count) % (2 * count) for end in range(2 * count)}
    for first, second in np.column_stack([one, other])[fits][np.argsort(np.abs(gap[fits]))].tolist():
        if first not in links and second not in links and far_end[first] != second:  # no rings
            links[first], links[second] = second, first
            far_end[far_end[first]], far_end[far_end[second]] = far_end[second], far_end[first]
    return links


def joined(traces: Traces, high: Array) -> Traces:
    """`high` is the direction of the high side at each point: pieces of one fault share it."""
    count, links, seen = len(traces), _links(traces, high), set()
    pieces, lines = traces.split(np.arange(traces.at.size)), []
    for start in range(2 * count):
        if start in links or start % count in seen:
            continue
        end, line = start, []
        while end >= 0:
            seen.add(end % count)
            line.append(pieces[end % count][:: 1 if end < count else -1])
            end = links.get((end + count) % (2 * count), -1)
        lines.append(np.concatenate(line))
    return Traces.of([traces.at[line] for line in lines], [traces.scale[line] for line in lines], traces.spacing)
