"""Faults, and how they compare with a map."""
