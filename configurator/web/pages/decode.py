"""Decode: a number taken apart, position by position."""

from typing import NamedTuple

from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator.configure.chart import list_series
from configurator.configure.parts import validate
from configurator.decode.rating_words import rating_words
from configurator.decode.result import Result
from configurator.quoting.new_quote import price_tag
from configurator.web.desk import desk
from configurator.web.pages.configure import address_of
from configurator.web.responses import page

routes = Blueprint("decode", __name__)


class Position(NamedTuple):
    """A stretch of the number. `fault` is the severity of the worst finding that points at it."""

    text: str
    title: str
    label: str
    fault: str


@routes.get("/decode")
def decode() -> Response:
    number = request.args.get("number", "")
    if not number.strip():
        return page("decode.html", number="", result=None, series=list_series())
    result = validate(number)
    return page(
        "decode.html",
        number=number,
        result=result,
        positions=_positions(result),
        ratings=rating_words(result.ratings) if result.status != "invalid" else [],
        price=price_tag(result, desk().blank_quote()),
        configure=address_of(result) if result.reading else None,
    )


def _positions(result: Result) -> list[Position]:
    reading, shown = result.reading, result.shown
    faults = [finding for finding in result.findings if finding.severity != "note"]
    if reading is None:
        spans = [(span, each.severity) for each in faults for span in each.spans]
        marks = [next((why for (start, end), why in spans if start <= at < end), "") for at in range(len(shown))]
        return [Position(char, "", "", mark) for char, mark in zip(shown, marks, strict=True)] if spans else []
    written = reading.spans
    positions = []
    for name, field in reading.series.all_fields.items():
        decoded = result.fields.get(name)
        if decoded or name in result.missing:
            text = shown[slice(*written[name])] if name in written else (decoded and decoded.code) or ""
            fault = next((each.severity for each in faults if name in each.fields), "")
            positions.append(Position(text, field.title, decoded.label if decoded else "still to be chosen", fault))
    return positions
