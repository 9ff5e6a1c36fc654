"""Reduction by an equivalent layer, fitted to the valid cells alone. Nothing is assumed of the field outside them.

The layer's magnetisation m gives the polar field H m, and the total field θ_f θ_m H m. H comes from the grid's own
spectrum, so that m has the k⁻³ power of fractal ground and of blocks alike. The fit minimises

    |θ_f θ_m H m − data|² / 2σ²  +  (1 − b) |k^1.5 m|² / 2  +  b · 0.5 |∇m|

where b, from 0 to 1, is how blocky the layer turns out to be. Douglas–Rachford splitting leaves each step either
one multiplication of a spectrum or one formula for each cell.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .. import parallel
from ..grid import Array, Grid, thinned
from ..lazy import fft
from ..monitor import one_stage, stages, unstaged
from ..numerics.fourier import Wavenumbers
from .directions import Direction, Directions, phase_factor, term_factor
from .prior import Prior

_MARGIN = 100  # cells of layer beyond the data, shared by opposite borders
# The penalties and the over-relaxation set how fast the fit settles, and not where.
_DATA_PENALTY, _EDGE_PENALTY, _RELAXATION = 3.0, 0.5, 1.8
_EDGE_WEIGHT = 0.5
# Of the standard deviation. A smooth grid hides its levelling errors, which must not be amplified without limit.
_LEAST_NOISE = 0.003
# The mean size of the layer's gradient over its RMS: 0.886 for Gaussian ground, and less for blocks.
_GAUSSIAN, _BLOCKY = 0.85, 0.75
_ROUND = 10  # iterations
# The polar field has settled when a round changes it by less than this share.
_SETTLED = 0.02
# The more cells along a side, the fewer rounds: the borders, which need them, matter less.
_MOST_ROUNDS, _FEWEST_ROUNDS, _SIDE_ROUNDS = 20, 4, 5200


@dataclass(frozen=True, eq=False)
class Fit:
    """`misfit` and `noise` are RMS values in the grid's units; `change` is that of the last round, as a share."""

    reduced: Grid
    misfit: float
    noise: float
    iterations: int
    change: float

    @property
    def converged(self) -> bool:
        return self.change < 2.5 * _SETTLED


def _spread(lattice: Array, shape: tuple[int, int], strip: slice) -> Array:
    """A coarse lattice's values on these rows of the grid, by a polynomial of degree four or less on each axis."""

    def along(count: int, positions: Array) -> Array:
        degree = min(count - 1, 4)
        return np.vander(positions, degree + 1) @ np.linalg.pinv(np.vander(np.linspace(-1, 1, count), degree + 1))

    rows, columns = np.linspace(-1, 1, shape[0])[strip], np.linspace(-1, 1, shape[1])
    return (along(lattice.shape[0], rows) @ lattice @ along(lattice.shape[1], columns).T).astype(np.float32)


