"""The lists on a sheet, one under another or side by side, and the words that stand outside them."""

import itertools
import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from configurator.catalog.registry import registry
from configurator.intake.cells import Cell, Covered, Row, Struck, held, text_of
from configurator.intake.headings import heading_key
from configurator.intake.table import PART
from configurator.pricing.book import MULTIPLIER, key_of
from configurator.pricing.reading.headings import PRICE, heading_of
from configurator.pricing.wildcards import wildcard_of
from configurator.requests.recognition import is_ours

_FIGURE = re.compile(r"[-+(]?\D{0,4}\d[\d.,' \u00a0\u202f\u2019]*\D{0,4}")
# The score of a row that heads the item and one more column that we know.
_SURE = 4
_DECIMAL = re.compile(r"\D{0,4}[\d.,]*\d[.,]\d\d\D{0,4}")


class PriceList(NamedTuple):
    """`headings` is empty for a list without any. Cells keep their columns, and `left` is the first that is its own.

    `above` are the rows of words between it and the list before.
    """

    headings: Sequence[str]
    heading_row: int
    above: list[Row]
    rows: list[Row]
    left: int = 0
    has_neighbours: bool = False


def standing_text(cell: Cell) -> str:
    return cell.kept if isinstance(cell, Struck) else text_of(cell)


def standing_words(row: Row) -> str:
    return " ".join(filter(None, map(standing_text, row.cells)))


def is_figure(cell: Cell) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and bool(_FIGURE.fullmatch(cell.strip())))


def is_key(text: str) -> bool:
    """Whether a text has the shape of a key, be it of a series that we hold or not."""
    return bool(re.fullmatch(r"[^:=]+:[^=]*?[^\W\d_][^=]*", text[:200])) or key_of(text[:200]) == MULTIPLIER


def is_item(cell: Cell) -> bool:
    """Whether a cell is surely an item. "Note: see below" only has the shape of one."""
    text = cell.struck if isinstance(cell, Struck) else text_of(cell)
    if is_key(text):
        first = key_of(text.partition(":")[0])
        return first in (MULTIPLIER, "other") or any(first == key_of(id) for id in registry().plugins)
    return is_ours(text if isinstance(cell, Struck) else cell) or (len(text) > 4 and wildcard_of(text) is not None)


def lists_in(rows: Iterable[Row], stated: Collection[str]) -> list[PriceList]:
    """`stated` are the keys of the headings that the user has named."""
    lists = [PriceList((), 0, [], [])]
    between: list[Row] = []
    item_at = None
    for row in rows:
        # Most rows begin as the item above them did, and no heading begins with a digit there.
        start = row.cells[item_at] if item_at is not None and item_at < len(row.cells) else None
        if not (text_of(start)[:1].isdigit() and len(row.cells) > 1):
            found = _item_column(row)
            if found is None and not _has_price(row, stated):
                between.append(row)
                continue
            item_at = item_at if found is None else found
        if between:
            _take(between, lists, stated)
            between = []
        lists[-1].rows.append(row)
    _take(between, lists, stated)
    first = lists[0]
    if len(lists) > 1 and not any(
        _item_column(row) is not None and any(map(is_figure, row.cells[1:])) for row in first.rows
    ):
        lists[:2] = [lists[1]._replace(above=first.rows + lists[1].above)]
    return [strip for each in lists for strip in _side_by_side(each)]


def _item_column(row: Row) -> int | None:
    found = next((at for at, cell in enumerate(row.cells) if cell is not None and is_item(held(cell))), None)
    # The word "multiplier" is an item, but not among headings.
    if found is not None and key_of(text_of(row.cells[found])) == MULTIPLIER and _score(row, ()):
        return None
    return found


def _has_price(row: Row, stated: Collection[str]) -> bool:
    return any(_DECIMAL.fullmatch(text_of(cell)) for cell in row.cells[1:]) and not _score(row, stated)


def _score(row: Row, stated: Collection[str]) -> int:
    """How much a row looks like headings. 0 is not at all."""
    texts = [text for text in map(text_of, row.cells) if text]
    headings = [heading_of(text) for text in texts]
    roles = {each.role for each in headings if each.role and not each.is_bare}
    breaks = sum(bool(each.quantities or (each.figure and each.names_quantity)) for each in headings)
    leading = len(roles & {PART, PRICE}) + sum(heading_key(text) in stated for text in texts) + (breaks > 1)
    if len(texts) < 2 or not leading or (PART not in roles and breaks < 2 and any(map(is_figure, texts))):
        return 0
    return len(roles) + leading + (PART in roles)


