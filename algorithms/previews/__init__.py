"""What the workbench shows: the toolbox's own work, on a part of a grid, without writing anything."""
