"""Flags that several commands share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from configurator.errors import ConfiguratorError, InputError, LayoutError, PortError, RepeatOrderError, quoted

if TYPE_CHECKING:
    from configurator.intake.table import Layout

Command = TypeVar("Command", bound=Callable[..., Any])
FILE = click.Path(readable=False)


def stack(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def layout_options(command: Command, *also: str) -> Command:
    """With `also`, the flags for sheet and column go by a second name."""
    sheet, column = ([f"--{name}", *(prefix + name for prefix in also)] for name in ("sheet", "column"))
    return stack(
        click.option(*sheet, "sheet", metavar="NAME", help="The sheet to read."),
        click.option(
            *column, "columns", multiple=True, metavar="ROLE=HEADING", help="A column to use, as in quantity=C."
        ),
        click.option("--encoding", help="The encoding of a text file that is not UTF-8, UTF-16 or cp1252."),
        click.option("--decimal-mark", type=click.Choice([".", ","]), help="How to read a figure such as 1,234."),
    )(command)


def book_layout_options(command: Command) -> Command:
    return layout_options(command, "--book-")


def book_options(command: Command) -> Command:
    return stack(
        click.option("--prices", type=FILE, metavar="BOOK", help="A price book to use in place of the kept one."),
        click.option("--book-sheet", metavar="NAME", help="The price book's sheet."),
        click.option(
            "--book-column", "book_columns", multiple=True, metavar="ROLE=HEADING", help="A column of the price book."
        ),
    )(command)


def terms_options(command: Command) -> Command:
    return stack(
        click.option("--date", metavar="YYYY-MM-DD", help="The quote's date. Today if not given."),
        click.option("--customer", help="The customer's name, as their record or the price book has it."),
        click.option("--reference", help="The customer's reference for the request."),
        click.option("--salesperson", metavar="NAME", help="Who makes the quote."),
        click.option("--lead-time", metavar="TEXT", help="For the lines that state none."),
        click.option("--currency", metavar="CODE", help="The quote's currency."),
        click.option(
            "--rate",
            "rates",
            multiple=True,
            metavar="CODE=RATE",
            help="What one CODE is worth in the quote's currency.",
        ),
        click.option("--order-discount", metavar="5%|AMOUNT", help="Off the whole order."),
        click.option("--freight", metavar="AMOUNT", help="Added after the order discount."),
        click.option("--tax", metavar="PERCENT", help="On the discounted lines and the freight."),
        click.option(
            "--add-companions",
            is_flag=True,
            help="Add the rectifier, forcing circuit, adapter or kit that a line needs.",
        ),
    )(command)


def outputs_option(command: Command) -> Command:
    text = "Write an .xlsx, .pdf, .csv or .json file, or an .eml draft of the covering email. May be repeated."
    return click.option("-o", "--output", "outputs", multiple=True, type=FILE, help=text)(command)


def store_option(command: Command) -> Command:
    return click.option("--db", type=FILE, help="The saved-quotes file, if not the one in your user folder.")(command)


def settings_option(command: Command) -> Command:
    return click.option("--settings", type=FILE, help="The seller's settings, if not those in your user folder.")(
        command
    )


def revision_option(command: Command) -> Command:
    text = "The revision. The latest, if not given."
    return click.option("--revision", "-r", type=click.IntRange(1), help=text)(command)


def listing_options(command: Command) -> Command:
    return stack(
        click.option("--page", type=click.IntRange(1), help="One page of the list. All of it, if not given."),
        click.option("-o", "--output", type=FILE, help="Write the whole list to an .xlsx file."),
    )(command)


def cross_reference_option(command: Command) -> Command:
    return click.option("--xref", type=FILE, help="A table from customers' own numbers to ours.")(command)


def pairs(words: Iterable[str], form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals or not name:
            raise InputError(f"{quoted(word)} is not of the form {form}. Put a value with spaces in quotes.")
        if found.setdefault(name, value) != value:
            raise InputError(f"{quoted(name)} is given twice, as {quoted(found[name])} and as {quoted(value)}.")
    return found


def layout_of(
    sheet: str | None, columns: Iterable[str], encoding: str | None = None, decimal_mark: str | None = None
) -> "Layout":
    from configurator.intake.table import Layout

    names = {"qty": "quantity", "item": "part", "number": "part"}
    roles = {names.get(role.lower(), role.lower()): said for role, said in pairs(columns, "ROLE=HEADING").items()}
    return Layout(sheet=sheet, columns=roles, encoding=encoding, decimal_mark=decimal_mark)


def refuse_overwriting(outputs: Iterable[str], *inputs: str | Path | None) -> None:
    for output in outputs:
        if any(each and Path(each).resolve() == Path(output).resolve() for each in inputs):
            raise InputError(f"{output} is one of the files being read. Write to another name.")


def complete_series(_: click.Context, __: click.Parameter, typed: str) -> list[str]:
    from configurator.configure.chart import list_series

    names = dict.fromkeys(name for series in list_series() for name in (series.id, *series.names) if " " not in name)
    return [name for name in names if name.upper().startswith(typed.upper())]


def with_remedy(error: ConfiguratorError) -> str:
    """The error, with the flag that would settle it."""
    if isinstance(error, PortError):
        return f"{error} Try another --port."
    if isinstance(error, RepeatOrderError):
        return f"{error}\nIf that is meant, give --repeat."
    if not isinstance(error, LayoutError) or error.need is None:
        return str(error)
    need = error.need
    start = "--book-" if need.is_price_book else "--"
    flag = {
        "sheet": f"{start}sheet NAME",
        "column": f"{start}column {need.role}={need.choices[0] if need.choices else 'HEADING'}",
        "decimal_mark": "--decimal-mark",
    }
    return f"{error.cause} Say which with {flag[need.setting]}."
