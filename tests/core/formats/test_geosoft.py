import struct

import numpy as np
import pytest

from gravmag.core import GravMagError
from gravmag.core.formats.geosoft import GeosoftGrid
from support.files import geosoft, mutations

VALUES = np.where(np.eye(9, 12), np.nan, np.arange(108.0).reshape(9, 12))


def patched(data, offset, number):
    return data[:offset] + struct.pack("<i", number) + data[offset + 4 :]


@pytest.mark.parametrize("per_block", [None, 4, 20])
def test_reads_plain_and_blocked_grids(per_block):
    assert np.array_equal(GeosoftGrid(geosoft(VALUES, per_block=per_block)).values(), VALUES, equal_nan=True)


@pytest.mark.parametrize("per_block", [2, 4, 20])
def test_the_last_block_may_be_padded(per_block):
    data = geosoft(VALUES, per_block=per_block, padded=True)
    assert np.array_equal(GeosoftGrid(data).values(), VALUES, equal_nan=True)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (geosoft(VALUES)[:100], "cut short"),
        (geosoft(VALUES)[:-1], "cut short"),
        (geosoft(VALUES, per_block=4)[:-5], "cut short"),
        (patched(geosoft(VALUES), 8, 2**31 - 1), "cut short"),
        (patched(geosoft(VALUES, per_block=4), 8, 2**31 - 1), "cut short"),
        (patched(geosoft(VALUES), 4, 3), "colours"),
        (geosoft(VALUES, per_block=4, extra=bytes(10**7)), "inflates past"),
    ],
    ids=range(7),
)
def test_bad_files_name_the_cause(data, cause):
    with pytest.raises(GravMagError, match=cause):
        GeosoftGrid(data).values()


@pytest.mark.parametrize("per_block", [None, 4])
def test_mutated_bytes_give_a_grid_or_our_error(per_block):
    outcomes = set()
    for data in mutations(geosoft(VALUES, per_block=per_block), 1, 1500):
        try:
            grid = GeosoftGrid(data)
            assert grid.values().shape == (grid.lattice.rows, grid.lattice.columns)
            outcomes.add("grid")
        except GravMagError:
            outcomes.add("error")
    assert outcomes == {"grid", "error"}
