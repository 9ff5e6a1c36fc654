"""Reduction of a total field to the pole or the equator."""
