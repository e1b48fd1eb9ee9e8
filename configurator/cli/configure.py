"""configurator options and configurator build"""

import sys

import click

from configurator.catalog.model import CODE_PREFIX, NEVER_DEFAULTED, NOT_HELD
from configurator.cli import flags
from configurator.cli.results import show_result
from configurator.cli.terminal import finish, headline, json_option, paragraph, say, say_json, table
from configurator.configure.building import complete
from configurator.configure.options import Option, field_options
from configurator.configure.options import options as open_options
from configurator.configure.selection import Selection, select_series
from configurator.decode.result import Result
from configurator.errors import ChoiceError

_FORM = "FIELD=VALUE"


def _complete_choice(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    try:
        series = select_series(context.params["series"], {}).series
    except ChoiceError:
        return []
    return [f"{name}=" for name in series.all_fields if name.startswith(typed)]


_series = click.argument("series", shell_complete=flags.complete_series)
_choices = click.argument("choices", nargs=-1, metavar=f"[{_FORM}]...", shell_complete=_complete_choice)


@click.command()
@_series
@_choices
@json_option
def options(series: str, choices: tuple[str, ...], as_json: bool) -> None:
    """Show what is still open after some choices.

    \b
    Example:
      configurator options 333 size=132 bore=7/8
    """
    found = open_options(series, **flags.pairs(choices, _FORM))
    if as_json:
        say_json(found.to_dict())
        finish([found.status])
    headline(
        f"Series {series}",
        found.status,
        f"  {found.count:,} valid numbers left, and {found.consult_count:,} to consult on",
    )
    for finding in found.findings:
        paragraph(finding.message)
    for name, values in found.fields.items() if not found.findings else ():
        say(f"\n  {name} (chosen)" if name in found.chosen else f"\n  {name}")
        table((_row(option) for option in values if option.status != "invalid"), indent=4)
    if found.details and not found.findings:
        say("\n  Order details, which have no code")
        rows = (
            [name, ", ".join(each.label for each in values if each.status != "invalid") or "any"]
            for name, values in found.details.items()
        )
        table(rows, indent=4)
    finish([found.status])


def _row(option: Option) -> list[str]:
    code = "" if option.code == NOT_HELD or option.code.startswith("(") else option.code
    return [code, f"{option.label} (consult)" if option.status == "consult" else option.label]


@click.command()
@_series
@_choices
@json_option
def build(series: str, choices: tuple[str, ...], as_json: bool) -> None:
    """Turn choices into a part number. On a terminal, asks for what is missing.

    A value is what a person would say (7/8, 22mm, 24VDC, hex) or a code (code:1). A field left out takes the
    catalog's standard choice, except size, bore and voltage.

    \b
    Example:
      configurator build FSB size=050 voltage=24VDC bore=1/2 drive=hex
    """
    selection = select_series(series, flags.pairs(choices, _FORM))
    text = " ".join([series, *choices])
    result = complete(selection, text)
    while result.status == "incomplete" and not as_json and sys.stdin.isatty() and sys.stdout.isatty():
        selection, result = _ask(selection, result, text)
    say_json(result.to_dict()) if as_json else show_result(result)
    finish([result.status])


def _ask(selection: Selection, result: Result, text: str) -> tuple[Selection, Result]:
    name = next((each for each in NEVER_DEFAULTED if each in result.missing), result.missing[0])
    say(f"{selection.series.fields[name].title}:")
    table(_row(option) for option in field_options(selection, name) if option.status != "invalid")
    while True:
        try:
            chosen = selection.choosing(name, click.prompt(f"{name} (in words, or as {CODE_PREFIX}X)"))
            answer = complete(chosen, text)
        except ChoiceError as error:
            paragraph(str(error))
            continue
        if answer.status != "invalid":
            return chosen, answer
        paragraph(answer.reason)
