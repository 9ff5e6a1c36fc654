"""The one way through the Fourier domain: remove the plane, fill and extend, transform, multiply, and back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import parallel
from ..grid import Array, Grid, by_strips, require_usable, thinned
from ..lazy import fft
from ..monitor import stages
from . import curvature, gaps
from .stencils import noise_level
from .trend import margin_plane

_LARGE = 1_000_000  # cells


@dataclass
class Wavenumbers:
    """Radians per metre along the grid's axes, for a block of the spectrum."""

    x: Array
    y: Array

    @cached_property
    def radial(self) -> Array:
        squared = self.x**2 + self.y**2
        return np.sqrt(squared, out=squared)

    def cosine_to(self, azimuth: float) -> Array:
        """Of the angle between each wave and a direction in degrees clockwise from the y axis; 0 at k = 0."""
        along = self.x * np.sin(np.radians(azimuth)) + self.y * np.cos(np.radians(azimuth))
        return along / np.maximum(self.radial, 1e-30)


Response = Callable[[Wavenumbers], Array]


def padded_shape(rows: int, columns: int) -> tuple[int, int]:
    """The shape that is transformed. The padding is shared by opposite borders."""
    return curvature.periodic_shape(*(side + min(max(side * 5 // 16, 32), 400) for side in (rows, columns)))


def single_precision_is_enough(grid: Grid) -> bool:
    """Whether the grid is large enough to gain from float32, and so noisy that it cannot lose.

    A float32 transform adds white noise of about 3e-7 of the field's RMS. That must stay under a hundredth of the
    grid's own noise, judged by its quietest tenth, and so adds under a ten-thousandth to its variance.
    """
    if grid.values.size < _LARGE:
        return False
    sample = thinned(grid.values, 60_000)
    return bool(sample.size) and noise_level(grid.values, quantile=0.1) > 100 * 3e-7 * float(sample.std())


class Spectrum:
    """A grid on its way through a filter, in one buffer that every step overwrites.

    Only the rows are transformed at first. Columns go there and back a block at a time, while in cache.
    """

    @stages(1, 6, 2)
    def __init__(self, grid: Grid, *, single: bool = False) -> None:
        require_usable(grid)
        self._grid = grid
        self._plane = margin_plane(grid.values)
        height, self._width = padded_shape(*grid.shape)
        self._buffer = np.empty((height, self._width // 2 + 1), np.complex64 if single else np.complex128)
        surface: Array = self._buffer.view(np.float32 if single else np.float64)[:, : self._width]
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
        self._kx = (2 * np.pi * fft.rfftfreq(self._width, grid.dx)).astype(surface.dtype)[:, None]
        self._ky = (2 * np.pi * fft.fftfreq(height, grid.dy)).astype(surface.dtype)[None, :]
        self._blocks = parallel.spans(
            self._buffer.shape[1], (16 if single else 8) * max(1, parallel.STRIP_CELLS // 32 // height)
        )

    def _columns(self, block: slice) -> tuple[Array, Wavenumbers]:
        """Transposed, so that each column of the spectrum is contiguous."""
        return fft.fft(self._buffer[:, block].T), Wavenumbers(self._kx[block], self._ky)

    def ring_means(self, *weights: Response) -> tuple[Array, ...]:
        """The wavenumber, the power, and each of `weights`, averaged in rings out to the Nyquist wavenumber."""
        step = max(self._kx[1, 0], self._ky[0, 1])
        rings = int(np.pi / max(self._grid.dx, self._grid.dy) / step + 1e-9)
        # Each column stands for its mirror image too, except the first.
        multiplicity = np.where(self._kx > 0, 2.0, 1.0)

        def add_up(block: slice) -> Array:
            values, k = self._columns(block)
            ring = np.minimum(np.rint(k.radial / step).astype(np.intp), rings + 1).ravel()
            terms = [np.ones(values.shape), k.radial, values.real**2 + values.imag**2, *(w(k) for w in weights)]
            return np.array([np.bincount(ring, (term * multiplicity[block]).ravel(), rings + 2) for term in terms])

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
            self._buffer[:rows, block] = fft.ifft(values, overwrite_x=True)[:, :rows].T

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
def filtered(grid: Grid, response: Response, *, keep_plane: bool = False, single: bool = False) -> Grid:
    """The grid with its spectrum multiplied by `response`. Its level and tilt are dropped unless kept."""
    return Spectrum(grid, single=single).filtered(response, keep_plane=keep_plane)
