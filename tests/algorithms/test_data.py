import json
import lzma
from functools import partial

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from gravmag.core.synthetic import prisms
from support.fields import box, nodes, point_mass, rms
from support.files import geosoft
from support.toolbox import SOUTH, WEST, column, one_body, read, scratch, write_grid


def node(path, column_number, row_number):
    return gdal.ApplyGeoTransform(gdal.Open(str(path)).GetGeoTransform(), column_number + 0.5, row_number + 0.5)


@pytest.mark.parametrize("name", ["byte", "short", "long", "float", "double", "compress", "order", "rotate"])
def test_geosoft_grids_give_the_expected_values_and_place(name, run, data):
    reference = gdal.Open(str(data / "geosoft" / "om_expected.nc"))
    expected = np.where(reference.GetRasterBand(1).GetMaskBand().ReadAsArray(), reference.ReadAsArray(), np.nan)
    result = run("importgrid", INPUT=data / "geosoft" / f"om_{name}.grd")["OUTPUT"]
    step = (np.nanmax(expected) - np.nanmin(expected)) / {"byte": 250, "short": 60_000}.get(name, 1e6)
    assert read(result) == pytest.approx(expected, abs=step, nan_ok=True)
    rows, columns = expected.shape
    south_west = 1 - 24j  # as the reference's attributes give it, with cells of 1
    diagonal = complex(columns - 1, rows - 1) * np.exp(1j * np.radians(-30 if name == "rotate" else 0))
    assert complex(*node(result, 0, rows - 1)) == pytest.approx(south_west)
    assert complex(*node(result, columns - 1, 0)) == pytest.approx(south_west + diagonal)


def test_a_geosoft_survey_in_blocks_with_its_crs(run, data):
    result = run("importgrid", INPUT=data / "geosoft" / "Mount_Milligan_MTF.GRD")["OUTPUT"]
    values, layer = read(result), QgsRasterLayer(result)
    assert (values.shape, layer.crs().authid(), layer.rasterUnitsPerPixelX()) == ((337, 816), "EPSG:26710", 100)
    assert (np.nanmin(values), np.nanmax(values), 100 * np.isnan(values).mean()) == pytest.approx(
        (56_689, 61_600, 26.5), abs=0.6
    )


