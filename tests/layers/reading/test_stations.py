"""Stations, flight lines and profiles, in the tables that people bring."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsVectorLayer

from support.fields import cylinder, point_mass
from support.files import spreadsheet
from support.toolbox import SOUTH, WEST, column, places, read, scratch

XY = np.random.default_rng(0).uniform(0, 10_000, (500, 2)).round(1)
G = (20 * point_mass(*XY.T, 5000, 5000, 1500)).round(3)
ROWS = [(f"Điểm {n}", WEST + x, SOUTH + y, g) for n, (x, y, g) in enumerate(np.column_stack([XY, G]).tolist())]
HEAD = ("Tên", "X", "Y", "Bouguer")


def text(form, rows=ROWS):
    return "".join(form.format(*row) + "\n" for row in rows)


TABLES = {
    "a.csv": (",".join(HEAD) + "\n" + text("{},{},{},{}")).encode(),
    "semicolons.csv": ("Số liệu năm 2005\n\n" + ";".join(HEAD) + "\n" + text("{};{};{};{}").replace(".", ",")).encode(
        "utf-16"
    ),
    "spaced.csv": ("Tên, Easting (m), Northing (m), Bouguer\n" + text("{}, {}, {}, {}")).encode("utf-8-sig"),
    "text.xls": ("\t".join(HEAD) + "\r\n" + text("{}\t{}\t{}\t{}")).encode(),
    "a.xlsx": {"Notes": [["Made in 2005"]], "Data": [["Số liệu trọng lực"], [], HEAD, *ROWS]},
}


def saved(folder, name, content):
    if isinstance(content, dict):
        return spreadsheet(folder / name, content)
    (folder / name).write_bytes(content)
    return folder / name


@pytest.mark.parametrize("name", TABLES)
def test_every_way_of_saving_gives_the_same_points(name, run, tmp_path):
    points = run("importpoints", INPUT=saved(tmp_path, name, TABLES[name]), CRS="EPSG:32648")["OUTPUT"]
    assert (
        places(points)[:, :2] == pytest.approx(XY + np.array([WEST, SOUTH]), abs=1e-6)
        and points.crs().authid() == "EPSG:32648"
    )
    assert column(points, "Bouguer") == pytest.approx(G) and column(points, "Tên")[7] == "Điểm 7"


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "a.gpkg"])
def test_geosoft_lines_keep_their_numbers_and_lose_their_dummies(output, run, tmp_path):
    (tmp_path / "a.xyz").write_text(
        "/ XYZ EXPORT [01/02/2005]\n"
        "/   FID   TIME   X   Y   MAG\n/==== ==== === === ===\n//Flight 1\n//Date 2005/01/02\n"
        "Line  1010\n 1 10:00:01 500000 1200000 5.5\n 2 10:00:02 500010 1200000 *\n 3 10:00:03 * * 7\n"
        "Tie  90\n 4 10:09:00 500000 1200200 -3\n"
    )
    points = run("importpoints", INPUT=tmp_path / "a.xyz", OUTPUT=output if output.isupper() else tmp_path / output)[
        "OUTPUT"
    ]
    assert column(points, "line").tolist() == ["1010", "1010", "Tie 90"] and column(points, "TIME")[2] == "10:09:00"
    assert column(points, "MAG") == pytest.approx([5.5, np.nan, -3], nan_ok=True)
    assert "first on line 9" in run.log.warnings[0]


DEFINITION = """DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76
DEFN 1 ST=RECD,RT=;LINE:A6
DEFN 2 ST=RECD,RT=;LONGITUDE:F11.6:UNIT=deg
DEFN 3 ST=RECD,RT=;LATITUDE:F10.6:UNIT=deg,NULL=-99.999999
DEFN 4 ST=RECD,RT=;EAST_MGA:F9.1;NORTH_MGA:F9.1
DEFN 5 ST=RECD,RT=;MAG:F8.2:UNIT=nT,NULL=-77.00,NAME=Total field
DEFN 6 ST=RECD,RT=;EM:2I3
DEFN 7 ST=RECD,RT=;END DEFN
"""
RECORDS = """COMM flown in 1990
 L1010 140.500000-21.500000 448200.07622500.0-1234.50  1  2
 L1020 140.510000-21.510000 449240.07621400.0  -77.00100200
