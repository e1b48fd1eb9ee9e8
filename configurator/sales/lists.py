"""The lists of quotes and orders as workbooks."""

from collections.abc import Iterable
from typing import BinaryIO

from configurator.spreadsheet import Content, write_list
from configurator.store.summaries import ListedQuote, OrderSummary, Summary

_QUOTES = {
    **{"Quote": 11, "Revision": 9, "Status": 9, "Customer": 28, "Reference": 18, "Salesperson": 16, "Date": 11},
    **{"Valid until": 11, "Total": 13, "Currency": 9, "Orders": 26, "Remarks": 34},
}
_ORDERS = {
    **{"Order": 11, "Date": 11, "Customer": 28, "PO": 18, "Quote": 11},
    **{"Total": 13, "Currency": 9, "Remarks": 26},
}


def remarks_on(summary: Summary) -> str:
    """What a total in a list must not be read without."""
    remarks = []
    if summary.unpriced:
        remarks.append(f"{summary.unpriced} of {summary.lines} lines not in the total")
    if summary.questions:
        remarks.append("1 open question" if summary.questions == 1 else f"{summary.questions} open questions")
    if summary.sample:
        remarks.append("SAMPLE")
    return "; ".join(remarks)


def order_words(order: OrderSummary) -> str:
    return f"{order.number} ({order.purchase_order}{', cancelled' if order.is_cancelled else ''})"


def write_quotes(quotes: Iterable[ListedQuote], stream: BinaryIO) -> None:
    write_list(stream, "Quotes", _QUOTES, map(_quote_cells, quotes))


def write_orders(orders: Iterable[OrderSummary], stream: BinaryIO) -> None:
    write_list(stream, "Orders", _ORDERS, map(_order_cells, orders))


def _quote_cells(listed: ListedQuote) -> tuple[Content, ...]:
    each, orders = listed.summary, "; ".join(map(order_words, listed.orders))
    heading = (each.number, each.revision, listed.status, each.customer, each.reference, each.salesperson)
    return (*heading, each.date, each.valid_until, each.total, each.currency, orders, remarks_on(each))


def _order_cells(order: OrderSummary) -> tuple[Content, ...]:
    """A cancelled order has no total, so that the column adds up to what stands."""
    total, remark = (None, "cancelled") if order.is_cancelled else (order.total, "SAMPLE" if order.sample else "")
    return (order.number, order.date, order.customer, order.purchase_order, order.quote, total, order.currency, remark)
