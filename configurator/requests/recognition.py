"""Telling our numbers from the other things in a customer's file."""

import re
from collections.abc import Callable
from decimal import Decimal

from configurator import limits
from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.intake.cells import Cell, text_of
from configurator.numbers.cleaning import compact

SHORTEST = 5
_SHORTEST_WITH_A_SLIP = 8
_DATE = re.compile(r"(?i)\d\d?[- ]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*([- ]?(20)?\d\d)?")
# Given a text, its status as one of our numbers, or None if it has no such shape.
Judge = Callable[[str], str | None]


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
    if len(text) < SHORTEST or _DATE.fullmatch(text):
        return None
    result = validate(text)
    reading = result.reading
    # Another maker's number may begin as ours do, but is then parted otherwise and wrong in several places.
    if reading and len(reading.unknown) > 1 and "-" in text and text.upper() != result.shown:
        return None
    # Too many figures, dates and words begin as some number does.
    if reading is None or ((reading.is_cut_short or reading.abbreviation) and not _is_written_out(text, result)):
        return None
    return result


def _is_written_out(text: str, result: Result) -> bool:
    """Whether a shortened number stands with the separators that a manual gives it."""
    if result.reading and result.reading.abbreviation:
        return result.status == "valid" or text.startswith(result.reading.abbreviation[0])
    return not text.isalnum() and text.upper() == result.shown and not re.fullmatch(r"[0-9]+[./][0-9]+", text)


def is_ours(cell: Cell) -> bool:
    """Whether a cell holds one of our numbers. Digits alone count only if valid: order numbers look like them."""
    text = part_text(cell)
    result = _result_if_ours(text)
    if result is None or (result.reading and result.reading.is_cut_short):
        return False
    return result.status != "invalid" or not text.isdigit()


def resembles_ours(text: str) -> bool:
    """Whether a text may be one of our numbers, mistyped or with something stuck to it."""
    if not re.search(r"\d", text) or len(text) > limits.NUMBER_LENGTH:
        return False
    result = validate(text)
    if result.reading or result.repairs or any(each.rule == "spreadsheet-damage" for each in result.findings):
        return True
    cuts = [at for at, char in enumerate(text) if not char.isalnum() or char.isdigit() != text[at - 1].isdigit()]
    pieces = [piece for at in cuts for piece in (text[:at], text[at:])]
    return any(is_ours(piece) and validate(piece).number for piece in pieces) or _is_ours_but_for_an_end(text)


def _is_ours_but_for_an_end(text: str) -> bool:
    """Whether a slip in the characters that name the series, or some too many at an end, is all that differs."""
    if len(text) < _SHORTEST_WITH_A_SLIP or len(text.split()) > 1:
        return False
    mended = [text[:at] + digit + text[at + 1 :] for at in range(3) if text[at].isalnum() for digit in "0123456789"]
    for each in [*mended, text[1:], text[:-1], text[:-2]]:
        result = validate(each)
        is_whole = result.reading and not result.reading.missing and len(result.reading.unknown) < 2
        if result.status == "valid" or (is_whole and each.count("-") > 2 and each.upper() == result.shown):
            return True
    return False


def is_written_in_full(text: str) -> bool:
    """Whether a text is a whole number, right or wrong, and not a model's short name."""
    result = validate(text)
    return result.status != "incomplete" and len(compact(text)) >= len(compact(result.number or "")) - 1
