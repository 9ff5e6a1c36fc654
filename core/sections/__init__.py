"""Bodies under a profile: their gravity and total field, and their fit to the data."""
