"""configurator prices: making and checking price books"""

from pathlib import Path

import click

from configurator.cli import flags
from configurator.cli.kept_prices import export, find, history, load, set_price, use
from configurator.cli.terminal import finish, json_option, say, say_json, table, warn
from configurator.errors import InputError
from configurator.pricing.audit import Coverage, check_prices
from configurator.pricing.template import write_price_template
from configurator.quoting.new_quote import as_date
from configurator.quoting.settings import read_settings

_KEYS_SHOWN = 3


@click.group()
def prices() -> None:
    """Make, check, keep and change price books.

    \b
    Example:
      configurator prices check examples/sample-prices.csv
    """


for _command in (load, find, set_price, history, use, export):
    prices.add_command(_command)


@prices.command()
@click.argument("series", nargs=-1, shell_complete=flags.complete_series)
@click.option(
    "-o", "--output", type=flags.FILE, default="prices.xlsx", show_default=True, help="The workbook to write."
)
@click.option("--force", is_flag=True, help="Replace the workbook if it exists.")
def template(series: tuple[str, ...], output: str, force: bool) -> None:
    """Write a workbook of every base and adder key, for you to fill in.

    \b
    Example:
      configurator prices template 33X FSB -o my-prices.xlsx
    """
    if Path(output).suffix.lower() != ".xlsx":
        raise InputError(f"The template is a workbook, so {output} must end in .xlsx.")
    if Path(output).exists() and not force:
        raise InputError(f"{output} exists and may hold your prices. Choose another name, or give --force.")
    write_price_template(output, *series)
    warn(f"Wrote {output}.")


@prices.command()
@click.argument("book", type=flags.FILE)
@click.option("--date", metavar="YYYY-MM-DD", help="The day on which to count what is priced. Today if not given.")
@flags.book_layout_options
@flags.settings_option
@json_option
def check(
    book: str,
    date: str | None,
    sheet: str | None,
    columns: tuple[str, ...],
    encoding: str | None,
    decimal_mark: str | None,
    settings: str | None,
    as_json: bool,
) -> None:
    """Report unknown keys, ties and overlaps, and how much of each series is priced.

    \b
    Example:
      configurator prices check examples/sample-prices.csv
    """
    layout = flags.layout_of(sheet, columns, encoding, decimal_mark)
    report = check_prices(book, layout, as_date(date), read_settings(settings).currency)
    warn(report.account)
    if as_json:
        say_json(report.to_dict())
    else:
        say(f"{report.rows:,} priced rows, {len(report.problems) or 'no'} problems.")
        table((_row_words(each.rows), each.kind, each.message) for each in report.problems)
        say()
        table(
            [("Series", "Valid numbers", "Priced", "Keys with no price"), *map(_coverage_cells, report.coverage)],
            right=(1, 2),
        )
    finish(["fail"] if report.problems else [])


def _row_words(rows: tuple[int, ...]) -> str:
    return f"Rows {', '.join(map(str, rows[:8]))}" if len(rows) > 1 else f"Row {rows[0]}"


def _coverage_cells(coverage: Coverage) -> tuple[str, ...]:
    share = f" ({100 * coverage.priced // coverage.valid}%)" if coverage.valid else ""
    missing = coverage.missing_keys
    keys = ", ".join(missing[:_KEYS_SHOWN])
    if len(missing) > _KEYS_SHOWN:
        keys += f" and {len(missing) - _KEYS_SHOWN} more"
    return coverage.series, f"{coverage.valid:,}", f"{coverage.priced:,}{share}", keys
