"""Runs in the peers' venv: Harmonica's tilt of a grid, padded to a given side. Prints seconds and peak bytes."""

import json
import re
import sys
import time
import warnings
from pathlib import Path

import harmonica
import numpy as np
import xarray
import xrft

warnings.simplefilter("ignore")
source, target, padded, cell = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
values = np.load(source)
side = len(values)
axis = np.arange(side) * cell
grid = xarray.DataArray(values, {"northing": axis, "easting": axis}, ("northing", "easting"))
padding = dict.fromkeys(grid.dims, (padded - side) // 2)


def resident(name: str) -> int:
    return 1024 * int(re.findall(rf"{name}:\s+(\d+)", Path("/proc/self/status").read_text())[0])


before, times = resident("VmRSS"), []
for _ in range(3):
    start = time.perf_counter()
    tilt = xrft.unpad(harmonica.tilt_angle(xrft.pad(grid, padding)), padding)
    times.append(time.perf_counter() - start)
print(json.dumps([min(times), resident("VmHWM") - before]))
np.save(target, tilt.values)