def _take(between: list[Row], lists: list[PriceList], stated: Collection[str]) -> None:
    """Rows without an item either belong to the last list, or hold the headings of a new one."""
    scores = [_score(row, stated) for row in between]
    # Further down, a lone word such as "Price" or "Model" is more likely part of a remark.
    places = [at for at, score in enumerate(scores) if score >= _SURE or (score and _heads_prices(between[at]))]
    if not places and len(lists) == 1 and any(scores):
        places = [scores.index(max(scores))]
    # Of two neighbours, one is a half of the other's headings.
    places = [
        at
        for at in places
        if not any(near in places and (scores[near], near) > (scores[at], at) for near in (at - 1, at + 1))
    ]
    done = 0
    for at in places:
        above, heading, done = between[done:at], between[at], at + 1
        # Only words can stand above headings. Another maker's goods with their prices belong to the list before.
        while len(lists) > 1 and any(len(row.cells) > 1 and is_figure(row.cells[-1]) for row in above[:1]):
            lists[-1].rows.append(above.pop(0))
        headings = list(map(text_of, heading.cells))
        if done < len(between) and between[done].number == heading.number + 1 and _continues(headings, between[done]):
            headings, done = _joined(heading, between[done]), done + 1
        elif above and above[-1].number == heading.number - 1:
            lower = [
                text_of(held(cell) if isinstance(cell, Covered) and cell.from_above else cell) for cell in heading.cells
            ]
            headings, above[-1] = _under_span(above[-1], lower)
        lists.append(PriceList(headings, heading.number, above, []))
    lists[-1].rows.extend(between[done:])


def _heads_prices(row: Row) -> bool:
    """Whether a row heads prices anew, though not the item."""
    headings = [heading_of(text) for text in map(text_of, row.cells[1:]) if text]
    return all(each.role for each in headings) and any(each.role == PRICE for each in headings)


def _continues(headings: list[str], row: Row) -> bool:
    """Whether a row is the lower half of the headings: nothing under the item, and something under a price."""
    lower = {at: text for at, cell in enumerate(row.cells) if (text := text_of(cell))}
    parts = [at for at, text in enumerate(headings) if heading_of(text).role == PART]
    if not parts or any(at in lower for at in parts):
        return False
    return any(heading_of(text).role or heading_of(text).terms.said for text in lower.values())


def _joined(upper: Row, lower: Row) -> list[str]:
    headings, span = [], ""
    for top, bottom in itertools.zip_longest(upper.cells, lower.cells):
        below = text_of(bottom)
        own = text_of(held(top)) if below else text_of(top)
        span = own or (span if below else "")
        headings.append(f"{span} {below}".strip())
        if not below:
            span = ""
    return headings


def _under_span(upper: Row, headings: list[str]) -> tuple[list[str], Row]:
    """The headings with the words that span them, and the words of that row that span nothing."""
    joined, left_over = list(headings), list(upper.cells)
    own = {at: text for at, cell in enumerate(upper.cells) if (text := text_of(cell)) and at < len(headings)}
    for is_price, group in itertools.groupby(range(len(headings)), lambda at: _may_be_spanned(headings[at])):
        columns = list(group)
        starts = [at for at in columns if at in own]
        if not is_price or len(columns) < 2:
            # A single column's heading may be written on two rows, as "Min" over "Qty".
            for at in starts:
                whole = f"{own[at]} {headings[at]}"
                role = heading_of(headings[at]).role
                if not headings[at] and heading_of(whole).role:
                    joined[at], left_over[at] = own[at], None
                elif role != PART and heading_of(whole).role and (len(own) > 1 or at > 0):
                    joined[at], left_over[at] = whole, None
            continue
        for at in columns:
            start = max((each for each in starts if each <= at), default=starts[0] if starts else None)
            if start is not None:
                joined[at], left_over[start] = f"{own[start]} {headings[at]}", None
    return joined, Row(upper.number, left_over)


def _may_be_spanned(text: str) -> bool:
    heading = heading_of(text)
    return heading.role == PRICE and (heading.is_bare or heading.quantities is not None)


def _side_by_side(whole: PriceList) -> list[PriceList]:
    """A new list begins at each heading of an item that follows a price, has items, and has a price of its own."""
    roles = [heading_of(text).role for text in whole.headings]
    parts = [at for at, role in enumerate(roles) if role == PART]
    starts = parts[:1]
    for at in parts[1:]:
        is_repeated = whole.headings[at] == whole.headings[starts[-1]]
        has_items = is_repeated or any(is_item(cell) for row in whole.rows[:50] for cell in row.cells[at : at + 1])
        if has_items and PRICE in roles[starts[-1] : at] and PRICE in roles[at:]:
            starts.append(at)
    if len(starts) < 2:
        return [whole]
    lefts = [0, *(_left_edge(whole.headings, starts[0], at) for at in starts[1:])]
    edges = list(itertools.pairwise([*lefts, max(len(whole.headings), *(len(row.cells) for row in whole.rows), 0)]))
    return [
        PriceList(
            [text if at >= left else "" for at, text in enumerate(whole.headings[:right])],
            whole.heading_row,
            [_share(row, left, right, edges) for row in whole.above],
            [_share(row, left, right, edges) for row in whole.rows],
            left,
            has_neighbours=True,
        )
        for left, right in edges
    ]


def _left_edge(headings: Sequence[str], first: int, at: int) -> int:
    """A list has the same columns before its item as the first list has."""
    while first and headings[first - 1] and headings[first - 1] == headings[at - 1]:
        first, at = first - 1, at - 1
    return at


def _share(row: Row, left: int, right: int, edges: list[tuple[int, int]]) -> Row:
    """A list's own cells of a row. Words that stand alone on their row are about every list."""
    filled = [any(text_of(cell) and not isinstance(cell, Covered) for cell in row.cells[a:b]) for a, b in edges]
    if sum(filled) == 1 and _item_column(row) is None and not _has_price(row, ()):
        return Row(row.number, [*[None] * left, standing_words(row)])
    return Row(row.number, [*[None] * left, *row.cells[left:right]])
