"""Changing single prices of a book."""

from collections.abc import Iterable
from decimal import Decimal

import attrs

from configurator import limits
from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.pricing.book import MULTIPLIER, OTHER, PriceBook, PriceRow, is_adder
from configurator.pricing.reading.lines import is_on_request, item_of, percentage_of, refuse_impossible
from configurator.pricing.upkeep.comparing import scope_of
from configurator.pricing.upkeep.row_words import conditions, item_name


@attrs.frozen(kw_only=True)
class PriceEdit:
    """A row, as it is typed. A blank `price` removes it, and None leaves the price or the cost as it is."""

    item: str
    price: str | None = None
    cost: str | None = None
    min_qty: str = ""
    max_qty: str = ""
    customer: str = ""
    currency: str = ""
    valid_from: str = ""
    valid_to: str = ""
    discount_symbol: str = ""


def with_prices(book: PriceBook, edits: Iterable[PriceEdit]) -> PriceBook:
    """A new book. An edit changes the one row that it describes, or adds a row if there is none."""
    for edit in edits:
        try:
            book = _edited(book, edit)
        except InputError as error:
            raise InputError(f"{quoted(edit.item)}: {error}") from None
    limits.refuse_above(limits.BOOK_ROWS, len(book.rows), "rows", "The price book")
    return book


def _edited(book: PriceBook, edit: PriceEdit) -> PriceBook:
    described = _described(edit)
    old = _rows_meant(book, described)
    if edit.price is not None and not edit.price.strip():
        if not old:
            raise InputError("The price is blank, and there is no such row to remove.")
        return attrs.evolve(book, rows=tuple(row for row in book.rows if row.item != described.item or row not in old))
    if old:
        new = _with_figures(old[0], edit, book)
        rows = [new if row is old[0] else row for row in book.rows if not any(row is each for each in old[1:])]
        return attrs.evolve(book, rows=tuple(rows))
    return attrs.evolve(book, rows=(*book.rows, _with_figures(_new_row(book, described, edit), edit, book)))


def _described(edit: PriceEdit) -> PriceRow:
    item = item_of(edit.item)
    row = PriceRow(
        row=0,
        item=item.text,
        price=None,
        is_wildcard=item.is_wildcard,
        min_qty=values.parse_count(edit.min_qty, values.TYPED, "least quantity") if edit.min_qty.strip() else 1,
        max_qty=values.parse_count(edit.max_qty, values.TYPED, "greatest quantity") if edit.max_qty.strip() else None,
        currency=values.parse_currency(edit.currency) if edit.currency.strip() else None,
        valid_from=values.parse_date(edit.valid_from, values.TYPED) if edit.valid_from.strip() else None,
        valid_to=values.parse_date(edit.valid_to, values.TYPED) if edit.valid_to.strip() else None,
        customer=edit.customer.strip(),
        discount_symbol=edit.discount_symbol.strip(),
    )
    if row.max_qty and row.max_qty < row.min_qty:
        raise InputError(f"The quantities from {row.min_qty} to {row.max_qty} run backwards.")
    if row.valid_from and row.valid_to and row.valid_to < row.valid_from:
        raise InputError(f"valid_to ({row.valid_to}) is before valid_from ({row.valid_from}).")
    return row


def _rows_meant(book: PriceBook, described: PriceRow) -> list[PriceRow]:
    """The rows of one scope. A currency, a date or a greatest quantity may go unsaid if only one row fits."""
    wanted, rows = scope_of(described), book.by_item.get(described.item, ())
    if exact := [row for row in rows if scope_of(row) == wanted]:
        return exact
    fitting = [row for row in rows if all(said in (None, has) for said, has in zip(wanted, scope_of(row), strict=True))]
    if len({scope_of(row) for row in fitting}) > 1:
        rivals = "; ".join(conditions(row) for row in fitting[:5])
        raise InputError(f"Several rows fit ({rivals}). Say which by its currency or its dates.")
    return fitting


def _new_row(book: PriceBook, described: PriceRow, edit: PriceEdit) -> PriceRow:
    item = described.item
    is_known = item_name(item).description if ":" in item else item_of(edit.item).is_known
    if not is_known or item == OTHER:
        raise InputError(
            "It is no orderable number, wildcard or key. For a service or other goods, write other: before it."
        )
    if edit.price is None:
        raise InputError("A new row needs a price.")
    # A further break must take the same multiplier as the rows beside it.
    symbols = {row.discount_symbol for row in book.by_item.get(item, ())} if item != MULTIPLIER else set()
    return attrs.evolve(
        described,
        row=max((row.row for row in book.rows), default=1) + 1,
        discount_symbol=described.discount_symbol or (symbols.pop() if len(symbols) == 1 else ""),
    )


def _with_figures(row: PriceRow, edit: PriceEdit, book: PriceBook) -> PriceRow:
    if edit.price is not None:
        # A price that a person typed is no sample.
        row = attrs.evolve(_with_price(row, edit.price.strip(), book), sample=False)
    if edit.cost is not None:
        row = attrs.evolve(row, cost=_amount(edit.cost, row, "cost") if edit.cost.strip() else None)
    if row.cost is not None and row.cost < 0 and not is_adder(row.item):
        raise InputError(f"The cost {row.cost} is negative.")
    return attrs.evolve(row, discount_symbol=edit.discount_symbol.strip() or row.discount_symbol)


def _with_price(row: PriceRow, text: str, book: PriceBook) -> PriceRow:
    if is_adder(row.item) and text.endswith("%"):
        return attrs.evolve(row, price=percentage_of(text, values.TYPED).amount, is_percentage=True)
    if row.item != MULTIPLIER:
        row = attrs.evolve(row, currency=row.currency or book.only_currency)
        if is_on_request(text):
            return attrs.evolve(row, price=None, is_percentage=False)
    amount = _amount(text, row, "price")
    refuse_impossible(row.item, amount)
    if not amount and not is_adder(row.item):
        raise InputError("Only an adder may be free. Write POA for a price on request.")
    return attrs.evolve(row, price=amount, is_percentage=False)


def _amount(text: str, row: PriceRow, what: str) -> Decimal:
    money = values.parse_money(text, values.TYPED, what)
    if not money.can_be(row.currency) if row.currency else money.currency not in (None, "$"):
        raise InputError(f"The {what} {quoted(text)} names a currency that the row does not. State the row's currency.")
    return money.amount
