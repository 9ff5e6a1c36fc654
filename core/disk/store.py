"""Scratch files, and the memory that work on them may use."""

from __future__ import annotations

import tempfile
import threading
import weakref
from collections import OrderedDict
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any

from numpy import ndarray as Array

from .. import parallel
from ..errors import GravMagError, Message

_LARGEST_PIECE = 24 << 20  # bytes
SLOW_TO_FREE = 1 << 28  # bytes


def cure_for_a_full_disk() -> Message:
    return Message(
        "Make room, clip the area, or use another disk. Working files go to the temporary folder, which is set in "
        "Settings ▸ Options ▸ Processing ▸ General."
    )


def _failed(folder: Path, error: OSError) -> GravMagError:
    return GravMagError(
        "The working files in {folder} cannot be written: the disk may be full. {cure} ({detail})",
        folder=str(folder),
        cure=cure_for_a_full_disk(),
        detail=error.strerror or str(error),
    )


def _close(file: Any, size: int) -> None:
    """The system takes seconds to free gigabytes, and a cancel must not wait for that."""
    if size < SLOW_TO_FREE:
        file.close()
    else:
        threading.Thread(target=file.close, daemon=True).start()


class ScratchFile:
    """The system deletes it when it is closed, so that not even a crash leaves it behind.

    It is read and written, and not mapped: mapped pages count as the process's memory, and a full disk kills it.
    """

    def __init__(self, folder: Path, size: int) -> None:
        self._folder, self.lock = folder, threading.RLock()
        try:
            self._file = tempfile.TemporaryFile(buffering=0, prefix="gravmag-", dir=folder)  # noqa: SIM115
        except OSError as error:
            raise _failed(folder, error) from error
        self.close = weakref.finalize(self, _close, self._file, size)

    def read(self, offset: int, into: Array) -> None:
        """What was never written reads as zeros."""
        left = into.reshape(-1).view("u1")
        with self.lock:
            self._file.seek(offset)
            while left.size and (count := self._file.readinto(left)):
                left = left[count:]
        left[:] = 0

    def write(self, offset: int, values: Array) -> None:
        left = values.reshape(-1).view("u1")
        try:
            with self.lock:
                self._file.seek(offset)
                while left.size:
                    left = left[self._file.write(left) :]
        except OSError as error:
            raise _failed(self._folder, error) from error


class Store:
    """The disk of one run. `budget` is in bytes."""

    def __init__(self, folder: Path, budget: float) -> None:
        self.folder, self.budget = folder, budget
        # What one thread takes from the disk at once. It holds several such, and their temporaries.
        self.piece = int(min(budget / (16 * parallel.thread_count()), _LARGEST_PIECE))
        self._files: weakref.WeakSet[ScratchFile] = weakref.WeakSet()
        self._pages: OrderedDict[Hashable, Array] = OrderedDict()
        self._held, self._lock = 0, threading.Lock()

    def file(self, size: int) -> ScratchFile:
        """For about this many bytes."""
        file = ScratchFile(self.folder, size)
        self._files.add(file)
        return file

    def page(self, key: Hashable, read: Callable[[], Array]) -> Array:
        """From those used last, which may fill a quarter of the budget."""
        with self._lock:
            if key in self._pages:
                self._pages.move_to_end(key)
                return self._pages[key]
        page = read()
        with self._lock:
            if self._pages.setdefault(key, page) is page:
                self._held += page.nbytes
            while self._held > self.budget / 4:
                self._held -= self._pages.popitem(last=False)[1].nbytes
        return page

    def close(self) -> None:
        self._pages.clear()
        for file in list(self._files):
            file.close()
