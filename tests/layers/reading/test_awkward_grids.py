"""Grids as people download them. Each holds one point mass, so that Euler checks the whole way in."""

import gzip
import zipfile

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from support.fields import nodes, point_mass
from support.files import netcdf
from support.programs import run as run_program
from support.toolbox import SOUTH, WEST, column, one_body, places, read, write_grid

EAST, NORTH = WEST + 100.0 * np.arange(120), SOUTH + 100.0 * np.arange(100)
BODY = (WEST + 6000, SOUTH + 5000, 600)


def assert_body(run, grid, x, y, depth, **settings):
    found = run("euler", INPUT=grid, STRUCTURAL_INDEX=2, **settings)["OUTPUT"]
    close = 0.1 * QgsRasterLayer(str(grid)).rasterUnitsPerPixelX()
    assert np.median(places(found), axis=0)[:2] == pytest.approx((x, y), abs=close)
    assert np.median(column(found, "depth")) == pytest.approx(depth, rel=0.03)


def band_names(path):
    dataset = gdal.Open(path)
    return [dataset.GetRasterBand(number + 1).GetDescription() for number in range(dataset.RasterCount)]


def on_the_globe(longitudes, latitudes, x, y):
    """Longitude, latitude and the field of a mass 12 km under (x, y)."""
    lon, lat = np.meshgrid(longitudes, latitudes)
    sine = np.sin(np.radians(y)) ** 2
    east, north = 111_319.5 * np.cos(np.radians(y)) / np.sqrt(1 - 0.00669 * sine), 110_574 / (1 - 0.00669 * sine) ** 1.5
    return lon, lat, 80 * point_mass((lon - x) * east, (lat - y) * north, 0, 0, 12_000)


def as_text(form, *columns):
    return "".join(form.format(*row) + "\n" for row in zip(*(np.ravel(one).tolist() for one in columns)))


@pytest.mark.parametrize(
    ("name", "body", "crs"),
    [
        ("blank_minus_32768.tif", (564_000, 1_086_500, 1000), None),
        ("blank_1e30.xyz", (4000, 6500, 1000), None),
        ("icgem_gapvalue.gdf", (105.5, 9.6, 12_000), "EPSG:4326"),
        ("icgem_height_first.gdf", (105.5, 9.6, 12_000), "EPSG:4326"),
        ("emag2_layout.csv", (105.5, 9.6, 12_000), "EPSG:4326"),
        ("xarray_easting_northing.nc", (564_000, 1_086_500, 1000), None),
        ("two_variables.nc", (564_000, 1_086_500, 1000), None),
        ("gmt_lonlat.grd", (105.5, 9.6, 12_000), "EPSG:4326"),
        ("ERS.ers", (564_000, 1_086_500, 1000), None),
        ("ERS", (564_000, 1_086_500, 1000), None),
        ("antimeridian.xyz", (180, -16.4, 12_000), "EPSG:4326"),
    ],
)
def test_the_files_that_version_1_misread(name, body, crs, run, data):
    grid = run("importgrid", INPUT=data / "awkward" / name)["OUTPUT"]
    assert crs in (None, QgsRasterLayer(grid).crs().authid())
    assert_body(run, grid, *body)


def test_an_undeclared_blank_is_no_data_in_any_filter_unless_overruled(run, tmp_path):
    values = one_body()
    values[:4, :12] = -32768
    grid = write_grid(tmp_path / "a.tif", values)
    assert_body(run, grid, *BODY)
    assert "48 values are exactly -32768" in run.log.warnings[0]
    kept = run("importgrid", INPUT=grid, NODATA="none")["OUTPUT"]
    assert np.isfinite(read(run("thg", INPUT=kept)["OUTPUT"])).all(), "the choice holds in later steps"
    assert np.isfinite(read(run("thg", INPUT=grid, NODATA="none")["OUTPUT"])).all()
    assert np.isnan(read(run("importgrid", INPUT=grid, NODATA=-32768)["OUTPUT"])).sum() == 48 and not run.log.warnings


@pytest.mark.parametrize(
    ("driver", "name", "chosen"),
    [
        ("ERS", "a.ers", "a"),
        ("ENVI", "a.img", "a.hdr"),
        ("EHdr", "a.bil", ""),
        ("HFA", "a.img", ""),
        ("SAGA", "a.sdat", ""),
        ("ZMap", "a.dat", ""),
        ("AAIGrid", "a.txt", ""),
        ("GPKG", "a.gpkg", ""),
        ("netCDF", "a.nc", ""),
        ("VRT", "a.vrt", ""),
    ],
)
def test_whatever_gdal_reads(driver, name, chosen, run, tmp_path):
    original = write_grid(tmp_path / "original.tif", one_body(), kind=gdal.GDT_Float32)
    gdal.Translate(str(tmp_path / name), original, format=driver)
    grid = run("importgrid", INPUT=tmp_path / (chosen or name))["OUTPUT"]
    assert read(grid) == pytest.approx(read(original), abs=1e-6)
    assert gdal.Open(grid).GetGeoTransform() == pytest.approx(gdal.Open(str(tmp_path / name)).GetGeoTransform())


