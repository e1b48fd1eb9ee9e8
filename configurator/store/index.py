"""One row for each quote: its status, and the words by which it is found."""

import datetime
import sqlite3
from collections.abc import Iterable, Sequence
from typing import get_args

from configurator.errors import InputError, quoted
from configurator.quoting.model import Quote
from configurator.store.encoding import decode, encode
from configurator.store.summaries import ListedQuote, Listing, OrderSummary, Paging, Status, Summary, summary_of
from configurator.store.words import grams_held, grams_sought, spaced, stretches_sought, words_of

SOON_DAYS = 7
_UNDECIDED = "+status IN ('open', 'sent')"
# `waiting` and `expiring` cut across the statuses. A plus keeps SQLite from an index that would need a sort.
_FILTERS = {
    "": "1",
    "open": "status = 'open' AND +valid_until >= :today",
    "sent": "status = 'sent' AND +valid_until >= :today",
    "won": "status = 'won'",
    "lost": "status = 'lost'",
    "expired": f"{_UNDECIDED} AND +valid_until < :today",
    "waiting": f"{_UNDECIDED} AND valid_until >= :today",
    "expiring": f"{_UNDECIDED} AND valid_until BETWEEN :today AND :soon",
}
FILTERS = tuple(filter(None, _FILTERS))
MARKS = tuple(each for each in get_args(Status) if each != "expired")


def note_revision(database: sqlite3.Connection, serial: int, quote: Quote) -> None:
    """A new revision has not been sent, and reopens a quote that was lost."""
    values = (quote.valid_until.isoformat(), encode(summary_of(quote)), serial)
    database.execute("INSERT OR IGNORE INTO quotes VALUES (?, 'open', 'open', '', '', '')", (serial,))
    database.execute("UPDATE quotes SET valid_until = ?, summary = ? WHERE number = ?", values)
    database.execute("UPDATE quotes SET mark = 'open' WHERE number = ? AND mark != 'won'", (serial,))
    settle_status(database, serial)
    heading = quote.request
    texts = [quote.number or "", quote.customer, quote.reference, quote.salesperson, quote.addressee.contact]
    texts += [heading.customer, heading.reference, heading.purchase_order]
    for line in quote.lines:
        texts += [line.input, line.part or "", line.request.customer_part, line.request.asked_for]
    add_words(database, serial, texts)


def settle_status(database: sqlite3.Connection, serial: int) -> None:
    is_ordered = "EXISTS (SELECT 1 FROM orders WHERE number = :serial AND NOT is_cancelled)"
    statement = f"UPDATE quotes SET status = CASE WHEN {is_ordered} THEN 'won' ELSE mark END WHERE number = :serial"
    database.execute(statement, {"serial": serial})


def add_words(database: sqlite3.Connection, serial: int, texts: Iterable[str]) -> None:
    """A quote is found by what any of its revisions or orders held."""
    row = database.execute("SELECT words FROM quotes WHERE number = ?", (serial,)).fetchone()
    if row is None or (words := spaced({*row[0].split(), *words_of(texts)})) == row[0]:
        return
    if row[0]:
        database.execute("INSERT INTO runs (runs, rowid, grams) VALUES ('delete', ?, ?)", (serial, _grams(row[0])))
    database.execute("INSERT INTO runs (rowid, grams) VALUES (?, ?)", (serial, _grams(words)))
    database.execute("UPDATE quotes SET words = ? WHERE number = ?", (words, serial))


def index_afresh(database: sqlite3.Connection) -> None:
    database.execute("INSERT INTO runs (runs) VALUES ('delete-all')")
    rows = ((serial, _grams(words)) for serial, words in database.execute("SELECT number, words FROM quotes"))
    database.executemany("INSERT INTO runs (rowid, grams) VALUES (?, ?)", rows)


def _grams(words: str) -> str:
    return " ".join(grams_held(words.split()))


def quotes_having(text: str) -> tuple[str, str, dict[str, str]]:
    """For a query: the tables, a condition, and its values. The index narrows it down, and the words decide."""
    sought = stretches_sought(text)
    if not sought:
        return "quotes", "0" if text.strip() else "1", {}
    values = {f"word{at}": each for at, each in enumerate(sought)}
    condition = " AND ".join(["runs MATCH :grams", *(f"instr(words, :{name})" for name in values)])
    grams = " ".join(f'"{gram}"' for gram in grams_sought(sought))
    return "runs CROSS JOIN quotes ON quotes.number = runs.rowid", condition, {**values, "grams": grams}


def search(
    database: sqlite3.Connection, text: str, status: str, paging: Paging, today: datetime.date
) -> Listing[ListedQuote]:
    """The newest first. Those that are expiring come in the order in which they do."""
    if status not in _FILTERS:
        raise InputError(f"{quoted(status)} is no status. Choose from: {', '.join(FILTERS)}.")
    tables, condition, values = quotes_having(text)
    order = "valid_until" if status == "expiring" else "runs.rowid DESC" if values else "number DESC"
    limit, offset = paging.limit_and_offset
    days = {"today": today.isoformat(), "soon": (today + datetime.timedelta(SOON_DAYS)).isoformat()}
    rows = database.execute(
        f"SELECT number, status, summary FROM {tables} WHERE {condition} AND {_FILTERS[status]} "
        f"ORDER BY {order} LIMIT {limit} OFFSET {offset}",
        {**values, **days},
    ).fetchall()
    return paging.of_rows([listed(database, row, today) for row in rows])


def listed(database: sqlite3.Connection, row: tuple[int, Status, str], today: datetime.date) -> ListedQuote:
    serial, status, text = row
    summary = decode(text, Summary)
    has_expired = status in ("open", "sent") and summary.valid_until < today
    return ListedQuote(summary, "expired" if has_expired else status, _orders_of(database, serial))


def _orders_of(database: sqlite3.Connection, serial: int) -> Sequence[OrderSummary]:
    rows = database.execute("SELECT summary FROM orders WHERE number = ? AND summary NOT NULL ORDER BY id", (serial,))
    return [decode(text, OrderSummary) for (text,) in rows]


def note_event(database: sqlite3.Connection, serial: int, day: datetime.date, what: str) -> None:
    database.execute("INSERT INTO events VALUES (?, ?, ?)", (serial, day.isoformat(), what))
