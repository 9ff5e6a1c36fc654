"""Progress, cancellation and log messages, without an argument on every numerical function."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import TypeVar

from .errors import Message

T = TypeVar("T")
R = TypeVar("R")


def _ignore(_: object) -> None:
    pass


def _log(message: Message) -> None:
    logging.getLogger("gravmag").info("%s", message)


def _python_warning(message: Message) -> None:
    warnings.warn(str(message), stacklevel=4)


@dataclass(frozen=True)
class _Listeners:
    progress: Callable[[float], None] = _ignore
    note: Callable[[Message], None] = _log
    warning: Callable[[Message], None] = _python_warning


@dataclass
class _Span:
    """What is left of a stretch of the progress bar, as the widths of its coming stages."""

    position: float
    widths: list[float]
    start: float = 0.0  # of the stage that was claimed last


_listeners: ContextVar[_Listeners | None] = ContextVar("listeners", default=None)
_span: ContextVar[_Span | None] = ContextVar("span", default=None)


def _current() -> _Listeners:
    return _listeners.get() or _Listeners()


@contextmanager
def _setting(variable: ContextVar[T], value: T) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


@contextmanager
def watch(
    progress: Callable[[float], None] = _ignore,
    *,
    note: Callable[[Message], None] = _log,
    warning: Callable[[Message], None] = _python_warning,
) -> Iterator[None]:
    """Follow the work that is done inside a `with` block.

    Args:
        progress: Called with the share that is done, from 0 to 1. It may raise `Cancelled` to stop the work.
        note: Called with each message for the log. `str()` gives its text.
        warning: Called with each warning, in the same way.
    """
    farthest = 0.0

    def forward(fraction: float) -> None:
        nonlocal farthest
        farthest = max(farthest, fraction)
        progress(farthest)

    with _setting(_listeners, _Listeners(forward, note, warning)), _setting(_span, _Span(0.0, [1.0])):
        yield


@contextmanager
def without_notes() -> Iterator[None]:
    """For a step that is repeated, and would fill the log."""
    with _setting(_listeners, replace(_current(), note=_ignore)):
        yield


@contextmanager
def held_back(said: list[Callable[[], None]]) -> Iterator[None]:
    """Notes and warnings go into the list, as calls that would say them."""
    now = _current()
    quiet = replace(
        now,
        note=lambda message: said.append(lambda: now.note(message)),
        warning=lambda message: said.append(lambda: now.warning(message)),
    )
    with _setting(_listeners, quiet):
        yield


def _claim_stage() -> tuple[float, float]:
    span = _span.get()
    if span is None:
        return 0.0, 0.0
    start, width = span.position, span.widths.pop(0) if span.widths else 0.0
    span.start, span.position = start, start + width
    return start, width


@contextmanager
def stages(*weights: float) -> Iterator[None]:
    """Be one stage of the caller, and share it among the stages inside by these weights.

    A stage is a `stages` block, a function decorated with it, or a loop over `each`.
    """
    start, width = _claim_stage()
    _current().progress(start)
    with _setting(_span, _Span(start, [width * weight / sum(weights) for weight in weights])):
        yield
    _current().progress(start + width)


def one_stage() -> Callable[[float], None]:
    """Be one stage of the caller, with no stages inside. Returns what to tell how much of it is done."""
    (start, width), progress = _claim_stage(), _current().progress
    return lambda fraction: progress(start + width * fraction)


@contextmanager
def unstaged() -> Iterator[None]:
    """The stages inside take no part of the progress bar, but still hear a cancel."""
    span = _span.get()
    with _setting(_span, _Span(span.start if span else 0.0, [])):
        yield


def stop_if_cancelled() -> None:
    """Stop if the user has cancelled. Call it in the middle of a piece of work that may be long."""
    _current().progress(0.0)


def each(items: Sequence[T]) -> Iterator[T]:
    """Loop over the items as one stage."""
    progress = one_stage()
    for done, item in enumerate(items):
        progress(done / len(items))
        yield item


def staged(work: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """`work` on each item as its result is taken. All of it is one stage, in which each item's work is one."""
    start, width = _claim_stage()
    for done, item in enumerate(items):
        with _setting(_span, _Span(start + width * done / len(items), [width / len(items)])):
            result = work(item)
        yield result


def counted(items: Iterable[T], total: int) -> Iterator[T]:
    """Like `each`, for about `total` small items that arrive one by one."""
    progress = one_stage()
    for done, item in enumerate(items):
        if done % 1000 == 0:
            progress(min(done / max(total, 1), 1))
        yield item


def note(template: str, /, **values: object) -> None:
    _current().note(Message(template, **values))


def warn(template: str, /, **values: object) -> None:
    _current().warning(Message(template, **values))
