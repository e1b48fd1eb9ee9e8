"""What a plugin gives the application engine."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from configurator.catalog.model import Ratings
from configurator.catalog.plugin import BY_SIZE
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.sizing.outcomes import Check, Companion, NotChecked, Outcomes, Verdict, compare, suffices

# Every command loads the plugins, and only some need these.
if TYPE_CHECKING:
    from configurator.sizing.application import Application
    from configurator.sizing.job import Job

__all__ = [
    "Check",
    "Companion",
    "NotChecked",
    "Outcomes",
    "Sizing",
    "Verdict",
    "compare",
    "sizing_for",
    "sizing_of",
    "suffices",
]


class Sizing(NamedTuple):
    """How a series is sized and checked.

    `model_fields` tell one brake of the series from another for `select`. `adjust` changes published ratings
    to suit an application. `supply` judges a supply that the coil cannot take directly. With
    `series_are_rivals`, `select --like` offers one series of the plugin in place of another.
    """

    method: str
    model_fields: tuple[str, ...] = BY_SIZE
    checks: "tuple[Callable[[Job], Outcomes], ...]" = ()
    adjust: "Callable[[Ratings, Result, Application], object] | None" = None
    supply: "Callable[[Result, Application], Check | None] | None" = None
    companions: "Callable[[Result, Application], Iterable[Companion]] | None" = None
    not_selected: tuple[str, ...] = ()
    series_are_rivals: bool = False


def sizing_of(series: Series) -> Sizing | None:
    plan = series.plugin.sizing
    if plan is None or isinstance(plan, Sizing):
        return plan
    return Sizing(plan.method, plan.model_fields, not_selected=plan.not_selected)


def sizing_for(brake: Result) -> Sizing | None:
    return sizing_of(brake.reading.series) if brake.reading else None
