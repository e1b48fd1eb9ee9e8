"""A price book as a workbook that reads back as the same book."""

from typing import BinaryIO

from configurator.pricing.book import PriceBook, PriceRow
from configurator.pricing.template import COLUMNS
from configurator.pricing.upkeep.row_words import item_name, price_text
from configurator.spreadsheet import Content, write_list


def write_book(book: PriceBook, stream: BinaryIO) -> None:
    write_list(stream, "Prices", {**COLUMNS, "max_qty": 9, "sample": 9}, map(_cells, book.rows))


def _cells(row: PriceRow) -> tuple[Content, ...]:
    price = price_text(row) if row.price is None or row.is_percentage else row.price
    terms = (row.min_qty, row.currency, row.valid_from, row.valid_to, row.customer, row.discount_symbol)
    return (*item_name(row.item), price, *terms, row.cost, row.max_qty, "yes" if row.sample else "")
