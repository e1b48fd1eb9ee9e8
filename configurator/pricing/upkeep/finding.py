"""Looking up rows of a price book."""

from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.numbers.cleaning import compact
from configurator.pricing.book import PriceBook, PriceRow
from configurator.pricing.charges import Charger
from configurator.pricing.upkeep.row_words import item_name
from configurator.pricing.wildcards import wildcards_of


def find_prices(book: PriceBook, text: str = "") -> list[PriceRow]:
    """For a part number, the rows that can price it. Otherwise those whose item, meaning or customer has each word."""
    part = validate(text)
    if part.order_text:
        return [row for item in _items_behind(book, part) for row in book.by_item.get(item, ())]
    words = [compact(word) for word in text.casefold().split()]
    return [row for row in book.rows if _has_every(words, row)] if words else list(book.rows)


def _items_behind(book: PriceBook, part: Result) -> dict[str, None]:
    items = [part.order_text, part.number, *(each.item for each in wildcards_of(book).fitting(part))]
    if part.reading:
        charged = Charger().charged(part.reading.series, part)
        items += [key for item in (*charged.bases, *charged.adders) for key in item.keys]
    return dict.fromkeys(filter(None, items))


def _has_every(words: list[str], row: PriceRow) -> bool:
    texts = [compact(text.casefold()) for text in (*item_name(row.item), row.customer, row.discount_symbol) if text]
    return all(any(word in text for text in texts) for word in words)
