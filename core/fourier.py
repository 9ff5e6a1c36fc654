"""The one way through the Fourier domain: remove the plane, fill and extend, transform, multiply, and back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import curvature, gaps, parallel
from .grid import Array, Grid, by_strips, require_usable
from .lazy import fft
from .monitor import stages
from .trend import margin_plane


@dataclass
class Wavenumbers:
    """Radians per metre along the grid's axes, for a block of the spectrum."""

    x: Array
    y: Array

    @cached_property
    def radial(self) -> Array:
        return np.sqrt(self.x**2 + self.y**2)

    def cosine_to(self, azimuth: float) -> Array:
        """Of the angle between each wave and a direction in degrees clockwise from the y axis; 0 at k = 0."""
        along = self.x * np.sin(np.radians(azimuth)) + self.y * np.cos(np.radians(azimuth))
        return along / np.maximum(self.radial, 1e-300)


Response = Callable[[Wavenumbers], Array]


def padded_shape(rows: int, columns: int) -> tuple[int, int]:
    """The shape that is transformed. The padding is shared by opposite borders."""
    return curvature.periodic_shape(*(side + min(max(side * 5 // 16, 32), 400) for side in (rows, columns)))


class Spectrum:
    """A grid on its way through a filter, in one buffer that every step overwrites.

    Only the rows are transformed at first. Columns go there and back a block at a time, while in cache.
    """

    @stages(1, 6, 2)
    def __init__(self, grid: Grid) -> None:
        require_usable(grid)
        self._grid = grid
        self._plane = margin_plane(grid.values)
        height, self._width = padded_shape(*grid.shape)
        self._buffer = np.empty((height, self._width // 2 + 1), np.complex128)
        surface = self._buffer.view(np.float64)[:, : self._width]
        rows, columns = grid.shape

        def lay(strip: slice) -> None:
            np.subtract(grid.values[strip], self._plane.on(strip, columns), out=surface[strip, :columns])
            surface[strip, columns:] = np.nan

        def transform(strip: slice) -> None:
            self._buffer[strip] = fft.rfft(surface[strip])

        parallel.run(lay, parallel.strips(grid.shape))
        surface[rows:] = np.nan
        gaps.fill(surface, grid.dy / grid.dx)
        parallel.run(transform, parallel.strips(surface.shape))
        self._kx = 2 * np.pi * fft.rfftfreq(self._width, grid.dx)[None, :]
        self._ky = 2 * np.pi * fft.fftfreq(height, grid.dy)[:, None]
        self._blocks = parallel.spans(self._buffer.shape[1], max(8, parallel.STRIP_CELLS // 2 // height))

    def _columns(self, block: slice) -> tuple[Array, Wavenumbers]:
        return fft.fft(self._buffer[:, block], axis=0), Wavenumbers(self._kx[:, block], self._ky)

    def ring_means(self, *weights: Response) -> tuple[Array, ...]:
        """The wavenumber, the power, and each of `weights`, averaged in rings out to the Nyquist wavenumber."""
        step = max(self._kx[0, 1], self._ky[1, 0])
        rings = int(np.pi / max(self._grid.dx, self._grid.dy) / step + 1e-9)
        # Each column stands for its mirror image too, except the first.
        multiplicity = np.where(self._kx > 0, 2.0, 1.0)

        def add_up(block: slice) -> Array:
            values, k = self._columns(block)
            ring = np.minimum(np.rint(k.radial / step).astype(np.intp), rings + 1).ravel()
            terms = [np.ones(values.shape), k.radial, values.real**2 + values.imag**2, *(w(k) for w in weights)]
            return np.array([np.bincount(ring, (term * multiplicity[:, block]).ravel(), rings + 2) for term in terms])

        count, *sums = np.sum(parallel.run(add_up, self._blocks), axis=0)[:, 1:-1]
        sums[1] /= self._grid.values.size
        return tuple(total / count for total in sums)

    @stages(3, 2)
    def filtered(self, response: Response, *, keep_plane: bool) -> Grid:
        """Multiply and transform back. This uses the spectrum up."""
        rows, columns = self._grid.shape

        def multiply(block: slice) -> None:
            values, k = self._columns(block)
            values *= response(k)
            self._buffer[:rows, block] = fft.ifft(values, axis=0, overwrite_x=True)[:rows]

        def transform_back(strip: slice) -> Array:
            values = fft.irfft(self._buffer[strip], self._width)[:, :columns]
            if keep_plane:
                values += self._plane.on(strip, columns)
            np.copyto(values, np.nan, where=np.isnan(self._grid.values[strip]))
            return values

        parallel.run(multiply, self._blocks)
        result = by_strips(self._grid, transform_back)
        del self._buffer
        return result


@stages(3, 2)
def filtered(grid: Grid, response: Response, *, keep_plane: bool = False) -> Grid:
    """The grid with its spectrum multiplied by `response`. Its level and tilt are dropped unless kept."""
    return Spectrum(grid).filtered(response, keep_plane=keep_plane)
