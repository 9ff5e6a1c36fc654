"""The toolbox group Edge detection."""
