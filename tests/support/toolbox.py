"""Run algorithms by id, as a user's script does, and make and read their layers."""

from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from support.fields import nodes, point_mass

TEMPORARY = "TEMPORARY_OUTPUT"
WEST, SOUTH = 490_000.0, 1_200_000.0


class Log(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.notes, self.warnings, self.steps = [], [], []
        self.progressChanged.connect(self.steps.append)
        if cancel_at is not None:
            self.progressChanged.connect(lambda percent: percent >= cancel_at and self.cancel())

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(name if ":" in name else f"gravmag:{name}")


class Runner:
    """Outputs that must be given, and are not, are temporary. `log` is that of the last run."""

    def __call__(self, name, *, cancel_at=None, load=False, **parameters):
        import processing

        self.log = Log(cancel_at)
        outputs = algorithm(name).destinationParameterDefinitions()
        needed = {output.name(): TEMPORARY for output in outputs if not output.checkValueIsAcceptable(None)}
        given = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
        start = processing.runAndLoadResults if load else processing.run
        return start(algorithm(name).id(), {**needed, **given}, feedback=self.log)


def write_tif(path, values, geotransform, crs="EPSG:32648", *, nodata=None, kind=gdal.GDT_Float64, scale=None):
    """`values` are in the file's order of rows."""
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), values.shape[1], values.shape[0], 1, kind)
    dataset.SetGeoTransform(geotransform)
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetProjection(reference.ExportToWkt())
    band = dataset.GetRasterBand(1)
    if nodata is not None:
        band.SetNoDataValue(nodata)
    if scale:
        band.SetScale(scale[0])
        band.SetOffset(scale[1])
    band.WriteArray(values)
    return str(path)


def write_grid(path, values, cell=100.0, **options):
    """`values` have the southmost row first, and their first node at WEST, SOUTH."""
    geotransform = (WEST - cell / 2, cell, 0, SOUTH + (len(values) - 0.5) * cell, 0, -cell)
    return write_tif(path, values[::-1], geotransform, **options)


def one_body():
    """A point mass 600 m under (6000, 5000), on 100 × 120 cells of 100 m."""
    return point_mass(*nodes(100, 120, 100.0), 6000, 5000, 600)


def read(path, band=1):
    """In the file's order of rows."""
    dataset = gdal.Open(str(path))
    return dataset.GetRasterBand(band).ReadAsArray().astype(float)


def as_layer(result):
    return result if isinstance(result, QgsVectorLayer) else QgsVectorLayer(str(result))


def column(result, name):
    values = [feature[name] for feature in as_layer(result).getFeatures()]
    return np.array([value if isinstance(value, (int, float, str)) else np.nan for value in values])


def places(result):
    points = [feature.geometry().vertexAt(0) for feature in as_layer(result).getFeatures()]
    return np.array([(point.x(), point.y(), point.z()) for point in points])


def scratch(kind, rows, crs="EPSG:32648", fields=()):
    """A scratch layer from rows of WKT and attributes."""
    layer = QgsVectorLayer(kind + "?" + "&".join(f"field={field}" for field in fields), "drawn", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    features = []
    for wkt, *attributes in rows:
        features.append(QgsFeature(layer.fields()))
        features[-1].setGeometry(QgsGeometry.fromWkt(wkt))
        features[-1].setAttributes(attributes)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def line(*vertices):
    """WKT, from metres east of WEST and north of SOUTH."""
    return "LineString(" + ",".join(f"{WEST + x} {SOUTH + y}" for x, y in vertices) + ")"
