"""What we tell a customer whose part has become another."""

import re

import attrs

from configurator.configure.parts import validate
from configurator.decode.differences import differences
from configurator.numbers.cleaning import compact
from configurator.quoting.model import Line
from configurator.requests.line import RequestLine
from configurator.requests.look_alikes import kind_of_typed
from configurator.sizing.shortlist.protections import losses

_LONGEST = 300


def part_key(text: str) -> str:
    """Equal for two spellings of one part."""
    return validate(text).order_text or compact(text)


def remembering_what_was_asked(old: Line, request: RequestLine) -> RequestLine:
    """`request` is the line after an edit. A line that we added of our own accord was not asked for."""
    is_ours = old.companion_of or (not old.row and (old.optional or old.kind == request.kind == "other"))
    if request.input == old.input or (is_ours and not old.request.asked_for):
        return request
    asked = old.request.asked_for or old.input
    if part_key(asked) == part_key(request.input):
        return attrs.evolve(request, asked_for="")
    theirs = request.customer_part or (asked if _own_numbers_in(asked) == [asked] else "")
    return attrs.evolve(request, asked_for=asked, customer_part=theirs)


def own_number_of(line: Line) -> str:
    """The customer's number for a line that someone has mended, if it has just one."""
    if not line.request.asked_for or not line.part:
        return ""
    found = _own_numbers_in(line.request.asked_for)
    return line.request.customer_part or (found[0] if len(found) == 1 else "")


def _own_numbers_in(text: str) -> list[str]:
    codes = [word for word in re.findall(r"\w[\w./-]{2,}\w", text[:_LONGEST]) if re.search(r"\d", word)]
    return [code for code in codes if kind_of_typed(code) == "other"]


def disclosure(request: RequestLine) -> str:
    if not request.asked_for:
        return ""
    asked, offered = validate(request.asked_for), validate(request.input)
    opening = f"You asked for {request.asked_for[:_LONGEST]}, and we offer this in its place"
    if asked.reading is None or offered.reading is None:
        return f"{opening}. Please check that it is what you need."
    differs = "; ".join(differences(asked.reading, offered.reading.series, offered.values))
    lost = losses(offered.ratings, asked.ratings) if offered.order_text else ()
    return " ".join([f"{opening} ({differs})." if differs else f"{opening}.", *lost])
