"""Limits on input, well above real use. Past them we refuse at once."""

from configurator.errors import LimitError

MEGABYTE = 1024 * 1024

NUMBER_LENGTH = 100
DESCRIPTION_LENGTH = 500
CELL_LENGTH = 32_767
COLUMNS = 1_000
LIST_ROWS = 2_000_000
BOOK_ROWS = 200_000
QUOTE_LINES = 50_000
QUANTITY = 1_000_000
PRICE = 1_000_000_000
FILE_BYTES = 100 * MEGABYTE
UNZIPPED_BYTES = 250 * MEGABYTE
UPLOAD_BYTES = 10 * MEGABYTE
DOCUMENT_BYTES = 1 * MEGABYTE
NESTING = 32
PAGES = 500
PAGE_CHARACTERS = 100_000
ATTACHMENTS = 100
RANGE_CODES = 2_000
RULE_COMBINATIONS = 300_000
TABLE_ENTRIES = 100_000
XML_TAGS = 1_000_000


def refuse_above(limit: int, amount: int, what: str, place: str) -> None:
    if amount > limit:
        raise LimitError(f"{place}: more than {limit:,} {what}, which is the limit.")