def test_compressed_files(run, tmp_path):
    x, y = np.meshgrid(EAST, NORTH)
    (tmp_path / "a.xyz.gz").write_bytes(gzip.compress(as_text("{} {} {}", x, y, one_body()).encode()))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(write_grid(tmp_path / "b.tif", one_body()), "b.tif")
    for name in ("a.xyz.gz", "a.zip"):
        assert read(run("importgrid", INPUT=tmp_path / name)["OUTPUT"])[::-1] == pytest.approx(one_body())
    (tmp_path / "cut.gz").write_bytes((tmp_path / "a.xyz.gz").read_bytes()[:9000])
    with pytest.raises(QgsProcessingException, match="cut short"):
        run("importgrid", INPUT=tmp_path / "cut.gz")


AXES = {"easting": ("easting", EAST), "northing": ("northing", NORTH)}
NETCDF = {
    "xarray": {**AXES, "g": ("northing easting", one_body())},
    "north first": {"x": ("x", EAST), "y": ("y", NORTH[::-1]), "g": ("y x", one_body()[::-1])},
    "transposed": {**AXES, "g": ("easting northing", one_body().T)},
    "height first": {**AXES, "height": ("northing easting", 9 + 0 * one_body()), "g": ("northing easting", one_body())},
    "one time": {**AXES, "g": ("time northing easting", one_body()[None])},
    "kilometres": {
        "x": ("x", EAST / 1000, {"units": "km"}),
        "y": ("y", NORTH / 1000, {"units": "km"}),
        "g": ("y x", one_body()),
    },
    "packed": {
        **AXES,
        "g": (
            "northing easting",
            np.rint(6e4 * one_body() - 3e4).astype("i2"),
            {"scale_factor": 1 / 6e4, "add_offset": 0.5},
        ),
    },
    "old GMT, pixels": {
        "x_range": ("side", EAST[[0, -1]] + [-50, 50]),
        "y_range": ("side", NORTH[[0, -1]] + [-50, 50]),
        "spacing": ("side", [100.0, 100.0]),
        "dimension": ("side", np.array([120, 100], "i4")),
        "z": ("xysize", one_body()[::-1].ravel(), {"node_offset": 1}),
    },
}


@pytest.mark.parametrize("name", NETCDF)
def test_netcdf_is_placed_by_its_coordinates(name, run, tmp_path):
    grid = run("importgrid", INPUT=netcdf(tmp_path / "a.nc", NETCDF[name]))["OUTPUT"]
    assert gdal.Open(grid).GetGeoTransform() == pytest.approx((WEST - 50, 100, 0, SOUTH + 9950, 0, -100))
    assert read(grid)[::-1] == pytest.approx(one_body(), abs=1e-4)


def test_netcdf_variables_go_by_name_and_an_unplaced_layer_is_refused(run, tmp_path):
    path = netcdf(tmp_path / "a.nc", NETCDF["height first"])
    assert band_names(run("importgrid", INPUT=path)["OUTPUT"]) == ["g", "height"]
    assert (read(run("importgrid", INPUT=path, VALUE_COLUMN="HEIGHT")["OUTPUT"]) == 9).all()
    with pytest.raises(QgsProcessingException, match=r"no column .mag.*2 g"):
        run("importgrid", INPUT=path, VALUE_COLUMN="mag")
    with pytest.raises(QgsProcessingException, match="gravmag:importgrid"):
        run("lthg", INPUT=QgsRasterLayer(f'NETCDF:"{path}":g'))


@pytest.mark.parametrize("form", ["", "=cf", "=nd -r", "=ns+s0.01 --IO_NC4_CHUNK_SIZE=8"])
def test_grids_that_gmt_writes(form, run, tmp_path):
    (tmp_path / "a.xyz").write_text(
        as_text("{} {} {}", *on_the_globe(285 + np.arange(36) / 30, 9 + np.arange(30) / 30, 285.5, 9.6))
    )
    region = "-R284:59/286:11/8:59/9:59" if "-r" in form else "-R285/286:10/9/9:58"
    run_program("gmt", "xyz2grd", "a.xyz", region, "-I2m", "-fg", *f"-Ga.grd{form}".split(), cwd=tmp_path)
    assert_body(
        run,
        run("importgrid", INPUT=tmp_path / "a.grd", CRS="EPSG:4326" * (form == "=cf") or None)["OUTPUT"],
        -74.5,
        9.6,
        12_000,
    )
    if not form:
        # Results lie on the layer, and later GDAL moves the layer itself to the western longitudes.
        shown_west = gdal.Open(str(tmp_path / "a.grd")).GetGeoTransform()[0] < 0
        assert_body(run, tmp_path / "a.grd", -74.5 if shown_west else 285.5, 9.6, 12_000)


