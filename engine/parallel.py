"""Independent pieces of array work, shared among the processor's cores."""

from __future__ import annotations

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Callable, TypeVar

from .progress import Progress

Piece = TypeVar("Piece")
Result = TypeVar("Result")

_MOST_THREADS = (
    4  # numpy lets go of the interpreter only inside each operation, so more gain little
)


def in_parallel(
    work: Callable[[Piece], Result], pieces: Sequence[Piece], progress: Progress
) -> list[Result]:
    """The results in order. Progress is reported, and may cancel, on the calling thread alone."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS, len(pieces))
    results: list[Result] = []
    if threads < 2:
        for piece in pieces:
            progress(len(results) / len(pieces))
            results.append(work(piece))
        return results

    pool = ThreadPoolExecutor(threads)
    try:
        for future in [pool.submit(work, piece) for piece in pieces]:
            progress(len(results) / len(pieces))
            results.append(future.result())
    finally:
        pool.shutdown(cancel_futures=True)
    return results
