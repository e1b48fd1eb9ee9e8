"""What the server holds between requests."""

import secrets
from collections import deque
from collections.abc import Mapping, Sequence

from flask import current_app

from configurator.authoring.keeping import read_tables_again
from configurator.errors import InputError
from configurator.intake.source import Source
from configurator.pricing.book import PriceBook
from configurator.quoting.settings import Settings
from configurator.sales.backups import last_restore
from configurator.sales.sales_desk import SalesDesk
from configurator.store.quotes import QuoteStore

_UPLOADS_HELD = 8
Files = Mapping[str, Sequence[Source]]


class Desk(SalesDesk):
    def __init__(self, store: QuoteStore | None, settings: Settings | None, book: PriceBook | None) -> None:
        super().__init__(store, settings, book)
        self._held: deque[tuple[str, Files]] = deque(maxlen=_UPLOADS_HELD)
        self._last_restore = last_restore()

    @property
    def book(self) -> PriceBook | None:
        """It prices new quotes, and the Configure and Size pages. A quote that has begun keeps its own."""
        return self.prices.book()

    @book.setter
    def book(self, given: PriceBook | None) -> None:
        self.prices.given = given

    def notice_a_restore(self) -> None:
        """One that a command made may have brought other tables."""
        if (latest := last_restore()) != self._last_restore:
            read_tables_again()
            self._last_restore = latest

    def hold(self, files: Files) -> str:
        """Keep an upload, by its form's fields, while its sender says what to do with it. The oldest makes way."""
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
