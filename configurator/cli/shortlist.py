"""The answer of `select`, for a terminal."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from configurator.catalog.series import torque_words
from configurator.cli.terminal import headline, paragraph, say, table
from configurator.decode.result import Result
from configurator.sizing.checks.torque import POWER_ON
from configurator.sizing.shortlist.folding import Group, grouped
from configurator.sizing.shortlist.recommendation import Candidate, Shortlist
from configurator.sizing.shortlist.substitutes import Alternative
from configurator.sizing.words import check_words

NO_MATCH = "No brake of another series matches it in torque, duty, bore and voltage."
PriceOf = Callable[[Result], dict[str, Any]]
_Row = tuple[str, str]


def show_assumptions(assumptions: Iterable[str]) -> None:
    for each in assumptions:
        paragraph(each, 0)
        say()


def show_shortlist(shortlist: Shortlist, limit: int | None, unfolded: bool, price_of: PriceOf) -> None:
    show_assumptions(shortlist.assumptions)
    if not shortlist.recommended:
        paragraph(shortlist.summary, 0)
        say("What would have to change (any one):")
        table(("-", change) for change in shortlist.changes_to_pass)
        say()
    groups = grouped(shortlist, unfolded)
    for at, group in enumerate(groups[:limit]):
        if at == 1:
            say("Alternatives\n")
        rows = _candidate_rows(group.best, shortlist, in_full=unfolded or not at)
        _show_group(group, rows, price_of, shortlist.si)
    _show_rest(groups, limit)


def show_alternatives(found: list[Alternative], limit: int | None, unfolded: bool, price_of: PriceOf, si: bool) -> None:
    groups = grouped(found, unfolded)
    for group in groups[:limit]:
        _show_group(group, _alternative_rows(group.best), price_of, si)
    _show_rest(groups, limit)
    if not found:
        paragraph(NO_MATCH, 0)


def _show_group(group: Group[Any], rows: Iterable[_Row], price_of: PriceOf, si: bool) -> None:
    best, brake = group.best, group.best.brake
    tail = [torque_words(brake.ratings, si), price_of(brake).get("price_text", "")]
    if isinstance(best, Candidate) and best.power_on:
        tail.append("POWER-ON")
    if isinstance(best, Candidate) and best.recommended:
        tail.append("RECOMMENDED")
    headline(brake.order_text or f"Series {brake.series}", best.verdict, "".join(f"  {each}" for each in tail if each))
    similar = [(f"Similar, also {best.verdict}", group.others_in_words(si))] if group.others else []
    table([*rows, *similar])
    say()


def _show_rest(groups: Sequence[Group[Any]], limit: int | None) -> None:
    if limit and (hidden := sum(1 + len(group.others) for group in groups[limit:])):
        say(f"{hidden} more are not shown.")
    if any(group.others for group in groups[:limit]):
        say("--all lists the similar ones in full.")


def _brake_rows(brake: Result) -> Iterator[_Row]:
    yield "Brake", brake.description
    if brake.missing:
        yield "Left to choose", ", ".join(brake.missing)


def _alternative_rows(found: Alternative) -> Iterator[_Row]:
    yield from (("Protection", loss) for loss in found.losses)
    yield from _brake_rows(found.brake)
    for at, text in enumerate(found.differences[len(found.losses) :]):
        yield "" if at else "Differs", text


def _candidate_rows(found: Candidate, shortlist: Shortlist, in_full: bool) -> Iterator[_Row]:
    si = shortlist.si
    if found.why:
        yield "Why", found.why
    if found.power_on and not shortlist.application.starts:
        yield "Caution", POWER_ON
    yield from _brake_rows(found.brake)
    if found.wiring and (in_full or found.verdict == "pass" or found.passes_with):
        yield "Wiring", found.wiring
    for each in found.companions:
        yield "Needs", f"{each.number or ''} ({each.reason})".lstrip()
    for concern in found.concerns:
        yield "Consult", check_words(concern, si, brief=not found.why)
    if not in_full:
        return
    if found.margins:
        yield "Margins", ", ".join(f"{name} {round(margin * 100):+,}%" for name, margin in found.margins.items())
    if found.test_load_note:
        yield "Test load", found.test_load_note
    if skipped := [each.name for each in found.report.unchecked]:
        yield "Not checked", ", ".join(skipped)
    if found.next_smaller:
        yield "Next smaller fails", found.next_smaller.words(si)
