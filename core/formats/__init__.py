"""Parsers for the files that GDAL does not read, or does not read as people save them."""
