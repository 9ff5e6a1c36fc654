"""Arrays too large for the memory. The methods slice them as they do numpy's, and so give the same answers."""
