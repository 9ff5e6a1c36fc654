"""Pull each line onto the thin step that fits it best, and keep only the parts where that step is there."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..grid import Array
from .profiles import ACROSS, Gradient, cleaned
from .traces import Traces

# A thin step, and how it changes with its place and with its depth.
_STEP = cleaned(np.array([-1j / (ACROSS + 1j) ** 3, -3j / (ACROSS + 1j) ** 4, -3 / (ACROSS + 1j) ** 4]))
_SOLVER = np.linalg.inv((_STEP @ _STEP.conj().T).real) @ _STEP.conj()
_NORM = np.linalg.norm(_STEP[0])
# In units: the reaches of the averages for a line's place, its depth, its smoothness and its presence.
_PLACE, _DEPTH, _STIFFNESS, _PRESENCE = 8, 20, 12, 6
_DEEPEST, _LONGEST_GAP, SHORTEST = 60, 12, 14
# Where a step is present: its share of the line's own size, its size over the ground's, and its fit's correlation.
_OF_THE_LINE, _OVER_THE_GROUND, _LEAST_FIT = 0.3, 0.45, 0.65
_SUPPLE, _STRONG = 3, 2.5  # units; and times the ground's level
_TURNED = 0.5  # the weight of the part of a profile that is out of phase with the step
_SHARPEST_BEND = 0.3  # radians in 16 units


def polarised(
    gradient: Gradient, traces: Traces, sure: Array | float = 1.0, *, exact: bool = False
) -> tuple[Array, Array, Array]:
    """The profiles, turned as if every line were high on its left; their weights; and 1 where it is, or −1."""
    profiles, weights = gradient.profiles(traces, exact=exact)
    profiles = cleaned(profiles)
    sides = np.where(traces.mean((profiles @ _STEP[0].conj()).real, sure * weights) > 0, 1, -1)
    return profiles * sides[traces.line, None], weights, sides


def match(profiles: Array, model: Array) -> tuple[Array, Array]:
    """How much of the model each profile holds, and the correlation between them."""
    size = (profiles * model.conj()).real.sum(axis=1) / (np.linalg.norm(model, axis=-1) + 1e-30)
    return size / _NORM, size / (np.linalg.norm(profiles, axis=1) + 1e-30)


def fit_of(gradient: Gradient, traces: Traces, profiles: Array, weights: Array) -> tuple[Array, Array]:
    """The step's size along the line, and its fit. A dyke's flank or a dip turns the phase, which counts for half."""
    local = traces.running_mean(profiles, weights.astype(np.float32), _PRESENCE * gradient.unit)
    size, fit = match(local, _STEP[0])
    return size, np.sign(fit) * np.sqrt(fit**2 + _TURNED * match(local, 1j * _STEP[0])[1] ** 2)


def with_first_depths(gradient: Gradient, traces: Traces, least: float) -> Traces:
    """Of a few depths, the one at which a step fits each line best. A line that none lifts from the ground goes."""
    depths, fits, sizes = gradient.height + gradient.unit * np.array([2, 6, 14]), [], []
    for depth in depths:
        trial = replace(traces, scale=np.full(traces.at.size, depth))
        profiles, weights, _ = polarised(gradient, trial)
        size, fit = match(traces.mean(profiles, weights), _STEP[0])
        sizes.append(size)
        fits.append(fit)
    standing = np.max(sizes, axis=0) / gradient.level(traces.at[traces.first]) * np.sqrt(2 * traces.counts)
    return replace(traces, scale=depths[np.argmax(fits, axis=0)][traces.line]).only(standing[traces.line] > least)


def refined(gradient: Gradient, traces: Traces, *, supple: bool = False) -> Traces:
    """One step of Gauss and Newton, for place and depth, on averages along the line.

    A weak step needs a stiff line, or it follows the noise. With `supple`, a strong one follows its own bends.
    """
    profiles, weights, _ = polarised(gradient, traces, exact=supple)
    parts, unit = (profiles @ _SOLVER.T).real, gradient.unit
    least = 0.3 * traces.mean(np.abs(parts[:, 0]), weights)[traces.line] + 1e-30
    size, sideways = traces.running_mean(parts[:, :2], weights, _PLACE * unit).T
    broad_size, down = traces.running_mean(parts[:, ::2], weights, _DEPTH * unit).T
    size = np.maximum(size, least)
    places = traces.at + 1j * traces.tangent * traces.scale * np.clip(sideways / size, -0.4, 0.4)
    scale = traces.scale * np.exp(np.clip(down / np.maximum(broad_size, least), -0.35, 0.35))
    trust = weights * size / traces.mean(size, weights)[traces.line] + 0.02
    scale = np.clip(scale, gradient.height + gradient.grid.cell / 2, _DEEPEST * unit)
    scale = np.exp(traces.running_mean(np.log(scale), trust, _PRESENCE * unit))
    at = traces.through(places, trust, _STIFFNESS * unit).at
    if supple:
        near = traces.running_mean(parts[:, :2], weights, _SUPPLE * unit)
        sideways = np.clip(near[:, 1] / np.maximum(near[:, 0], size / 2), -0.4, 0.4)
        close = traces.through(traces.at + 1j * traces.tangent * traces.scale * sideways, trust, _SUPPLE * unit).at
        at += (close - at) * np.clip((size / gradient.level(at) - _STRONG) / _STRONG, 0, 1)
    return replace(traces, at=at, scale=scale).evened()


def trimmed(gradient: Gradient, traces: Traces, sure: Array, least: float) -> Traces:
    """The stretches that hold the step and some of the `sure` points, cut at corners, and whole across short gaps.

    A stretch goes if its size over the ground's, times the root of its length in units, is under `least`.
    """
    profiles, weights, _ = polarised(gradient, traces, sure)
    size, fit = fit_of(gradient, traces, profiles, weights)
    usual = traces.running_mean(size * traces.scale, sure * (weights + 1e-4), _DEPTH * gradient.unit) / traces.scale
    level = gradient.level(traces.at)
    present = (size > np.maximum(_OF_THE_LINE * usual, _OVER_THE_GROUND * level)) & (fit > _LEAST_FIT)
    # By a margin a profile does not fit on the data, and so can neither confirm a line nor end it.
    present |= traces.running_mean(weights, np.ones(weights.size), 4 * gradient.unit) < 0.04
    present &= gradient.covers(traces.at)
    gap = traces.runs(~present)
    is_short = np.bincount(gap) * traces.spacing <= _LONGEST_GAP * gradient.unit
    is_short[gap[traces.first]] = is_short[gap[traces.last]] = False
    present = (present | is_short[gap]) & (traces.turns(4) < _SHARPEST_BEND)
    run = traces.runs(present)
    standing = np.bincount(run, weights * size / level) / np.sqrt(np.bincount(run, weights) / 2 + 1e-9)
    is_kept = (np.bincount(run, sure * weights) > 2) & (standing > least)
    return traces.only(present & is_kept[run], SHORTEST * gradient.unit)
