"""Arrays that are too large for the memory, and are kept on the disk.

The numerical methods slice them just as they slice numpy's arrays, so the answers are the same.
"""
