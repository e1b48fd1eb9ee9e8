"""The records in which a check answers, and what checks and plugins share in making them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple

from configurator.catalog.model import Ratings
from configurator.errors import ConfiguratorError, PluginError

Verdict = Literal["pass", "consult", "fail"]
VERDICTS: tuple[Verdict, ...] = ("pass", "consult", "fail")
CYCLES = "solenoid_cycles_per_min"
HAZARDOUS_LISTING = "hazardous_listing"
LACKING_WIRINGS = "lacking_wirings"
# How far a supply may be from the voltage of the coil, rectifier or forcing circuit that it feeds.
LINE_TOLERANCE = 0.1
# Rounding in a unit conversion must not turn "exactly enough" into a failure.
_ROUNDING = 1e-9


class Check(NamedTuple):
    name: str
    verdict: Verdict
    message: str
    required: float | None = None
    available: float | None = None
    unit: str | None = None

    @property
    def margin(self) -> float | None:
        """What is to spare, as a share of what is required."""
        if self.available is None or not self.required or self.unit == "F":
            return None
        return self.available / self.required - 1


class NotChecked(NamedTuple):
    """With `needed`, the application depends on the check, and the verdict is `consult` at best."""

    name: str
    message: str
    needed: bool = False


class Companion(NamedTuple):
    """An item to go with a brake. `number` is None when more must be known to name it."""

    number: str | None
    reason: str
    needed: bool = True


Outcomes = Iterable[Check | NotChecked]


def suffices(required: float, available: float) -> bool:
    return required <= available * (1 + _ROUNDING)


def compare(name: str, required: float, available: float, unit: str, message: str, short: Verdict = "fail") -> Check:
    return Check(name, "pass" if suffices(required, available) else short, message, required, available, unit)


def set_time_rating(switching: str) -> str:
    """The name of the rating that holds the set time for a way of switching."""
    return f"set_time_{switching.replace('-', '_')}_ms"


def rule_out_wirings(ratings: Ratings, *ways: str) -> None:
    """For `adjust`: the coil cannot be switched in these ways, so it is judged on the nearest way that it can."""
    for way in ways:
        ratings.pop(set_time_rating(way), None)
    ratings[LACKING_WIRINGS] = (*ratings.get(LACKING_WIRINGS, ()), *ways)


def failures(outcomes: Outcomes) -> tuple[Check, ...]:
    return tuple(each for each in outcomes if isinstance(each, Check) and each.verdict == "fail")


def verdict_of(outcome: Check | NotChecked) -> Verdict:
    if isinstance(outcome, Check):
        return outcome.verdict
    return "consult" if outcome.needed else "pass"


def worst_verdict(outcomes: Outcomes) -> Verdict:
    return max(map(verdict_of, outcomes), key=VERDICTS.index, default="pass")


@contextmanager
def plugin_code(whose: object) -> Iterator[None]:
    """Around a call into a plugin, so that its fault is named and spoils no other series."""
    try:
        yield
    except ConfiguratorError:
        raise
    except Exception as error:  # A plugin's own code may raise anything.
        raise PluginError(f"Plugin '{whose}' is broken: {error!r}") from error
