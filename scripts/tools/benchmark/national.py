"""Grids past the memory budget, against the same work in memory."""

from __future__ import annotations

import threading
import time
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

from ....core.disk.paged import Computed
from ....core.disk.store import Store
from ....core.grid import Array
from ....core.synthetic import scenes
from .bench import Bench, basin, row
from .measure import resident, survey

_JOBS = {"lthg": (".tif", {}), "euler": (".gpkg", {"STRUCTURAL_INDEX": 2})}
_CANCELS = (0.1, 0.35, 0.6, 0.9)  # of the run's time


def _wait_for_a_cancel(name: str, parameters: dict[str, object], after: float) -> float:
    feedback, asked = QgsProcessingFeedback(), time.perf_counter() + after
    timer = threading.Timer(after, feedback.cancel)
    timer.start()
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"gravmag:{name}")
    algorithm.run(parameters, QgsProcessingContext(), feedback)
    timer.cancel()
    return max(time.perf_counter() - asked, 0.0)


def _laid_side_by_side(bench: Bench, values: Array, side: int) -> str:
    """A file of `side` cells each way, from a periodic survey. It is never whole in memory."""

    def block(rows: slice, columns: slice) -> Array:
        return values[np.arange(rows.start, rows.stop) % len(values)].take(np.r_[columns], axis=1, mode="wrap")

    return bench.save("large.tif", Computed(Store(bench.folder, 1e9), (side, side), float, block))


def interpret(bench: Bench, side: int) -> None:
    """The main job, once, on gravity that is faulted from end to end."""
    rows, columns = scenes.faulted_basin(0).ground
    grid = _laid_side_by_side(bench, basin(max(rows, columns), None)[:rows, :columns], side)
    run = bench.toolbox("interpret", ".gpkg", 1, INPUT=grid, FIELD=0, **bench.outputs_of_interpret())
    row(f"`interpret` on {side}², file to file", run.seconds, "s")
    for (step, start), (_, end) in zip(bench.steps, bench.steps[1:]):
        row(f"… {step or 'reading and planning'}", end - start, "s")
    row("`interpret`: memory of the whole process", resident("VmHWM") / 1e9, "GB", most=2)
    row("`interpret`: longest wait between reports of progress", bench.longest_silence, "s")
    outputs = [path for path in bench.folder.iterdir() if path.is_file() and str(path) != grid]
    row("`interpret`: the outputs", sum(path.stat().st_size for path in outputs) / 1e9, "GB")


def measure(bench: Bench, side: int) -> None:
    values = survey(bench.side, bench.noise)
    small, large = bench.save("small.tif", values), _laid_side_by_side(bench, values, side)
    del values
    for name, (ending, settings) in _JOBS.items():
        in_memory = bench.toolbox(name, ending, 3, INPUT=small, **settings).seconds / bench.cells
        from_disk = bench.toolbox(name, ending, 1, INPUT=large, **settings)
        row(f"`{name}` on {side}², file to file", from_disk.seconds, "s")
        row(f"`{name}`: time for a cell, over that in memory", from_disk.seconds / side**2 / in_memory, "×", most=2)
        row(f"`{name}`: memory of the whole process", resident("VmHWM") / 1e9, "GB", most=2)
        output = Path(from_disk.result["OUTPUT"])
        row(f"`{name}`: the output", output.stat().st_size / 1e9, "GB")
        output.unlink()
        parameters = {"INPUT": large, "OUTPUT": str(output), **settings}
        waits = [_wait_for_a_cancel(name, parameters, share * from_disk.seconds) for share in _CANCELS]
        row(f"`{name}`: longest wait for a cancel, of {len(waits)}", max(waits), "s", most=2)
        output.unlink(missing_ok=True)
