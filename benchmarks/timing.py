"""Timing rivals in turn, so that a busy moment slows them alike."""

import gc
import time
from collections.abc import Callable
from typing import NamedTuple


class Ratio(NamedTuple):
    """With no bound, the ratio is only shown."""

    work: str
    value: float
    detail: str
    at_most: float | None = None
    at_least: float | None = None
    unit: str = "x"

    @property
    def holds(self) -> bool:
        return (self.at_least or self.value) <= self.value <= (self.at_most or self.value)

    def __str__(self) -> str:
        target = f"<= {self.at_most:g}" if self.at_most else f">= {self.at_least:g}" if self.at_least else ""
        verdict = ("ok" if self.holds else "MISSED") if target else ""
        return f"{self.work:<46}{self.value:>8.2f}{self.unit:<4}{target:<9}{verdict:<8}{self.detail}"


def fastest(rounds: int, *rivals: Callable[[], object]) -> list[float]:
    """The best time of each, in seconds."""
    best = [float("inf")] * len(rivals)
    for _ in range(rounds):
        for at, rival in enumerate(rivals):
            gc.collect()
            start = time.perf_counter()
            rival()
            best[at] = min(best[at], time.perf_counter() - start)
    return best
