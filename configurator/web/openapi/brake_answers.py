"""The keys of the answers about part numbers, series and sizing. A test holds them to the real answers."""

from decimal import Decimal
from typing import Any, NotRequired, TypedDict

from configurator.authoring.review import Review
from configurator.catalog.model import Decoded, Finding, Status
from configurator.configure import options
from configurator.sizing import outcomes, stopping
from configurator.sizing.needs import requirement
from configurator.sizing.outcomes import Companion, NotChecked, Verdict
from configurator.web.openapi.schemas import with_keys_of


class Repair(TypedDict):
    number: str
    changes: list[str]


class Result(TypedDict):
    """The verdict on a part number. `row` comes only for a number from an uploaded list."""

    row: NotRequired[int]
    input: str
    status: Status
    number: str | None
    series: str | None
    family: str | None
    description: str
    order_text: str | None
    shown: str
    fields: dict[str, Decoded]
    missing: list[str]
    ratings: dict[str, Any]
    findings: list[Finding]
    suggestions: list[str]
    repairs: list[Repair]


@with_keys_of(options.Options)
class Options(TypedDict):
    status: Status


@with_keys_of(Review)
class TablesReview(TypedDict):
    summary: str


@with_keys_of(requirement.Requirement)
class Requirement(TypedDict):
    """What an application needs. Each key names its unit, and `si` repeats the figures in SI units."""

    si: dict[str, float]


@with_keys_of(outcomes.Check)
class Check(TypedDict):
    margin: float | None


@with_keys_of(stopping.Stop)
class Stop(TypedDict):
    total_time_s: float


class Report(TypedDict):
    """Whether one brake does the job. A `pass` covers the `checks`, and nothing in `not_checked`."""

    input: str
    number: str | None
    description: str
    verdict: Verdict
    assumptions: list[str]
    checks: list[Check]
    not_checked: list[NotChecked]
    requirement: Requirement | None
    stops: dict[str, Stop]
    companions: list[Companion]
    wiring: str
    wirings: dict[str, Verdict]


class _Listed(TypedDict):
    number: str | None
    series: str | None
    verdict: Verdict
    description: str
    order_text: str | None
    ratings: dict[str, Any]
    left_to_choose: list[str]
    unit_price: NotRequired[Decimal | None]
    currency: NotRequired[str]
    sample: NotRequired[bool]
    price_text: NotRequired[str]
    price_reason: NotRequired[str]


class Candidate(_Listed):
    """A brake for an application. The keys of its price come only while a price book is in use."""

    recommended: bool
    why: str
    power_on: bool
    wiring: str
    passes_with: list[str]
    assumptions: list[str]
    margins: dict[str, float]
    companions: list[Companion]
    checks: list[Check]
    not_checked: list[NotChecked]
    next_smaller: str | None


class Alternative(_Listed):
    """A brake that is like another. The keys of its price come only while a price book is in use."""

    losses: list[str]
    differences: list[str]


class Shortlist(TypedDict):
    summary: str
    changes_to_pass: list[str]
    candidates: list[Candidate]
