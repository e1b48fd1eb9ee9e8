"""The currencies that a customer's file names anywhere."""

import itertools
import re
from collections.abc import Iterator

from configurator.intake.cells import Priced, Sheet, text_of
from configurator.intake.document import Document
from configurator.intake.values import CURRENCY_SIGNS

_ROWS = 2_000
_CODES = {
    "USD",
    "EUR",
    "GBP",
    "JPY",
    "SEK",
    "NOK",
    "DKK",
    "ZAR",
    *filter(re.compile("[A-Z]{3}").fullmatch, CURRENCY_SIGNS.values()),
}
_NAMED = re.compile(rf"(?<![A-Za-z])({'|'.join(sorted(_CODES))})(?![A-Za-z])|[€£₹]|\b(?:US|CA?|AU?|NZ|MX)\$|\$(?= ?\d)")
_DOLLAR = "$"


def currencies_in(document: Document) -> set[str]:
    """A bare dollar sign is given only if nothing says which dollar it is."""
    texts = (text for each in document.with_attachments() for text in _texts(each))
    named = {CURRENCY_SIGNS.get(found[0], found[0]) for text in texts for found in _NAMED.finditer(text)}
    return named - {_DOLLAR} or named


def _texts(document: Document) -> Iterator[str]:
    for block in document.blocks:
        if not isinstance(block, Sheet):
            yield from (line.text for line in block.lines)
            continue
        for row in itertools.islice(block.rows(), _ROWS):
            yield from (cell.currency if isinstance(cell, Priced) else text_of(cell) for cell in row.cells)
