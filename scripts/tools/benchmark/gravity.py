"""The Bouguer correction of grids and of stations."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext
from scipy import ndimage

from ....core.formats.lattice import Lattice
from ....core.grid import Array
from ....layers.geodesy.frame import Placement
from ....layers.geodesy.ground import Crs
from ....layers.writing import records
from ....layers.writing.write_features import write_features
from ....layers.writing.write_raster import write_raster
from .bench import Bench, row, time_row


def _relief(rows: int, columns: int, level: float) -> Array:
    """Rough at every scale. A tile is mirrored to fill a large one."""
    draw = np.random.default_rng(0)
    tile = sum(cells**1.7 * ndimage.gaussian_filter(draw.normal(size=(512, 512)), cells) for cells in (1, 4, 16, 64))
    tile = (level + 600 * (tile - tile.mean()) / tile.std()).astype(np.float32)
    return np.pad(tile, ((0, max(rows - 512, 0)), (0, max(columns - 512, 0))), "symmetric")[:rows, :columns]


def _save(path: Path, values: Array, west: float, south: float, step: float, crs: str = "EPSG:4326") -> str:
    lattice = Lattice(values.shape[1], len(values), west, south, step, step)
    write_raster(path, [values], Placement.of_lattice(lattice, Crs(crs)), {})
    return str(path)


def _beside_harmonica(bench: Bench) -> None:
    """On the cells of the Vietnam grid and its DEM."""
    heights = _relief(139, 121, 0)
    given = {
        "INPUT": _save(bench.folder / "gravity.tif", heights[12:-12, 12:-12] / 20, 100, 5, 1 / 6),
        "DEM": _save(bench.folder / "dem.tif", heights, 98, 3, 1 / 6),
    }
    ours = bench.toolbox("bouguer", repeats=3, HEIGHT=10_000, RADIUS=0, **given).seconds
    np.save(bench.folder / "dem.npy", heights)
    command = [
        os.environ["GRAVMAG_PEERS_PYTHON"],
        Path(__file__).with_name("harmonica_relief.py"),
        bench.folder / "dem.npy",
    ]
    theirs = float(
        subprocess.run([*map(str, command), "98", "3", str(1 / 6), "12"], capture_output=True, check=True).stdout
    )
    row("bouguer on Vietnam's cells, times faster than Harmonica's tesseroids", theirs / ours, "", least=30)


def measure(bench: Bench, floor: float) -> None:
    _beside_harmonica(bench)
    heights = _relief(5760, 5760, 0)
    given = {
        "INPUT": _save(bench.folder / "gravity.tif", heights[480:-480:4, 480:-480:4] / 20, 100, 2, 1 / 60),
        "DEM": _save(bench.folder / "dem.tif", heights, 98, 0, 1 / 240),
    }
    del heights
    grid = bench.toolbox("bouguer", repeats=1, **given)
    time_row("bouguer, a 1′ grid of 1200² with a 15″ DEM", grid.seconds, floor, most=100)
    row("The same, memory", grid.peak_bytes / 1e9, "GB", most=2)
    heights = _relief(12_000, 12_000, 1500)
    dem = _save(bench.folder / "dem.tif", heights, 320e3, 1e6, 30, "EPSG:32648")
    cells = np.random.default_rng(0).integers(5600, 6400, (10_000, 2))
    columns = {"g": np.full(len(cells), 978e3), "h": heights[cells[:, 1], cells[:, 0]].astype(float)}
    del heights
    points = records.points(30 * cells + np.array([320e3, 1e6]), columns, Crs("EPSG:32648"))
    write_features(bench.folder / "stations.gpkg", points, QgsCoordinateTransformContext())
    fields = {"GRAVITY_FIELD": "g", "HEIGHT_FIELD": "h"}
    found = bench.toolbox("reducestations", ".gpkg", 1, INPUT=str(bench.folder / "stations.gpkg"), DEM=dem, **fields)
    time_row("reducestations, 10,000 on a 30 m DEM out to 167 km", found.seconds, floor, most=200)
    row("The same, memory", found.peak_bytes / 1e9, "GB")
