"""Telling our numbers from the other things in a customer's file."""

import re
from collections.abc import Callable
from decimal import Decimal

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.intake.cells import Cell, text_of
from configurator.numbers.cleaning import compact

_SHORTEST = 5
_STRETCH = re.compile(r"[\w ./+\u2010-\u2015-]{1,80}")
_WORD = re.compile(r"[\w/+][^ ]*(?<=\w)")


def part_text(cell: Cell) -> str:
    """A part number as it was before a spreadsheet took it for a figure, as far as that can be known."""
    text = text_of(cell)
    if "-" in text and isinstance(cell, str):
        return text
    if isinstance(cell, int | float) and 1e11 <= cell < 1e300 and validate(text).status == "invalid":
        return f"{cell:.2E}"
    if found := re.fullmatch(r"(?a)(\d{5,})[.,]0+", text):
        return found[1]
    found = re.fullmatch(r"(?ai)\d\.(\d+)e\+?(\d\d?)", text)
    # Scientific notation that kept every digit has lost nothing.
    return f"{Decimal(text):f}" if found and len(found[1]) == int(found[2]) else text


def status_if_ours(text: str) -> str | None:
    """The status of a text that has the shape of one of our numbers, valid or not."""
    result = _result_if_ours(text)
    return result.status if result else None


def _result_if_ours(text: str) -> Result | None:
    if len(text) < _SHORTEST:
        return None
    result = validate(text)
    reading = result.reading
    # Too many figures, dates and words begin as some number does.
    if reading is None or ((reading.is_cut_short or reading.abbreviation) and not _is_written_out(text, result)):
        return None
    return result


def _is_written_out(text: str, result: Result) -> bool:
    """Whether a shortened number stands with the separators that a manual gives it."""
    if result.reading and result.reading.abbreviation:
        return result.status == "valid" or text.startswith(result.reading.abbreviation[0])
    return not text.isalnum() and text.upper() == result.shown and not re.fullmatch(r"[0-9]+[./][0-9]+", text)


def end_of_spaced_number(line: str, start: int) -> int | None:
    """Where a number ends that begins here, if it is of a series whose numbers may span words."""
    installed, stretch = registry(), _STRETCH.match(line, start)
    claiming = (installed.load(each.id, True) for each in installed.claiming(compact(stretch[0]))) if stretch else ()
    spanning = [series for series in claiming if series and series.may_span_words]
    if stretch is None or not spanning:
        return None
    end, is_whole = None, False
    for word in _WORD.finditer(line, start, stretch.end()):
        text, is_first = line[start : word.end()], word.start() == start
        result = validate(text)
        if result.reading is None or result.reading.series not in spanning:
            if is_first and _has_a_tail(text, spanning):
                end = word.end()
        elif is_first or len(text.split()) == len(result.shown.split()) or _completes(result, word[0], is_whole):
            is_whole = result.status in ORDERABLE
            end = word.end() if is_whole or not is_first or status_if_ours(text) else None
    return end


def _has_a_tail(word: str, spanning: list[Series]) -> bool:
    """What is glued to a number belongs to it, or a shorter number would be asserted in its place."""
    marks = "".join(series.grammar.marks for series in spanning)
    return any(status_if_ours(word[:at]) for at, char in enumerate(word) if char in marks)


def _completes(result: Result, word: str, follows_a_whole_number: bool) -> bool:
    """After a whole number, a figure is a quantity and a small word is a word."""
    is_prose = word[0].isdigit() or (word.isalpha() and word.islower())
    return result.status == "valid" and not (follows_a_whole_number and is_prose)


def is_ours(cell: Cell) -> bool:
    """Whether a cell holds one of our numbers. Digits alone count only if valid: order numbers look like them."""
    text = part_text(cell)
    result = _result_if_ours(text)
    if result is None or (result.reading and result.reading.is_cut_short):
        return False
    return result.status != "invalid" or not text.isdigit()


def numbers_in(text: str, recognise: Callable[[str], bool]) -> list[str]:
    """The part numbers inside a description."""
    found, end = [], 0
    for word in re.finditer(r"\w[\w-]{0,39}", text[:500]):
        if word.start() < end:
            continue
        if spaced := end_of_spaced_number(text, word.start()):
            found.append(text[word.start() : spaced])
            end = spaced
        elif len(bare := word[0].rstrip("-")) >= _SHORTEST and recognise(bare):
            found.append(bare)
    return found
