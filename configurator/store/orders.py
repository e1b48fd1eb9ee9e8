"""The orders of the saved quotes."""

import sqlite3

import attrs

from configurator.errors import NotFoundError, quoted
from configurator.quoting.model import Order
from configurator.store import index
from configurator.store.encoding import decode, encode
from configurator.store.numbering import highest_given, number_of, serial_of
from configurator.store.originals import keep_original
from configurator.store.summaries import Listing, OrderSummary, Paging, order_summary_of


def add_order(database: sqlite3.Connection, order: Order) -> Order:
    id = highest_given(database, "O") + 1
    order = attrs.evolve(order, number=number_of(id, "O"))
    values = (id, _quote_serial(order), order.quote.revision, order.purchase_order, encode(order))
    database.execute("INSERT INTO orders (id, number, revision, purchase_order, body) VALUES (?, ?, ?, ?, ?)", values)
    if order.original:
        keep_original(database, order.original)
    note_order(database, order)
    return order


def replace_order(database: sqlite3.Connection, order: Order) -> None:
    database.execute("UPDATE orders SET body = ? WHERE id = ?", (encode(order), serial_of(order.number or "", "O")))
    note_order(database, order)


def note_order(database: sqlite3.Connection, order: Order) -> None:
    """Bring the lists and the quote's history into line with a new or a cancelled order."""
    summary, serial = order_summary_of(order), _quote_serial(order)
    values = (encode(summary), summary.is_cancelled, serial_of(summary.number, "O"))
    database.execute("UPDATE orders SET summary = ?, is_cancelled = ? WHERE id = ?", values)
    index.settle_status(database, serial)
    index.add_words(database, serial, [summary.number, order.purchase_order])
    if order.cancelled_on:
        index.note_event(
            database, serial, order.cancelled_on, f"{order.number} cancelled. {order.cancelled_because}".strip()
        )
    else:
        index.note_event(database, serial, order.date, f"Revision {order.quote.revision} ordered as {order.number}.")


def load_order(database: sqlite3.Connection, number: str) -> Order:
    row = database.execute("SELECT body FROM orders WHERE id = ?", (serial_of(number, "O"),)).fetchone()
    if row is None:
        raise NotFoundError(f"There is no order {quoted(number)}.")
    return decode(row[0], Order)


def orders_of(database: sqlite3.Connection, number: str) -> list[Order]:
    rows = database.execute("SELECT body FROM orders WHERE number = ? ORDER BY id", (serial_of(number, "Q"),))
    return [decode(body, Order) for (body,) in rows]


def search_orders(database: sqlite3.Connection, text: str, paging: Paging) -> Listing[OrderSummary]:
    """The newest first. With a text, the orders of the quotes that it finds."""
    tables, condition, values = index.quotes_having(text)
    of_the_quotes = f"number IN (SELECT quotes.number FROM {tables} WHERE {condition})" if text.strip() else "1"
    limit, offset = paging.limit_and_offset
    query = f"SELECT summary FROM orders WHERE summary NOT NULL AND {of_the_quotes} ORDER BY id DESC"
    rows = database.execute(f"{query} LIMIT {limit} OFFSET {offset}", values)
    return paging.of_rows([decode(summary, OrderSummary) for (summary,) in rows])


def _quote_serial(order: Order) -> int:
    return serial_of(order.quote.number or "", "Q")
