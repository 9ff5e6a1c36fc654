"""One body, stored in every way, gives one answer."""

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsRasterLayer, QgsRasterRange

from support.fields import dipole, nodes, point_mass, point_mass_gradient
from support.toolbox import column, one_body, places, read, scratch, write_grid, write_tif

# The ground: metres east and north of a place in northern Vietnam, far from zone 48's central meridian.
GROUND = "+proj=aeqd +lat_0=21.5 +lon_0=107.6 +datum=WGS84"
FEET = "+proj=tmerc +lat_0=21 +lon_0=107 +datum=WGS84 +units=us-ft"
# CRS, the steps of a column and of a row, and degrees of rotation.
STORAGE = {
    "UTM": ("EPSG:32648", 100, -100, 0),
    "oblong cells": ("EPSG:32648", 80, -130, 0),
    "VN-2000": ("EPSG:3405", 100, -100, 0),
    "degrees": ("EPSG:4326", 0.001, -0.001, 0),
    "feet": (FEET, 330, -330, 0),
    "Web Mercator": ("EPSG:3857", 110, -110, 0),
    "south-up": ("EPSG:32648", 100, 120, 0),
    "east to west": ("EPSG:32648", -100, -100, 0),
    "rotated": ("EPSG:32648", 100, -120, 33),
}


def convert(points, source, target):
    references = [osr.SpatialReference(), osr.SpatialReference()]
    for reference, name in zip(references, (source, target)):
        reference.SetFromUserInput(name)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return np.array(osr.CoordinateTransformation(*references).TransformPoints(np.asarray(points, float).tolist()))[
        :, :2
    ]


def stored(name, field, path):
    """The file, and the ground coordinates of its cells."""
    crs, across, down, rotation = STORAGE[name]
    turn = np.exp(1j * np.radians(rotation))
    across, down = across * turn, 1j * down * turn
    corner = complex(*convert([(0, 0)], GROUND, crs)[0]) - 62.3 * across - 70.8 * down
    columns, rows = nodes(130, 140, 1.0)
    cells = (corner + (columns + 0.5) * across + (rows + 0.5) * down).ravel()
    x, y = convert(np.column_stack([cells.real, cells.imag]), crs, GROUND).T.reshape(2, 130, 140)
    geotransform = (corner.real, across.real, down.real, corner.imag, across.imag, down.imag)
    return write_tif(path, field(x, y), geotransform, crs), x, y


@pytest.mark.parametrize("name", STORAGE)
def test_depth_and_place(name, run, tmp_path, figure):
    path, _, _ = stored(name, lambda x, y: point_mass(x, y, 0, 0, 600), tmp_path / "body.tif")
    ends = convert([(-4500, -1500), (4500, 1500)], GROUND, "EPSG:4326")
    across = scratch("LineString", [["LineString({} {}, {} {})".format(*ends.ravel())]], "EPSG:4326")
    for result in (
        run("euler", INPUT=path, STRUCTURAL_INDEX=2),
        run("eulersources", INPUT=path),
        run("nfg", INPUT=path, LINES=across, SHAPE=1),
    ):
        depth = np.median(column(result["OUTPUT"], "depth"))
        figure(error=depth / 600 - 1)
        assert depth == pytest.approx(600, rel=0.02)
        assert result["OUTPUT"].crs() == QgsRasterLayer(path).crs()
        assert np.median(np.hypot(*convert(places(result["OUTPUT"])[:, :2], STORAGE[name][0], GROUND).T)) < 20
    assert not run.log.warnings


@pytest.mark.parametrize("name", STORAGE)
def test_declination_is_from_true_north(name, run, tmp_path):
    path, x, y = stored(name, lambda x, y: dipole(x, y, 0, 0, 700, (30, 25)), tmp_path / "dipole.tif")
    result = run("reducetopole", INPUT=path, INCLINATION=30, DECLINATION=25)["OUTPUT"]
    assert np.abs(read(result) - dipole(x, y, 0, 0, 700)).max() < 0.004  # a degree of convergence would give 0.015
    assert gdal.Open(result).GetGeoTransform() == gdal.Open(path).GetGeoTransform()


