"""configurator datasheet"""

import click

from configurator.cli.terminal import finish, headline, json_option, paragraph, say, say_json, table, warn
from configurator.datasheets import compiling
from configurator.datasheets.model import Datasheet


@click.command()
@click.argument("number")
@click.option("--units", type=click.Choice(["us", "si"], case_sensitive=False), default="us", help="US by default.")
@json_option
def datasheet(number: str, units: str, as_json: bool) -> None:
    """Give one page on an exact part: its ratings, coil, set times, dimensions and cautions.

    \b
    Example:
      configurator datasheet 333-44110-0D-KC
      configurator datasheet "SCEB-1004 voltage=230VDC" --units si
    """
    try:
        sheet = compiling.datasheet(number, units)
    except compiling.NoDatasheetError as error:
        if as_json:
            say_json(error.result.to_dict())
        warn(str(error))
        finish([error.result.status])
    say_json(sheet.to_dict()) if as_json else _show(sheet)
    finish([sheet.status])


def _show(sheet: Datasheet) -> None:
    headline(sheet.part, sheet.status)
    if sheet.description:
        paragraph(sheet.description)
    _show_list("To be confirmed", sheet.doubts)
    for section in sheet.sections:
        say(f"\n{section.title}")
        table([section.headings, *section.rows] if section.headings else section.rows)
        for note in section.notes:
            paragraph(note)
    _show_list("Cautions", sheet.cautions)
    _show_list("Sources", sheet.sources)


def _show_list(title: str, lines: tuple[str, ...]) -> None:
    if lines:
        say(f"\n{title}")
    for line in lines:
        paragraph(f"- {line}")
