"""configurator quotes: saved quotes, their revisions and orders"""

import re
from collections.abc import Iterable

import attrs
import click

from configurator.cli import flags
from configurator.cli.quote import answer_option, answers_of, check_outputs, deliver, explain_option, write_all
from configurator.cli.terminal import finish, json_option, say, say_json, table, warn
from configurator.errors import InputError, quoted
from configurator.intake.records import read_document
from configurator.pricing.book_file import read_prices
from configurator.quoting import revising
from configurator.quoting.model import Order, Quote
from configurator.quoting.revising import Edit
from configurator.store.quotes import QuoteStore

_EDITABLE = ("part", "quantity", "discount", "override", "note", "supply", "application", "suggestion")
_revision = click.option("--revision", "-r", type=click.IntRange(1), help="The revision. The latest, if not given.")


@click.group()
def quotes() -> None:
    """Work with saved quotes.

    \b
    Example:
      configurator quotes list
    """


@quotes.command("list")
@click.option("--customer", default="", help="Only customers whose name has this in it.")
@flags.store_option
@json_option
def list_quotes(customer: str, db: str | None, as_json: bool) -> None:
    """List every revision of every saved quote.

    \b
    Example:
      configurator quotes list --customer acme
    """
    found = [each for each in QuoteStore(db).list() if customer.casefold() in each.customer.casefold()]
    rows = [("Quote", "Rev", "Date", "Valid until", "Customer", "Total", "")]
    for each in found:
        total = "on request" if each.total is None else f"{each.total:,.2f} {each.currency}"
        remarks = []
        if each.unpriced:
            remarks.append(f"{each.unpriced} of {each.lines} lines not in the total")
        if each.questions:
            remarks.append("1 open question" if each.questions == 1 else f"{each.questions} open questions")
        if each.sample:
            remarks.append("SAMPLE")
        remarks += [f"ordered as {order}" for order in each.orders]
        rows.append(
            (
                each.number,
                str(each.revision),
                str(each.date),
                str(each.valid_until),
                each.customer,
                total,
                "; ".join(remarks),
            )
        )
    if as_json:
        for each in found:
            say_json(attrs.asdict(each))
    else:
        table(rows, indent=0, right=(1, 5)) if found else say("No saved quotes.")


def _outcome(source: Quote | Order) -> str:
    return "pass" if isinstance(source, Order) else source.outcome


@quotes.command()
@click.argument("number")
@_revision
@flags.store_option
@explain_option
@json_option
def show(number: str, revision: int | None, db: str | None, explain: bool, as_json: bool) -> None:
    """Show a saved quote, or an order by its number.

    \b
    Example:
      configurator quotes show Q-000001 --explain
    """
    source = QuoteStore(db).find(number, revision)
    deliver(source, (), explain, as_json)
    finish([_outcome(source)])


@quotes.command()
@click.argument("number")
@click.option(
    "--set",
    "changes",
    multiple=True,
    type=(int, str),
    metavar="LINE KEY=VALUE",
    help=f"Change a line's {', '.join(_EDITABLE)}.",
)
@click.option("--add", "additions", multiple=True, type=(str, str), metavar="PART QUANTITY", help="Add a line.")
@click.option("--remove", "removals", multiple=True, type=int, metavar="LINE", help="Remove a line.")
@answer_option
@flags.book_options
@click.option("--valid-days", type=int, help="Renew the validity, for this many days.")
@flags.terms_options
@flags.outputs_option
@flags.store_option
@explain_option
@json_option
def revise(
    number: str,
    changes: tuple[tuple[int, str], ...],
    additions: tuple[tuple[str, str], ...],
    removals: tuple[int, ...],
    answers: tuple[str, ...],
    prices: str | None,
    book_sheet: str | None,
    book_columns: tuple[str, ...],
    rates: tuple[str, ...],
    outputs: tuple[str, ...],
    db: str | None,
    explain: bool,
    as_json: bool,
    valid_days: int | None,
    add_companions: bool,
    **terms: str | None,
) -> None:
    """Save the next revision. Earlier ones stay as they are, and can still be ordered.

    Changed lines are priced from the book that the quote was made with. --prices reprices every line.

    \b
    Example:
      configurator quotes revise Q-000001 --set 1 quantity=5 --add 1706-2621 2
    """
    check_outputs(outputs, prices, db)
    store = QuoteStore(db)
    old = store.load(number)
    edits = [
        *_edits(old, changes),
        *(Edit(part=part, quantity=quantity) for part, quantity in additions),
        *(Edit(line=line, remove=True) for line in removals),
    ]
    book = read_prices(prices, flags.layout_of(book_sheet, book_columns)) if prices else None
    stated_rates = flags.pairs(rates, "CODE=RATE") or None
    new = revising.revise(
        old,
        edits,
        book,
        valid_days=valid_days,
        rates=stated_rates,
        add_companions=add_companions,
        answers=answers_of(answers),
        **terms,
    )
    if attrs.evolve(new, date=old.date) == old and book is None:
        raise InputError(f"Nothing changes, so {old.number} stays at revision {old.revision}.")
    saved = store.save(new)
    warn(f"Saved as {saved.number}, revision {saved.revision}.")
    deliver(saved, outputs, explain, as_json)
    finish([saved.outcome])


