"""configurator size, check and select"""

from typing import TYPE_CHECKING, Any

import click

from configurator.cli import flags
from configurator.cli.shortlist import NO_MATCH, show_alternatives, show_assumptions, show_shortlist
from configurator.cli.terminal import finish, headline, json_option, paragraph, say, say_json, table, warn
from configurator.decode.result import Result
from configurator.sizing import checking
from configurator.sizing.methods import method_called
from configurator.sizing.needs import requirement
from configurator.sizing.shortlist.recommendation import Candidate
from configurator.sizing.shortlist.recommendation import select as select_brakes
from configurator.sizing.shortlist.substitutes import Alternative, select_like
from configurator.sizing.words import CHECK_HEADINGS, check_cells, step_cells

if TYPE_CHECKING:
    from configurator.quoting.model import Quote

_units = click.option(
    "--units", type=click.Choice(["us", "si"], case_sensitive=False), default="us", help="The units to print."
)
_explain = click.option("--explain", is_flag=True, help="Print each step with its formula and numbers.")


@click.command()
@click.argument("application", type=flags.FILE, metavar="APP")
@click.option("--torque", metavar='"35 lb-ft"', help="A brake's rating, to see how it stops the load.")
@click.option("--method", metavar="M", help="A maker's method, or a series. If not given, the duty decides.")
@_units
@_explain
@json_option
def size(application: str, torque: str | None, method: str | None, units: str, explain: bool, as_json: bool) -> None:
    """Work out what an application needs.

    \b
    Example:
      configurator size examples/applications/hoist.toml --torque "25 lb-ft" --explain
    """
    need = requirement.size(application, torque, method)
    if as_json:
        say_json(need.to_dict())
    else:
        show_assumptions(need.assumptions)
        say(f"{method_called(need.method).title} method")
        table(need.figures(units == "si"))
        for note in need.notes[len(need.assumptions) :]:
            paragraph(f"Note: {note}")
        if explain:
            _show_steps(need, units == "si")
    finish([need.verdict])


def _show_steps(need: requirement.Requirement, si: bool) -> None:
    say("\nSteps, in lb, ft, rpm and s")
    for name, formula, numbers, result in (step_cells(step, si) for step in need.steps):
        say(f"  {name}\n      {formula} = {numbers} = {result}")


@click.command()
@click.argument("number")
@click.argument("application", type=flags.FILE, metavar="APP")
@_units
@_explain
@json_option
def check(number: str, application: str, units: str, explain: bool, as_json: bool) -> None:
    """Check that a brake does the job.

    NUMBER may also be a description in quotes, such as "SAB series=87,000 torque=25 bore=7/8 voltage=230VAC".

    \b
    Example:
      configurator check 333-540H0-0E-MA examples/applications/hoist.toml
    """
    si = units == "si"
    report = checking.check(number, application, si)
    if as_json:
        say_json(report.to_dict())
    else:
        show_assumptions(report.assumptions)
        headline(report.brake.order_text or number, report.verdict)
        paragraph(report.brake.description)
        if report.wiring:
            paragraph(f"Judged with {report.wiring}.")
        say()
        table([CHECK_HEADINGS, *(check_cells(each, si) for each in report.checks)], right=(2, 3, 4))
        if skipped := [(each.name, each.message) for each in report.unchecked]:
            say("\nNot checked")
            table(skipped)
        if companions := [(each.number or "", each.reason) for each in report.companions if each.needed]:
            say("\nIt also needs")
            table(companions)
        if explain and report.requirement:
            _show_steps(report.requirement, si)
    finish([report.verdict, report.brake.status])


@click.command()
@click.argument("application", type=flags.FILE, metavar="[APP]", required=False)
@click.option("--like", metavar="NUMBER", help="Find brakes of other series that match or beat this one.")
@flags.book_options
@click.option("--customer", default="", help="The customer, for prices.")
@click.option("--limit", type=click.IntRange(1), help="List no more than this many.")
@click.option("--all", "unfolded", is_flag=True, help="List near-identical brakes one by one.")
@flags.settings_option
@_units
@json_option
def select(
    application: str | None,
    like: str | None,
    prices: str | None,
    book_sheet: str | None,
    book_columns: tuple[str, ...],
    customer: str,
    limit: int | None,
    unfolded: bool,
    settings: str | None,
    units: str,
    as_json: bool,
) -> None:
    """Recommend a brake for the job, and list the alternatives.

    \b
    Example:
      configurator select examples/applications/hoist.toml --limit 5
      configurator select --like 1706-2621 --limit 3
    """
    if (application is None) == (like is None):
        raise click.UsageError("Give an application file, or --like NUMBER, but not both.")
    si = units == "si"
    empty_quote = _empty_quote(prices, book_sheet, book_columns, customer, settings) if prices else None

    def price_of(brake: Result) -> dict[str, Any]:
        return _priced(brake, empty_quote) if empty_quote else {}

    found: list[Candidate] | list[Alternative]
    if application is None:
        found = alternatives = select_like(like or "", si)
        if not as_json:
            show_alternatives(alternatives, limit, unfolded, price_of, si)
        elif not found:
            warn(NO_MATCH)
    else:
        found = shortlist = select_brakes(application, si)
        if not as_json:
            show_shortlist(shortlist, limit, unfolded, price_of)
        elif not shortlist.recommended:
            warn(" ".join([shortlist.summary, *shortlist.changes_to_pass]))
    for each in found[:limit] if as_json else ():
        say_json(each.to_dict() | price_of(each.brake))
    finish([found[0].verdict if found else "fail"])


def _empty_quote(
    prices: str, sheet: str | None, columns: tuple[str, ...], customer: str, settings: str | None
) -> "Quote":
    from configurator.pricing.book_file import read_prices
    from configurator.quoting.new_quote import blank_quote
    from configurator.quoting.settings import read_settings

    book = read_prices(prices, flags.layout_of(sheet, columns))
    return blank_quote(book, customer=customer, settings=read_settings(settings))


def _priced(brake: Result, empty_quote: "Quote") -> dict[str, Any]:
    from configurator.quoting.new_quote import price_tag

    return price_tag(brake, empty_quote)
