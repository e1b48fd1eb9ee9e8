"""What the server holds between requests."""

import secrets
from collections import deque
from collections.abc import Mapping, Sequence

import attrs
from flask import current_app

from configurator.errors import InputError
from configurator.intake.source import Source
from configurator.pricing.book import PriceBook
from configurator.quoting.model import Quote
from configurator.quoting.new_quote import blank_quote
from configurator.quoting.settings import Settings
from configurator.store.quotes import QuoteStore

_UPLOADS_HELD = 8
Files = Mapping[str, Sequence[Source]]


@attrs.define
class Desk:
    """`book` prices new quotes, and the Configure and Size pages. A quote that has begun keeps its own."""

    store: QuoteStore
    settings: Settings
    book: PriceBook | None
    _held: deque[tuple[str, Files]] = attrs.field(init=False, factory=lambda: deque(maxlen=_UPLOADS_HELD))

    def blank_quote(self, customer: str = "", date: str | None = None) -> Quote:
        return blank_quote(self.book, date=date, customer=customer, settings=self.settings)

    def hold(self, files: Files) -> str:
        """Keep an upload, by its form's fields, while its sender says how to read it. The oldest makes way."""
        key = secrets.token_urlsafe(9)
        self._held.append((key, files))
        return key

    def held(self, key: str) -> Files:
        files = dict(self._held.copy()).get(key)
        if files is None:
            raise InputError("The server no longer holds that file. Choose it again.")
        return files


def desk() -> Desk:
    held: Desk = current_app.extensions["desk"]
    return held
