"""Sparing the garbage collector a search that finds nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Around the making of a request's or a quote's lines, whose number is limited.

    They all last and form no cycles, yet every few thousand would set off a search of the whole heap, and those add a
    fifth to a long quote. What is no longer used is still freed at once.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
