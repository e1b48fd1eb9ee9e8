"""Accounting for the columns that have no role, and for the remarks beside a price."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.errors import quoted
from configurator.intake import values
from configurator.intake.cells import Cell, Priced, Row, Sheet
from configurator.intake.table import PART
from configurator.pricing.book import MULTIPLIER, PriceRow
from configurator.pricing.reading.columns import Columns, cell_at
from configurator.pricing.reading.doubts import SheetDoubts
from configurator.pricing.reading.headings import (
    PRICE,
    heading_of,
    is_descriptive,
    is_past_or_own,
    names_audience,
    names_money,
)
from configurator.pricing.reading.price_lists import is_figure, is_item, standing_text
from configurator.pricing.reading.remarks import PACKED, Topic, any_of, meaning_of
from configurator.pricing.reading.terms import DATE, quantities_in
from configurator.pricing.wildcards import wildcard_of

_NOTHING = re.compile(r"(?i)[-\u2013\u2014]*|n/?a|no|n|none|false|0+([.,]0+)? ?%?")
_UNIT = re.compile(r"(?i)(per |/)?(box|bx|pack|pk|pkg|case|carton|ctn|pair|pr|dozen|dz|doz|lot|hundred|thousand)(e?s)?")
_MEASURE = re.compile(r"(?i)[\d.,/ -]+(v|v ?[ad]c|nm|lb|lbs|kg|mm|in|\"|w|kw|hp|hz|rpm|wks?|days|c|tc)\.?")
_SUM = re.compile(r"[-+]?[$€£¥] ?[\d.,]+|[\d.,]+ ?[$€£¥]")
_ANY = any_of(r"any|all|various|x+|specify|to order")
_IN_USE = re.compile(r"(?i)(is )?(active|enabled|approved|current|valid)\??")
_MARKUP = re.compile(r"(?i)mark-?up\W*")
# What every row may have under a heading such as "Price type".
_PLAIN_LABELS = [{word} for word in ("list", "list price", "standard", "net", "base", "current")]
Lines = Sequence[tuple[Row, PriceRow]]


class _Entry(NamedTuple):
    """A cell that is not blank, and the price beside it."""

    cell: Cell
    text: str
    price: PriceRow


def check_other_columns(columns: Columns, lines: Lines, doubts: SheetDoubts) -> None:
    """`lines` are the rows that gave a price, each with the first that it gave."""
    for at in columns.others:
        cells = ((cell_at(row, at), price) for row, price in lines)
        entries = [_Entry(cell, text, price) for cell, price in cells if (text := standing_text(cell))]
        why, odd = _doubted(columns, at, entries, is_full=len(entries) == len(lines))
        if odd:
            doubts.column(at, columns.headings[at].text, f"{why}: {_examples(odd)}")


def _doubted(columns: Columns, at: int, entries: list[_Entry], is_full: bool) -> tuple[str, list[_Entry]]:
    """What is feared of a column, and the cells that give cause."""
    heading, texts = columns.headings[at].text, [each.text for each in entries]
    distinct = set(map(str.lower, texts))
    if is_past_or_own(heading) and is_descriptive(heading):
        return "", []
    if is_descriptive(heading):
        has_unit = not columns.roles.keys().isdisjoint(["per", "pack", "unit"])
        return "may change the prices", [each for each in entries if _describes_the_price(heading, each, has_unit)]
    if _IN_USE.fullmatch(heading):
        return "may withdraw a price", [each for each in entries if _NOTHING.fullmatch(each.text)]
    if _MARKUP.fullmatch(heading) and "cost" in columns.roles:
        return "", []
    if _heads_a_condition(heading) and not (is_full and distinct in _PLAIN_LABELS):
        odd = [each for each in entries if not _NOTHING.fullmatch(each.text) and not values.is_each(each.text)]
        return "seems to change the prices, and we do not read it", odd
    if names_audience(heading) and (len(distinct) > 1 or not is_full):
        return "may say for whom a price holds", entries
    if (at < columns.roles[PART] and _counts_the_lines(texts)) or (is_full and distinct in _PLAIN_LABELS):
        return "", []
    return "may change the prices", [each for each in entries if _is_in_doubt(*each)]


def _describes_the_price(heading: str, entry: _Entry, has_unit: bool) -> bool:
    """A description may yet be a sum of money, name a pack, or narrow what a wildcard covers."""
    cell, text, price = entry
    if isinstance(cell, Priced) or _SUM.fullmatch(text) or (not has_unit and _says_packed(text)):
        return True
    if price.is_wildcard and not _ANY.search(text) and (wildcard := wildcard_of(price.item)):
        said = f"{heading} {text}".lower()
        is_named = any(name in said for name in wildcard.open) or "only" in text.lower().split()
        return is_named or ("voltage" in wildcard.open and bool(re.search(r"\d ?v(?:[ad]c)?\b", said)))
    return False


def check_comments(sheet: Sheet, lines: Lines, doubts: SheetDoubts) -> None:
    prices = {row.number: price for row, price in lines}
    for number, text in sheet.comments.items():
        if _sets_conditions(text, prices.get(number)) and not doubts.ignores_row(number):
            doubts.row(number, text, "in a comment that may change the prices")


def _heads_a_condition(heading: str) -> bool:
    found = heading_of(heading)
    is_rival = found.role not in ("", PART) and not (found.role == PRICE and found.is_bare and not found.quantities)
    return is_rival or names_money(heading) or (not found.role and bool(meaning_of(heading, "title").topics))


def _examples(odd: list[_Entry]) -> str:
    distinct: dict[str, int] = {}
    for each in odd:
        distinct.setdefault(each.text, each.price.row)
    shown = ", ".join(f"row {number} has {quoted(text)}" for text, number in list(distinct.items())[:3])
    return f"{shown}, and there are {len(distinct) - 3} more" if len(distinct) > 3 else shown


def _says_packed(text: str) -> bool:
    # Few descriptions have these letters, and the search is slow on a long book.
    lower = text.lower()
    return any(part in lower for part in (" of ", "pack", "pk", "per ", "/box", "priced")) and bool(PACKED.search(text))


def _counts_the_lines(texts: list[str]) -> bool:
    return len(texts) > 1 and any(texts == [str(step * n) for n in range(1, len(texts) + 1)] for step in (1, 10))


def _is_value(cell: Cell) -> bool:
    """A figure, a date, a range or a unit, which means nothing without a heading that we know."""
    text = standing_text(cell)
    if isinstance(cell, bool) or _MEASURE.fullmatch(text) or re.fullmatch(r"(?i)[a-z]{1,2}[- ]?\d+[a-z]?", text):
        return False
    if isinstance(cell, datetime.date) or is_figure(cell) or _UNIT.fullmatch(text) or re.fullmatch(f"(?i){DATE}", text):
        return not is_item(cell)
    quantities, rest = quantities_in(text[:100])
    return quantities is not None and not rest.strip() and not is_item(cell)


def _is_in_doubt(cell: Cell, text: str, price: PriceRow) -> bool:
    if _NOTHING.fullmatch(text):
        return False
    if _is_value(cell):
        return quantities_in(text[:100])[0] != (price.min_qty, price.max_qty)
    # Beside a multiplier, a percentage says the same in other words.
    return not (price.item == MULTIPLIER and "%" in text) and _sets_conditions(text, price)


def _sets_conditions(text: str, price: PriceRow | None) -> bool:
    """A remark that only repeats what the row's own columns say sets none."""
    terms, topics = meaning_of(text, "cell")
    if price is None:
        return bool(topics or terms.said)
    if price.price is None:
        return False
    repeated: set[Topic] = set()
    if price.customer:
        repeated.add("audience")
    if price.min_qty > 1 and set(re.findall(r"\d+", text)) <= {str(price.min_qty), str(price.max_qty)}:
        repeated.add("quantity")
    if price.valid_to and not re.search(r"\d", text):
        repeated.add("period")
    return bool(topics - repeated) or any(getattr(price, name, None) != value for name, value in terms.said.items())
