"""Depth to the basement: from gravity by inversion, and from magnetic data by the local wavenumber."""
