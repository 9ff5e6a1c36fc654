"""An array on the disk answers as numpy's does."""

import errno
import os
import tracemalloc

import numpy as np
import pytest
from scipy import ndimage

from gravmag import core
from gravmag.core import GravMagError
from gravmag.core.disk import any_array
from gravmag.core.disk.paged import DiskArray
from gravmag.core.disk.partial_results import PartialResults
from gravmag.core.disk.store import CHUNK, Store
from gravmag.core.lines.sampling import sample


@pytest.fixture
def store(tmp_path):
    made = Store(tmp_path, 2e5)
    yield made
    made.close()


def some_span(random, side, step=1):
    return slice(*sorted(random.choice(side + 1, 2, replace=False).tolist()), step)


@pytest.mark.parametrize("seed", range(6))
def test_random_writes_and_reads(seed, store):
    random = np.random.default_rng(seed)
    shape, dtype = tuple(random.integers(9, 400, 2).tolist()), [float, np.complex64, (np.float32, 3)][seed % 3]
    truth, array = np.zeros(shape, dtype), DiskArray(store, shape, dtype, panel=int(random.integers(1, 70)))
    for _ in range(20):
        key = tuple(some_span(random, side) for side in shape)
        truth[key] = random.normal(size=truth[key].shape)
        array[key] = truth[key]
        stepped = tuple(some_span(random, side, int(random.integers(1, 90))) for side in shape)
        cells = tuple(random.integers(side, size=(5, 7)) for side in shape)
        for wanted in (key, stepped, stepped[0], cells, cells[0][0], slice(-3, None), slice(5, 5)):
            np.testing.assert_array_equal(array[wanted], truth[wanted])


def test_arithmetic_waits_until_it_is_read_and_the_whole_is_never_loaded(store):
    truth = np.random.default_rng(0).normal(size=(50, 90))
    array = DiskArray(store, truth.shape, float)
    array[:] = truth
    np.testing.assert_array_equal(
        (np.sqrt(array**2 + 1) > 2 * array)[3:40, 8:], (np.hypot(truth, 1) > 2 * truth)[3:40, 8:]
    )
    assert any_array.extremes(-array) == (-truth.max(), -truth.min())
    with pytest.raises(TypeError, match="strip by strip"):
        np.median(array)


def test_a_few_columns_are_read_without_all_the_others(store):
    array = DiskArray(store, (2000, 2000), float)
    array[:, 1500:1501] = np.ones((2000, 1))
    tracemalloc.start()
    some = array[:, ::250]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert some.sum(axis=0).tolist() == [0, 0, 0, 0, 0, 0, 2000, 0] and peak < 0.1 * 8 * array.size


def test_samples_between_cells(store):
    random = np.random.default_rng(1)
    truth = np.where(random.random((70, 110)) < 0.02, np.nan, random.normal(size=(70, 110)))
    array, places = DiskArray(store, truth.shape, float), random.uniform(-3, 112, (2, 40, 50))
    array[:] = truth
    is_inside = (places > -0.5).all(axis=0) & (places[0] < 69.5) & (places[1] < 109.5)
    on_nodes = np.clip(places, 0, np.reshape([69, 109], (2, 1, 1)))
    known, blank = (
        ndimage.map_coordinates(part, on_nodes, order=1) for part in (np.nan_to_num(truth), 1.0 * np.isnan(truth))
    )
    expected = np.where(is_inside & (blank == 0), known, np.nan)
    found = sample(core.Grid(array, 2.0, 3.0), 2 * places[1] + 3j * places[0])
    np.testing.assert_allclose(found, expected, atol=1e-12)


def test_partial_results_come_back_as_they_were_put(store):
    partial_results, columns = (
        PartialResults(DiskArray(store, (9,), float)),
        [{"a": np.arange(n), "b": np.ones(n) * 1j} for n in (3, 0, 8)],
    )
    for put, get in [(one, partial_results.put(one)) for one in columns]:
        assert all(np.array_equal(get(name), put[name]) for name in "ab")


def test_a_full_disk_is_named_and_nothing_is_left(store, tmp_path):
    class Full:
        def seek(self, _):
            raise OSError(errno.ENOSPC, "No space left on device")

    array = DiskArray(store, (20, 20), float)
    array._file._file = Full()
    with pytest.raises(GravMagError, match=r"disk may be full.*Make room"):
        array[:] = np.ones((20, 20))
    store.close()
    assert not list(tmp_path.iterdir())


def test_no_write_lands_far_past_the_end_of_its_file(store):
    """NTFS would make it wait. The first rows of this array lie in panels that are spread over 200 MB."""

    class Watched:
        def __init__(self, file):
            self.file, self.farthest = file, 0

        def write(self, data):
            self.farthest = max(self.farthest, self.file.tell() - os.fstat(self.file.fileno()).st_size)
            return self.file.write(data)

        def __getattr__(self, name):
            return getattr(self.file, name)

    array, random = DiskArray(store, (50_000, 512), float, panel=32), np.random.default_rng(0)
    watched = array._file._file = Watched(array._file._file)
    tops = [0, 49_990, *random.choice(np.arange(10, 49_980, 10), 6, replace=False), 4090]  # the last spans two chunks
    blocks = {top: random.normal(size=(10, 512)) for top in tops}
    for top, block in blocks.items():
        array[top : top + 10] = block
    assert 0 < watched.farthest < 2 * CHUNK
    assert all(np.array_equal(array[top : top + 10], block) for top, block in blocks.items())
    assert not array[49_980:49_990].any()
