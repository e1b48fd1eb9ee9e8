"""configurator quotes match, order and cancel"""

import re
from typing import Any

import click

from configurator.cli import flags
from configurator.cli.desk import open_desk
from configurator.cli.outputs import output_options
from configurator.cli.quote import check_outputs, deliver
from configurator.cli.terminal import finish, json_option, paragraph, say, say_json, table, warn
from configurator.errors import InputError, quoted
from configurator.quoting.answering import numbered
from configurator.quoting.documents.presentation import Presentation
from configurator.quoting.orders.match_report import Match
from configurator.quoting.orders.sums import net_price
from configurator.quoting.seller_view import seller_view, unrounded


@click.command()
@click.argument("number")
@click.argument("po_file", type=flags.FILE)
@flags.revision_option
@click.option("--date", metavar="YYYY-MM-DD", help="The day on which to judge expiry. Today if not given.")
@flags.layout_options
@flags.store_option
@json_option
def match(
    number: str, po_file: str, revision: int | None, date: str | None, db: str | None, as_json: bool, **layout: Any
) -> None:
    """Hold the customer's purchase order against a quote. Exits with 1 if they differ, and with 3 if in doubt.

    \b
    Example:
      configurator quotes match Q-000001 examples/purchase-order.csv
    """
    found = open_desk(db).match(number, po_file, revision, layout=flags.layout_of(**layout), date=date)
    say_json(found.to_dict()) if as_json else _show(found)
    finish([found.outcome])


def _show(found: Match) -> None:
    say(f"PO {found.purchase_order or '(no number)'} against {found.quote.number}, revision {found.quote.revision}")
    rows: list[tuple[str, ...]] = [("Line", "Quoted", "Qty", "Price", "Ordered", "Qty", "Price", "")]
    for line, ordered, _ in found.pairs:
        ours = (str(line.line), line.part or line.input, str(line.quantity), unrounded(line.unit_price)) if line else ()
        for each in ordered:
            cells = (*(ours or [""] * 4), each.input, str(each.quantity or "?"), unrounded(net_price(each)), "")
            rows.append(tuple(cell or "" for cell in cells))
    say()
    table(rows, right=(0, 2, 3, 5, 6))
    say()
    for text in [*map(str, found.differences), *(f"In doubt. {each}" for each in found.doubts), *found.notes]:
        paragraph(text)
    if found.outcome == "pass":
        paragraph("No differences.")


@click.command()
@click.argument("number")
@click.option("--po", default="", help="The customer's purchase order number, if not the one read from their file.")
@click.option("--po-file", type=flags.FILE, help="Order the lines and quantities of this purchase order.")
@flags.revision_option
@click.option("--lines", metavar="1,2,5", help="Order only these lines. An optional line must be named.")
@click.option("--quantity", "quantities", multiple=True, metavar="LINE=QUANTITY", help="Another than the quoted one.")
@click.option("--ship-to", default="", metavar="ADDRESS", help="Where the goods go.")
@click.option(
    "--acknowledge", default="", metavar="WHO", help="Who accepts the consult lines, open checks and other doubts."
)
@click.option("--repeat", is_flag=True, help="Order again what is already on an order.")
@click.option("--date", metavar="YYYY-MM-DD", help="The order's date. Today if not given.")
@flags.layout_options
@output_options
@flags.store_option
@json_option
def order(
    number: str,
    po: str,
    po_file: str | None,
    revision: int | None,
    lines: str | None,
    quantities: tuple[str, ...],
    ship_to: str,
    acknowledge: str,
    repeat: bool,
    date: str | None,
    outputs: tuple[str, ...],
    presentation: Presentation,
    db: str | None,
    as_json: bool,
    **layout: Any,
) -> None:
    """Turn a revision into an order at the quoted prices.

    \b
    Example:
      configurator quotes order Q-000001 --revision 1 --lines 1,2 --po 4500123 -o order.pdf
    """
    if lines is not None and not re.fullmatch(r"(?a) *\d{1,9}([, ]+\d{1,9})* *", lines):
        raise InputError(f"{quoted(lines)} is not a list of line numbers, such as 1,2,5.")
    check_outputs(outputs, db, po_file)
    desk = open_desk(db)
    terms: dict[str, Any] = {
        "lines": None if lines is None else sorted({int(each) for each in re.findall(r"\d+", lines)}),
        "quantities": numbered(flags.pairs(quantities, "LINE=QUANTITY"), "line"),
        **{"acknowledged_by": acknowledge, "ship_to": ship_to, "repeat": repeat, "date": date},
    }
    if po_file:
        found = desk.match(number, po_file, revision, layout=flags.layout_of(**layout), date=date)
        for note in found.notes:
            warn(note)
        made = desk.order(found, po, **terms)
    else:
        made = desk.store.order(number, po, revision, **terms)
    warn(f"Saved as order {made.number}.")
    deliver(made, outputs, False, as_json, presentation=presentation)


@click.command()
@click.argument("order_number")
@click.option("--reason", default="", help="For the quote's history.")
@flags.store_option
@json_option
def cancel(order_number: str, reason: str, db: str | None, as_json: bool) -> None:
    """Cancel an order. It stays on record, and its lines can be ordered again.

    \b
    Example:
      configurator quotes cancel O-000001 --reason "Entered twice"
    """
    cancelled = open_desk(db).store.cancel(order_number, reason)
    say_json(seller_view(cancelled)) if as_json else say(f"{cancelled.number} is cancelled.")
