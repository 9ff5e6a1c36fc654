"""From an edge filter's grid to lines."""
