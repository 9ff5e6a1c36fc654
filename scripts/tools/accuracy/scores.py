"""How results are held against the truth. Only the core is imported, so its tests can use this too."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, spatial

from ....core.grid import Array
from ....core.synthetic.prisms import unit_vector
from ....core.synthetic.scenes import Scene

_ALL = slice(None)
_DETAIL = 24  # cells
_ON_A_FAULT = 3  # cells
_LEAST_THROW = 200.0


def correlations(found: Array, truth: Array, rows: slice = _ALL) -> tuple[float, float]:
    """Of the whole, and of the detail: each field less its Gaussian mean."""
    valid = np.isfinite(found)
    weight = ndimage.gaussian_filter(valid.astype(float), _DETAIL)
    details = [one - ndimage.gaussian_filter(np.where(valid, one, 0), _DETAIL) / weight for one in (found, truth)]
    whole, detail = (np.corrcoef([one[rows][valid[rows]] for one in pair])[0, 1] for pair in ((found, truth), details))
    return float(whole), float(detail)


@dataclass(frozen=True)
class AlongFaults:
    """Shares: of the faults' length with a point; of the points on a fault; and of those, within two errors."""

    recall: float
    precision: float
    coverage: float
    median_error: float
    median_miss: float


def along_faults(scene: Scene, places: Array, depth: Array, error: Array) -> AlongFaults:
    vertices, throw, middle = (
        np.concatenate([getattr(f, n) for f in scene.faults]) for n in ("vertices", "throw", "middle")
    )
    distance, nearest = spatial.cKDTree(vertices).query(places)
    on = distance <= _ON_A_FAULT * scene.cell
    if not on.any():
        return AlongFaults(0.0, 0.0, np.nan, np.nan, np.nan)
    recall = np.mean(spatial.cKDTree(places).query(vertices[throw > _LEAST_THROW])[0] <= _ON_A_FAULT * scene.cell)
    miss, truth = np.abs(depth - middle[nearest])[on], middle[nearest][on]
    return AlongFaults(
        recall, on.mean(), np.mean(miss <= 2 * error[on]), np.median((error / depth)[on]), np.median(miss / truth)
    )


def ideal_profile(shape: str, random: np.random.Generator) -> tuple[Array, float, float, float]:
    """A source at any skew, with 0.5% noise and a regional slope: values, spacing, and its distance and depth."""
    x, place, depth = 250.0 * np.arange(161), random.uniform(15e3, 25e3), random.uniform(1000, 3000)
    w, skew = (x - place) / depth + 1j, np.exp(2j * np.pi * random.random())
    field, moment = (unit_vector(random.uniform(-90, 90), random.uniform(0, 360)) for _ in range(2))
    offset = np.column_stack([w.real, 0 * x, -w.imag])
    values = {
        "cylinder": np.abs(w) ** -2,
        "sphere": np.abs(w) ** -3,
        "fault": (skew * np.log(w)).real,
        "dyke": (skew / w).real,
        "magnetic cylinder": (skew / w**2).real,
        "magnetic sphere": (3 * (offset @ field) * (offset @ moment) / np.abs(w) ** 2 - field @ moment)
        / np.abs(w) ** 3,
    }[shape]
    values = values / np.ptp(values) + random.uniform(-0.5, 0.5) * x / x[-1]
    return values + random.normal(0, 0.005, x.size), 250.0, place, depth
