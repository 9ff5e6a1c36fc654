"""The toolbox. Each algorithm declares its parameters, reads, calls the core, and writes."""
