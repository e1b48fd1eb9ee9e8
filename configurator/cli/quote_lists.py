"""configurator quotes search, orders and mark"""

from decimal import Decimal

import attrs
import click

from configurator.cli import flags
from configurator.cli.desk import open_desk, say_if_more, write_workbook
from configurator.cli.terminal import json_option, say, say_json, table
from configurator.sales.lists import order_words, remarks_on, write_orders, write_quotes
from configurator.store.index import FILTERS, MARKS
from configurator.store.summaries import ListedQuote

_WORDS = click.argument("words", nargs=-1)


def total_words(total: Decimal | None, currency: str) -> str:
    return "on request" if total is None else f"{total:,.2f} {currency}"


@click.command()
@_WORDS
@click.option("--status", type=click.Choice(FILTERS), help="waiting is open or sent, and expiring is within a week.")
@flags.listing_options
@flags.store_option
@json_option
def search(
    words: tuple[str, ...], status: str | None, page: int | None, output: str | None, db: str | None, as_json: bool
) -> None:
    """Find quotes by customer, part, reference, PO or order number. Each is listed once, the newest first.

    \b
    Example:
      configurator quotes search 1706-2621 --status waiting
    """
    desk = open_desk(db)
    found = desk.store.search(" ".join(words), status or "", None if output else page)
    if output:
        write_workbook(output, desk, lambda stream: write_quotes(found.items, stream))
    elif as_json:
        for each in found.items:
            say_json(each.to_dict())
    elif found.items:
        headings = ("Quote", "Rev", "Status", "Valid until", "Customer", "Reference", "Total", "")
        table([headings, *map(_cells, found.items)], indent=0, right=(1, 6))
    else:
        say("None found.")
    say_if_more(found)


def _cells(listed: ListedQuote) -> tuple[str, ...]:
    each = listed.summary
    remarks = "; ".join(filter(None, [remarks_on(each), *map(order_words, listed.orders)]))
    heading = (each.number, str(each.revision), listed.status, str(each.valid_until), each.customer, each.reference)
    return (*heading, total_words(each.total, each.currency), remarks)


@click.command()
@_WORDS
@flags.listing_options
@flags.store_option
@json_option
def orders(words: tuple[str, ...], page: int | None, output: str | None, db: str | None, as_json: bool) -> None:
    """List the orders, or those of the quotes that some words find.

    \b
    Example:
      configurator quotes orders
    """
    desk = open_desk(db)
    found = desk.store.search_orders(" ".join(words), None if output else page)
    if output:
        write_workbook(output, desk, lambda stream: write_orders(found.items, stream))
    elif as_json:
        for each in found.items:
            say_json(attrs.asdict(each))
    elif found.items:
        rows = [("Order", "Date", "Customer", "PO", "Quote", "Total", "")]
        for each in found.items:
            total, remark = total_words(each.total, each.currency), "cancelled" if each.is_cancelled else ""
            rows.append((each.number, str(each.date), each.customer, each.purchase_order, each.quote, total, remark))
        table(rows, indent=0, right=(5,))
    else:
        say("None found.")
    say_if_more(found)


@click.command()
@click.argument("number")
@click.argument("status", type=click.Choice(MARKS))
@click.option("--note", default="", help="Such as why it was lost.")
@flags.store_option
@json_option
def mark(number: str, status: str, note: str, db: str | None, as_json: bool) -> None:
    """Mark a quote open, sent, won or lost. An order wins it, and it expires, by itself.

    \b
    Example:
      configurator quotes mark Q-000001 sent
    """
    marked = open_desk(db).store.mark(number, status, note)
    say_json(marked.to_dict()) if as_json else say(f"{marked.summary.number} is {marked.status}.")
