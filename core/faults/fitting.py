"""Each line as a body: its shape, the evidence that it is real, and its measures on the ground."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..grid import Array
from ..lazy import special
from ..numerics import polylines
from . import confidence, shapes
from .fault import Fault, Stack
from .following import match
from .profiles import Gradient, cleaned, sample
from .traces import Traces

# Of the depth below the continued field: what neighbours leave in any depth, and how much more a misfit of 1 does.
_LEAST_ERROR, _ERROR_BY_MISFIT = 0.08, 0.25
# Beyond these errors, the data have not fixed a dip (degrees) or a bottom (as a share of its depth).
_LOOSEST_DIP, _LOOSEST_BOTTOM = 16.0, 0.3
_FINEST_DIP, _DIP_BY_MISFIT = 4.0, 70.0
# The independent numbers in a profile. Continuation hides the short waves, and some of the numbers with them.
_FREEDOM = 9.0
_SHOWN = np.linspace(-3, 3, 49)  # in depths


def _below_ground(depth: Array, error: Array) -> Array:
    """The mean of a depth with this error, given that it is not above the ground."""
    return depth + error * math.sqrt(2 / math.pi) / special.erfcx(np.maximum(-depth / error / math.sqrt(2), -20))


class Fit:
    def __init__(self, gradient: Gradient, traces: Traces, prior: Array) -> None:
        self._gradient, self._traces = gradient, traces
        profiles, weights = gradient.profiles(traces, exact=True)
        self._scale = traces.mean(traces.scale, weights)
        freedom = np.maximum(_FREEDOM * (1 - 1.3 * gradient.height / self._scale), _FREEDOM / 2)
        self.shapes = found = shapes.fit(traces.mean(profiles, weights), prior, freedom)
        self.places = traces.at + 1j * traces.tangent * traces.scale * found.estimate(found.shift)[0][traces.line]
        profiles, model = cleaned(profiles), cleaned(found.profiles())[traces.line]
        size, self._fit = match(traces.running_mean(profiles, weights, 8 * gradient.unit), model)
        self._share = size / (traces.mean(size, weights)[traces.line] + 1e-30)
        self._misfit = found.estimate(found.misfit)[0]
        own_size, own_fit = match(profiles, model)
        # The misfit of the stack and of single profiles; the length; the size over the ground's; the bending; and how
        # unsteady the size is, which tells a row of compact bodies from a fault.
        self.evidence = np.column_stack(
            [
                self._misfit + 0.002,
                1.002 - traces.mean(own_fit, weights) ** 2,
                np.bincount(traces.line, weights) * traces.spacing / gradient.unit + 1,
                np.clip(traces.mean(size / gradient.level(traces.at), weights), 0.1, 10),
                traces.mean(traces.turns(2), weights) + 0.02,
                traces.mean(np.abs(own_size - size), weights) / np.abs(traces.mean(size, weights) + 1e-30) + 0.02,
            ]
        )
        self.confidence = confidence.of_lines(self.evidence, gravity=gradient.gravity)

    @cached_property
    def _anomalies(self) -> Array:
        """Of the best shapes, at the survey's own level and in its units."""
        gradient, found = self._gradient, self.shapes
        drop = np.minimum(gradient.height / self._scale, 0.8 * found.best(found.top))
        across = _SHOWN + (found.estimate(found.shift)[0] - 1j * drop)[:, None]
        units = gradient.size / gradient.grid.cell * self._scale ** (2 + gradient.gravity)
        return found.anomalies(across, gravity=gradient.gravity) * units[:, None]

    def _stack(self, own: slice, fitted: Array, heading: int) -> Stack:
        traces, grid = self._traces, self._gradient.grid
        left = (1j * traces.tangent * traces.scale)[own]
        # Slopes are averaged, so that a profile which runs off the data leaves no jump.
        slopes = np.diff(sample(grid.values, grid, self.places[own, None][::2] + left[::2, None] * _SHOWN), axis=1)
        counts = np.isfinite(slopes).sum(axis=0)
        observed = np.cumsum([0, *np.nansum(slopes, axis=0) / np.maximum(counts, 1)])
        observed, known = observed - observed[_SHOWN.size // 2], np.convolve(counts > 0, [1, 1]) > 0
        # The fit saw only high derivatives, so a cubic was left free.
        weights = np.exp(-((_SHOWN / 2.5) ** 2)) * known + 1e-6
        fitted = fitted + np.polyval(np.polyfit(_SHOWN, observed - fitted, 3, w=weights), _SHOWN)
        to_the_right = -heading * _SHOWN * np.median(traces.scale[own])
        return Stack(*(one[::-heading] for one in (to_the_right, np.where(known, observed, np.nan), fitted)))

    def faults(self, sensor_height: float, trust: float, least: float) -> list[Fault]:
        """Those whose confidence, times the `trust` in the whole map, is `least` or more."""
        gradient, traces, found = self._gradient, self._traces, self.shapes
        offset, north = gradient.height + sensor_height, gradient.grid.azimuth_on_grid(0.0)
        (top, top_err), (dip, dip_err) = found.estimate(found.top), found.estimate(found.dip)
        log_bottom, bottom_err = found.estimate(np.log(found.bottom))
        error = np.sqrt(top_err**2 + top**2 * (_LEAST_ERROR**2 + _ERROR_BY_MISFIT**2 * self._misfit))
        dip_err = np.sqrt(dip_err**2 + _FINEST_DIP**2 + _DIP_BY_MISFIT**2 * self._misfit)
        dip_err[(dip_err > _LOOSEST_DIP) | ~found.is_thick] = np.nan
        is_high, is_dyke = found.best(found.size) > 0, found.is_dyke

        def describe(number: int) -> Fault:
            own = slice(traces.first[number], traces.last[number] + 1)
            scales, dyke, high = traces.scale[own], bool(is_dyke[number]), bool(is_high[number])
            middle, heading = float(np.median(scales)), 1 if dyke or high else -1
            contrast = float(np.ptp(self._anomalies[number])) * (-1 if dyke and not high else 1)
            unexplained = np.sqrt(np.maximum(1 - self._fit[own] ** 2, 0))
            along = {
                "depth": _below_ground(top[number] * scales - offset, error[number] * scales),
                "depth_err": np.hypot(error[number], _ERROR_BY_MISFIT * top[number] * unexplained) * scales,
                "contrast": contrast * self._share[own] * (scales / middle) ** (2 + gradient.gravity),
            }
            vertices = np.column_stack([self.places[own].real, self.places[own].imag])
            left = math.degrees(math.atan2(*(vertices[-1] - vertices[0]))) - 90 - north
            lean, dip_error = float(90 - dip[number]), float(dip_err[number])
            bottom = math.exp(log_bottom[number]) * middle - offset
            depth = float(np.median(along["depth"]))
            has_bottom = bottom > depth and bottom_err[number] * (bottom + offset) < _LOOSEST_BOTTOM * bottom
            return Fault(
                vertices[::heading],
                confidence=trust * float(self.confidence[number]),
                kind="dyke" if dyke else "step",
                length=polylines.length(vertices),
                azimuth=(polylines.strike(vertices) - north) % 180,
                depth=depth,
                depth_err=float(error[number] * middle),
                depth_bot=bottom if has_bottom else math.nan,
                contrast=contrast,
                low_side=math.nan if dyke else (left + 180 * high) % 360,
                dip=math.nan if math.isnan(dip_error) else 90 - abs(lean),
                dip_err=dip_error,
                dip_azim=(left + 180 * (lean < 0)) % 360 if abs(lean) > dip_error else math.nan,
                along={name: values[::heading] for name, values in along.items()},
                stack=self._stack(own, self._anomalies[number], heading),
            )

        return [describe(number) for number in np.flatnonzero(trust * self.confidence >= least)]
