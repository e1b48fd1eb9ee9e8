"""Quotes that are being edited on the page."""

import datetime
import secrets
import sqlite3
from typing import NamedTuple

import attrs

from configurator.errors import InputError, NotFoundError, StaleEditError
from configurator.quoting.model import Quote
from configurator.store.books import keep_book, with_book
from configurator.store.encoding import decode, encode
from configurator.store.numbering import serial_of
from configurator.store.originals import keep_originals
from configurator.store.summaries import ListedDraft, Listing, Paging, Summary, summary_of

_STALE = "This quote was changed elsewhere, perhaps in another tab, so your edit was not applied."


class Draft(NamedTuple):
    """Each edit must name the `version` that it saw."""

    id: str
    version: int
    quote: Quote

    def require_version(self, seen: int | None) -> None:
        if seen != self.version:
            raise StaleEditError(_STALE)


class DraftState(NamedTuple):
    is_saved: bool
    is_discarded: bool
    can_undo: bool


def add_draft(database: sqlite3.Connection, quote: Quote) -> Draft:
    draft = Draft(secrets.token_urlsafe(9), 1, quote)
    values = (draft.id, encode(quote), keep_book(database, quote.book))
    database.execute("INSERT INTO drafts (id, version, body, book) VALUES (?, 1, ?, ?)", values)
    note_draft(database, draft.id, quote, _now())
    return draft


def load_draft(database: sqlite3.Connection, id: str) -> Draft:
    version, body, book = _row(database, id, "version, body, book")
    return Draft(id, version, with_book(database, body, book))


def state_of(database: sqlite3.Connection, id: str) -> DraftState:
    state, can_undo = _row(database, id, "state, earlier_body NOT NULL")
    return DraftState(state == "saved", state == "discarded", bool(can_undo))


def require_latest(database: sqlite3.Connection, draft: Draft) -> None:
    if not database.execute("SELECT 1 FROM drafts WHERE id = ? AND version = ?", draft[:2]).fetchone():
        raise StaleEditError(_STALE)


def replace_draft(database: sqlite3.Connection, draft: Draft, can_undo: bool = True) -> Draft:
    earlier = "earlier_body = body, earlier_book = book" if can_undo else "earlier_body = NULL, earlier_book = NULL"
    values = (encode(draft.quote), keep_book(database, draft.quote.book), draft.id)
    database.execute(f"UPDATE drafts SET version = version + 1, {earlier}, body = ?, book = ? WHERE id = ?", values)
    note_draft(database, draft.id, draft.quote, _now())
    return draft._replace(version=draft.version + 1)


def before_the_last_edit(database: sqlite3.Connection, id: str) -> Quote:
    body, book = _row(database, id, "earlier_body, earlier_book")
    if body is None:
        raise InputError("There is nothing to undo.")
    return with_book(database, body, book)


def note_draft(database: sqlite3.Connection, id: str, quote: Quote, edited_at: str) -> None:
    keep_originals(database, quote)
    values = (encode(summary_of(quote)), "saved" if _is_saved(database, quote) else "unsaved", edited_at, id)
    database.execute("UPDATE drafts SET summary = ?, state = ?, edited_at = ? WHERE id = ?", values)


def discard(database: sqlite3.Connection, id: str) -> None:
    _row(database, id, "1")
    database.execute("UPDATE drafts SET state = 'discarded' WHERE id = ? AND state = 'unsaved'", (id,))


def detach_strangers(database: sqlite3.Connection, restored: sqlite3.Connection) -> None:
    """A draft that began from a revision that the restored store lacks becomes that of a new quote."""
    query = "SELECT body FROM revisions WHERE number = ? AND revision = ?"
    for id, text, state in database.execute("SELECT id, summary, state FROM drafts WHERE summary NOT NULL").fetchall():
        summary = decode(text, Summary)
        base = (serial_of(summary.number or "0", "Q"), summary.revision)
        if database.execute(query, base).fetchone() != restored.execute(query, base).fetchone() and summary.number:
            draft = load_draft(database, id)
            replace_draft(database, draft._replace(quote=attrs.evolve(draft.quote, number=None, revision=1)), False)
            if state != "unsaved":
                discard(database, id)


def list_drafts(database: sqlite3.Connection, are_discarded: bool, paging: Paging) -> Listing[ListedDraft]:
    query = "SELECT id, summary, edited_at FROM drafts WHERE state = ? AND summary NOT NULL ORDER BY edited_at DESC"
    values = ("discarded" if are_discarded else "unsaved", *paging.limit_and_offset)
    rows = database.execute(f"{query} LIMIT ? OFFSET ?", values)
    return paging.of_rows([ListedDraft(id, decode(summary, Summary), at) for id, summary, at in rows])


def _row(database: sqlite3.Connection, id: str, columns: str) -> sqlite3.Row:
    query = f"SELECT {columns} FROM drafts WHERE id = ?"
    row: sqlite3.Row | None = database.execute(query, (id.encode(errors="replace").decode(),)).fetchone()
    if row is None:
        raise NotFoundError("There is no such draft.")
    return row


def _is_saved(database: sqlite3.Connection, quote: Quote) -> bool:
    """An edit that is taken back changes nothing but the date."""
    if quote.number is None:
        return False
    query = "SELECT body FROM revisions WHERE number = ? AND revision = ?"
    row = database.execute(query, (serial_of(quote.number, "Q"), quote.revision)).fetchone()
    return bool(row) and attrs.evolve(decode(row[0], Quote), date=quote.date) == quote


def _now() -> str:
    return datetime.datetime.now().isoformat(" ")
