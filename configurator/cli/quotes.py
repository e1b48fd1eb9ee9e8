"""configurator quotes: saved quotes, their revisions and orders"""

import attrs
import click

from configurator.cli import flags
from configurator.cli.desk import open_desk
from configurator.cli.line_changes import EDITABLE, edits_of
from configurator.cli.orders import cancel, match, order
from configurator.cli.outputs import output_options
from configurator.cli.quote import answer_option, answers_of, check_outputs, deliver, explain_option, write_all
from configurator.cli.quote_lists import mark, orders, search, total_words
from configurator.cli.terminal import finish, json_option, say, say_json, table, warn
from configurator.errors import InputError
from configurator.pricing.book_file import read_prices
from configurator.quoting import revising
from configurator.quoting.documents.presentation import Presentation
from configurator.quoting.model import Order, Quote
from configurator.quoting.revising import Edit
from configurator.sales.lists import remarks_on
from configurator.store.quotes import QuoteStore


@click.group()
def quotes() -> None:
    """Work with saved quotes.

    \b
    Example:
      configurator quotes list
    """


for _command in (search, mark, match, order, orders, cancel):
    quotes.add_command(_command)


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
        remarks = [remarks_on(each), *(f"ordered as {order}" for order in each.orders)]
        rows.append(
            (
                each.number,
                str(each.revision),
                str(each.date),
                str(each.valid_until),
                each.customer,
                total_words(each.total, each.currency),
                "; ".join(filter(None, remarks)),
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
@flags.revision_option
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
    help=f"Change a line's {', '.join(EDITABLE)}.",
)
@click.option(
    "--add",
    "additions",
    multiple=True,
    type=(str, str),
    metavar="PART QUANTITY",
    help="Add a line, which takes the next number.",
)
@click.option("--remove", "removals", multiple=True, type=int, metavar="LINE", help="Remove a line.")
@answer_option
@flags.book_options
@click.option("--reprice", is_flag=True, help="Reprice every line from the kept price book.")
@click.option("--refresh-customer", is_flag=True, help="Take the customer's record as it now stands.")
@click.option("--valid-days", type=int, help="Renew the validity, for this many days.")
@flags.terms_options
@output_options
@flags.store_option
@flags.settings_option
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
    presentation: Presentation,
    db: str | None,
    explain: bool,
    as_json: bool,
    valid_days: int | None,
    add_companions: bool,
    settings: str | None,
    reprice: bool,
    **terms: str | bool | None,
) -> None:
    """Save the next revision. Earlier ones stay as they are, and can still be ordered.

    Changed lines are priced from the book that the quote was made with. --prices or --reprice reprices every line.

    \b
    Example:
      configurator quotes revise Q-000001 --set 1 quantity=5 --add 1706-2621 2
    """
    check_outputs(outputs, prices, db)
    desk = open_desk(db, settings)
    old = desk.store.load(number)
    edits = [
        *edits_of(old, [each for each in changes if each[0] <= old.last_line]),
        *(Edit(part=part, quantity=quantity) for part, quantity in additions),
        *edits_of(old, [each for each in changes if each[0] > old.last_line]),
        *(Edit(line=line, remove=True) for line in removals),
    ]
    book = read_prices(prices, flags.layout_of(book_sheet, book_columns)) if prices else None
    stated_rates = flags.pairs(rates, "CODE=RATE") or None
    new = desk.revise(
        old,
        edits,
        book,
        reprice=reprice,
        valid_days=valid_days,
        rates=stated_rates,
        add_companions=add_companions,
        answers=answers_of(answers),
        **terms,
    )
    if attrs.evolve(new, date=old.date) == old and book is None and not reprice:
        raise InputError(f"Nothing changes, so {old.number} stays at revision {old.revision}.")
    saved = desk.store.save(new)
    warn(f"Saved as {saved.number}, revision {saved.revision}.")
    deliver(saved, outputs, explain, as_json, desk, presentation)
    finish([saved.outcome])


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
@flags.revision_option
@output_options
@flags.store_option
def export(
    number: str, revision: int | None, outputs: tuple[str, ...], presentation: Presentation, db: str | None
) -> None:
    """Write a saved quote or an order, with the prices that it was saved with.

    \b
    Example:
      configurator quotes export Q-000001 -o quote.xlsx -o quote.pdf
    """
    if not outputs:
        raise click.UsageError("Give a file to write, with -o.")
    check_outputs(outputs, db)
    source = QuoteStore(db).find(number, revision)
    write_all(source, outputs, presentation)
    finish([_outcome(source)])
