"""Putting the words of one line under their headings."""

import itertools
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.intake.cells import Cell, Struck
from configurator.intake.document import TextLine, Word
from configurator.intake.phrases_on_a_line import Phrase, is_typewritten, phrases_on
from configurator.requests.tables.lined_up.headings_on_a_page import Column
from configurator.requests.tables.roles import FIGURES, QUANTITIES
from configurator.requests.text.terminals import MONTH

_FIGURE = (
    r"[-(]?(?:[A-Za-z]{0,3} ?[$€£]? ?)\d[\d.,'\s]*[)%-]?(?: ?\(?[A-Za-z$€£.]{1,6}\)?)?"
    r"(?: ?/ ?\w{1,5}(?: \w{1,3})?)*|[$€£]? ?[-_.]*|/ ?\d+( ?\w+)?"
)
_FITS = {
    **dict.fromkeys((role for role in FIGURES if role != "tax"), re.compile(_FIGURE)),
    "line": re.compile(r"\d{1,5}([.)-]\d{0,3})?[a-z]?"),
    "unit": re.compile(r"\S{1,8}( \d{1,3})?"),
    "date": re.compile(rf"(?i)\S*\d\S*( \S+){{0,2}}|({MONTH}|week|wk|cw) ?\d.{{0,8}}|asap|stock"),
}
_MOST_UNPLACED = 8
_IN_LINE = 0.5


class Placed(NamedTuple):
    """A line's cells, and the words of each."""

    cells: list[Cell]
    words: list[list[Word]]


class _Misfit(NamedTuple):
    shared_columns: int
    unlike_their_heading: int
    distance: float


def fits(column: Column, text: str) -> bool:
    return column.role not in _FITS or bool(_FITS[column.role].fullmatch(text))


def placed_on(columns: Sequence[Column], line: TextLine) -> Placed:
    """One cell for each column, and a last one for text that stands under none."""
    phrases = phrases_on(line)
    best: list[list[Word]] = []
    best_score = float("-inf")
    for tier in sorted({column.tier for column in columns}):
        placed = _placed(columns, tier, phrases, is_a_page=bool(line.page))
        scores = [_score(column, words) for column, words in zip(columns, placed, strict=False) if words]
        if (score := sum(scores) - 2 * bool(placed[-1])) > best_score:
            best, best_score = placed, score
    cells: list[Cell] = []
    for words in best:
        kept, struck = (" ".join(word.text for word in words if word.is_struck is state) for state in (False, True))
        cells.append(Struck.of(struck, kept) if struck else kept)
    if line.struck and not line.words:
        cells[-1] = Struck.of(line.struck, str(cells[-1]))
    return Placed(cells, best)


def _score(column: Column, words: Sequence[Word]) -> int:
    """How far some words bear out that their row goes by this column's tier of headings."""
    if not fits(column, " ".join(word.text for word in words)):
        return -3
    return 2 if column.role in _FITS else 1


def _placed(columns: Sequence[Column], tier: int, phrases: Sequence[Phrase], is_a_page: bool) -> list[list[Word]]:
    placed: list[list[Word]] = [[] for _ in range(len(columns) + 1)]
    level = [column for column in columns if column.tier == tier]
    # A heading with none above or below it serves every row.
    own = [
        at
        for at, column in enumerate(columns)
        if column in level or all(column.overlap(each.left, each.right) <= 0 for each in level)
    ]
    own.sort(key=lambda at: columns[at].left)
    # Text in a proportional font is lined up only roughly, so it goes by order where it can.
    for pieces in () if is_a_page else (phrases, [Phrase([word]) for phrase in phrases for word in phrase.words]):
        if len(pieces) == len(own) and all(
            fits(columns[at], piece.text) for at, piece in zip(own, pieces, strict=True)
        ):
            for at, piece in zip(own, pieces, strict=True):
                placed[at] += piece.words
            return placed
    pieces = [piece for phrase in phrases for piece in _pieces(columns, own, phrase, len(phrases) > 1)]
    for piece, column in zip(pieces, _settled(columns, own, pieces), strict=True):
        placed[-1 if column is None else column] += piece.words
    for at in own:
        if placed[at] and not fits(
            columns[at], " ".join(word.text for word in placed[at] if not word.is_struck) or "0"
        ):
            is_lone_cell = (
                len(pieces) > 2 and len(placed[at]) <= 3 and columns[at].role in (*QUANTITIES, "date", "unit")
            )
            if not is_lone_cell:
                placed[-1] += placed[at]
                placed[at] = []
    placed[-1].sort(key=lambda word: word.left)
    return placed


