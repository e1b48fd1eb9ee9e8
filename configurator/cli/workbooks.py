"""configurator series export, new, check and add: a series in Excel"""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

import configurator
from configurator.catalog.registry import Registry
from configurator.cli import flags
from configurator.cli.terminal import finish, json_option, say, say_json, warn
from configurator.errors import InputError

if TYPE_CHECKING:
    from configurator.authoring.review import Review

_CHANGES_SHOWN = 10
_force = click.option("--force", is_flag=True, help="Replace the workbook if it exists.")
_output = click.option(
    "-o", "--output", type=flags.FILE, help="The workbook to write, if not one named for the series."
)


@click.command()
@click.argument("name", metavar="SERIES", shell_complete=flags.complete_series)
@_output
@_force
def export(name: str, output: str | None, force: bool) -> None:
    """Write a series as a workbook, to proofread and to fill in.

    \b
    Example:
      configurator series export SAB -o sab.xlsx
    """
    output = _new_workbook(output, name, force)
    configurator.export_series(name, output)
    warn(f"Wrote {output}. When you have filled it in, run: configurator series add {output}")


@click.command()
@click.argument("name", metavar="[NAME]", default="EXAMPLE")
@_output
@_force
def new(name: str, output: str | None, force: bool) -> None:
    """Write a starter workbook for a whole new series.

    \b
    Example:
      configurator series new ZETA -o zeta.xlsx
    """
    if output is None and name.lower().endswith(".xlsx"):
        name, output = "EXAMPLE", name
    output = _new_workbook(output, name, force)
    configurator.write_starter(output, name)
    warn(f"Wrote {output}. When you have filled it in, run: configurator series add {output}")


def _new_workbook(output: str | None, name: str, force: bool) -> str:
    output = output or "".join(char if char.isalnum() else "-" for char in name.lower()) + ".xlsx"
    if Path(output).suffix.lower() != ".xlsx":
        raise InputError(f"This is a workbook, so {output} must end in .xlsx.")
    if Path(output).exists() and not force:
        raise InputError(f"{output} exists and may hold your work. Choose another name, or give --force.")
    return output


@click.command()
@click.argument("file", type=flags.FILE)
@json_option
def check(file: str, as_json: bool) -> None:
    """Show what a workbook would change, and lint the series with it.

    \b
    Example:
      configurator series check sab.xlsx
    """
    _answer(configurator.check_tables(file), as_json)


@click.command()
@click.argument("file", type=flags.FILE)
@json_option
def add(file: str, as_json: bool) -> None:
    """Check a workbook, and keep a copy in your user folder for every command to use.

    \b
    Example:
      configurator series add sab.xlsx
    """
    review = configurator.add_tables(file)
    warn(f"Kept as {review.file} in your user folder.")
    _answer(review, as_json)


def _answer(review: "Review", as_json: bool) -> None:
    if as_json:
        say_json(review.to_dict())
    else:
        _show(review, say, None)
        if review.grammar:
            say(f"\nIts shape as a Lark grammar:\n{review.grammar}")
        say(f"Lint finds {len(review.problems) or 'no'} errors.")
    finish(["fail"] if review.problems else [])


def report_workbooks(installed: Registry) -> None:
    """Tell what each workbook changes that was named, or that has changed since it was last read."""
    from configurator.authoring.review import review_of

    for file, book in installed.books.items():
        if file.was_named or file in installed.newly_read:
            _show(review_of(book, installed), warn, 0 if book.is_new_series else _CHANGES_SHOWN)


def _show(review: "Review", write: Callable[[str], None], most: int | None) -> None:
    write(review.summary)
    for sheet, cell, text in review.changes[:most]:
        write(f"  {sheet}, {cell}: {text}" if cell else f"  {sheet}: {text}")
    if most and len(review.changes) > most:
        write(f"  `configurator series check` lists the other {len(review.changes) - most:,}.")
    for problem in review.problems:
        write(f"  Lint: {problem.message}")
