"""Reading a price book from a table."""

import itertools
import re
from collections.abc import Callable
from decimal import Decimal
from difflib import get_close_matches
from typing import TypeVar

from configurator import limits
from configurator.catalog.registry import registry
from configurator.configure.parts import validate
from configurator.errors import InputError, LayoutError, Need, quoted
from configurator.files import PathLike
from configurator.intake import values
from configurator.intake.cells import Cell, Row, text_of, words_of
from configurator.intake.headings import PRICE_BOOK, heading_key, with_makers
from configurator.intake.source import Source, open_source
from configurator.intake.table import PART, Kind, Layout, Table
from configurator.intake.table_search import find_table
from configurator.pricing.book import MULTIPLIER, PriceBook, PriceRow, is_adder, key_of
from configurator.requests.recognition import is_ours, part_text

_ON_REQUEST = ("poa", "por", "onrequest", "priceonrequest", "call", "consultfactory", "tbd", "rfq", "na")
_CONDITION = r"(price)?per|priceunit|uom|maxqty|qtyto|toqty|multiplier|discount|(price|qty)?\d{1,3}(pcs)?|price\d+to\d+"
_LARGEST_MULTIPLIER = 10
_FAULTS_SHOWN = 10
Parsed = TypeVar("Parsed")


def _is_key(text: str) -> bool:
    return bool(re.fullmatch(r"[^:=]+:[^=]*?[^\W\d_][^=]*", text)) or key_of(text) == MULTIPLIER


def _is_item(cell: Cell) -> bool:
    return _is_key(text_of(cell)[:200]) or is_ours(cell)


def read_prices(place: PathLike | Source, layout: Layout | None = None) -> PriceBook:
    """A price book. One unreadable row refuses the book, since a skipped break or date would be a wrong price."""
    book, faults = _read(place, layout)
    if not faults:
        return book
    listed = " ".join(f"Row {row}: {fault}" for row, fault in faults[:_FAULTS_SHOWN])
    cause = f"The price book {book.name} cannot be used. {listed}"
    if len(faults) > _FAULTS_SHOWN:
        cause += f" There are {len(faults) - _FAULTS_SHOWN} more."
    if any(isinstance(fault, values.DecimalMarkError) for _, fault in faults):
        raise LayoutError(cause, Need("decimal_mark", book.name, choices=(".", ","), is_price_book=True))
    raise InputError(cause)


def read_leniently(place: PathLike | Source, layout: Layout | None = None) -> tuple[PriceBook, list[tuple[int, str]]]:
    """The rows that can be read, and what is wrong with each of the others."""
    book, faults = _read(place, layout)
    return book, [(row, str(fault)) for row, fault in faults]


def _read(place: PathLike | Source, layout: Layout | None) -> tuple[PriceBook, list[tuple[int, InputError]]]:
    layout = layout or Layout()
    kind = Kind(with_makers(PRICE_BOOK, registry().makers), _is_item, "price", is_price_book=True)
    table = find_table(open_source(place), kind, layout)
    limits.refuse_above(limits.BOOK_ROWS, table.sheet.length or 0, "rows", table.name)
    lines = []
    for line in table.rows([]):
        lines.append(line)
        limits.refuse_above(limits.BOOK_ROWS, len(lines), "rows", table.name)
    _refuse_unread_conditions(table, lines)
    notation = values.notation_of(
        (table.cell(line, role) for line in lines for role in ("price", "cost")),
        (table.cell(line, role) for line in lines for role in ("valid_from", "valid_to")),
        table.sheet.delimiter,
        layout.decimal_mark,
    )
    rows, faults, currency = [], [], _currency_above(table)
    for line in lines:
        try:
            if table.text(line, "price"):
                rows.append(_row(table, line, notation, currency))
        except InputError as error:
            faults.append((line.number, error))
    return PriceBook(table.name, tuple(rows), table.account()), faults


def _refuse_unread_conditions(table: Table, lines: list[Row]) -> None:
    """A column that limits or scales the prices cannot be passed over like a description."""
    for at, heading in table.other_columns:
        cells = (text_of(line.cells[at]) for line in lines if at < len(line.cells))
        if re.fullmatch(_CONDITION, heading_key(heading)) and not all(map(values.is_each, cells)):
            raise InputError(
                f"{table.name}: the column {quoted(heading)} seems to change the prices, and we do not read it. "
                "Give each price of one item a row of its own, with min_qty for a break, or delete the column."
            )


