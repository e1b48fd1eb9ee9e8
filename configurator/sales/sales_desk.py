"""One company's desk: its settings, prices, customers, quotes and orders."""

import os
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import attrs

from configurator.errors import InputError, OrderRefusedError
from configurator.files import PathLike
from configurator.intake.opening import open_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.pricing.book import PriceBook
from configurator.quoting import new_quote, revising
from configurator.quoting.arranging import numbered_in_order
from configurator.quoting.for_customer import for_customer
from configurator.quoting.line_edits import Edit
from configurator.quoting.model import Order, Quote
from configurator.quoting.orders.around_the_lines import stated_in
from configurator.quoting.orders.match_report import Match
from configurator.quoting.orders.matching import match, own_numbers_on
from configurator.quoting.originals import original_of
from configurator.quoting.seller_view import seller_warnings
from configurator.quoting.settings import Seller, Settings, read_settings
from configurator.requests.request import Request, read_request
from configurator.sales import backups
from configurator.sales.advice import customer_warnings
from configurator.sales.company import CompanyEdit, change_company
from configurator.sales.prices import KeptPrices
from configurator.store.customers import KeptCustomers
from configurator.store.editions import Editions
from configurator.store.quotes import Day, Draft, QuoteStore


class SalesDesk:
    """With no arguments it works on the user's folder. `settings` and `book` take the place of the kept ones."""

    def __init__(
        self, store: QuoteStore | None = None, settings: Settings | None = None, book: PriceBook | None = None
    ) -> None:
        self.store = store or QuoteStore()
        self.customers = KeptCustomers(self.store)
        self.prices = KeptPrices(Editions(self.store), lambda: self.settings, book)
        self._given_settings = settings

    @property
    def settings(self) -> Settings:
        return self._given_settings or read_settings()

    @property
    def has_own_settings(self) -> bool:
        """Whether they are those of the user's folder, which are the only ones that we write."""
        return self._given_settings is None and not os.environ.get("CONFIGURATOR_SETTINGS")

    def set_company(self, edit: CompanyEdit, logo: PathLike | Source | None = None) -> Settings:
        """A `logo` of "" removes it."""
        if not self.has_own_settings:
            raise InputError(
                "The settings come from a file that --settings or CONFIGURATOR_SETTINGS names. Change that."
            )
        return change_company(edit, logo)

    def blank_quote(self, customer: str = "", date: Day = None) -> Quote:
        blank = new_quote.blank_quote(self.prices.book(), date=date, settings=self.settings)
        return for_customer(blank, customer, self.customers.get(customer))

    def quote(self, request: Request | PathLike | Source, prices: new_quote.Prices = None, **terms: Any) -> Quote:
        """As `configurator.quote`, with the kept prices, settings and customers."""
        book = self.prices.book() if prices is None else prices
        return new_quote.quote(request, book, customers=self.customers.get, settings=self.settings, **terms)

    def revise(
        self,
        quote: Quote,
        edits: Iterable[Edit] = (),
        prices: new_quote.Prices = None,
        *,
        reprice: bool = False,
        **changes: Any,
    ) -> Quote:
        """As `configurator.revise`, with the kept settings and customers. `reprice` takes the book in use."""
        if reprice and prices is None and (prices := self.prices.book()) is None:
            raise InputError("No price book is loaded to reprice from.")
        return revising.revise(quote, edits, prices, customers=self.customers.get, settings=self.settings, **changes)

    def with_company(self, quote: Quote) -> Quote:
        """A quote that has no number yet follows the settings. A saved one takes them only if it has no seller."""
        settings = self.settings
        if quote.number is None and settings.seller not in (quote.seller, Seller()):
            quote = attrs.evolve(quote, seller=settings.seller, margin_floor=settings.margin_floor)
        return revising.with_seller(quote, settings)

    def save_draft(self, draft: Draft) -> Draft:
        """As a new quote or the next revision, unless nothing has changed. Raises a BehindError if it is too late."""
        quote = self.with_company(draft.quote)
        if quote is draft.quote and self.store.draft_state(draft.id).is_saved:
            return draft
        return self.store.update_draft(draft._replace(quote=numbered_in_order(quote)), save=True)

    def warnings(self, quote: Quote) -> list[str]:
        """For the seller alone."""
        return [*customer_warnings(quote, self.customers), *seller_warnings(quote)]

    def match(
        self,
        number: str,
        purchase_order: PathLike | Source,
        revision: int | None = None,
        *,
        layout: Layout | None = None,
        date: Day = None,
    ) -> Match:
        """Hold a purchase order's file against a saved quote."""
        quote, source = self.store.load(number, revision), open_source(purchase_order)
        record, encoding = self.customers.get(quote.customer), layout.encoding if layout else None
        order = read_request(source, layout, {**own_numbers_on(quote), **(record.cross_reference if record else {})})
        stated = stated_in(open_document(source, encoding))
        found = match(quote, order, new_quote.as_date(date), self.store.orders_of(number), stated)
        return attrs.evolve(found, original=original_of(source, encoding))

    def order(
        self,
        found: Match,
        purchase_order: str = "",
        *,
        lines: Collection[int] | None = None,
        quantities: Mapping[int, int | str] | None = None,
        acknowledged_by: str = "",
        ship_to: str = "",
        repeat: bool = False,
        date: Day = None,
    ) -> Order:
        """Order the PO's quantities, at the quoted prices.

        Where the PO has a part that the quote has not, `lines` must say what to order. Any other price, part or doubt
        on those lines needs an acknowledgement.
        """
        if lines is None and (strays := found.not_on_the_quote):
            opening = "The PO cannot be ordered as it stands. Revise the quote, or name the lines to order."
            raise OrderRefusedError("\n".join([opening, *map(str, strays)]))
        chosen = list(found.quantities if lines is None else lines)
        if unread := [each for each in chosen if each in found.unread_quantities and each not in (quantities or {})]:
            raise OrderRefusedError(f"The PO's quantity of line {unread[0]} could not be read. Give it.")
        theirs = {line: found.quantities[line] for line in chosen if line in found.quantities}
        return self.store.order(
            found.quote.number or "",
            purchase_order.strip() or found.purchase_order,
            found.quote.revision,
            lines=chosen,
            acknowledged_by=acknowledged_by,
            date=date,
            quantities={**theirs, **(quantities or {})},
            ship_to=ship_to,
            repeat=repeat,
            doubts=found.to_acknowledge(chosen),
            original=found.original,
        )

    def backup(self, path: PathLike | None = None) -> Path:
        """One zip file of the quotes, customers, prices, settings and tables. With no `path`, in the user's folder."""
        return backups.back_up(self.store, self.settings, path)

    def restore(self, place: PathLike | Source) -> backups.Restored:
        """Put a backup in the place of all that is here, which is first backed up itself."""
        present = None
        with suppress(InputError):
            present = self.settings
        return backups.restore(self.store, present, place)
