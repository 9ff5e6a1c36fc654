"""Work on cache-sized pieces of an array, on all cores."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from .monitor import each, one_stage

Piece = TypeVar("Piece")
Result = TypeVar("Result")

# A few float64 arrays of this size stay in cache, and each numpy call outlasts the hand-over of the GIL.
STRIP_CELLS = 1 << 17
# Past this, threads only queue for the GIL and for memory.
_MOST_THREADS = 8


def thread_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_THREADS)


def spans(length: int, step: int) -> list[slice]:
    return [slice(start, min(start + step, length)) for start in range(0, length, step)]


def strips(shape: tuple[int, ...]) -> list[slice]:
    """Runs of whole rows, of about `STRIP_CELLS` cells each."""
    return spans(shape[0], max(8, STRIP_CELLS // max(shape[1], 1)))


def run(work: Callable[[Piece], Result], pieces: Sequence[Piece], *, threaded: bool = True) -> list[Result]:
    """`work` on every piece, in order, as one stage of progress that can be cancelled between pieces."""
    if len(pieces) < 2 or not threaded:
        return [work(piece) for piece in each(pieces)]
    results: dict[int, Result] = {}
    waiting, progress = deque(enumerate(pieces)), one_stage()

    def take_pieces(report: Callable[[float], None] | None = None) -> None:
        try:
            while waiting:
                try:
                    number, piece = waiting.popleft()
                except IndexError:  # another thread took the last
                    return
                if report:
                    report(number / len(pieces))
                results[number] = work(piece)
        finally:
            waiting.clear()  # after a failure or a cancel, the others stop too

    # This thread works too, and alone reports. Waking it for each finished piece would cost a tenth of the time.
    with ThreadPoolExecutor(thread_count()) as pool:
        helpers = [pool.submit(take_pieces) for _ in range(thread_count() - 1)]
        take_pieces(progress)
    for helper in helpers:
        helper.result()
    progress(1.0)
    return [results[number] for number in range(len(pieces))]