@pytest.mark.parametrize("header", ["", "lon lat g\n"])
@pytest.mark.parametrize(
    ("middle", "written"), [(180, lambda lon: (lon + 180) % 360 - 180), (0, lambda lon: lon % 360)]
)
def test_longitudes_across_a_seam(header, middle, written, run, tmp_path):
    lon, lat, field = on_the_globe(middle + np.arange(-15, 21) / 30, 50 + np.arange(30) / 30, middle + 0.1, 50.5)
    (tmp_path / "a.xyz").write_text(header + as_text("{:.4f} {:.4f} {:.4f}", written(lon), lat, field))
    assert_body(run, run("importgrid", INPUT=tmp_path / "a.xyz")["OUTPUT"], middle + 0.1, 50.5, 12_000)


@pytest.mark.parametrize("kind", ["text", "netCDF"])
def test_rows_spaced_in_mercator(kind, run, tmp_path):
    latitudes = np.degrees(np.arctan(np.sinh(np.radians(52 + np.arange(250) / 60))))
    lon, lat, field = on_the_globe(285 + np.arange(90) / 60, latitudes, 285.75, 47.45)
    if kind == "text":
        (tmp_path / "a").write_text(as_text("{:9.4f} {:9.4f} {:8.3f}", lon[::-1], lat[::-1], field[::-1]))
    else:
        netcdf(tmp_path / "a", {"lon": ("lon", lon[0]), "lat": ("lat", latitudes), "z": ("lat lon", field)})
    assert_body(run, run("importgrid", INPUT=tmp_path / "a")["OUTPUT"], -74.25, 47.45, 12_000)


def test_icgem_and_emag2_layouts(run, tmp_path):
    lon, lat, field = on_the_globe(105 + np.arange(36) / 30, 9 + np.arange(30) / 30, 105.5, 9.6)
    field[0, 0] = 150
    head = "gapvalue 150.0\ngrid_size 36 30 1080\n longitude latitude h_over_geoid gravity_anomaly\n"
    head += " [deg.] [deg.] [meter] [mgal]\n"
    (tmp_path / "a.gdf").write_text(
        head + "end_of_head ====\n" + as_text("{:.4f} {:.4f} {:.1f} {:.5f}", lon, lat, lat, field)
    )
    grid = run("importgrid", INPUT=tmp_path / "a.gdf")["OUTPUT"]
    assert band_names(grid) == ["gravity_anomaly", "h_over_geoid"] and np.isnan(read(grid)).sum() == 1
    field[0, 0] = 99999
    i, j = nodes(30, 36, 1)
    (tmp_path / "a.csv").write_text(
        as_text("{},{},{:.4f},{:.4f},99999,{:.4f},12,20", i + 3151, 2999 - j, lon, lat, field)
    )
    assert_body(run, run("importgrid", INPUT=tmp_path / "a.csv")["OUTPUT"], 105.5, 9.6, 12_000)


def test_columns_can_be_chosen(run, tmp_path):
    x, y = np.meshgrid(EAST, NORTH)
    (tmp_path / "a.xyz").write_text(
        "/  A  B  C  MAG\n/=== === === ===\n//Flight 1\nLine 10\n" + as_text("{} {} {} {}", x * y % 7, y, x, one_body())
    )
    with pytest.raises(QgsProcessingException, match="choose the columns"):
        run("importgrid", INPUT=tmp_path / "a.xyz")
    grid = run("importgrid", INPUT=tmp_path / "a.xyz", X_COLUMN=3, Y_COLUMN="b", VALUE_COLUMN="MAG")["OUTPUT"]
    assert band_names(grid) == ["MAG"]
    assert_body(run, grid, *BODY)


@pytest.mark.parametrize(
    ("header", "settings", "cause"),
    [
        ("", {"CRS": "EPSG:4326"}, "105.9° lies beyond the pole"),
        ("lon lat g\n", {}, "beyond the pole"),
        ("lat lon g\n", {"CRS": "EPSG:32648"}, "not in degrees"),
        ("", {"X_COLUMN": 2}, "Give both"),
        ("", {"NODATA": "blank"}, "not clear"),
    ],
)
def test_what_cannot_be_right_is_refused(header, settings, cause, run, tmp_path):
    lon, lat, field = on_the_globe(105 + np.arange(10) / 10, 9 + np.arange(10) / 10, 105.5, 9.6)
    (tmp_path / "a.xyz").write_text(header + as_text("{} {} {}", lat, lon, field))
    with pytest.raises(QgsProcessingException, match=cause):
        run("importgrid", INPUT=tmp_path / "a.xyz", **settings)


@pytest.mark.parametrize("name", ["importgrid", "lthg"])
def test_a_picture_with_no_colour_tags(name, run, tmp_path):
    gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 50, 50, 3, gdal.GDT_Byte, ["PHOTOMETRIC=MINISBLACK"])
    with pytest.raises(QgsProcessingException, match="looks like a picture"):
        run(name, INPUT=tmp_path / "a.tif")


def test_a_cut_short_surfer_text_grid_is_named_itself(run, tmp_path):
    (tmp_path / "cut.grd").write_text("DSAA\n9 9\n0 8\n0 8\n0 9\n1 2 3\n")
    with pytest.raises(QgsProcessingException, match="cut short") as error:
        run("importgrid", INPUT=tmp_path / "cut.grd")
    assert str(error.value).startswith(str(tmp_path / "cut.grd")) and "vsimem" not in str(error.value)
