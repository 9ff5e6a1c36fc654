"""Depth solutions and traced lines, compared with mapped faults."""
