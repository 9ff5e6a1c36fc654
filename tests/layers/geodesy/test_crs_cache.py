"""A pause must not break QGIS: every route is run as a background task, in a QGIS whose threads expire at once."""

import sys

import pytest
from osgeo import gdal

from support.programs import QGIS_PLUGINS, ROOT, run_json
from support.toolbox import one_body, write_grid

START = """
import json, os, sys, threading, time
sys.path[:0] = [{folder!r}, {plugins!r}]
os.chdir({folder!r})
from qgis.core import *
from qgis.PyQt.QtCore import QThreadPool
application = QgsApplication([], True, {folder!r})
application.initQgis()
from processing.core.Processing import Processing
from processing.gui import Postprocessing
Processing.initialize()
Postprocessing.iface = None
import gravmag
plugin = gravmag.classFactory(None)
plugin.initProcessing()
project = QgsProject.instance()
pool = getattr(application.taskManager(), "threadPool", QThreadPool.globalInstance)()
pool.setExpiryTimeout(400)
alive = []

def pause(seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        application.processEvents()
        time.sleep(0.005)

def in_background(name, **parameters):
    algorithm = application.processingRegistry().createAlgorithmById("gravmag:" + name)
    for output in algorithm.destinationParameterDefinitions():
        if output.name() not in parameters and output.name() != "FOLDER":
            parameters[output.name()] = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    context, feedback, done = QgsProcessingContext(), QgsProcessingFeedback(), []
    context.setProject(project)
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    load = Postprocessing.handleAlgorithmResults
    task.executed.connect(lambda worked, results: done.append(worked and load(algorithm, context)))
    application.taskManager().addTask(task)
    while not done:
        pause(0.01)
    alive.extend([context, feedback])
    return feedback.textLog() if not done[0] else ""

def dead(crs):
    return crs.isValid() and not crs.toWkt()

{script}
sys.stdout.flush()
os._exit(0)
"""


@pytest.fixture
def qgis(tmp_path):
    (tmp_path / "gravmag").symlink_to(ROOT)
    return lambda script: run_json(
        sys.executable, START.format(folder=str(tmp_path), plugins=QGIS_PLUGINS, script=script)
    )


def test_no_crs_dies_with_a_worker_thread(qgis, tmp_path):
    for zone in range(41, 46):
        write_grid(tmp_path / f"{zone}.tif", one_body(), crs=f"EPSG:326{zone}")
    gdal.Translate(str(tmp_path / "42.ers"), str(tmp_path / "42.tif"))
    (tmp_path / "a.csv").write_text(
        "lon,lat,g\n" + "".join(f"{9 + n % 9 / 99},{-5 + n // 9 / 99},{n}\n" for n in range(99))
    )
    (tmp_path / "a.geojson").write_text(
        '{"type": "LineString", "coordinates": [[490500, 1205000], [501500, 1205000]],'
        '"crs": {"type": "name", "properties": {"name": "EPSG:32644"}}}'
    )
    found = qgis("""
failures, died = [], []
def step(name, **parameters):
    failures.append(in_background(name, **parameters))
    # What is loaded while the thread still lives takes its CRS from the cache.
    taken = [layer.crs() for layer in project.mapLayers().values()]
    taken += [QgsCoordinateReferenceSystem(crs.authid()) for crs in taken]
    taken += [QgsRasterLayer(path).crs() for path in parameters.values() if str(path).endswith((".tif", ".ers"))]
    pause(0.8)
    died.extend(f"{name}: {crs.authid()}" for crs in taken if dead(crs))

step("sampledata")
step("lthg", INPUT="41.tif")
step("importgrid", INPUT="42.ers")
step("importgrid", INPUT="42.ers", CRS="EPSG:3405")
step("interpret", INPUT="43.tif", FOLDER=os.path.abspath("kept"))
step("gravitydepths", INPUT=os.path.abspath("44.tif"), LINES=os.path.abspath("a.geojson"))
step("euler", INPUT="45.tif")
uri = "file://" + os.path.abspath("a.csv") + "?xField=lon&yField=lat&crs=EPSG:4326"
layer = QgsVectorLayer(uri, "a", "delimitedtext")
step("gridpoints", INPUT=project.addMapLayer(layer), FIELD="g")
step("importpoints", INPUT="a.csv", CRS="EPSG:4283")
print(json.dumps([failures, died, len(project.mapLayers())]))
""")
    assert not any(found[0]) and found[1] == [] and found[2] > 15


def test_a_blocked_main_thread_is_not_waited_for_and_a_dead_crs_gives_no_result(qgis, tmp_path):
    write_grid(tmp_path / "a.tif", one_body())
    found = qgis("""
from gravmag.layers.geodesy import crs_cache
crs_cache._PATIENCE = 0.2
made, finished = [], threading.Event()

def work():
    algorithm = application.processingRegistry().createAlgorithmById("gravmag:sampledata")
    results, _ = algorithm.run({"MODEL": 0, "OUTPUT": "b.tif"}, QgsProcessingContext(), QgsProcessingFeedback())
    made.append(results["OUTPUT"])
    made.append(QgsCoordinateReferenceSystem("EPSG:32647"))  # as another tool might
    finished.set()
    time.sleep(0.5)

worker = threading.Thread(target=work)
worker.start()
finished.wait()
layer = QgsRasterLayer(made[0])
worker.join()
pause(0.3)
other = project.addMapLayer(QgsRasterLayer("a.tif"))
other.setCrs(made[1])
print(json.dumps([dead(layer.crs()), dead(made[1]), in_background("lthg", INPUT=other)]))
""")
    ours_died, theirs_died, log = found
    assert not ours_died
    assert ("restart QGIS" in log) == theirs_died
