"""Several rasters of one grid, side by side."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...core.grid import Array, thinned
from ..geodesy.frame import Frame
from .page import literal, new_figure

_MOST_CELLS = 500  # along a panel's longer side


def reduced(values: Array) -> Array:
    """A copy small enough for a panel."""
    step = math.ceil(max(values.shape) / _MOST_CELLS)
    return values[::step, ::step].copy()


def panels(field: tuple[str, Array], filters: Mapping[str, Array], frame: Frame) -> Any:
    """Each array is `reduced`."""
    step, (rows, columns) = math.ceil(max(frame.shape) / _MOST_CELLS), field[1].shape
    corners = np.stack(np.meshgrid(np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5), axis=-1)
    x, y = np.moveaxis(frame.first_node + step * corners @ frame.steps, -1, 0) / (
        1 if frame.crs.isGeographic() else 1000
    )
    tall = np.clip(np.ptp(y) / np.ptp(x), 0.4, 2)
    across = 3 if tall > 0.9 else 2
    figure = new_figure(10, 6 / across * (8.2 / across * tall + 0.5))
    grid = figure.subplots(6 // across, across, sharex=True, sharey=True)
    for number, (axes, (name, values)) in enumerate(zip(grid.flat, [field, *filters.items()])):
        low, high = np.percentile(thinned(values), [1, 99.5])
        mesh = axes.pcolormesh(
            x, y, np.ma.masked_invalid(values), cmap="Greys" if number else "viridis", vmin=low, vmax=high
        )
        axes.set(title=literal(name), aspect="equal", facecolor="#efe9dc")
        axes.tick_params(labelsize=8)
        axes.ticklabel_format(useOffset=False)
        figure.colorbar(mesh, ax=axes, shrink=0.8, pad=0.02).ax.tick_params(labelsize=8)
    return figure
