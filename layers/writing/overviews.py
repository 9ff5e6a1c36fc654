"""A GeoTIFF's overviews, averaged from its rows as they are written. GDAL would read the whole file again."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.grid import Array

TILE = 256


def factors(shape: tuple[int, int]) -> list[int]:
    """Down to one tile."""
    return [2**level for level in range(1, max(1, ((max(shape) - 1) // TILE).bit_length()) + 1)]


def _halved(block: Array) -> Array:
    """The mean of the data in each 2 × 2 cells."""
    if len(block) % 2 or block.shape[1] % 2:
        block = np.pad(block, [(0, side % 2) for side in block.shape], "edge")
    pairs = block[::2] / 4 + block[1::2] / 4
    means = pairs[:, ::2] + pairs[:, 1::2]
    if np.isnan(means).any():
        rows, columns = np.divmod(np.flatnonzero(np.isnan(means)), means.shape[1])
        cells = np.array([block[2 * rows + i, 2 * columns + j] for i, j in np.ndindex(2, 2)])
        counts = 4 - np.isnan(cells).sum(axis=0)
        means[rows, columns] = np.nansum(cells / 4, axis=0) * 4 / np.where(counts, counts, np.nan)
    return means


def pyramid(block: Array, levels: int) -> list[Array]:
    """A run of rows, and its halvings as long as they keep whole rows. The runs before it had `TILE` rows each."""
    found = [block]
    for _ in range(min(levels, TILE.bit_length() - 1)):
        found.append(_halved(found[-1]))
    return found


class Levels:
    """Writes the runs of a band and of its overviews, from the top down, a whole row of tiles at a time."""

    def __init__(self, band: Any) -> None:
        self._bands = [band, *map(band.GetOverview, range(band.GetOverviewCount()))]
        self._written = [0] * len(self._bands)
        self._waiting: list[list[Array]] = [[] for _ in self._bands]

    def add(self, runs: list[Array], first_level: int = 0) -> None:
        for level, run in enumerate(runs, first_level):
            band, waiting = self._bands[level], self._waiting[level]
            waiting.append(run)
            rows = sum(map(len, waiting))
            if rows < min(TILE, band.YSize - self._written[level]):
                continue
            block = np.concatenate(waiting) if len(waiting) > 1 else run
            band.WriteArray(block, 0, self._written[level])
            band.FlushCache()
            self._written[level] += rows
            waiting.clear()
            if level == first_level + len(runs) - 1 < len(self._bands) - 1:
                self.add([_halved(block)], level + 1)
