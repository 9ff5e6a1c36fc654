"""Parsers for the grid files that GDAL does not read, or does not read as people save them."""
