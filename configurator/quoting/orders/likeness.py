"""Whether a line of a purchase order is a line of the quote, or was meant for it."""

import re
from difflib import SequenceMatcher

from configurator.configure.parts import validate
from configurator.numbers.cleaning import compact
from configurator.quoting.model import Line
from configurator.quoting.orders.sums import net_price
from configurator.quoting.substitution import part_key
from configurator.requests.line import RequestLine

_NEARLY = 0.75
_LONGEST = 300
_FILLERS = frozenset(["the", "and", "for", "with", "of", "per", "to", "a", "an", "ea", "each", "service"])


def are_the_same_goods(quoted: str, ordered: str) -> bool:
    """For goods that are named in words. A maker's code settles it, and without one every word must agree."""
    ours, theirs = _words(quoted), _words(ordered)
    codes = [{word for word in words if len(word) > 3 and re.search(r"\d", word)} for words in (ours, theirs)]
    return codes[0] == codes[1] if any(codes) else ours == theirs


def evidence(line: Line, ordered: RequestLine, is_in_its_place: bool) -> int:
    """For two lines that name different things. From 2 on, the one was probably meant for the other."""
    request, key = line.request, part_key(ordered.input)
    is_as_first_asked = bool(request.asked_for) and part_key(request.asked_for) == key
    has_their_number = bool(request.customer_part) and compact(request.customer_part) in (
        compact(ordered.customer_part),
        compact(ordered.input),
    )
    if is_as_first_asked or has_their_number:
        return 5
    is_of_its_kind = line.kind == ordered.kind and validate(line.input).family == validate(ordered.input).family
    signs = [
        _are_near(line, ordered),
        line.quantity == ordered.quantity,
        line.unit_price is not None and line.unit_price == net_price(ordered),
        is_in_its_place and is_of_its_kind and line.kind == "catalog" and line.quantity == ordered.quantity,
    ]
    return sum(signs)


def _are_near(line: Line, ordered: RequestLine) -> bool:
    if "other" in (line.kind, ordered.kind):
        ours, theirs = _words(line.input), _words(ordered.input)
        return len(ours & theirs) * 2 >= min(len(ours), len(theirs)) > 0
    numbers = [compact(validate(text).number or text)[:_LONGEST] for text in (line.input, ordered.input)]
    return SequenceMatcher(None, numbers[0], numbers[1]).ratio() >= _NEARLY


def _words(text: str) -> set[str]:
    found = re.findall(r"\w+(?:[./-]\w+)*", text[:_LONGEST].casefold())
    # A hyphen in a code carries no meaning, and one between words parts them.
    words = (
        word for each in found for word in ([each.replace("-", "")] if re.search(r"\d", each) else each.split("-"))
    )
    return set(words) - _FILLERS
