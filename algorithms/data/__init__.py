"""The toolbox group Data."""
