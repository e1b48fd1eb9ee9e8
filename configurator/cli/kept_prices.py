"""configurator prices load, find, set, history, use and export"""

from typing import Any

import click

from configurator.cli import flags
from configurator.cli.desk import open_desk, say_if_more, write_workbook
from configurator.cli.terminal import finish, json_option, say, say_json, table, warn
from configurator.pricing.upkeep.changing import PriceEdit
from configurator.pricing.upkeep.row_words import conditions, item_name, price_text, row_dict
from configurator.store.editions import Edition

_SHOWN = 40


@click.command()
@click.argument("book", type=flags.FILE)
@click.option("--dry-run", is_flag=True, help="Only show what is wrong, and what would change.")
@flags.book_layout_options
@flags.store_option
@flags.settings_option
@json_option
def load(book: str, dry_run: bool, db: str | None, settings: str | None, as_json: bool, **layout: Any) -> None:
    """Check a book, show what it changes, and keep it for new quotes. The earlier ones are kept too.

    \b
    Example:
      configurator prices load examples/sample-prices.csv
    """
    prices = open_desk(db, settings).prices
    review = prices.review(book, flags.layout_of(**layout))
    warn(review.book.account)
    edition = None if dry_run else prices.keep(review)
    problems = review.report.problems
    if as_json:
        say_json({**review.to_dict(), "edition": edition and edition.number})
    else:
        say(f"{review.report.rows:,} priced rows, {len(problems) or 'no'} problems. Prices: {review.summary}.")
        table((f"Row {', '.join(map(str, each.rows[:8]))}", each.message) for each in problems[:_SHOWN])
        moves = [each for each in review.changes if each.before][:_SHOWN]
        table((each.item, each.conditions, f"{each.before} -> {each.after or 'removed'}") for each in moves)
        say(f"Kept as edition {edition.number}." if edition else "Nothing was kept.")
    finish(["consult"] if problems else [])


@click.command()
@click.argument("words", nargs=-1)
@click.option("--page", type=click.IntRange(1), help="One page of the list. All of it, if not given.")
@flags.store_option
@json_option
def find(words: tuple[str, ...], page: int | None, db: str | None, as_json: bool) -> None:
    """Show the kept rows that price a part number, or that have some words.

    \b
    Example:
      configurator prices find 333-44110-0D-KC
    """
    found = open_desk(db).prices.find(" ".join(words), page)
    if as_json:
        for row in found.items:
            say_json(row_dict(row))
    elif found.items:
        rows = (
            (item_name(row.item).text, price_text(row), conditions(row), item_name(row.item).description)
            for row in found.items
        )
        table(rows, indent=0, right=(1,))
    else:
        say("None found.")
    say_if_more(found)


@click.command("set", context_settings={"ignore_unknown_options": True})
@click.argument("item")
@click.argument("price")
@click.option("--cost")
@click.option("--min-qty", default="")
@click.option("--max-qty", default="")
@click.option("--customer", default="", help="For this customer's net price.")
@click.option("--currency", default="", metavar="CODE")
@click.option("--valid-from", default="", metavar="YYYY-MM-DD")
@click.option("--valid-to", default="", metavar="YYYY-MM-DD")
@click.option("--discount-symbol", default="")
@flags.store_option
@json_option
def set_price(db: str | None, as_json: bool, **row: Any) -> None:
    """Change or add one price of the kept book, as a new edition. A blank price removes the row.

    \b
    Example:
      configurator prices set 33X:base:132 765.00
    """
    _show(open_desk(db).prices.change([PriceEdit(**row)]), as_json)


@click.command()
@flags.store_option
@json_option
def history(db: str | None, as_json: bool) -> None:
    """List the editions of the kept book. The first is in use.

    \b
    Example:
      configurator prices history
    """
    editions = open_desk(db).prices.history(None).items
    for edition in editions:
        _show(edition, as_json)
    if not editions:
        warn("No price book is kept yet.")


@click.command()
@click.argument("edition", type=click.IntRange(1))
@flags.store_option
@json_option
def use(edition: int, db: str | None, as_json: bool) -> None:
    """Go back to an earlier edition.

    \b
    Example:
      configurator prices use 1
    """
    _show(open_desk(db).prices.use(edition), as_json)


@click.command()
@click.option("-o", "--output", type=flags.FILE, required=True, help="The .xlsx file to write.")
@click.option("--edition", type=click.IntRange(1), help="The one in use, if not given.")
@flags.store_option
def export(output: str, edition: int | None, db: str | None) -> None:
    """Write the kept book as a workbook that can be loaded again. It holds your costs.

    \b
    Example:
      configurator prices export -o kept-prices.xlsx
    """
    desk = open_desk(db)
    write_workbook(output, desk, lambda stream: desk.prices.write(stream, edition))


def _show(edition: Edition, as_json: bool) -> None:
    words = f"Edition {edition.number}, {edition.kept_at}: {edition.name}, {edition.rows:,} rows. {edition.what}"
    say_json(edition.to_dict()) if as_json else say(words)