class _Layer:
    """The state of the fit, in single precision and in units of the data's standard deviation."""

    def __init__(self, grid: Grid, directions: Directions, level: float, scale: float) -> None:
        self._grid, self._level, self._scale = grid, level, scale
        self._lattices, self._terms = directions.terms()
        self.prior = Prior.of(grid, lambda k: sum(np.abs(term_factor(k, term)) ** 2 for term in self._terms))
        self.noise = max(math.sqrt(self.prior.noise), _LEAST_NOISE * scale)
        rows, columns = (fft.next_fast_len(side + _MARGIN, True) for side in grid.shape)
        self._shape = rows, columns
        # The longest waves of a larger grid are stronger, and settle under a lighter hand.
        self._penalty = _DATA_PENALTY * min(1.0, (80_000 / grid.values.size) ** 0.5)
        self._strips, self._data_strips = parallel.spans(rows, max(8, 50_000 // columns)), parallel.strips(grid.shape)
        self._kx = 2 * np.pi * fft.rfftfreq(columns, grid.dx / grid.cell)
        self._ky = 2 * np.pi * fft.fftfreq(rows, grid.dy / grid.cell)[:, None]
        self._data = ((grid.values - level) / scale).astype(np.float32)
        self._forward = np.empty((len(self._terms), rows, self._kx.size), np.complex64)
        self._over(self._strips, self._lay_forward)
        self._forward[:, 0, 0] = 0
        self._forward[0, 0, 0] = 1e4  # the data's level is free
        self._fields = np.zeros((len(self._terms), rows, columns), np.float32)
        self._slopes: Array | None = None
        self._inverse = np.empty(self._forward.shape[1:], np.float32)
        self.set_blockiness(0.0)
        self.spectrum = np.zeros(self._inverse.shape, np.complex64)

    def _over(self, strips: list[slice], work: Callable[[slice], object]) -> None:
        parallel.run(work, strips, threaded=self._data.size > 500_000)

    def _waves(self, strip: slice) -> tuple[Wavenumbers, Array]:
        """In radians per cell; and their size, kept from zero."""
        k = Wavenumbers(self._kx, self._ky[strip])
        return k, np.maximum(k.radial, min(self._kx[1], self._ky[1, 0]) / 2)

    def _to_polar(self, size: Array) -> Array:
        return np.sqrt(self.prior.at(size / self._grid.cell) * size**3) / self._scale

    def _lay_forward(self, strip: slice) -> None:
        k, size = self._waves(strip)
        self._forward[:, strip] = [term_factor(k, term) * self._to_polar(size) for term in self._terms]

    def set_blockiness(self, blockiness: float) -> None:
        self._threshold = blockiness * _EDGE_WEIGHT / _EDGE_PENALTY
        if blockiness:
            layer = self._inverted(self.spectrum.copy())
            self._slopes = np.empty((2, *self._shape), np.float32)
            self._over(self._strips, lambda strip: np.copyto(self._slopes[:, strip], _gradient(layer, strip)))  # type: ignore[index]

        def lay(strip: slice) -> None:
            k, size = self._waves(strip)
            rough = 4 * np.sin(np.pi * fft.rfftfreq(self._shape[1])) ** 2
            rough = rough + 4 * np.sin(np.pi * fft.fftfreq(self._shape[0])[strip, None]) ** 2
            seen = self._penalty * (np.abs(self._forward[:, strip]) ** 2).sum(axis=0)
            self._inverse[strip] = 1 / (
                seen + bool(blockiness) * _EDGE_PENALTY * rough + max(1 - blockiness, 0.1) * size**3
            )

        self._over(self._strips, lay)

    def _inverted(self, spectrum: Array) -> Array:
        """This uses the spectrum up."""
        workers = parallel.thread_count()
        return fft.irfft(fft.ifft(spectrum, axis=0, overwrite_x=True, workers=workers), self._shape[1], workers=workers)

    def _pull(self, strip: slice) -> Array:
        """How far the data move each term's field, on these rows of the grid."""
        fields = self._fields[:, strip, : self._data.shape[1]]
        firmness = self._penalty * (self.noise / self._scale) ** 2
        if len(fields) == 1:
            pull = (self._data[strip] - fields) / (1 + firmness)
        else:
            weights = np.array([_spread(lattice, self._grid.shape, strip) for lattice in self._lattices])
            pull = (
                weights * (self._data[strip] - (weights * fields).sum(axis=0)) / ((weights**2).sum(axis=0) + firmness)
            )
        np.copyto(pull, 0, where=np.isnan(pull))
        return pull

    def _add_data(self) -> None:
        """Reflect the fields through the data, take the spectrum of that, and leave the state half updated."""
        reflected = self._fields.copy()

        def reflect(strip: slice) -> None:
            pull = self._pull(strip)
            reflected[:, strip, : pull.shape[2]] += 2 * pull
            self._fields[:, strip, : pull.shape[2]] += _RELAXATION / (_RELAXATION - 1) * pull

        self._over(self._data_strips, reflect)
        self.spectrum = np.empty(0)
        spectra = fft.rfft2(reflected, workers=parallel.thread_count())

        def weigh(strip: slice) -> None:
            spectra[0, strip] = self._penalty * (spectra[:, strip] * self._forward[:, strip].conj()).sum(axis=0)

        self._over(self._strips, weigh)
        self.spectrum = spectra[0]

    def _shrunk(self, slopes: Array) -> Array:
        """The share of each slope that the prior takes off."""
        return self._threshold / np.maximum(np.sqrt(slopes[0] ** 2 + slopes[1] ** 2), self._threshold)

    def _add_edges(self, slopes: Array) -> None:
        divergence = np.empty(self._shape, np.float32)

        def reflect(strip: slice) -> None:
            block = slopes[:, np.arange(strip.start - 1, strip.stop)]
            block *= _EDGE_PENALTY * (1 - 2 * self._shrunk(block))
            divergence[strip] = block[0, :-1] - block[0, 1:] + np.roll(block[1, 1:], 1, axis=1) - block[1, 1:]

        self._over(self._strips, reflect)
        self.spectrum += fft.rfft2(divergence, workers=parallel.thread_count())

    def iterate(self) -> None:
        slopes = self._slopes
        self._add_data()
        if slopes is not None:
            self._add_edges(slopes)
        self.spectrum *= self._inverse
        for state, forward in zip(self._fields, self._forward):
            state *= 1 - _RELAXATION
            field = self._inverted(forward * self.spectrum)
            field *= _RELAXATION
            state += field
            del field
        if slopes is not None:
            layer = self._inverted(self.spectrum.copy())

            def relax(strip: slice) -> None:
                block = slopes[:, strip]
                block *= 1 - _RELAXATION * (1 - self._shrunk(block))
                block += _RELAXATION * _gradient(layer, strip)

            self._over(self._strips, relax)

    def sample(self, spectrum: Array) -> Array:
        """Its values on an even sample of the valid cells."""
        rows, columns = self._data.shape
        step = max(1, round(math.sqrt(self._data.size) / 500))
        return self._inverted(spectrum)[:rows:step, :columns:step][np.isfinite(self._data[::step, ::step])]

    def blockiness(self) -> float:
        size = np.hypot(*(self.sample((1j * k).astype(np.complex64) * self.spectrum) for k in (self._kx, self._ky)))
        evenness = size.mean() / max(math.sqrt(np.mean(size**2)), 1e-30)
        return float(np.interp(evenness, (_BLOCKY, _GAUSSIAN), (1, 0)))

    def polar_spectrum(self) -> Array:
        spectrum = self.spectrum.copy()
        self._over(
            self._strips,
            lambda strip: np.multiply(
                spectrum[strip], self._to_polar(self._waves(strip)[1]), out=spectrum[strip], casting="same_kind"
            ),
        )
        spectrum[0, 0] = 0
        return spectrum

    def finish(self, target: Direction) -> tuple[Array, float]:
        """The field in that direction, and the RMS misfit. This uses the layer up."""
        self._slopes = self._fields = self._inverse = np.empty(0)
        (rows, columns), left = self._data.shape, self._data
        for lattice, forward in zip(self._lattices, self._forward):
            left -= self._inverted(forward * self.spectrum)[:rows, :columns] * (
                _spread(lattice, self._grid.shape, slice(None)) if lattice.size > 1 else 1
            )
        level = float(self._lattices[0].mean() * (self._forward[0, 0, 0] * self.spectrum[0, 0]).real) / math.prod(
            self._shape
        )
        misfit, polar = self._scale * float(np.sqrt(np.mean(thinned(left) ** 2))), self.polar_spectrum()
        if self.noise > math.sqrt(self.prior.noise):
            self._add_detail(polar, fft.rfft2(np.nan_to_num(left), self._shape, workers=parallel.thread_count()))
        for strip in self._strips if target[0] != 90 else ():
            polar[strip] *= phase_factor(self._waves(strip)[0], target, target)
        values = self._inverted(polar)[:rows, :columns].astype(float)
        values *= self._scale
        values += self._level + self._scale * level
        values[np.isnan(left)] = np.nan
        return values, misfit

    def _add_detail(self, polar: Array, left: Array) -> None:
        """What the least noise kept the layer from fitting in a clean grid, by a filter that amplifies little."""
        mean_term = self._lattices.mean(axis=(1, 2)) @ self._terms

        def add(strip: slice) -> None:
            k, size = self._waves(strip)
            factor = term_factor(k, mean_term)
            strength = np.abs(factor) ** 2
            damping = 0.1 * np.clip(1 - strength / 0.2, 0, 1) + self.prior.noise / self.prior.at(size / self._grid.cell)
            polar[strip] += left[strip] * factor.conj() / (strength + damping)

        self._over(self._strips, add)


def _gradient(layer: Array, strip: slice) -> Array:
    """Forward differences along the rows' and the columns' numbers, around the periodic layer."""
    block = layer[np.arange(strip.start, strip.stop + 1) % len(layer)]
    return np.array([block[1:] - block[:-1], np.roll(block[:-1], -1, axis=1) - block[:-1]])


@stages(3, 20, 1)
def fit_layer(grid: Grid, directions: Directions, target: Direction) -> Fit:
    """The layer's field where both it and the Earth's field have the `target` direction."""
    sample = thinned(grid.values)
    if not np.ptp(sample):
        return Fit(grid, 0.0, 0.0, 0, 0.0)
    with stages(1):
        layer = _Layer(grid, directions, float(sample.mean()), float(sample.std()))
    rounds = int(np.clip(_SIDE_ROUNDS / math.sqrt(grid.values.size), _FEWEST_ROUNDS, _MOST_ROUNDS))
    before, change, progress = np.zeros(1), 1.0, one_stage()
    for done in range(1, rounds * _ROUND + 1):
        progress((done - 1) / (rounds * _ROUND))
        with unstaged():
            layer.iterate()
            if done % _ROUND:
                continue
            after = layer.sample(layer.polar_spectrum())
            change, before = float(np.std(after - before) / max(after.std(), 1e-30)), after
            if done == _ROUND:
                layer.set_blockiness(layer.blockiness())
            elif change < _SETTLED / 2 and done >= _FEWEST_ROUNDS * _ROUND:
                break
    with stages(1):
        values, misfit = layer.finish(target)
    return Fit(grid.with_values(values), misfit, math.sqrt(layer.prior.noise), done, change)
