"""The Model tab: bodies under the line, drawn by mouse, with their fields beside the measured ones."""
