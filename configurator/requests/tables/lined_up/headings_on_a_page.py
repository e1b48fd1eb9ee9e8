"""Finding a table's headings among words that are only lined up, as on a page or in fixed-width text."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.intake.document import TextLine
from configurator.intake.phrases_on_a_line import Phrase, is_typewritten, phrases_on
from configurator.requests.tables.roles import NAMING, is_heading_row, role_of, words_in

_MOST_LINES = 3
# These join the word before them, as in "Part No" and "Unit Price".
_PAIRS = re.compile(
    r"(?i)\w+\.? (no\.?|number|#|code|id|date)|(need|required|req'?d) by|on hand|(item|part|short) (desc\w*|text)"
    r"|(unit|net|ext\.?|extended|line|total|your|list) (price|cost|value|total|amount|amt)"
    r"|(qty|quantity)\.? (ord\w*|req\w*'?d?|need\w*|on hand|open|due|rec\w*|ship\w*|per \w+)"
    r"|(order|ord|req|total|min|max) qty|(mfr|mfg|vendor|your|our|cust\w*)\.? (part|item|p/n)(/\w+| no\.?| number| #)?"
)
_ENDS_A_HEADING = re.compile(r"(?i)\(.*|name|of|identifier|time")


class Column(NamedTuple):
    """Where an item takes two rows with headings of their own, `tier` says which."""

    text: str
    left: float
    right: float
    tier: int = 0

    @property
    def role(self) -> str:
        return role_of(self.text)

    def overlap(self, left: float, right: float) -> float:
        return min(self.right, right) - max(self.left, left)

    def is_over(self, other: "Column") -> bool:
        return self.overlap(other.left, other.right) > 0


def heading_at(lines: Sequence[TextLine], start: int) -> tuple[list[Column], int]:
    """The columns of a heading that begins on this line, and how many lines it takes. None of either if none does."""
    block: list[list[Column]] = []
    ends: list[int] = []
    for at, line in enumerate(lines[start : start + _MOST_LINES + 1], 1):
        # Two tiers of headings may stand well apart.
        if not line.text.strip() and line.page and len(block) == 1 and len(block[0]) > 1:
            continue
        if not line.text.strip() or re.search(r"\d{3}|(^|\s)\d+\s|\s\d+\.\d", line.text) or len(line.text) > 400:
            break
        columns = [column for phrase in phrases_on(line) for column in _headings_in(phrase)]
        if not _is_of_a_heading(columns, first=not block) or (
            at > len(block) + 1 and not _are_tiers([*block, columns])
        ):
            break
        block.append(columns)
        ends.append(at)
    for height in range(min(len(block), _MOST_LINES), 0, -1):
        columns = _combined(block[:height])
        if is_heading_row([column.text for column in columns]) and not _is_above_a_heading(block[:height], columns):
            return columns, ends[height - 1]
    return [], 0


def _is_of_a_heading(columns: Sequence[Column], first: bool) -> bool:
    if not columns or any(len(words_in(column.text)) > 6 for column in columns):
        return False
    if len(columns) == 1 and columns[0].text.endswith(":"):
        return False
    known = sum(bool(column.role or _ENDS_A_HEADING.fullmatch(column.text)) for column in columns)
    return known * 2 >= len(columns) - first


def _is_above_a_heading(block: Sequence[list[Column]], columns: Sequence[Column]) -> bool:
    """Whether the first line is a title, and no part of the headings under it."""
    if len(block) == 1 or len(block[0]) > 1:
        return False
    below = _combined(block[1:])
    return is_heading_row([column.text for column in below]) and (len(columns) < len(below) or not block[0][0].role)


def _headings_in(phrase: Phrase) -> list[Column]:
    """In typewritten text, or in a crowded table, a single space may part two headings."""
    whole = [Column(phrase.text, phrase.left, phrase.right)]
    if (
        len(phrase.words) < 2
        or not (is_typewritten(phrase.words) or whole[0].role == "doubtful quantity")
        or "/" in (word.text for word in phrase.words)
    ):
        return whole
    columns, words = [], list(phrase.words)
    while words:
        taken = next((n for n in (3, 2) if len(words) >= n and _PAIRS.fullmatch(Phrase(words[:n]).text)), 1)
        piece, words = Phrase(words[:taken]), words[taken:]
        columns.append(Column(piece.text, piece.left, piece.right))
    roles = [column.role for column in columns]
    if not is_typewritten(phrase.words):
        return columns if set(roles) <= {"quantity", "date", "unit", "price", "part", "description"} else whole
    return columns if all(roles) and (len(columns) > 2 or "weak quantity" not in roles) else whole


def _combined(block: Sequence[list[Column]]) -> list[Column]:
    if _are_tiers(block):
        return [column._replace(tier=tier) for tier, line in enumerate(block) for column in line]
    columns = block[0]
    for line in block[1:]:
        alone = [upper for upper in columns if not any(upper.is_over(lower) for lower in line)]
        columns = sorted(
            [*alone, *(_with_what_is_above(lower, columns, line) for lower in line)], key=lambda each: each.left
        )
    return columns


def _with_what_is_above(column: Column, above: Sequence[Column], level: Sequence[Column]) -> Column:
    """A heading that spans several columns lends each its words, but not its width."""
    over = [each for each in above if each.is_over(column)]
    own = [column, *(each for each in over if sum(map(each.is_over, level)) == 1)]
    text = " ".join(each.text for each in [*over, column])
    return Column(text, min(each.left for each in own), max(each.right for each in own))


def _are_tiers(block: Sequence[list[Column]]) -> bool:
    """Whether lines cannot be one wrapped heading, as "Material" over "Order qty" cannot."""
    for upper, lower in itertools.pairwise(block):
        pairs = [(one, other) for one in upper for other in lower if one.is_over(other)]
        if any(_clash(*pair) for pair in pairs):
            return True
        names_above = len(upper) > 1 and any(each.role in NAMING for each in upper)
        counts_below = len(lower) > 1 and any(each.role == "quantity" for each in lower)
        if len(block) == 2 and not pairs and names_above and counts_below:
            return True
    return False


def _clash(upper: Column, lower: Column) -> bool:
    roles = {upper.role, lower.role}
    if {upper.text.lower(), lower.text.lower()} & {"due", "item", "line"}:
        return False
    is_a_figure = roles & {"quantity", "price", "amount"}
    return roles == {"quantity", "price"} or bool(is_a_figure and roles & {*NAMING, "date", "line"})
