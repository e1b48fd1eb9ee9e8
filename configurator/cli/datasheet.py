"""configurator datasheet"""

import click

from configurator.cli import flags
from configurator.cli.terminal import finish, headline, json_option, paragraph, say, say_json, table, warn
from configurator.datasheets import compiling
from configurator.datasheets.model import Datasheet
from configurator.errors import InputError
from configurator.files import write_whole


@click.command()
@click.argument("number")
@click.option("--units", type=click.Choice(["us", "si"], case_sensitive=False), default="us", help="US by default.")
@click.option("-o", "--output", type=flags.FILE, help="Write it to a .pdf file.")
@click.option("--paper", metavar="Letter|A4", help="That of the file. Letter for US units and A4 for SI, if not given.")
@json_option
def datasheet(number: str, units: str, output: str | None, paper: str | None, as_json: bool) -> None:
    """Give one page on an exact part: its ratings, coil, set times, dimensions and cautions.

    \b
    Example:
      configurator datasheet 333-44110-0D-KC
      configurator datasheet "SCEB-1004 voltage=230VDC" --units si -o datasheet.pdf
    """
    if output and not output.lower().endswith(".pdf"):
        raise InputError(f"A datasheet is written as .pdf, not as {output}.")
    if paper and not output:
        raise click.UsageError("--paper needs a file to write, given with -o.")
    try:
        sheet = compiling.datasheet(number, units)
    except compiling.NoDatasheetError as error:
        if as_json:
            say_json(error.result.to_dict())
        warn(str(error))
        finish([error.result.status])
    if output:
        _write(sheet, output, paper or "")
    say_json(sheet.to_dict()) if as_json else _show(sheet)
    finish([sheet.status])


def _write(sheet: Datasheet, output: str, paper: str) -> None:
    from configurator.quoting.exporting import export_datasheet_to
    from configurator.quoting.paper import paper_called

    with write_whole(output) as stream:
        warnings = export_datasheet_to(sheet, stream, paper_called(paper))
    warn(f"Wrote {output}.")
    for warning in warnings:
        warn(f"Warning: {warning}")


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
