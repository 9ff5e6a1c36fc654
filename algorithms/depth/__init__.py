"""The toolbox group Depth."""