@pytest.mark.parametrize("driver", ["GSAG", "GSBG", "GS7BG"])
def test_surfer_grids(driver, run, tmp_path):
    values = one_body()
    values[3, 5] = 1.70141e38
    original = write_grid(tmp_path / "a.tif", values, nodata=1.70141e38, crs=None)
    if driver == "GS7BG":  # GDAL 3.12 can create this format, but fails to copy an oblong grid to it
        source = gdal.Open(original)
        made = gdal.GetDriverByName(driver).Create(
            str(tmp_path / "lưới 1.grd"), *values.shape[::-1], 1, gdal.GDT_Float64
        )
        made.SetGeoTransform(source.GetGeoTransform())
        made.GetRasterBand(1).WriteArray(np.where(values > 9, made.GetRasterBand(1).GetNoDataValue(), values)[::-1])
        del made, source
    else:
        gdal.Translate(str(tmp_path / "lưới 1.grd"), original, format=driver)
    result = run("importgrid", INPUT=tmp_path / "lưới 1.grd", CRS="EPSG:3405")["OUTPUT"]
    assert read(result)[::-1] == pytest.approx(np.where(values > 9, np.nan, values), abs=1e-6, nan_ok=True)
    assert node(result, 0, 99) == pytest.approx([WEST, SOUTH]) and QgsRasterLayer(result).crs().authid() == "EPSG:3405"
    whole = (tmp_path / "lưới 1.grd").read_bytes()
    (tmp_path / "cut.grd").write_bytes(whole[: len(whole) // 2])
    with pytest.raises(QgsProcessingException, match="cut short"):
        run("importgrid", INPUT=tmp_path / "cut.grd")


@pytest.mark.parametrize("driver", ["GSAG", "GSBG"])
def test_surfer_6_on_a_gdal_that_lacks_its_driver(driver, run, tmp_path, request):
    values = one_body()
    values[3, 5] = 1.70141e38
    gdal.Translate(str(tmp_path / "a.grd"), write_grid(tmp_path / "a.tif", values, nodata=1.70141e38), format=driver)
    request.addfinalizer(gdal.AllRegister)
    request.addfinalizer(partial(gdal.SetConfigOption, "GDAL_SKIP", gdal.GetConfigOption("GDAL_SKIP")))
    gdal.SetConfigOption("GDAL_SKIP", "GSAG GSBG")
    gdal.AllRegister()
    result = run("importgrid", INPUT=tmp_path / "a.grd")["OUTPUT"]
    assert read(result)[::-1] == pytest.approx(np.where(values > 9, np.nan, values), abs=1e-6, nan_ok=True)
    assert node(result, 0, 99) == pytest.approx([WEST, SOUTH])
    with pytest.raises(QgsProcessingException, match=r"Surfer 6.*no driver.*Import a grid"):
        run("tilt", INPUT=tmp_path / "a.grd")


@pytest.mark.parametrize(("encoding", "mark"), [("utf-8-sig", "."), ("utf-16", "."), ("ascii", ",")])
def test_surfer_text_as_people_save_it(encoding, mark, run, tmp_path):
    text = "DSAA \r\n3 2\r\n0 1.5\r\n10 11\r\n1 6.5\r\n1 2.5 3\r\n\r\n4 5 6.5".replace(".", mark)
    (tmp_path / "a.grd").write_bytes(text.encode(encoding))
    result = run("importgrid", INPUT=tmp_path / "a.grd")["OUTPUT"]
    assert read(result).tolist() == [[4, 5, 6.5], [1, 2.5, 3]] and node(result, 2, 0) == pytest.approx([1.5, 11])


def test_five_columns_in_kilometres(run, tmp_path):
    rows = [f"{500 + 0.5 * (n % 10)};{1200 + 0.25 * (n // 10)};{n};{n + 0.1};{-n}" for n in range(1, 90)]
    (tmp_path / "a.txt").write_text("X;Y;Tx;Ty;Từ\n" + "\n".join(rows).replace(".", ","), encoding="utf-16")
    result = run("importgrid", INPUT=tmp_path / "a.txt", CRS="EPSG:32648", COORDINATE_UNIT=1)["OUTPUT"]
    assert gdal.Open(result).GetGeoTransform() == pytest.approx((499_750, 500, 0, 1_202_125, 0, -250))
    assert np.array_equal(read(result, 2)[-1, :3], [np.nan, 1.1, 2.1], equal_nan=True)
    assert QgsRasterLayer(result).bandName(3).endswith("Từ")
    assert read(run("derivative", INPUT=result, BAND=3, DIRECTION=0)["OUTPUT"])[4] == pytest.approx(-1 / 500)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "three numbers"),
        (geosoft(np.full((9, 9), np.nan)), "Every node"),
        (geosoft(np.ones((9, 9)))[:600], "cut short"),
        (None, "missing"),
    ],
    ids=range(4),
)
def test_a_bad_file_leaves_no_output(content, cause, run, tmp_path):
    if content is not None:
        (tmp_path / "a.grd").write_bytes(content)
    with pytest.raises(QgsProcessingException, match=cause):
        run("importgrid", INPUT=tmp_path / "a.grd", OUTPUT=tmp_path / "a.tif")
    assert {path.name for path in tmp_path.iterdir()} <= {"a.grd"}


def test_scattered_stations_are_sent_on_to_gridding(run, data):
    with pytest.raises(QgsProcessingException, match="gridpoints"):
        run("importgrid", INPUT=data / "bushveld_stations.xyz")


@pytest.mark.parametrize(("source", "target"), [("EPSG:32648", None), ("EPSG:4326", None), ("EPSG:32648", "EPSG:4326")])
def test_gridded_stations_give_the_bodys_depth(source, target, run):
    stations = np.random.default_rng(0).uniform(0, 10_000, (4000, 2))
    rows = [[f"Point({WEST + x} {SOUTH + y})", float(point_mass(x, y, 5000, 5000, 900))] for x, y in stations]
    layer = scratch("Point", [*rows, ["", 1.0], [rows[0][0], None]], fields=["g:double"])
    layer = run("native:reprojectlayer", INPUT=layer, TARGET_CRS=source)["OUTPUT"]
    grid = run("gridpoints", INPUT=layer, FIELD="g", CRS=target, TENSION=0)["OUTPUT"]
    assert "2 points with no place or no value are left out." in run.log.notes
    assert QgsRasterLayer(grid).crs().authid() == (target or "EPSG:32648")
    found = run("eulersources", INPUT=grid, STRUCTURAL_INDEX=2, UPWARD=200)["OUTPUT"]
    assert column(found, "depth")[0] == pytest.approx(900, rel=0.02)


