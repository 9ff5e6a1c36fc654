"""Bad input gets a clear error, and nothing is lost."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProject, QgsRasterLayer, QgsVectorLayer

from support.toolbox import as_layer, one_body, read, write_grid


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*") if ".aux" not in path.name}


def colour_image(path):
    gdal.GetDriverByName("GTiff").Create(str(path), 50, 50, 3, gdal.GDT_Byte, ["PHOTOMETRIC=RGB"])
    return str(path)


def truncated(path):
    write_grid(path, one_body())
    gdal.Translate(str(path.with_name("whole.tif")), str(path))  # this puts the header first
    path.write_bytes(path.with_name("whole.tif").read_bytes()[:50_000])
    return str(path)


def enormous(path):
    options = ["SPARSE_OK=YES", "TILED=YES", "BLOCKXSIZE=4096", "BLOCKYSIZE=4096"]
    gdal.GetDriverByName("GTiff").Create(str(path), 400_000, 400_000, 1, gdal.GDT_Float32, options)
    options = QgsRasterLayer.LayerOptions(False)
    Path(f"{path}.aux.xml").write_text(  # or QGIS would read it all, for its statistics
        '<PAMDataset><PAMRasterBand band="1"><Metadata>'
        + "".join(f'<MDI key="STATISTICS_{key}">1</MDI>' for key in ("MINIMUM", "MAXIMUM", "MEAN", "STDDEV"))
        + "</Metadata></PAMRasterBand></PAMDataset>"
    )
    return QgsRasterLayer(str(path), "enormous", "gdal", options)


BAD_GRIDS = {
    "data in only 0 cells": lambda path: write_grid(path, np.full((40, 40), -5.0), nodata=-5),
    "only 3 × 40 cells": lambda path: write_grid(path, np.ones((40, 3))),
    "colour image": colour_image,
    "web or virtual layer": lambda path: QgsRasterLayer(
        f"type=xyz&url={path.parent.as_uri()}/{{z}}/{{x}}/{{y}}.png", "tiles", "wms"
    ),
    "cut short or damaged": truncated,
    r"needs about \d+\.\d GB.*up to \d+ × \d+ cells would fit": enormous,
    "coordinates are not": lambda path: write_grid(path, one_body(), crs="EPSG:4326"),
    "no layer could be opened": lambda path: str(path),
}


@pytest.mark.parametrize("name", ["lthg", "euler", "interpret"])
@pytest.mark.parametrize("cause", BAD_GRIDS)
def test_a_bad_grid_names_the_cause_and_leaves_nothing(cause, name, run, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    output = {
        "lthg": {"OUTPUT": out / "a.tif"},
        "euler": {"OUTPUT": out / "a.gpkg"},
        "interpret": {"EDGES": out / "a.tif"},
    }
    with pytest.raises(QgsProcessingException, match=cause) as error:
        run(name, INPUT=BAD_GRIDS[cause](tmp_path / "bad.tif"), **output[name])
    assert "Traceback" not in str(error.value)
    assert not contents(out)


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("grid.tif", "is an input"),
        ("sub/../grid.tif", "is an input"),
        ("link.tif", "is an input"),
        ("missing/a.tif", "cannot be written"),
        ("grid.tif/a.tif", "cannot be written"),
        ("folder.tif", "cannot be written"),
        ("other.tif", "two outputs"),
    ],
)
def test_a_bad_destination_is_refused_and_nothing_changes(output, cause, run, tmp_path):
    grid = write_grid(tmp_path / "grid.tif", one_body())
    (tmp_path / "sub").mkdir()
    (tmp_path / "folder.tif").mkdir()
    (tmp_path / "link.tif").symlink_to(grid)
    before = contents(tmp_path)
    with pytest.raises(QgsProcessingException, match=cause):
        run("regional", INPUT=grid, OUTPUT=tmp_path / "other.tif", REGIONAL=tmp_path / output)
    assert contents(tmp_path) == before


def test_the_source_of_a_virtual_raster_is_an_input_too(run, tmp_path):
    grid = write_grid(tmp_path / "grid.tif", one_body())
    gdal.BuildVRT(str(tmp_path / "a.vrt"), [grid])
    with pytest.raises(QgsProcessingException, match="is an input"):
        run("thg", INPUT=tmp_path / "a.vrt", OUTPUT=grid)


@pytest.mark.parametrize("target", ["{}", "ogr:dbname='{}' table=\"lines\" (geom)"])
def test_a_vector_input_is_never_overwritten(target, run, survey):
    with pytest.raises(QgsProcessingException, match="is an input"):
        run("profile", INPUT=survey["OUTPUT"], LINES=survey["LINES"], OUTPUT=target.format(survey["LINES"]))
    assert as_layer(survey["LINES"]).featureCount() == 1


def test_a_delimited_text_layers_file_is_an_input_too(run, tmp_path):
    (tmp_path / "a.csv").write_text("x,g\n1,2\n")
    table = QgsVectorLayer((tmp_path / "a.csv").as_uri() + "?geomType=none", "table", "delimitedtext")
    with pytest.raises(QgsProcessingException, match="is an input"):
        run("nfgtable", INPUT=table, DISTANCE_FIELD="x", VALUE_FIELD="g", OUTPUT=tmp_path / "a.csv")


def test_an_inputs_style_is_not_replaced_by_an_outputs(run, tmp_path):
    grid = write_grid(tmp_path / "grid.tif", one_body())
    QgsRasterLayer(grid).saveNamedStyle(str(tmp_path / "grid.qml"))
    style = (tmp_path / "grid.qml").read_bytes()
    run("euler", INPUT=grid, OUTPUT=tmp_path / "grid.gpkg")
    assert (tmp_path / "grid.qml").read_bytes() == style and (tmp_path / "grid.gpkg").exists()


@pytest.mark.parametrize("percent", [1, 30, 60, 80])
def test_a_cancelled_run_leaves_the_old_outputs_and_loads_nothing(percent, run, survey, tmp_path):
    (tmp_path / "edges.tif").write_text("an earlier result")
    before = contents(tmp_path)
    outputs = {"EDGES": tmp_path / "edges.tif", "SOLUTIONS": tmp_path / "s.shp", "REPORT": tmp_path / "r.html"}
    run("interpret", INPUT=survey["OUTPUT"], LINES=survey["LINES"], **outputs, cancel_at=percent, load=True)
    assert contents(tmp_path) == before
    assert run.log.isCanceled()
    assert not QgsProject.instance().mapLayers()


def test_a_late_failure_leaves_nothing(run, survey, tmp_path):
    far_away = as_layer(run("native:translategeometry", INPUT=survey["LINES"], DELTA_X=3e5)["OUTPUT"])
    with pytest.raises(QgsProcessingException, match="No line is usable"):
        run(
            "interpret", INPUT=survey["OUTPUT"], LINES=far_away, EDGES=tmp_path / "e.tif", SOLUTIONS=tmp_path / "s.gpkg"
        )
    assert not contents(tmp_path)


@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".geojson"])
def test_paths_with_spaces_quotes_and_vietnamese_letters(ending, run, tmp_path):
    folder = tmp_path / "Dữ liệu trọng lực"
    folder.mkdir()
    grid = write_grid(folder / "dị thường.tif", one_body())
    for _ in range(2):  # the second run replaces the first
        assert np.isfinite(read(run("lthg", INPUT=grid, OUTPUT=folder / "biên 1.tif")["OUTPUT"])).all()
        found = run("euler", INPUT=grid, STRUCTURAL_INDEX=2, OUTPUT=folder / f"độ sâu 'a' \"b\"; --{ending}")
        assert as_layer(found["OUTPUT"]).featureCount() == found["COUNT"] > 0
    assert not list(folder.glob(".gravmag*"))
