"""The tutorial, taken in QGIS desktop under Xvfb."""
