"""What a user of the release might have written for QGIS's Python console. make_fixtures.py records its answers."""

import numpy as np
from osgeo import gdal
from qgis import processing
from qgis.core import QgsVectorLayer

from gravmag import core


def with_the_toolbox(folder):
    """A dyke's place and depth, from the total field in survey.tif."""
    survey, lines, faults = (str(folder / name) for name in ("survey.tif", "lines.gpkg", "faults.gpkg"))

    def run(name, **parameters):
        return processing.run(f"gravmag:{name}", {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})

    pole = run("reducetopole", INPUT=survey, INCLINATION=45, DECLINATION=-5)["OUTPUT"]
    slope = run("derivative", INPUT=pole, DIRECTION=2)["OUTPUT"]
    (crest, *_) = run("edgelines", INPUT=slope, MIN_LENGTH=5000)["OUTPUT"].getFeatures()
    euler = run("euler", INPUT=pole, STRUCTURAL_INDEX=1, WINDOW=8, TOLERANCE=5, OUTPUT=str(folder / "mine.gpkg"))
    depths = [point["depth"] for point in QgsVectorLayer(euler["OUTPUT"]).getFeatures()]
    compared = run("comparefaults", SOLUTIONS=euler["OUTPUT"], FAULTS=faults, DISTANCE=500)["OUTPUT"]
    support = {fault["name"]: fault["support"] for fault in compared.getFeatures()}
    (source, *_) = run("nfg", INPUT=pole, LINES=lines, SHAPE=0)["OUTPUT"].getFeatures()
    return {
        "crest's northing": crest.geometry().centroid().asPoint().y() - 1_200_000,
        "Euler's depth": float(np.median(depths)),
        "share counted": euler["COUNT"] / len(depths),
        "support on the dyke": support["on the dyke"],
        "support on nothing": support["on nothing"],
        "NFG's depth": source["depth"],
    }


def trying_two_heights(folder):
    """The field's peak at each. Both trials go into one file, which is loaded each time."""
    peaks = []
    for height in (200, 400):
        settings = {"INPUT": str(folder / "survey.tif"), "HEIGHT": height, "OUTPUT": str(folder / "trial.tif")}
        higher = processing.runAndLoadResults("gravmag:continuation", settings)["OUTPUT"]
        peaks.append(float(gdal.Open(higher).ReadAsArray().max()))
    return peaks


def with_the_core():
    """The place and depth of a point mass, 800 m under (6000, 7000)."""
    x, y = np.meshgrid(np.arange(128) * 100.0, np.arange(128) * 100.0)
    gravity = 800**3 / ((x - 6000) ** 2 + (y - 7000) ** 2 + 800**2) ** 1.5
    grid, steps = core.Grid(gravity, dx=100.0, dy=100.0), []
    with core.watch(steps.append):
        ring = max(core.edge_lines(core.lthg(grid, alpha=5)), key=lambda line: line.strength)
    measured = core.Gradients(*(core.derivative(grid, towards) for towards in ("east", "north", "down")))
    solutions = core.euler_deconvolution(
        grid, structural_index=2, window=10, gradients=measured, acceptance=core.Acceptance(5.0, keep=50)
    )
    sources = core.euler_sources(grid)
    (source,) = core.normalized_full_gradient(gravity[70], 100.0, shape="sphere").sources
    try:
        refused = not core.bandpass(grid)
    except core.GravMagError:
        refused = True
    return {
        "ring's radius": float(np.hypot(*(ring.vertices - (6000, 7000)).T).mean()),
        "progress": steps[-1],
        "peak 200 m higher": float(core.continuation(grid, 200).values.max()),
        "Euler's depth": float(np.median(solutions.depth)),
        "source's x": float(sources.x[0]),
        "source's index": float(sources.si[0]),
        "NFG's depth": float(source.depth),
        "refuses a band without limits": refused,
    }