@pytest.mark.parametrize("name", ["degrees", "oblong cells", "south-up", "east to west", "rotated"])
def test_derivatives_have_their_sign_and_size(name, run, tmp_path):
    path, x, y = stored(name, lambda x, y: point_mass(x, y, 900, -400, 700), tmp_path / "body.tif")
    for direction, truth in enumerate(point_mass_gradient(x, y, 900, -400, 700)):
        found = read(run("derivative", INPUT=path, DIRECTION=direction)["OUTPUT"])
        assert np.abs(found - truth).max() < 0.02 * truth.max()  # UTM's north is a degree from true north here


def test_scaled_integers_with_a_blank(run, tmp_path):
    counts = np.round(one_body() * 30_000)
    counts[:9] = -32768
    path = write_grid(tmp_path / "counts.tif", counts, kind=gdal.GDT_Int16, nodata=-32768, scale=(0.01, 500))
    found = run("euler", INPUT=path, STRUCTURAL_INDEX=2)["OUTPUT"]
    assert np.median(column(found, "depth")) == pytest.approx(600, rel=0.02)
    assert np.median(column(found, "background")) == pytest.approx(500, abs=1)


@pytest.mark.parametrize(
    ("corner", "in_degrees"), [((4e5, 100, 0, 1e6, 0, -100), False), ((105, 0.01, 0, 11, 0, -0.01), True)]
)
def test_no_crs_is_metres_with_a_warning(corner, in_degrees, run, tmp_path):
    found = run("euler", INPUT=write_tif(tmp_path / "a.tif", one_body(), corner, None), STRUCTURAL_INDEX=2)["OUTPUT"]
    assert np.median(column(found, "depth")) == pytest.approx(6 * corner[1], rel=0.02)
    assert "no CRS" in run.log.warnings[0] and ("degrees" in run.log.warnings[0]) == in_degrees


def test_a_grid_over_many_latitudes_gets_a_warning(run, data):
    run("thg", INPUT=data / "vietnam_gravity.tif")
    assert "changes by 9%" in run.log.warnings[0]


@pytest.mark.parametrize("kind", [gdal.GDT_Float32, gdal.GDT_Float64])
@pytest.mark.parametrize(
    ("blank", "how"),
    [(np.nan, ""), (np.inf, ""), (1.70141e38, ""), (-1e32, ""), (-777.7, "declared"), (-777.7, "in the layer")],
)
def test_every_kind_of_blank_is_no_data(blank, how, kind, run, tmp_path):
    hole = np.zeros((100, 120), bool)
    hole[70:80, 10:40] = True
    expected = read(
        run("tilt", INPUT=write_grid(tmp_path / "nan.tif", np.where(hole, np.nan, one_body()), kind=kind))["OUTPUT"]
    )
    nodata = blank if how == "declared" else None
    layer = QgsRasterLayer(write_grid(tmp_path / "a.tif", np.where(hole, blank, one_body()), kind=kind, nodata=nodata))
    if how == "in the layer":
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(blank, blank)])
    result = run("tilt", INPUT=layer)["OUTPUT"]
    assert np.array_equal(read(result), expected, equal_nan=True)
    assert np.array_equal(np.isnan(expected), hole[::-1])
    assert QgsRasterLayer(result).dataProvider().sourceHasNoDataValue(1)


def test_a_likely_blank_gets_a_warning(run, tmp_path):
    values = one_body()
    values[:3] = -99999
    run("thg", INPUT=write_grid(tmp_path / "a.tif", values))
    assert "360 values are exactly -99999" in run.log.warnings[0]


def test_a_large_level_survives_a_chain_of_files(run, tmp_path):
    def chain(level):
        up = run("continuation", INPUT=write_grid(tmp_path / f"{level}.tif", level + one_body()), HEIGHT=200)
        return read(run("derivative", INPUT=up["OUTPUT"])["OUTPUT"])

    assert chain(60_000) == pytest.approx(chain(0), abs=1e-8)
