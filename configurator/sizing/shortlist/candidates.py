"""A brake that may do the job, and one that does not."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import attrs

from configurator.decode.result import Result
from configurator.sizing.checking import Report
from configurator.sizing.checks.switching import SWITCHING
from configurator.sizing.load import TEST_LOAD
from configurator.sizing.outcomes import Check, Companion, Verdict
from configurator.sizing.shortlist.listed import Listed
from configurator.sizing.words import check_words

_SIZED = ("torque", "holding", "thermal capacity", "top speed", "cycle rate", "solenoid cycle rate")


class Rejection(NamedTuple):
    """A model that does not do the job, and the requirements that rule it out."""

    brake: Result
    failed: tuple[Check, ...]

    def words(self, si: bool = False) -> str:
        return f"{self.brake.description}. " + " ".join(check_words(check, si) for check in self.failed)


@attrs.frozen
class Candidate(Listed):
    """`can_be_finished` is whether the choices that are left can lead to a valid number that still passes.

    `if_wired` has the reports that pass once `switching` is stated, fastest first. The wiring, companions and margins
    are then those of the first. `why` is given for the first of a shortlist, which is `recommended` if it passes.
    """

    report: Report
    next_smaller: Rejection | None = None
    can_be_finished: bool = True
    if_wired: Mapping[str, Report] = attrs.Factory(dict)
    why: str = ""

    @property
    def brake(self) -> Result:
        return self.report.brake

    @property
    def recommended(self) -> bool:
        return bool(self.why) and self.verdict == "pass"

    @property
    def standing(self) -> object:
        """What near-identical candidates share. The one that leads stands alone."""
        return self.brake.family, self.verdict, bool(self.passes_with), self.number is None, bool(self.why)

    @property
    def verdict(self) -> Verdict:
        return self.report.verdict

    @property
    def power_on(self) -> bool:
        """Whether it acts only while powered."""
        return self.ratings.get("spring_set") is False

    @property
    def wiring(self) -> str:
        return self._at_best.wiring

    @property
    def passes_with(self) -> tuple[str, ...]:
        """The values of `switching` that would turn this `consult` into a pass."""
        return tuple(self.if_wired)

    @property
    def _at_best(self) -> Report:
        return next(iter(self.if_wired.values()), self.report)

    @property
    def concerns(self) -> list[Check]:
        """Where a wiring settles everything, the other concerns only follow from it."""
        return [each for each in self.report.concerns if each.name == SWITCHING or not self.if_wired]

    @property
    def companions(self) -> tuple[Companion, ...]:
        return tuple(each for each in self._at_best.companions if each.needed)

    @property
    def test_load_note(self) -> str:
        """How it would fare in a test that the application does not ask for."""
        return next((each.message for each in self._at_best.unchecked if each.name == TEST_LOAD), "")

    @property
    def left_to_choose(self) -> tuple[str, ...]:
        return self.brake.missing

    @property
    def margins(self) -> dict[str, float]:
        checks = self._at_best.checks
        return {each.name: each.margin for each in checks if each.name in _SIZED and each.margin is not None}

    def to_dict(self) -> dict[str, Any]:
        report = self.report.to_dict()
        return {
            "assumptions": report["assumptions"],
            "number": self.number,
            "series": self.series,
            "verdict": self.verdict,
            "recommended": self.recommended,
            "why": self.why,
            "power_on": self.power_on,
            "wiring": self.wiring,
            "passes_with": list(self.passes_with),
            "description": self.brake.description,
            "order_text": self.brake.order_text,
            "ratings": dict(self.ratings),
            "margins": self.margins,
            "left_to_choose": list(self.left_to_choose),
            "companions": [each._asdict() for each in self.companions],
            "checks": report["checks"],
            "not_checked": report["not_checked"],
            "next_smaller": self.next_smaller and self.next_smaller.words(),
        }
