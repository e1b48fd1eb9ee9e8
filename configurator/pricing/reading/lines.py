"""One line of a list as rows of the price book."""

import re
from collections.abc import Callable
from decimal import Decimal
from difflib import get_close_matches
from typing import NamedTuple, TypeVar

from configurator.configure.parts import validate
from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Cell, Row, Struck, Unreadable, text_of
from configurator.intake.headings import heading_key
from configurator.pricing.book import MULTIPLIER, PriceRow, is_adder, key_of
from configurator.pricing.reading.columns import Columns, cell_at
from configurator.pricing.reading.price_columns import PriceColumn
from configurator.pricing.reading.price_lists import is_item, is_key
from configurator.pricing.reading.terms import Quantities, Terms, currency_named, quantities_in, terms_in
from configurator.pricing.wildcards import wildcard_of
from configurator.requests.recognition import part_text

_ON_REQUEST = (
    *("poa", "por", "onrequest", "priceonrequest", "call", "consultfactory", "tbd", "rfq", "na"),
    *("cf", "consult", "quote", "callforprice", "priceonapplication", "aufanfrage", "surdemande"),
)
_LARGEST_MULTIPLIER = 10
_NO_LIMIT = re.compile(r"(?i)0|9{4,}|\+|-|∞|(?:and |& |or )?(?:up|more|over|above)|max|no limit|unlimited")
_PLAIN = re.compile(r"[0-9]{1,8}(\.[0-9]{1,2})?")
_WHOLE_ITEMS = ("set", "kit", "assy")
_PACKS = ("pack", "pk", "pkg", "package", "box", "bx", "case", "carton", "ctn", "bag")
# The least quantity of a row that gives only its greatest, until the item's other rows are known.
UNSTATED = 0
Parsed = TypeVar("Parsed")


class Item(NamedTuple):
    text: str
    is_wildcard: bool = False
    is_known: bool = True