def test_too_fine_a_cell_is_refused_at_once(run):
    layer = scratch(
        "Point", [[f"Point({x} {y})", 1.0] for x, y in ((4e5, 0), (5e5, 0), (5e5, 1e5))], fields=["g:double"]
    )
    with pytest.raises(QgsProcessingException, match="would fit"):
        run("gridpoints", INPUT=layer, FIELD="g", CELL_SIZE=0.01)


def test_the_million_osborne_readings_at_50_m(run, data, tmp_path, figure):
    (tmp_path / "lines.csv").write_bytes(lzma.decompress((data / "osborne_lines.csv.xz").read_bytes()))
    uri = QUrl.fromLocalFile(str(tmp_path / "lines.csv")).toString() + "?xField=longitude&yField=latitude&crs=EPSG:4326"
    layer = QgsVectorLayer(uri, "Osborne", "delimitedtext")
    grid = run("gridpoints", INPUT=layer, FIELD="total_field_anomaly_nt", CELL_SIZE=50)["OUTPUT"]
    # Lightning Creek is the same readings, interpolated linearly.
    linear = QgsRasterLayer(str(data / "lightning_creek_tmi.tif"))
    extent = linear.extent()
    window = [extent.xMinimum(), extent.yMaximum(), extent.xMaximum(), extent.yMinimum()]
    gdal.Translate(str(tmp_path / "cut.tif"), grid, projWin=window, resampleAlg="bilinear")
    theirs = np.where(read(linear.source()) > -9e4, read(linear.source()), np.nan)
    misfit = rms(read(tmp_path / "cut.tif") - theirs) / np.nanstd(theirs)
    figure(misfit=misfit)
    assert misfit < 0.1


SQUARE = "Polygon((499000 1199500, 501000 1199500, 501000 1200500, 499000 1200500, 499000 1199500))"
BODY_FIELDS = ["top:double", "bottom:double", "property:double"]


@pytest.mark.parametrize("direction", [None, (-20, 35)])
def test_the_forward_model_fills_its_extent(direction, run):
    angles = dict(zip(("INCLINATION", "DECLINATION"), direction or ()))
    settings = {"EXTENT": "495000,505000,1196000,1204000 [EPSG:32648]", "CELL_SIZE": 200, "FIELD": int(bool(direction))}
    result = run(
        "forwardmodel", INPUT=scratch("Polygon", [[SQUARE, 300, 900, 0.5]], fields=BODY_FIELDS), **settings, **angles
    )
    x, y = nodes(40, 50, 200.0)
    expected = prisms.anomaly([box(4.9, 3.9, 2, 1, 0.3, 0.9, 0.5)], x[0], y[:, 0], direction)
    assert read(result["OUTPUT"])[::-1] == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())


def test_forward_noise_is_seeded_and_sized(run):
    layer = scratch("Polygon", [[SQUARE, 300, 900, 0.5]], fields=BODY_FIELDS)
    clean, first, again, other = (
        read(run("forwardmodel", INPUT=layer, NOISE=noise, SEED=seed)["OUTPUT"])
        for noise, seed in ((0, 0), (2, 1), (2, 1), (2, 2))
    )
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert (first - clean).std() == pytest.approx(0.02 * clean.max(), rel=0.02)


@pytest.mark.parametrize(
    ("rows", "settings", "cause"),
    [
        ([[SQUARE, 900, 300, 1]], {}, "Body 1 needs"),
        ([[SQUARE, 100, 300, None]], {}, "Body 1 needs"),
        ([], {}, "no polygons"),
        ([[SQUARE, 100, 300, 1]], {"FIELD": 1}, "needs the field's direction"),
    ],
)
def test_bad_bodies(rows, settings, cause, run):
    with pytest.raises(QgsProcessingException, match=cause):
        run("forwardmodel", INPUT=scratch("Polygon", rows, fields=BODY_FIELDS), **settings)


@pytest.mark.parametrize(("model", "settings"), [(0, {}), (1, {"FIELD": 1, "INCLINATION": 90, "DECLINATION": 0})])
def test_the_samples_bodies_give_its_grid(model, settings, run):
    sample = run("sampledata", MODEL=model, BODIES="TEMPORARY_OUTPUT")
    again = run(
        "forwardmodel", INPUT=sample["BODIES"], EXTENT=QgsRasterLayer(sample["OUTPUT"]), CELL_SIZE=1000, **settings
    )
    assert read(sample["OUTPUT"]).shape == (201, 201)
    assert read(again["OUTPUT"]) == pytest.approx(read(sample["OUTPUT"]), abs=1e-6)
    assert json.loads(gdal.Open(sample["OUTPUT"]).GetMetadata()["GRAVMAG_PARAMETERS"]) == {"MODEL": model}
