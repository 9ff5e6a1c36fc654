"""Grid files, written the way other programs write them."""

import struct
import zlib

import numpy as np


def geosoft(values, *, per_block=None, extra=b""):
    """A float32 Geosoft grid, compressed if `per_block` is given. `extra` goes inside every block."""
    rows, columns = values.shape
    header = struct.pack("<5i7d", 4 + 1024 * bool(per_block), 2, columns, rows, 1, 50, 25, 5e5, 1e6, 0, 0, 1)
    stored = np.nan_to_num(values, nan=-1e32).astype("<f4")
    if not per_block:
        return header.ljust(512, b"\0") + stored.tobytes()
    blocks = [
        bytes(16) + zlib.compress(stored[at : at + per_block].tobytes() + extra) for at in range(0, rows, per_block)
    ]
    sizes = [len(block) for block in blocks]
    offsets = 528 + 12 * len(blocks) + np.cumsum([0, *sizes[:-1]])
    table = struct.pack(f"<2i{len(blocks)}q{len(blocks)}i", len(blocks), per_block, *offsets, *sizes)
    return header.ljust(520, b"\0") + table + b"".join(blocks)


def mutations(data, seed, count, alphabet=None):
    """Copies with bytes changed, dropped or added, mostly where the structure is."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        changed = bytearray(data)
        for _ in range(random.integers(1, 6)):
            at = int(random.integers(random.choice([80, 600, len(data)])))
            byte = bytes([random.choice(list(alphabet or range(256)))])
            changed[at : at + random.choice([1, 1, 1, 1, 0, 9, len(data)])] = byte
        yield bytes(changed)
