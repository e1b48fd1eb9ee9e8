"""Configure: options in any order. The address holds the choices, oldest first."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from configurator.catalog.model import CODE_PREFIX, Field
from configurator.configure.building import complete
from configurator.configure.chart import list_series
from configurator.configure.menu import Entry, choice_words, menu, ways_out
from configurator.configure.selection import Selection, select_series
from configurator.decode.rating_words import rating_words
from configurator.decode.result import Result
from configurator.errors import ChoiceError
from configurator.quoting.new_quote import price_tag
from configurator.web.desk import desk
from configurator.web.responses import page

routes = Blueprint("configure", __name__, url_prefix="/configure")
# An application from the Size page travels beside the choices. No field's name begins with an underscore.
APPLICATION = "_application"


class Group(NamedTuple):
    """A field on the page. `ruled_out` groups its entries by the reason. A free number has `ranges` instead."""

    field: Field
    said: str | None
    offered: list[Entry]
    ruled_out: dict[str, list[Entry]]
    ranges: list[str]


def address(series: str, choices: Mapping[str, str], application: str = "") -> str:
    query = urlencode({**choices, **({APPLICATION: application} if application else {})}, safe=":/", errors="replace")
    path = url_for("configure.configure", series=series)
    return f"{path}?{query}" if query else path


def address_of(result: Result, application: str = "") -> str:
    """The page with a result's values chosen."""
    fields = result.reading.series.all_fields if result.reading else {}
    choices = {
        name: value.label if value.held and (fields[name].by or not value.has_code) else CODE_PREFIX + value.code
        for name, value in result.values.items()
        if value.held or value.has_code
    }
    return address(result.family or "", choices, application)


@routes.get("")
def choose_series() -> Response:
    return page("series.html", series=list_series())


@routes.get("/<series>")
def configure(series: str) -> Response:
    said = {name: values[-1] for name, values in request.args.lists() if values[-1].strip()}
    application = said.pop(APPLICATION, "")
    wanted, error = _as_far_as_readable(series, said)
    # While choices clash, the page shows the state before the latest, and the ways to let that one stand.
    standing = wanted
    while not standing.possible and standing.choices:
        standing = standing.only(tuple(standing.choices)[:-1])

    def link(selection: Selection, name: str = "", choice: str | None = None) -> str:
        kept = {each: chosen.text for each, chosen in selection.choices.items() if each != name}
        return address(wanted.series.id, kept if choice is None else {**kept, name: choice}, application)

    try:
        result = complete(standing, "")
    except ChoiceError as ambiguous:
        result, error = None, str(ambiguous)
    return page(
        "configure.html",
        400 if error else 200,
        error=error,
        series=wanted.series,
        selection=standing,
        groups=[_group(standing, field) for field in wanted.series.all_fields.values()],
        to_choose=result.missing if result else (),
        clash=None if wanted.possible else _clash(wanted),
        wanted=wanted,
        link=link,
        result=result,
        forming=_forming(result) if result else "",
        ratings=rating_words(result.ratings) if result else [],
        price=price_tag(result, desk().blank_quote()) if result else None,
        application=application,
    )


def _as_far_as_readable(series: str, said: Mapping[str, str]) -> tuple[Selection, str]:
    selection, error = select_series(series, {}), ""
    for name, text in said.items():
        try:
            selection = selection.choosing(name, text)
        except ChoiceError as unreadable:
            error = str(unreadable)
    return selection, error


def _group(selection: Selection, field: Field) -> Group:
    entries = menu(selection, field.name)
    ruled_out: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.status == "invalid":
            blockers = " and ".join(choice_words(selection, name) for name in entry.blocked_by)
            ruled_out.setdefault(f"Not with {blockers}" if blockers else "Not offered", []).append(entry)
    chosen = selection.choices.get(field.name)
    left = selection.without(field.name).survey.reach.get(field.name, field.offered) if field.is_free_number else ()
    offered = [each for each in entries if each.status != "invalid"]
    return Group(field, chosen and chosen.text, offered, ruled_out, field.in_runs(left, None) if left else [])


def _clash(wanted: Selection) -> dict[str, Any]:
    latest = list(wanted.choices)[-1] if wanted.choices else ""
    ways = ways_out(wanted, latest) if latest else []
    return {
        "wanted": choice_words(wanted, latest) if latest else "",
        "why": wanted.conflict().message,
        "ways": [
            (" and ".join(choice_words(wanted, name) for name in names), wanted.without(*names)) for names in ways
        ],
    }


def _forming(result: Result) -> str:
    """The number so far, with a question mark for each character that is still open."""
    if result.number or result.reading is None:
        return result.number or ""
    series = result.reading.series
    codes = {name: value.code for name, value in result.values.items() if name in series.fields and value.has_code}
    for shape in series.grammar.shapes:
        widths = {name: end - start for name, (start, end) in shape.spans.items()}
        fits = all(widths.get(name, 0) == len(code) for name, code in codes.items())
        if fits and widths.keys() <= series.fields.keys() and widths.keys() >= series.fields.keys() - codes.keys():
            return shape.write({name: codes.get(name, "?" * width) for name, width in widths.items()})
    return ""
