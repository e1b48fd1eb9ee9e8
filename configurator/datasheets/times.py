"""The section of set and release times."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol, runtime_checkable

from configurator.catalog.registry import registry
from configurator.datasheets.model import Section
from configurator.datasheets.subject import Subject
from configurator.decode.result import Result
from configurator.sizing.outcomes import LACKING_WIRINGS
from configurator.units import show

_TITLE = "Set and release times"
_AS_TESTED = "Brackets say how a time was measured. On another supply or rectifier it may differ."


@runtime_checkable
class _TellsItsTests(Protocol):
    """A plugin's `Sizing` that knows how its times were measured."""

    def timed_tests(self, brake: Result) -> Iterable[tuple[str, str, str]]: ...


class _Test(NamedTuple):
    """Its times are the ratings set_time_NAME_ms and release_time_NAME_ms."""

    wiring: str
    name: str
    conditions: str = ""

    @property
    def set_time(self) -> str:
        return f"set_time_{self.name}_ms"

    @property
    def release_time(self) -> str:
        return f"release_time_{self.name}_ms"


def times_section(subject: Subject) -> Section:
    """A row for each test if the plugin tells them, and else for each wiring as the checks take it."""
    sizing, notes = subject.series.plugin.sizing, []
    if "set_time_from" in subject.ratings:
        notes.append(f"Measured on {subject.ratings.set_time_from}.")
    tests = [_Test(wiring, wiring.replace("-", "_")) for wiring in registry().wirings]
    if isinstance(sizing, _TellsItsTests):
        ratings, tests = subject.result.ratings, list(_as_tested(subject, sizing, tests))
    else:
        ratings = subject.ratings
        if "set_time_note" in ratings:
            notes.append(ratings.set_time_note)
    lacking = subject.ratings.get(LACKING_WIRINGS, ())
    tests = [each for each in tests if each.set_time in ratings and each.wiring not in lacking]
    if not tests:
        return Section(key="times", title=_TITLE, rows=(("For this coil", subject.lacking),) if sizing else ())
    rows = []
    for test in tests:
        subject.cite_rating(test.set_time)
        release = ratings.get(test.release_time)
        rows.append(
            (_label(test), show(ratings[test.set_time], "ms"), show(release, "ms") if release else subject.lacking)
        )
    if any(each.conditions for each in tests):
        notes.append(_AS_TESTED)
    return Section(
        key="times",
        title=_TITLE,
        headings=("Wiring", "Set", "Release"),
        rows=tuple(rows),
        notes=(*notes, *subject.notes_under("times")),
    )


def _as_tested(subject: Subject, sizing: _TellsItsTests, one_a_wiring: list[_Test]) -> Iterator[_Test]:
    """A time from a user's table is not of the maker's test, so it has its source in place of the conditions."""
    told = [_Test(*each) for each in sizing.timed_tests(subject.result)]
    names = {each.name for each in told}
    for test in (*told, *(each for each in one_a_wiring if each.name not in names)):
        rows = (subject.row_of(test.set_time), subject.row_of(test.release_time))
        if users := next((row for row in rows if row and row.is_added), None):
            yield test._replace(conditions=users.source)
        elif test.name in names:
            yield test


def _label(test: _Test) -> str:
    words = registry().wirings[test.wiring].words.removeprefix("a ")
    words = words[:1].upper() + words[1:]
    return f"{words} ({test.conditions})" if test.conditions else words
