"""Small price books, written as rows parted by " / ", with A and B for two numbers."""

import re
from decimal import Decimal

import pytest
from helpers import AAB, FSB, named_sheets_bytes, quote, source

import configurator
from configurator.errors import LayoutError
from configurator.intake.source import Source


def spelt(text):
    return re.sub(r"(?<![\w-])[AB](?=[,;\t]|$)", lambda found: {"A": AAB, "B": FSB}[found[0]], text)


def as_source(book):
    if isinstance(book, str):
        return source("\n".join(map(spelt, book.split(" / "))), "book.csv")
    return book


def read(book, sheet=None, **columns):
    return configurator.read_prices(as_source(book), configurator.Layout(sheet=sheet, columns=columns))


def workbook(sheets, change=None):
    return Source("book.xlsx", named_sheets_bytes(sheets, change))


def priced(book, *quantities, part=FSB, **more):
    """The unit price at each quantity, or None."""
    lines = quote(*(f"{part},{quantity}" for quantity in quantities or [1]), prices=book, **more).lines
    return [line.unit_price for line in lines]


def money(*amounts):
    return [None if amount is None else Decimal(str(amount)) for amount in amounts]


def asked(book, **columns):
    with pytest.raises(LayoutError) as caught:
        read(book, **columns)
    assert caught.value.need.is_price_book
    return caught.value


def settled(book):
    """The book, read with the answer that its refusal offers."""
    need = asked(book).need
    return read(book, **{need.role: need.choices[0]})
