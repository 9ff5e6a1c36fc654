"""Scores the toolbox, with its defaults, on ground that runs beyond the survey."""
