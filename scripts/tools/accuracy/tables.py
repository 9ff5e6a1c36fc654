"""Results as Markdown tables, ready for the manual."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def print_table(head: str, rows: Iterable[Sequence[object]]) -> None:
    print(f"\n| {head} |\n|{'---|' * (head.count('|') + 1)}")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