def _pieces(columns: Sequence[Column], own: Sequence[int], phrase: Phrase, is_in_a_row: bool) -> list[Phrase]:
    """A phrase, less any figure or unit at its ends that stands under a heading of its own."""
    words = list(phrase.words)
    if len(words) < 2 or not (is_in_a_row or is_typewritten(words)):
        return [phrase]
    # A figure at the right of its cell almost touches text at the left of the next, as in a printed sheet.
    begins_a_cell = any(abs(columns[at].left - words[1].left) < _IN_LINE for at in own)
    if begins_a_cell and is_in_a_row and re.fullmatch(r"[$€£]?[\d.,/]+", words[0].text):
        return [Phrase(words[:1]), *_pieces(columns, own, Phrase(words[1:]), is_in_a_row)]
    heads = [_under(columns, own, Phrase([word])) for word in words]
    is_alone = [
        at is not None and _is_a_cell(columns[at], word) and heads.count(at) == 1
        for at, word in zip(heads, words, strict=True)
    ]
    start = next((at for at, alone in enumerate(is_alone) if not alone), len(words))
    # A line that runs on unbroken from a word is text, whatever figures it passes under.
    if not (is_in_a_row or start):
        return [phrase]
    end = len(words) - next(
        (at for at, alone in enumerate(reversed(is_alone[start:])) if not alone), len(words) - start
    )
    pieces = [*([word] for word in words[:start]), words[start:end], *([word] for word in words[end:])]
    return [Phrase(each) for each in pieces if each]


def _is_a_cell(column: Column, word: Word) -> bool:
    if column.role == "item":
        return word.text.isdigit()
    return column.role in _FITS and fits(column, word.text) and (column.role != "unit" or len(word.text) < 5)


def _under(columns: Sequence[Column], own: Sequence[int], phrase: Phrase) -> int | None:
    over = [at for at in own if columns[at].overlap(phrase.left, phrase.right) > 0]
    if len(over) < 2:
        return over[0] if over else None
    if re.fullmatch(_FIGURE, phrase.text):
        return max(over, key=lambda at: (columns[at].role in FIGURES, columns[at].overlap(phrase.left, phrase.right)))
    worded = [at for at in over if columns[at].role not in _FITS]
    return next((at for at in worded if columns[at].role == "description"), (worded or over)[0])


def _settled(columns: Sequence[Column], own: Sequence[int], pieces: Sequence[Phrase]) -> list[int | None]:
    """Each piece's column. Those that stand between two headings go where the row as a whole fits best."""
    choices: list[Sequence[int | None]] = []
    for piece in pieces:
        under = _under(columns, own, piece)
        sides = [
            *[at for at in own if columns[at].right <= piece.left][-1:],
            *[at for at in own if columns[at].left >= piece.right][:1],
        ]
        fitting = [at for at in sides if fits(columns[at], piece.text)]
        is_open = under is None and sum(len(each) > 1 for each in choices) < _MOST_UNPLACED
        choices.append(fitting if is_open and fitting else [under])
    return list(min(itertools.product(*choices), key=lambda chosen: _misfit(columns, pieces, chosen)))


def _misfit(columns: Sequence[Column], pieces: Sequence[Phrase], chosen: Sequence[int | None]) -> _Misfit:
    placed = [(piece, at) for piece, at in zip(pieces, chosen, strict=True) if at is not None]
    # A currency sign may stand well apart from its figure.
    cells = [at for piece, at in placed if piece.text not in "$€£"]
    unlike = 0
    for piece, at in placed:
        is_figure = bool(re.fullmatch(r"[$€£]? ?[\d.,]{0,12}", piece.text))
        holds_figures = columns[at].role in (*FIGURES, "line", "item")
        unlike += is_figure != holds_figures and columns[at].role not in ("unit", "date")
        unlike += piece.text.isdigit() and columns[at].role in ("price", "amount")
    distance = -sum(columns[at].overlap(piece.left, piece.right) for piece, at in placed)
    return _Misfit(len(cells) - len(set(cells)), unlike, distance)


def out_of_line(cells: Mapping[int, Sequence[Word]]) -> list[int]:
    """Which of a column's cells share no edge with most of the others, and so may belong to the next column."""
    edges = {
        at: [words[0].left, words[0].right, words[-1].right, (words[0].left + words[-1].right) / 2]
        for at, words in cells.items()
    }
    # Edges that differ by less than a point count as one.
    keys = {at: [(side, round(edge)) for side, edge in enumerate(each)] for at, each in edges.items()}
    tally = Counter(key for each in keys.values() for key in each)
    shared = {
        at: max(sum(tally[side, edge + step] for step in (-1, 0, 1)) for side, edge in each)
        for at, each in keys.items()
    }
    return [at for at, count in shared.items() if count * 2 <= len(cells)] if len(cells) > 1 else []
