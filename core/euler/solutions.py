"""What Euler deconvolution finds."""

from __future__ import annotations

from dataclasses import dataclass

from ..grid import Array


@dataclass(frozen=True, eq=False)
class Solutions:
    """One entry for each solution. Lengths are metres; `x` and `y` count from the grid's first node.

    The errors are standard errors of the fit. `background` is B, or at index 0 the free constant.
    `strength` is the analytic signal's amplitude in the window, in field units per metre.
    """

    x: Array
    y: Array
    depth: Array
    depth_err: Array
    xy_err: Array
    si: Array
    background: Array
    strength: Array

    def __len__(self) -> int:
        return len(self.x)
