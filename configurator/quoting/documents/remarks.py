"""What the workbook and the PDF say beside a line."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache

from configurator.pricing.pricer import plain
from configurator.quoting.documents.matters import MUST_STATE, Matter, condition_of
from configurator.quoting.documents.wording import about_the_goods, in_plain_words
from configurator.quoting.model import Line
from configurator.quoting.other_goods import NOT_IN_CATALOG
from configurator.requests.our_quote import TO_BE_CONFIRMED

# A plugin's other notes always reach the customer, unless it lists them as the seller's.
_HOW_WE_READ_IT = re.compile(r"inferred| was read as | comes? from the added table ")
_CHECK_THE_NAMEPLATE = "Please check this description against the brake's nameplate."


def alert_of(line: Line, matters: Sequence[Matter]) -> str:
    if line.status == "valid" and not matters:
        return ""
    headlines = dict.fromkeys(each.headline for each in matters)
    if line.is_held:
        headlines[TO_BE_CONFIRMED] = None
    if headlines:
        return f"{'. '.join(headlines)}: see below. {condition_of(line)}".strip()
    return condition_of(line) if line.is_orderable else "We have yet to price this line."


def terms_of(line: Line, present: Collection[str | None]) -> list[str]:
    """Its discount, and the companions that the quote lacks."""
    request = line.request
    said = [
        f"Needs {offer.number} ({offer.reason}), which is not included."
        for offer in line.offers
        if offer.is_lacking(present)
    ]
    if request.discount and request.override is None and line.unit_price is not None:
        said.insert(0, f"Includes a {plain(request.discount)}% discount.")
    return said


def comments_on(line: Line, terms: Sequence[str], notes: Sequence[str]) -> Iterator[str]:
    if line.status == "consult":
        yield about_the_goods(line.reason)
    if line.assessment and line.assessment.verdict == "pass":
        yield in_plain_words(line.assessment.summary)
    yield from terms
    if notes:
        yield _of_the_notes(tuple(notes))
    if line.price.reason.startswith("Only the factory can price"):
        yield "This version is priced by the factory."


@lru_cache(maxsize=1024)
def _of_the_notes(notes: tuple[str, ...]) -> str:
    """What the order must state is asked as a question, and what we only infer is left to the nameplate."""
    of_the_goods = [note for note in notes if note != NOT_IN_CATALOG and not _HOW_WE_READ_IT.search(note)]
    said = [in_plain_words(note.partition(MUST_STATE)[0].strip()) for note in of_the_goods]
    if any("inferred" in note for note in notes):
        said.append(_CHECK_THE_NAMEPLATE)
    return " ".join(filter(None, said))


def companions_left_open(lines: Iterable[Line], present: Collection[str | None]) -> tuple[str, ...]:
    """The kinds of item, such as a rectifier, that some line may need and that the quote does not hold."""
    kinds: dict[str, None] = {}
    for offers in dict.fromkeys(line.offers for line in lines if line.offers):
        possible = [offer for offer in offers if offer.number and not offer.needed]
        if not any(offer.number in present for offer in possible):
            kinds |= dict.fromkeys(offer.reason.partition(" for ")[0] for offer in possible)
    return tuple(kinds)
