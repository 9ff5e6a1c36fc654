"""The toolbox group Transforms."""
