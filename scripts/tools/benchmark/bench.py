"""What every part of the benchmark does: save a grid, run a toolbox item, and print a row."""

from __future__ import annotations

import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
from scipy import fft

from ....core import parallel
from ....core.formats.lattice import Lattice
from ....core.grid import Array
from ....core.numerics.fourier import padded_shape
from ....core.synthetic import scenes
from ....layers.geodesy.frame import Placement
from ....layers.geodesy.ground import Crs
from ....layers.writing.write_raster import write_raster
from .measure import CELL, Measurement, measure


def row(what: str, value: float, unit: str, *, most: float | None = None, least: float | None = None) -> None:
    target = f"≤ {most:g}" if most else f"≥ {least:g}" if least else ""
    missed = (most and value > most) or (least and value < least)
    print(f"| {what} | {value:.3g} {unit} | {target} | {'MISSED' if missed else 'met' if target else ''} |", flush=True)


def time_row(what: str, seconds: float, floor: float, *, most: float | None = None) -> None:
    """Targets are in floors, which change less than seconds do from one machine to another."""
    row(f"{what}: {seconds:.3g} s", seconds / floor, "floors", most=most)


def basin(side: int, direction: tuple[float, float] | None) -> Array:
    """As faulted as the scenes, with their noise. The ground is periodic, so it can be laid side by side."""
    scene = scenes.faulted_basin(0)
    values = np.pad(replace(scene, shape=scene.ground).values(direction), (0, side), "wrap")[:side, :side]
    return values + np.random.default_rng(0).normal(0, 0.01 * values.std(), values.shape)


class _Timed(QgsProcessingFeedback):
    def __init__(self, steps: list[tuple[str, float]]) -> None:
        super().__init__()
        self._steps = steps

    def setProgressText(self, text: str) -> None:
        self._steps.append((text, time.perf_counter()))


class Bench:
    def __init__(self, side: int, noise: float, folder: Path) -> None:
        self.side, self.cells, self.noise, self.folder = side, side * side, noise, folder
        self.padded = padded_shape(side, side)[0]
        self.longest_silence = 0.0
        self.steps: list[tuple[str, float]] = []  # of the last run: what it announced, and when

    def save(self, name: str, values: Array) -> str:
        lattice = Lattice(len(values), values.shape[1], 5e5 - len(values) * CELL / 2, 1e6, CELL, CELL)
        write_raster(self.folder / name, [values], Placement.of_lattice(lattice, Crs("EPSG:32648")), {})
        return str(self.folder / name)

    def outputs_of_interpret(self) -> dict[str, str]:
        files = {name: f"{name}.gpkg" for name in ("FAULT_MAP", "EDGE_LINES", "SOLUTIONS")}
        files |= {"EDGES": "edges.tif", "REPORT": "report.html"}
        return {output: str(self.folder / name) for output, name in files.items()}

    def toolbox(self, name: str, ending: str = ".tif", repeats: int = 5, **parameters: Any) -> Measurement:
        def run() -> Any:
            self.steps = [("", time.perf_counter())]
            feedback, heard = _Timed(self.steps), [time.perf_counter()]
            feedback.progressChanged.connect(lambda _: heard.append(time.perf_counter()))
            algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"gravmag:{name}")
            output = {"OUTPUT": str(self.folder / f"out{ending}")}
            results, worked = algorithm.run({**parameters, **output}, QgsProcessingContext(), feedback)
            if not worked:
                raise SystemExit(feedback.textLog())
            self.longest_silence = float(np.diff(heard).max())
            self.steps.append(("", time.perf_counter()))
            return results

        return measure(run, repeats)

    def floor(self) -> float:
        values = np.random.default_rng(0).random((self.padded, self.padded))
        seconds = measure(lambda: fft.irfft2(fft.rfft2(values, workers=-1), values.shape, workers=-1), 7).seconds
        row(f"Floor: rfft2 and irfft2 of {self.padded}², {parallel.thread_count()} cores", seconds, "s")
        return seconds