def _row(table: Table, line: Row, notation: values.Notation, currency_above: str) -> PriceRow:
    def optional(role: str, parse: Callable[[Cell, values.Notation], Parsed]) -> Parsed | None:
        return parse(table.cell(line, role), notation) if table.text(line, role) else None

    if table.overflows(line):
        raise InputError("It has more cells than there are headings. Put a figure with a comma in quotes.")
    item = _item(part_text(table.cell(line, PART)))
    on_request = heading_key(table.cell(line, "price")) in _ON_REQUEST and item != MULTIPLIER
    is_percentage = is_adder(item) and table.text(line, "price").endswith("%")
    if is_percentage:
        price = _percentage(table.text(line, "price"), notation)
    else:
        price = None if on_request else values.parse_money(table.cell(line, "price"), notation)
    cost = optional("cost", lambda cell, how: values.parse_money(cell, how, "cost"))
    row = PriceRow(
        row=line.number,
        item=item,
        price=price.amount if price else None,
        min_qty=1 if table.text(line, "min_qty") == "0" else optional("min_qty", _break_quantity) or 1,
        currency=_currency(table.text(line, "currency") or currency_above, price),
        valid_from=optional("valid_from", values.parse_date),
        valid_to=optional("valid_to", values.parse_date),
        customer=table.text(line, "customer"),
        discount_symbol=table.text(line, "discount_symbol"),
        cost=cost.amount if cost else None,
        sample=table.text(line, "sample").lower() not in ("", "no", "n", "false", "0"),
        is_percentage=is_percentage,
    )
    if row.valid_from and row.valid_to and row.valid_to < row.valid_from:
        raise InputError(f"valid_to ({row.valid_to}) is before valid_from ({row.valid_from}).")
    amount = row.price or Decimal()
    if item == MULTIPLIER and not 0 < amount <= _LARGEST_MULTIPLIER:
        raise InputError(
            f"The multiplier {amount} is not above 0 and at most {_LARGEST_MULTIPLIER}. Write it like 0.65."
        )
    if amount < 0 and not is_adder(item):
        raise InputError(f"The price {amount} is negative, which only an adder may be.")
    return row


def _percentage(text: str, notation: values.Notation) -> values.Money | None:
    share = values.parse_money(text.removesuffix("%").strip(), notation, "percentage")
    if share.currency or abs(share.amount) > 100:
        raise InputError(f"The adder {quoted(text)} is not a percentage of up to 100%, like 12%.")
    return share


def _break_quantity(cell: Cell, notation: values.Notation) -> int:
    return values.parse_count(cell.strip().removesuffix("+") if type(cell) is str else cell, notation, "min_qty")


def _item(text: str) -> str:
    if not text:
        raise InputError("It has a price but no item.")
    if _is_key(text[:200]):
        return key_of(text)
    result = validate(text)
    if result.reading is None and any(finding.rule == "spreadsheet-damage" for finding in result.findings):
        raise InputError(result.reason)
    if result.reading is None and get_close_matches(text[:20].lower(), [MULTIPLIER], cutoff=0.8):
        raise InputError(f"{quoted(text)} is no item. Did you mean '{MULTIPLIER}'?")
    return result.order_text or text


def _currency_above(table: Table) -> str:
    heading = "".join(table.headings[table.columns["price"] :][:1])
    above = itertools.takewhile(lambda row: row.number < table.first_row, table.sheet.rows())
    found = re.search(r"(?<=[(\[])([A-Z]{3})(?=[)\]])|([€£])", heading) or re.search(
        r"(?i:prices? (?:are )?in|currency:) (?:([A-Z]{3})\b|([€£]))", " ".join(map(words_of, above))
    )
    return found[1] or found[2] if found else ""


def _currency(stated: str, price: values.Money | None) -> str | None:
    """What the column, heading or title states, else what the price itself does."""
    if stated in ("", "$"):
        return price.currency if price and price.currency != "$" else None
    currency = values.parse_currency(stated)
    if price and not price.can_be(currency):
        raise InputError(f"The price is written in {price.currency}, but its currency is {quoted(stated)}.")
    return currency
