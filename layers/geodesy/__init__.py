"""Where cells and lines lie on the ground, whatever the CRS."""
