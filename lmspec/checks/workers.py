"""Spreading a long run over the machine's cores."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")

# Below this many files for each, a process costs more to start than it saves.
_FILES_PER_WORKER = 150
_MOST_WORKERS = 4
_FILES_PER_BATCH = 25


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_WORKERS)


def in_order(work: Callable[[A], B], items: Sequence[A], processes: int) -> Iterator[B]:
    """`map`, in up to this many processes. What they cannot do, for any reason, is done here."""
    done = 0
    if (workers := min(processes, len(items) // _FILES_PER_WORKER)) > 1:
        from concurrent.futures import ProcessPoolExecutor

        # The first one loads what every worker needs, for those that are forked to inherit.
        yield work(items[0])
        done, pool = 1, None
        try:
            pool = ProcessPoolExecutor(workers, initializer=_leave_interrupts_to_the_parent)
            for result in pool.map(work, items[1:], chunksize=_FILES_PER_BATCH):
                done += 1
                yield result
        except (OSError, RuntimeError):
            pass
        finally:
            if pool:
                pool.shutdown(cancel_futures=True)
    yield from map(work, items[done:])


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
