"""Saved quotes, orders and drafts, in one SQLite file."""

import datetime
import sqlite3
from collections.abc import Collection, Mapping, Sequence

import attrs

from configurator.customers.record import tidied
from configurator.errors import BehindError, InputError, NotFoundError, quoted
from configurator.intake.source import Source
from configurator.quoting.merging import merge
from configurator.quoting.model import Order, Quote
from configurator.quoting.new_quote import as_date
from configurator.quoting.ordering import make_order
from configurator.quoting.originals import Original
from configurator.store import drafts, index, orders
from configurator.store.books import keep_book, with_book
from configurator.store.database import Database
from configurator.store.drafts import Draft as Draft
from configurator.store.drafts import DraftState
from configurator.store.encoding import Stored as Stored
from configurator.store.encoding import decode, encode
from configurator.store.numbering import highest_given, number_of, serial_of
from configurator.store.originals import keep_original, keep_originals, original_file
from configurator.store.schema import FORMAT as FORMAT
from configurator.store.summaries import ListedDraft, ListedQuote, Listing, OrderSummary, Paging, summary_of
from configurator.store.summaries import Summary as Summary

Day = datetime.date | str | None


class QuoteStore(Database):
    """The insides of drafts, orders and the search are in the modules beside this one."""

    def save(self, quote: Quote) -> Quote:
        """Number a new quote, or add the next revision of a saved one. Earlier revisions never change."""
        with self.open(writing=True) as database:
            return _add_revision(database, quote)

    def load(self, number: str, revision: int | None = None) -> Quote:
        """The latest revision, unless one is named."""
        with self.open() as database:
            return _load(database, number, revision)

    def find(self, number: str, revision: int | None = None) -> Quote | Order:
        """A quote or an order, as its number says."""
        return self.load_order(number) if number.upper().startswith("O") else self.load(number, revision)

    def pair(self, number: str, first: int | None = None, second: int | None = None) -> tuple[Quote, Quote]:
        """Two revisions to compare. The second defaults to the latest, and the first to the one before it."""
        after = self.load(number, second)
        return self.load(number, max(1, after.revision - 1) if first is None else first), after

    def list(self) -> list[Summary]:
        """Every revision of every quote, with its orders that stand."""
        with self.open() as database:
            made: dict[tuple[int, int], tuple[str, ...]] = {}
            query = "SELECT id, number, revision FROM orders WHERE NOT is_cancelled ORDER BY id"
            for id, number, revision in database.execute(query):
                made[number, revision] = (*made.get((number, revision), ()), number_of(id, "O"))
            rows = database.execute("SELECT number, revision, summary FROM revisions ORDER BY number, revision")
            return [attrs.evolve(decode(text, Summary), orders=made.get((n, r), ())) for n, r, text in rows]

    def search(
        self, text: str = "", status: str = "", page: int | None = 1, *, date: Day = None
    ) -> Listing[ListedQuote]:
        """The quotes in whose customer, parts, reference, PO or order numbers each word of the text stands.

        `status` may also be "waiting", for open and sent, or "expiring". A `page` of None gives all.
        """
        with self.open() as database:
            return index.search(database, text, status, Paging(page), as_date(date))

    def standing(self, number: str, *, date: Day = None) -> ListedQuote:
        """A quote's status, latest revision and orders."""
        with self.open() as database:
            return _standing(database, number, as_date(date))

    def mark(self, number: str, status: str, note: str = "", *, date: Day = None) -> ListedQuote:
        """Mark a quote open, sent, won or lost."""
        if status not in index.MARKS:
            raise InputError(
                f"A quote can be marked {', '.join(index.MARKS)}, not {quoted(status)}. It expires by itself."
            )
        day, serial = as_date(date), serial_of(number, "Q")
        with self.open(writing=True) as database:
            was = _standing(database, number, day)
            if status in ("open", "lost") and (live := [each.number for each in was.orders if not each.is_cancelled]):
                raise InputError(f"{was.summary.number} is won by order {live[0]}. Cancel that first.")
            database.execute("UPDATE quotes SET mark = ? WHERE number = ?", (status, serial))
            index.settle_status(database, serial)
            what = f"Revision {was.summary.revision} marked {status}. {tidied(note, 'note')}"
            index.note_event(database, serial, day, what.strip())
            return _standing(database, number, day)

    def history(self, number: str) -> Sequence[tuple[str, str]]:
        """The day and the words of each mark, order and cancellation."""
        with self.open() as database:
            query = "SELECT day, what FROM events WHERE number = ? ORDER BY rowid"
            return database.execute(query, (serial_of(number, "Q"),)).fetchall()

    def order(
        self,
        number: str,
        purchase_order: str,
        revision: int | None = None,
        *,
        lines: Collection[int] | None = None,
        acknowledged_by: str = "",
        date: Day = None,
        quantities: Mapping[int, int | str] | None = None,
        ship_to: str = "",
        repeat: bool = False,
        doubts: Mapping[int, str] | None = None,
        original: Original | None = None,
    ) -> Order:
        """A blank `purchase_order` stands for the one that was read from the request. `original` is the PO's file."""
        quote = self.load(number, revision)
        with self.open(writing=True) as database:
            order = make_order(
                quote,
                purchase_order.strip() or quote.request.purchase_order,
                as_date(date),
                lines,
                acknowledged_by,
                quantities=quantities,
                ship_to=ship_to,
                earlier=orders.orders_of(database, number),
                repeat=repeat,
                doubts=doubts,
            )
            return orders.add_order(database, attrs.evolve(order, original=original))

    def cancel(self, number: str, reason: str = "", *, date: Day = None) -> Order:
        """The order stays on record, and its quantities can be ordered again."""
        if not number.strip().upper().startswith("O"):
            raise InputError(f"{quoted(number)} is not the number of an order, such as O-000001.")
        with self.open(writing=True) as database:
            order = orders.load_order(database, number)
            if order.cancelled_on:
                raise InputError(f"{order.number} was already cancelled on {order.cancelled_on}.")
            order = attrs.evolve(order, cancelled_on=as_date(date), cancelled_because=tidied(reason, "reason"))
            orders.replace_order(database, order)
            return order

    def load_order(self, number: str) -> Order:
        with self.open() as database:
            return orders.load_order(database, number)

    def orders_of(self, number: str) -> Sequence[Order]:
        """Those of any revision of a quote, cancelled or not."""
        with self.open() as database:
            return orders.orders_of(database, number)

    def search_orders(self, text: str = "", page: int | None = 1) -> Listing[OrderSummary]:
        with self.open() as database:
            return orders.search_orders(database, text, Paging(page))

    def original(self, original: Original) -> Source:
        """The file of one of a quote's `originals`, or of an order's."""
        with self.open() as database:
            return original_file(database, original)

    def keep_original(self, original: Original) -> None:
        with self.open(writing=True) as database:
            keep_original(database, original)

    def new_draft(self, quote: Quote) -> Draft:
        with self.open(writing=True) as database:
            return drafts.add_draft(database, quote)

    def draft(self, id: str) -> Draft:
        with self.open() as database:
            return drafts.load_draft(database, id)

    def draft_state(self, id: str) -> DraftState:
        with self.open() as database:
            return drafts.state_of(database, id)

    def drafts(self, page: int | None = 1, discarded: bool = False) -> Listing[ListedDraft]:
        """Those with something unsaved, the last edited first."""
        with self.open() as database:
            return drafts.list_drafts(database, discarded, Paging(page))

    def update_draft(self, draft: Draft, save: bool = False) -> Draft:
        """Replace the version that `draft` names. With `save`, the quote also becomes a numbered revision."""
        with self.open(writing=True) as database:
            drafts.require_latest(database, draft)
            quote = _add_revision(database, draft.quote) if save else draft.quote
            return drafts.replace_draft(database, draft._replace(quote=quote), can_undo=not save)

    def undo_draft(self, draft: Draft) -> Draft:
        """Take back the last edit. Doing so again brings it back."""
        with self.open(writing=True) as database:
            drafts.require_latest(database, draft)
            return drafts.replace_draft(database, draft._replace(quote=drafts.before_the_last_edit(database, draft.id)))

    def merge_draft(self, draft: Draft) -> tuple[Draft, tuple[str, ...]]:
        """Put a draft's edits onto the latest revision. The words say where both had changed one thing."""
        mine = draft.quote
        if mine.number is None:
            return draft, ()
        merged = merge(self.load(mine.number, mine.revision), mine, self.load(mine.number))
        return self.update_draft(draft._replace(quote=merged.quote)), merged.clashes

    def discard_draft(self, id: str) -> None:
        """It leaves the list of drafts, until it is edited again."""
        with self.open(writing=True) as database:
            drafts.discard(database, id)