def _edits(old: Quote, changes: Iterable[tuple[int, str]]) -> Iterable[Edit]:
    for line, change in changes:
        key, value = flags.pairs([change], "KEY=VALUE").popitem()
        key = {"qty": "quantity", "number": "part"}.get(key.lower(), key.lower())
        if key not in _EDITABLE:
            raise InputError(f"{quoted(key)} cannot be set. Choose from: {', '.join(_EDITABLE)}.")
        if key == "suggestion":
            suggested = dict(enumerate(old.by_line[line].suggestions, 1)) if line in old.by_line else {}
            if value not in map(str, suggested):
                raise InputError(f"Line {line} has no suggestion {quoted(value)}. It has {len(suggested)}.")
            yield Edit(line=line, part=suggested[int(value)])
        elif key == "application":
            yield Edit(line=line, application=read_document(value) if value else {})
        else:
            yield Edit(line=line, **{key: value})  # type: ignore[arg-type]


@quotes.command()
@click.argument("number")
@click.argument("revisions", nargs=-1, type=click.IntRange(1), metavar="[FROM [TO]]")
@flags.store_option
@json_option
def diff(number: str, revisions: tuple[int, ...], db: str | None, as_json: bool) -> None:
    """Show what changed between two revisions: the last two, if none are given.

    \b
    Example:
      configurator quotes diff Q-000001 1 2
    """
    if len(revisions) > 2:
        raise click.UsageError("Give at most two revisions.")
    before, after = QuoteStore(db).pair(number, *revisions)
    changes = revising.diff(before, after)
    if as_json:
        for change in changes:
            say_json(change._asdict())
        return
    heading = f"{after.number}, from revision {before.revision} to {after.revision}"
    say(heading if changes else f"{heading}: no change")
    table(
        (f"Line {each.line}" if each.line else "Quote", each.what, f"{each.before or '-'} -> {each.after or '-'}")
        for each in changes
    )


@quotes.command()
@click.argument("number")
@_revision
@flags.outputs_option
@flags.store_option
def export(number: str, revision: int | None, outputs: tuple[str, ...], db: str | None) -> None:
    """Write a saved quote or an order, with the prices that it was saved with.

    \b
    Example:
      configurator quotes export Q-000001 -o quote.xlsx -o quote.pdf
    """
    if not outputs:
        raise click.UsageError("Give a file to write, with -o.")
    check_outputs(outputs, db)
    source = QuoteStore(db).find(number, revision)
    write_all(source, outputs)
    finish([_outcome(source)])


@quotes.command()
@click.argument("number")
@click.option("--po", default="", help="The customer's purchase order number, if not the one read from the request.")
@_revision
@click.option("--lines", metavar="1,2,5", help="Order only these lines. An optional line must be named.")
@click.option(
    "--acknowledge", default="", metavar="WHO", help="Who accepts the consult lines and open or failed checks."
)
@click.option("--date", metavar="YYYY-MM-DD", help="The order's date. Today if not given.")
@flags.outputs_option
@flags.store_option
@json_option
def order(
    number: str,
    po: str,
    revision: int | None,
    lines: str | None,
    acknowledge: str,
    date: str | None,
    outputs: tuple[str, ...],
    db: str | None,
    as_json: bool,
) -> None:
    """Turn a revision into an order at the quoted prices.

    \b
    Example:
      configurator quotes order Q-000001 --revision 1 --lines 1,2 --po 4500123 -o order.pdf
    """
    if lines is not None and not re.fullmatch(r"(?a) *\d{1,9}([, ]+\d{1,9})* *", lines):
        raise InputError(f"{quoted(lines)} is not a list of line numbers, such as 1,2,5.")
    check_outputs(outputs, db)
    chosen = None if lines is None else {int(each) for each in re.findall(r"\d+", lines)}
    made = QuoteStore(db).order(number, po, revision, lines=chosen, acknowledged_by=acknowledge, date=date)
    warn(f"Saved as order {made.number}.")
    deliver(made, outputs, False, as_json)
