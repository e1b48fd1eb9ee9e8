"""Accounting for the columns that have no role, and for the remarks beside a price."""

import datetime
import re
from collections.abc import Sequence

from configurator.errors import quoted
from configurator.intake import values
from configurator.intake.cells import Cell, Row, Sheet
from configurator.intake.table import PART
from configurator.pricing.book import MULTIPLIER, PriceRow
from configurator.pricing.reading.columns import Columns, cell_at
from configurator.pricing.reading.doubts import SheetDoubts
from configurator.pricing.reading.headings import PRICE, heading_of, is_descriptive, names_audience, names_money
from configurator.pricing.reading.price_lists import is_figure, is_item, standing_text
from configurator.pricing.reading.remarks import PACKED, Topic, meaning_of
from configurator.pricing.reading.terms import DATE, quantities_in

_NOTHING = re.compile(r"(?i)[-\u2013\u2014]*|n/?a|no|n|none|false|0+([.,]0+)? ?%?")
_UNIT = re.compile(r"(?i)(per |/)?(box|bx|pack|pk|pkg|case|carton|ctn|pair|pr|dozen|dz|doz|lot|hundred|thousand)(e?s)?")
_MEASURE = re.compile(r"(?i)[\d.,/ -]+(v|v ?[ad]c|nm|lb|lbs|kg|mm|in|\"|w|kw|hp|hz|rpm|wks?|days|c|tc)\.?")
# What every row may have under a heading such as "Price type".
_PLAIN_LABELS = [{word} for word in ("list", "list price", "standard", "net", "base", "current")]
Lines = Sequence[tuple[Row, PriceRow]]


def check_other_columns(columns: Columns, lines: Lines, doubts: SheetDoubts) -> None:
    """`lines` are the rows that gave a price, each with the first that it gave."""
    for at in columns.others:
        heading = columns.headings[at].text
        filled = [(row, price, text) for row, price in lines if (text := standing_text(cell_at(row, at)))]
        if is_descriptive(heading):
            has_unit = not columns.roles.keys().isdisjoint(["per", "pack", "unit"])
            odd = [] if has_unit else [(row, text) for row, _, text in filled if _says_packed(text)]
            why = "may give the price of a pack"
        elif _heads_a_condition(heading):
            odd = [(row, text) for row, _, text in filled if not _NOTHING.fullmatch(text) and not values.is_each(text)]
            why = "seems to change the prices, and we do not read it"
            if len(odd) == len(lines) and {text.lower() for _, text in odd} in _PLAIN_LABELS:
                continue
        elif names_audience(heading) and (len({text for *_, text in filled}) > 1 or len(filled) < len(lines)):
            odd, why = [(row, text) for row, _, text in filled], "may say for whom a price holds"
        elif _counts_the_lines([text for *_, text in filled]):
            continue
        else:
            odd = [(row, text) for row, price, text in filled if _is_in_doubt(cell_at(row, at), text, price)]
            why = "may change the prices"
        if odd:
            doubts.column(at, heading, f"{why}: {_examples(odd)}")


def check_comments(sheet: Sheet, lines: Lines, doubts: SheetDoubts) -> None:
    prices = {row.number: price for row, price in lines}
    for number, text in sheet.comments.items():
        if _sets_conditions(text, prices.get(number)) and not doubts.ignores_row(number):
            doubts.row(number, text, "in a comment that may change the prices")


def _heads_a_condition(heading: str) -> bool:
    found = heading_of(heading)
    is_rival = found.role not in ("", PART) and not (found.role == PRICE and found.is_bare and not found.quantities)
    return is_rival or names_money(heading) or (not found.role and bool(meaning_of(heading, "title").topics))


def _examples(odd: list[tuple[Row, str]]) -> str:
    distinct: dict[str, int] = {}
    for row, text in odd:
        distinct.setdefault(text, row.number)
    shown = ", ".join(f"row {number} has {quoted(text)}" for text, number in list(distinct.items())[:3])
    return f"{shown}, and there are {len(distinct) - 3} more" if len(distinct) > 3 else shown


def _says_packed(text: str) -> bool:
    # Few descriptions have these letters, and the search is slow on a long book.
    lower = text.lower()
    return any(part in lower for part in (" of ", "pack", "pk", "per ", "/box", "priced")) and bool(PACKED.search(text))


def _counts_the_lines(texts: list[str]) -> bool:
    return len(texts) > 2 and any(texts == [str(step * n) for n in range(1, len(texts) + 1)] for step in (1, 10))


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
    if _NOTHING.fullmatch(text) or (price.item == MULTIPLIER and not _is_value(cell) and "%" in text):
        return False
    return _is_value(cell) or _sets_conditions(text, price)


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