"""


@pytest.mark.parametrize(
    ("chosen", "crs", "first"), [("a.DFN", None, (140.5, -21.5)), ("a.dat", "EPSG:28354", (448_200, 7_622_500))]
)
def test_aseg_gdf2(chosen, crs, first, run, tmp_path):
    (tmp_path / "a.DFN").write_text(DEFINITION)
    (tmp_path / "a.dat").write_text(RECORDS)
    points = run("importpoints", INPUT=tmp_path / chosen, CRS=crs)["OUTPUT"]
    assert points.crs().authid() == (crs or "EPSG:4326") and places(points)[0, :2] == pytest.approx(first)
    assert column(points, "LINE").tolist() == ["L1010", "L1020"] and column(points, "EM_2").tolist() == [2, 200]
    assert column(points, "MAG") == pytest.approx([-1234.5, np.nan], nan_ok=True)
    (tmp_path / "a.dat").write_text(RECORDS[:-9])
    with pytest.raises(QgsProcessingException, match="Line 3 of the .dat file"):
        run("importpoints", INPUT=tmp_path / chosen)


def test_columns_that_cannot_be_told_apart_are_asked_for(run, tmp_path):
    path = saved(tmp_path, "a.txt", text("{3} {1} {2} {3}").encode())
    with pytest.raises(QgsProcessingException, match="X_COLUMN"):
        run("importpoints", INPUT=path)
    assert places(run("importpoints", INPUT=path, X_COLUMN="2", Y_COLUMN="3")["OUTPUT"])[0, 0] == ROWS[0][1]


def stations_in_degrees(run, extra):
    rows = [[f"Point({x} {y})", name, g] for name, x, y, g in ROWS]
    layer = scratch("Point", rows, fields=["name:string", "g:double"])
    layer = run("native:reprojectlayer", INPUT=layer, TARGET_CRS="EPSG:4326")["OUTPUT"]
    others = scratch("Point", extra, "EPSG:4326", ["name:string", "g:double"])
    layer.dataProvider().addFeatures(list(others.getFeatures()))
    return layer


@pytest.mark.parametrize("place", ["104.95 11.9", "0 0", "10.9 104.95"])
def test_a_stray_station_is_named_and_sets_nothing(place, run):
    clean = run("gridpoints", INPUT=stations_in_degrees(run, []), FIELD="g")["OUTPUT"]
    blanks = [[f"Point(104.95{n} 10.9)", "blank", -99999.9] for n in range(3)]
    grid = run("gridpoints", INPUT=stations_in_degrees(run, [[f"Point({place})", "Lạc", 3.0], *blanks]), FIELD="g")[
        "OUTPUT"
    ]
    assert np.array_equal(read(grid), read(clean), equal_nan=True)
    assert QgsRasterLayer(grid).rasterUnitsPerPixelX() in (200, 250) and np.nanmax(read(grid)) == pytest.approx(
        20, rel=0.05
    )
    assert "-99999.9" in run.log.warnings[0] and f"Lạc ({place.replace(' ', ', ')})" in run.log.warnings[1]


def test_a_stray_can_be_kept(run):
    layer = stations_in_degrees(run, [["Point(104.95 11.2)", "far", 3.0]])
    assert (
        QgsRasterLayer(run("gridpoints", INPUT=layer, FIELD="g", KEEP_STRAYS=True)["OUTPUT"]).extent().height() > 35_000
    )


def test_the_stations_that_version_1_misread(run, data):
    def gridded(name):
        points = run("importpoints", INPUT=data / "awkward" / name)["OUTPUT"]
        return run("gridpoints", INPUT=points, FIELD="g")["OUTPUT"]

    across = QgsRasterLayer(gridded("antimeridian_stations.csv"))
    assert across.crs().authid() in ("EPSG:32760", "EPSG:32701") and across.extent().width() < 200_000
    stray = gridded("one_stray_station.csv")
    assert len(run.log.warnings) == 1 and QgsRasterLayer(stray).rasterUnitsPerPixelX() in (200, 250)
    assert np.nanmax(read(stray)) == pytest.approx(19.6, rel=0.03)
    blocks = read(gridded("two_survey_blocks.csv"))
    middle = blocks.shape[1] // 2
    assert np.isnan(blocks[:, middle - 15 : middle + 15]).all() and np.isfinite(blocks).mean() > 0.3


PROFILE = [(n / 4, round(cylinder(250.0 * n, 20_000, 2000), 5)) for n in range(161)]
PROFILES = {
    "bare.txt": text("  {}   {}", PROFILE).encode(),
    "titled.csv": ("Tuyến 3 năm 2005\nkm;mGal\n" + text("{};{}", PROFILE).replace(".", ",")).encode("utf-16"),
    "numbered.csv": ("STT,km,mGal\n" + text("{},{},{}", [(n, *row) for n, row in enumerate(PROFILE)])).encode(),
    "blanks.csv": ("km,mGal\n" + text("{},{}", [*PROFILE[:9], (2.25, -99999), *PROFILE[10:]])).encode(),
    "a.xlsx": {"Tuyến": [["Tuyến 3"], ["km", "mGal"], *PROFILE]},
}


@pytest.mark.parametrize("as_layer", [False, True])
@pytest.mark.parametrize("name", PROFILES)
def test_a_profile_table_as_people_save_it(name, as_layer, run, tmp_path):
    table = saved(tmp_path, name, PROFILES[name])
    if as_layer and not (table := QgsVectorLayer(str(table), "profile")).isValid():
        table = tmp_path / name
    for fields in [{}] + [{"DISTANCE_FIELD": "km", "VALUE_FIELD": "mGal"}] * (name != "bare.txt"):
        found = run("nfgtable", INPUT=table, DISTANCE_UNIT=1, **fields)["OUTPUT"]
        assert column(found, "depth") == pytest.approx([2000], rel=0.02)
