"""The toolbox group Interpretation."""
