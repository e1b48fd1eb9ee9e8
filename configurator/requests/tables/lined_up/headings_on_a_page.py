"""Finding a table's headings among words that are only lined up, as on a page or in fixed-width text."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.intake.document import TextLine
from configurator.intake.phrases_on_a_line import Phrase, is_typewritten, phrases_on
from configurator.requests.tables.roles import NAMING, QUANTITIES, is_heading_row, role_of, words_in

_MOST_LINES = 3
# These join the word before them, as in "Part No" and "Unit Price".
_PAIRS = re.compile(
    r"(?i)\w+\.? (no\.?|number|#|code|id|date)|(unit|net|ext\.?|extended|line|total|your|list) (price|cost|value|total|amount|amt)"
    r"|(qty|quantity)\.? (ord\w*|req\w*'?d?|need\w*|on hand|open|due|rec\w*|ship\w*|per \w+)|(order|ord|req|total|min|max) qty"
    r"|(need|required|req'?d) by|on hand|(item|part) desc\w*|(mfr|mfg|vendor|your|our|cust\w*)\.? (part|item|p/n)( no\.?| number| #)?"
)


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
    is_short = all(len(column.text.split()) <= 5 for column in columns)
    known = sum(
        bool(column.role) or column.text.startswith("(") or words_in(column.text) in (["name"], ["of"])
        for column in columns
    )
    return (
        bool(columns)
        and is_short
        and known * 2 >= len(columns) - first
        and not (len(columns) == 1 and columns[0].text.endswith(":"))
    )


def _is_above_a_heading(block: Sequence[list[Column]], columns: Sequence[Column]) -> bool:
    """Whether the first line is a title, and no part of the headings under it."""
    if len(block) == 1 or len(block[0]) > 1:
        return False
    below = _combined(block[1:])
    return is_heading_row([column.text for column in below]) and (len(columns) < len(below) or not block[0][0].role)


def _headings_in(phrase: Phrase) -> list[Column]:
    """In typewritten text a single space may part two headings."""
    whole = [Column(phrase.text, phrase.left, phrase.right)]
    if len(phrase.words) < 2 or not is_typewritten(phrase.words) or "/" in (word.text for word in phrase.words):
        return whole
    columns, words = [], list(phrase.words)
    while words:
        taken = next((n for n in (3, 2) if len(words) >= n and _PAIRS.fullmatch(Phrase(words[:n]).text)), 1)
        piece, words = Phrase(words[:taken]), words[taken:]
        columns.append(Column(piece.text, piece.left, piece.right))
    roles = [column.role for column in columns]
    return columns if all(roles) and (len(columns) > 2 or "weak quantity" not in roles) else whole


def _combined(block: Sequence[list[Column]]) -> list[Column]:
    if len(block) > 1 and _are_tiers(block):
        return [column._replace(tier=tier) for tier, line in enumerate(block) for column in line]
    columns = list(block[0])
    for line in block[1:]:
        above, columns = columns, []
        for column in line:
            upper = " ".join(each.text for each in above if each.overlap(column.left, column.right) > 0)
            sole = [
                each
                for each in above
                if each.overlap(column.left, column.right) > 0
                and sum(each.overlap(other.left, other.right) > 0 for other in line) == 1
            ]
            lefts, rights = [column.left, *(each.left for each in sole)], [column.right, *(each.right for each in sole)]
            columns.append(Column(f"{upper} {column.text}".strip(), min(lefts), max(rights)))
        columns += [each for each in above if all(each.overlap(other.left, other.right) <= 0 for other in line)]
        columns.sort(key=lambda column: column.left)
    return columns


def _are_tiers(block: Sequence[list[Column]]) -> bool:
    """Headings that cannot be one wrapped heading, such as "Material" over "Order qty"."""
    for upper, lower in itertools.pairwise(block):
        pairs = [(one, other) for one in upper for other in lower if one.overlap(other.left, other.right) > 0]
        if (
            len(block) == 2
            and len(upper) > 1
            and len(lower) > 1
            and not pairs
            and any(each.role in NAMING for each in upper)
            and any(each.role == "quantity" for each in lower)
        ):
            return True
        for one, other in pairs:
            roles = {one.role, other.role}
            if (
                roles & {"quantity", "price", "amount"}
                and roles & {"description", "part", "customer_part", "date"}
                and not {one.text.lower(), other.text.lower()} & {"due", "item"}
            ):
                return True
            if (
                roles >= {"quantity"}
                and roles & {"item", "line", "price"}
                and len(upper) > 1
                and len(lower) > 1
                and not roles & set(QUANTITIES[1:])
            ):
                return True
    return False
