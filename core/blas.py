"""Keep OpenBLAS to one thread while our own threads run. With both at once, the detector takes twice as long."""

from __future__ import annotations

import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np

_lock = threading.Lock()
_users = 0
_threads_before = 1


@cache
def _controls() -> tuple[Callable[[], int], Callable[[int], object]]:
    """What gets and what sets its number of threads. With any other BLAS, they do nothing."""
    # Linux and macOS find the functions through numpy's own module. Windows needs the library that numpy bundles.
    folder = Path(np.__file__).parent
    files = [module.__file__ for name, module in list(sys.modules.items()) if name.endswith("._multiarray_umath")]
    files += [
        str(file) for place in (folder / ".libs", folder.with_suffix(".libs")) for file in place.glob("*openblas*")
    ]
    for file, prefix, suffix in product(files, ("", "scipy_"), ("", "64_")):
        with suppress(OSError, AttributeError):
            library = ctypes.CDLL(file)
            getter, setter = (
                getattr(library, f"{prefix}openblas_{verb}_num_threads{suffix}") for verb in ("get", "set")
            )
            return getter, setter
    return lambda: 1, lambda _: None


@contextmanager
def one_thread() -> Iterator[None]:
    """The setting belongs to the whole process, so the last user puts it back."""
    global _users, _threads_before
    get_threads, set_threads = _controls()
    with _lock:
        if not _users:
            _threads_before = get_threads()
            set_threads(1)
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                set_threads(_threads_before)
