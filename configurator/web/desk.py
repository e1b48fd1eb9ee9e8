"""What the server holds between requests."""

import attrs
from flask import current_app

from configurator.pricing.book import PriceBook
from configurator.quoting.model import Quote
from configurator.quoting.new_quote import blank_quote
from configurator.quoting.settings import Settings
from configurator.store.quotes import QuoteStore


@attrs.define
class Desk:
    """`book` prices new quotes, and the Configure and Size pages. A quote that has begun keeps its own."""

    store: QuoteStore
    settings: Settings
    book: PriceBook | None

    def blank_quote(self, customer: str = "", date: str | None = None) -> Quote:
        return blank_quote(self.book, date=date, customer=customer, settings=self.settings)


def desk() -> Desk:
    held: Desk = current_app.extensions["desk"]
    return held