def is_on_request(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell[:1].isdigit() and heading_key(cell) in _ON_REQUEST


def item_of(cell: Cell) -> Item:
    if isinstance(cell, Unreadable):
        raise InputError(f"The item is {cell[:60]}. Type it in, or delete the row.")
    text = part_text(cell)
    if not text:
        raise InputError("It has a price but no item.")
    if (":" in text and is_key(text)) or (len(text) < 20 and key_of(text) == MULTIPLIER):
        return Item(key_of(text), is_known=" " not in text or is_item(cell))
    result = validate(text)
    if result.order_text:
        return Item(result.order_text)
    if wildcard := wildcard_of(text):
        return Item(wildcard.item, is_wildcard=True)
    if result.reading is None and any(finding.rule == "spreadsheet-damage" for finding in result.findings):
        raise InputError(result.reason)
    if result.reading is None and get_close_matches(text[:20].lower(), [MULTIPLIER], cutoff=0.8):
        raise InputError(f"{quoted(text)} is no item. Did you mean '{MULTIPLIER}'?")
    return Item(text, is_known=False)


class LineReader(NamedTuple):
    """`sheet` is blank unless the book has prices on several."""

    columns: Columns
    notation: values.Notation
    sheet: str = ""

    def rows(self, line: Row, item: Item, around: Terms) -> list[PriceRow]:
        """A row for each price on the line. `around` are the terms of its titles and footers."""
        for role in self.columns.roles:
            if isinstance(cell := self.columns.cell(line, role), Struck):
                raise InputError(f"The {role.replace('_', ' ')} is {cell[:60]}. Leave only what holds.")
        prices = self.columns.prices
        filled = [
            each
            for each in prices
            if (text := text_of(cell_at(line, each.at))) and (len(prices) == 1 or text.strip("-\u2013\u2014"))
        ]
        own = self._quantities(self.columns.cell(line, "min_qty"))
        if (most := self.columns.text(line, "max_qty")) and not _NO_LIMIT.fullmatch(most):
            own = Quantities(own.low, values.parse_count(self.columns.cell(line, "max_qty"), self.notation, "max_qty"))
        spans = [self._span(line, column, own) for column in filled]
        return [
            self._row(line, item, column, span, column.heading.terms.over(around))
            for column, span in zip(filled, spans, strict=True)
            if span and not self._is_outrun(column, filled, own)
        ]

    def _quantities(self, cell: Cell) -> Quantities:
        text = text_of(cell)
        if text in ("", "0"):
            return Quantities(1 if text else None)
        if not text.isdigit() and type(cell) is str:
            found, rest = quantities_in(text[:60])
            if found and not rest.strip():
                return found
        return Quantities(values.parse_count(cell, self.notation, "min_qty"))

    def _span(self, line: Row, column: PriceColumn, own: Quantities) -> Quantities | None:
        """The quantities of one price, within the line's own least and most. None if there are none."""
        span = column.quantities
        if column.quantity_at is not None:
            span = self._quantities(cell_at(line, column.quantity_at))
            is_first = column is self.columns.prices[0]
            if not is_first and text_of(cell_at(line, column.quantity_at)) in ("", "0"):
                if not re.search("[1-9]", text_of(cell_at(line, column.at))):
                    return None
                raise InputError(f"The price under {quoted(column.heading.text)} has no quantity.")
        span = span or own
        if span.high is not None and span.high < (span.low or 1):
            raise InputError(f"The quantities from {span.low or 1} to {span.high} run backwards.")
        low = max(filter(None, [span.low, own.low]), default=None)
        high = min(filter(None, [span.high, own.high]), default=None)
        return None if low and high and high < low else Quantities(low, high)

    def _is_outrun(self, column: PriceColumn, filled: list[PriceColumn], own: Quantities) -> bool:
        """Whether the minimum order already reaches a later break."""
        if len(filled) == 1 or column.quantity_at is not None:
            return False
        low = column.quantities.low if column.quantities else 1
        alike = (each for each in filled if each.heading.terms.currency == column.heading.terms.currency)
        return any(each.quantities and (low or 1) < (each.quantities.low or 1) <= (own.low or 1) for each in alike)

    def _row(self, line: Row, item: Item, column: PriceColumn, span: Quantities, terms: Terms) -> PriceRow:
        cell = cell_at(line, column.at)
        is_percentage = is_adder(item.text) and text_of(cell).endswith("%")
        price: values.Money | None = None
        if type(cell) is str and _PLAIN.fullmatch(cell):
            # Most of a long book, which need not be tried against every notation.
            price = values.Money(Decimal(cell), None)
        elif is_percentage:
            price = percentage_of(text_of(cell), self.notation)
        elif item.text == MULTIPLIER or not is_on_request(cell):
            price = values.parse_money(cell, self.notation)
        amount, least = price.amount if price else None, span.low or 1
        currency = _currency(self.columns.text(line, "currency"), column, terms, price, item.text == MULTIPLIER)
        pieces = 1
        if amount and not is_percentage and item.text != MULTIPLIER:
            pieces, is_pack = self._pieces(line, column, terms)
            if is_pack and 1 < least != pieces:
                raise InputError(f"The price is a pack's, so the quantity {least} could count packs or pieces.")
            least = max(least, pieces) if is_pack else least
            if pieces > 1 or terms.in_cents:
                amount /= pieces * (100 if terms.in_cents else 1)
        start, end = (self._optional(line, role, values.parse_date) for role in ("valid_from", "valid_to"))
        if start and end and end < start:
            raise InputError(f"valid_to ({end}) is before valid_from ({start}).")
        # A row for an earlier or a later period is outside that of the title.
        if start is None and terms.valid_from and (end is None or terms.valid_from <= end):
            start = terms.valid_from
        if end is None and terms.valid_to and (start is None or start <= terms.valid_to):
            end = terms.valid_to
        refuse_impossible(item.text, amount or Decimal())
        return PriceRow(
            row=line.number,
            item=item.text,
            price=amount,
            min_qty=UNSTATED if least == 1 and span.low is None and self._has_ends(span) else least,
            max_qty=span.high,
            currency=currency,
            valid_from=start,
            valid_to=end,
            customer=self.columns.text(line, "customer") or terms.customer or "",
            discount_symbol=self.columns.text(line, "discount_symbol"),
            cost=self._cost(line, column, currency, pieces),
            sample=self.columns.text(line, "sample").lower() not in ("", "no", "n", "false", "0"),
            is_percentage=is_percentage,
            is_wildcard=item.is_wildcard,
            sheet=self.sheet,
        )

    def _has_ends(self, span: Quantities) -> bool:
        return span.high is not None or ("max_qty" in self.columns.roles and "min_qty" not in self.columns.roles)

    def _optional(self, line: Row, role: str, parse: Callable[[Cell, values.Notation], Parsed]) -> Parsed | None:
        return parse(self.columns.cell(line, role), self.notation) if self.columns.text(line, role) else None

    def _cost(self, line: Row, column: PriceColumn, currency: str | None, pieces: int) -> Decimal | None:
        """A cost that may be in other money or for another quantity than the price would give a wrong margin."""
        if not self.columns.text(line, "cost"):
            return None
        cost = values.parse_money(self.columns.cell(line, "cost"), self.notation, "cost")
        terms = self.columns.headings[self.columns.roles["cost"]].terms
        named = values.Money(cost.amount, terms.currency or cost.currency)
        several = len({each.heading.terms.currency for each in self.columns.prices}) > 1
        if (currency and not named.can_be(currency)) or (several and not named.currency):
            return None
        if (pieces > 1 and not terms.per) or (column.heading.terms.in_cents and not terms.in_cents):
            return None
        return cost.amount / ((terms.per or 1) * (100 if terms.in_cents else 1)) if terms.said else cost.amount

    def _pieces(self, line: Row, column: PriceColumn, terms: Terms) -> tuple[int, bool]:
        """How many pieces the price is for, and whether they are a pack that cannot be split."""
        counts: set[int] = set()
        is_pack = column.heading.is_per_pack
        for role in ("per", "unit"):
            if text := self.columns.text(line, role):
                if text.lower().rstrip(".s") in _PACKS:
                    is_pack = True
                elif (count := self._count_of(text, role)) > 1 or role == "per":
                    # The unit "each" beside "per 100" only says what is counted.
                    counts.add(count)
        if is_pack:
            if not self.columns.text(line, "pack"):
                raise InputError("The price is that of a pack, and no column says how many a pack holds.")
            counts.add(values.parse_count(self.columns.cell(line, "pack"), self.notation, "pack size"))
        if terms.per:
            counts.add(terms.per)
        if len(counts) > 1:
            raise InputError(f"The price is said to be for {min(counts)} and for {max(counts)} pieces.")
        return max(counts, default=1), is_pack

    def _count_of(self, text: str, role: str) -> int:
        unit = re.sub(r"(?i)^(per |/)", "", text).strip()
        if values.is_each(unit) or unit.lower() in _WHOLE_ITEMS:
            return 1
        terms, rest = terms_in(f"per {unit[:40]}")
        if terms.per and not rest.strip():
            return terms.per
        # Under "Per", M is the trade's thousand. As a unit it may be a metre.
        if role == "per" and unit == "M":
            return 1000
        if unit[:1].isdigit():
            return values.parse_count(unit, self.notation, "unit of the price")
        raise InputError(f"The unit {quoted(text)} does not say how many pieces the price is for.")


def refuse_impossible(item: str, amount: Decimal) -> None:
    if item == MULTIPLIER and not 0 < amount <= _LARGEST_MULTIPLIER:
        raise InputError(
            f"The multiplier {amount} is not above 0 and at most {_LARGEST_MULTIPLIER}. Write it like 0.65."
        )
    if amount < 0 and not is_adder(item):
        raise InputError(f"The price {amount} is negative, which only an adder may be.")


def percentage_of(text: str, notation: values.Notation) -> values.Money:
    share = values.parse_money(text.removesuffix("%").strip(), notation, "percentage")
    if share.currency or abs(share.amount) > 100:
        raise InputError(f"The adder {quoted(text)} is not a percentage of up to 100%, like 12%.")
    return share


def _currency(own: str, column: PriceColumn, terms: Terms, price: values.Money | None, is_factor: bool) -> str | None:
    """What the row, the heading or a title states, else what the price itself does."""
    stated = terms.currency
    if own and own != "$":
        named = currency_named(own) or values.parse_currency(own)
        if not (stated and values.Money(Decimal(), named).can_be(stated)):
            if column.heading.terms.currency and not is_factor:
                raise InputError(f"The currency is {quoted(own)}, but the heading is {quoted(column.heading.text)}.")
            stated = named
    written = price.currency if price else None
    if stated and written and values.Money(Decimal(), stated).can_be(written):
        stated = written
    if stated and price and not price.can_be(stated):
        raise InputError(f"The price is written in {written}, but its currency is {quoted(own or stated)}.")
    currency = stated or written
    if currency in (None, "$"):
        return None
    if currency == "¥":
        return "JPY"
    if currency and not re.fullmatch("[A-Z]{3}", currency):
        raise InputError(f"The sign {quoted(currency)} does not say which currency it is. Add a column for its code.")
    return currency
