"""What a purchase order says apart from its lines: its currency, its sums, its deductions and where to ship."""

import itertools
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from configurator.errors import InputError
from configurator.intake.cells import Cell, Percent, Priced, Sheet, text_of
from configurator.intake.document import Document, Passage
from configurator.intake.values import CURRENCY_SIGNS, TYPED, Notation, parse_money
from configurator.quoting.orders.ship_to import ship_to_in

ROWS_SEARCHED, _LONGEST_CELL = 5_000, 300
_CODES = {"USD", "EUR", "GBP", "JPY", "SEK", "NOK", "DKK", "ZAR"} | {
    each for each in CURRENCY_SIGNS.values() if len(each) == 3
}
_IN_WORDS = {
    **{"canadian dollars": "CAD", "australian dollars": "AUD", "new zealand dollars": "NZD", "us dollars": "USD"},
    **{"euros": "EUR", "pounds sterling": "GBP", "mexican pesos": "MXN", "swiss francs": "CHF"},
}
_CURRENCY = re.compile(
    rf"(?<![A-Za-z])(?:{'|'.join(sorted(_CODES))}|(?i:{'|'.join(_IN_WORDS)}))(?![A-Za-z])"
    r"|[€£₹]|\b(?:US|CA?|AU?|NZ|MX)\$|\$(?= ?\d)"
)
_MONEY = re.compile(r"(?<![\d.,/])(?:\d{1,3}(?:[,.' ]\d{3})+|\d+)[.,]\d\d(?![.,/]?\d| ?%)")
# Plain text is also read as a table, which parts "Total: $3,592.00".
_CUT_AT_ITS_COMMA = re.compile(r"([ :$€£]\d{1,3})\t(?=\d{3}\b)")
_SUMS = {
    "total": r"(\w+ ){0,2}(sub-? ?)?total|summe|gesamt|netto|untaxed|net (amount|value)|amount due|order value",
    "discount": r"(less |order |trade |total )?(discount|rebate|rabatt)|less\b",
    "freight": r"(est\w*\.? )?(freight|shipping|carriage|delivery charge|s ?& ?h|handling|fracht|versand)",
    "tax": r"(est\w*\.? |sales |total |state )*(tax|vat|gst|hst|pst|mwst|ust|tva)(es)?\b",
}
_LABELS = {kind: re.compile(rf"(?i)\W*(?:{words})") for kind, words in reversed(_SUMS.items())}
_DEDUCTION = re.compile(
    r"(?i)\b(?:less|discount\w*|rebate|deduct\w*|minus)\b\D{0,25}?([\d.,]+) ?%"
    r"|([\d.,]+) ?% (?:\w+ )?(?:off|discount|rebate)"
)
_OF_PAYMENT = re.compile(r"(?i)\b(paid|pay\w*|days|net ?\d+|prompt|cash|skonto)\b")
_FREE_FREIGHT = re.compile(
    r"(?i)\b(freight|shipping|carriage|delivery)\b[\w ,:]{0,25}\b(free|no charge|at your)\b"
    r"|\bfree (freight|shipping|delivery)"
)


class Deduction(NamedTuple):
    percent: Decimal
    words: str


class Stated(NamedTuple):
    """`sums` has the amounts under each kind of label: total, discount, freight and tax."""

    currencies: frozenset[str] = frozenset()
    sums: Sequence[tuple[str, Decimal]] = ()
    deductions: Sequence[Deduction] = ()
    wants_free_freight: bool = False
    has_money: bool = False
    ship_to: str = ""
    has_unsearched_rows: bool = False

    def amounts(self, kind: str) -> list[Decimal]:
        return list(dict.fromkeys(amount for each, amount in self.sums if each == kind))


def stated_in(document: Document) -> Stated:
    rows = [row for each in document.with_attachments() for row in _rows(each)]
    texts = [" ".join(row) for row in rows]
    named = {
        _IN_WORDS.get(found.lower()) or CURRENCY_SIGNS.get(found, found)
        for text in texts
        for found in _CURRENCY.findall(text)
    }
    return Stated(
        # A bare dollar sign counts only if nothing says which dollar it is.
        frozenset(named - {"$"} or named),
        [each for row in rows for each in _sums_in(row)],
        [each for text in texts for each in _deductions_in(text)],
        any(map(_FREE_FREIGHT.search, texts)),
        any(map(_MONEY.search, texts)),
        ship_to_in(document),
        any(_is_too_long(block) for each in document.with_attachments() for block in each.blocks),
    )


def _is_too_long(block: Sheet | Passage) -> bool:
    return isinstance(block, Sheet) and any(itertools.islice(block.rows(), ROWS_SEARCHED, ROWS_SEARCHED + 1))


def _rows(document: Document) -> Iterator[list[str]]:
    for block in document.blocks:
        if isinstance(block, Sheet):
            rows = itertools.islice(block.rows(), ROWS_SEARCHED)
            for row in rows:
                cells = "\t".join(text for cell in row.cells if (text := _as_printed(cell)[:_LONGEST_CELL]))
                yield (_CUT_AT_ITS_COMMA.sub(r"\1,", cells) if block.delimiter == "," else cells).split("\t")
        else:
            yield from (re.split(r"\t| {2,}| ?\| ?", line.text[: 10 * _LONGEST_CELL]) for line in block.lines)


def _as_printed(cell: Cell) -> str:
    if (
        isinstance(cell, float)
        and not isinstance(cell, Percent)
        and (isinstance(cell, Priced) or not cell.is_integer())
    ):
        return f"{cell:.2f} {cell.currency if isinstance(cell, Priced) else ''}"
    return text_of(cell)


def _sums_in(row: Sequence[str]) -> Iterator[tuple[str, Decimal]]:
    """A label's amount is the last figure before the next label. Only a cell of its own may lack decimals."""
    kinds = [next((kind for kind, label in _LABELS.items() if label.match(cell)), "") for cell in row]
    starts = [at for at, kind in enumerate(kinds) if kind]
    for start, end in itertools.pairwise([*starts, len(row)]):
        kind, cells = kinds[start], row[start:end]
        figures = _MONEY.findall(" | ".join(cells)) or [cell for cell in cells[1:] if re.fullmatch(r"-?\d{1,7}", cell)]
        if figures and not (kind == "discount" and _OF_PAYMENT.search(" ".join(cells))):
            with suppress(InputError):
                yield kind, abs(parse_money(figures[-1], Notation()).amount)


def _deductions_in(text: str) -> Iterator[Deduction]:
    for sentence in re.split(r"(?<=[.;])\s", text):
        if (found := _DEDUCTION.search(sentence)) and not _OF_PAYMENT.search(sentence):
            with suppress(InputError):
                yield Deduction(parse_money(found[1] or found[2], TYPED).amount, sentence.strip())
