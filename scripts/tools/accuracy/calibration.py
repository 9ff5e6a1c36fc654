"""Fit the odds that core/faults/confidence.py holds, on the seeds that the methods were developed on."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import optimize

from .... import core
from ....core.faults import confidence, mapping
from ....core.grid import Array, Grid
from ....core.synthetic import scenes
from . import scores

_SEEDS = range(16)
_POLE, _LOW = (90.0, 0.0), (8.0, -1.0)
_WIDE = (480, 640)


def _surveys(seed: int, gravity: bool) -> Iterator[tuple[scenes.Scene, Grid]]:
    """Basins count most. Half the seeds add contacts and dykes, and the others faultless and coarse ground."""
    basin = scenes.faulted_basin(seed)
    if seed % 2:
        others = [scenes.dipping_contacts(seed, dykes=dykes) for dykes in (False, True)]
        others += [scenes.dipping_contacts(seed, dykes=dykes, rough=True) for dykes in (False, True)]
        others += [scenes.coarse(scenes.dipping_contacts(seed, _WIDE, rough=True), 4)]
    else:
        others = [scenes.faulted_basin(seed, faults=0), scenes.fractal(seed), scenes.patchy(seed)]
        others += [
            scenes.coarse(one, 4) for one in (scenes.faulted_basin(seed, _WIDE, 30), scenes.fractal(seed, _WIDE))
        ]
    for scene in (basin, *others):
        noise = 0.01 if scene.cell == scenes.CELL else 0.003
        yield scene, scene.survey(scene.values(None if gravity else _POLE), seed, noise=noise)
    if gravity:
        yield basin, basin.survey(basin.values(None), seed + 1, ragged=True)
    else:
        yield basin, core.reduce_to_pole(basin.survey(basin.values(_LOW), seed), inclination=8, declination=-1)


def odds(gravity: bool) -> Array:
    evidence, truth = [], []
    for scene, grid in (pair for seed in _SEEDS for pair in _surveys(seed, gravity)):
        for fit in mapping.fits(grid, gravity=gravity, height=mapping.tracing_height(grid, gravity=gravity)):
            evidence.append(confidence.terms(fit.evidence))
            truth += [line["on"] > 0.5 for line in scores.fault_lines(scene, fit.faults(0, 1, 0))[1]]
    terms = np.vstack(evidence)

    def loss(weights: Array) -> float:
        logits = terms @ weights
        return float(np.sum(np.logaddexp(0, logits) - logits * truth) + 0.5 * np.sum(weights[1:] ** 2))

    return optimize.minimize(loss, np.zeros(terms.shape[1])).x