def _load(database: sqlite3.Connection, number: str, revision: int | None) -> Quote:
    row = database.execute(
        "SELECT body, book FROM revisions WHERE number = ? AND revision = coalesce(?, revision) "
        "ORDER BY revision DESC LIMIT 1",
        (serial_of(number, "Q"), revision),
    ).fetchone()
    if row is None:
        which = "" if revision is None else f" with revision {revision}"
        raise NotFoundError(f"There is no saved quote {quoted(number)}{which}.")
    return with_book(database, *row)


def _standing(database: sqlite3.Connection, number: str, today: datetime.date) -> ListedQuote:
    query = "SELECT number, status, summary FROM quotes WHERE number = ?"
    row = database.execute(query, (serial_of(number, "Q"),)).fetchone()
    if row is None:
        raise NotFoundError(f"There is no saved quote {quoted(number)}.")
    return index.listed(database, row, today)


def _add_revision(database: sqlite3.Connection, quote: Quote) -> Quote:
    if not quote.lines:
        raise InputError("A quote needs a line before it is saved.")
    if quote.number is None:
        serial, revision = highest_given(database, "Q") + 1, 1
    else:
        serial = serial_of(quote.number, "Q")
        latest = database.execute("SELECT max(revision) FROM revisions WHERE number = ?", (serial,)).fetchone()[0]
        if latest is None:
            raise NotFoundError(f"There is no saved quote {quote.number} to revise.")
        if latest != quote.revision:
            raise BehindError(
                f"{quote.number} is now at revision {latest}, and this edit was made to revision {quote.revision}."
            )
        revision = latest + 1
    saved = attrs.evolve(quote, number=number_of(serial, "Q"), revision=revision)
    keep_originals(database, saved)
    values = (serial, revision, encode(summary_of(saved)), encode(saved), keep_book(database, saved.book))
    database.execute("INSERT INTO revisions VALUES (?, ?, ?, ?, ?)", values)
    index.note_revision(database, serial, saved)
    return saved
