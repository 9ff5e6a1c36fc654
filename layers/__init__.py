"""The border with QGIS and GDAL: layers to grids and back, features, styles and reports."""
