"""configurator series: the installed series"""

import attrs
import click

from configurator.catalog.lint import lint_series
from configurator.cli import flags, workbooks
from configurator.cli.terminal import finish, json_option, paragraph, say, say_json, table
from configurator.configure.chart import Chart, ChartField, list_series, show_series


@click.group()
def series() -> None:
    """List, chart and lint the series, or add to them from Excel.

    \b
    Example:
      configurator series list
    """


for command in (workbooks.export, workbooks.new, workbooks.check, workbooks.add):
    series.add_command(command)


@series.command("list")
@json_option
def list_all(as_json: bool) -> None:
    """List the series, with how many valid numbers each has.

    \b
    Example:
      configurator series list
    """
    found = list_series()
    if as_json:
        for each in found:
            say_json(attrs.asdict(each))
        return
    rows = [
        (
            each.id,
            f"{each.count:,}",
            f"{each.consult_count:,}",
            f"{each.title}: {' '.join(each.names)}" if len(each.names) > 1 else each.title,
        )
        for each in found
    ]
    table([("Series", "Valid", "Consult", ""), *rows], indent=0, right=(1, 2))


@series.command()
@click.argument("name", metavar="SERIES", shell_complete=flags.complete_series)
@json_option
def show(name: str, as_json: bool) -> None:
    """Print a series' ordering chart.

    \b
    Example:
      configurator series show FSB
    """
    chart = show_series(name)
    if as_json:
        say_json(chart.to_dict())
        return
    say(f"{chart.title}\n")
    _show_positions(chart)
    for field in chart.fields:
        _show_field(field)
    say("\n? consult the factory    * non-standard")
    if chart.rules:
        say("\nRules")
        table((rule["severity"], rule["message"]) for rule in chart.rules)


def _show_positions(chart: Chart) -> None:
    say(f"  {chart.example}")
    starts = sorted((start, name) for name, (start, _) in chart.spans.items())
    while starts:
        start, name = starts.pop()
        stems = "".join("|" if any(at == other for other, _ in starts) else " " for at in range(start))
        say(f"  {stems}+{'-' * (len(chart.example) - start)} {name}")


def _show_field(field: ChartField) -> None:
    heading = f"\n{field.title} ({field.name})"
    say(f"{heading}, an order detail with no code" if field.detail else heading)
    by = f"{field.by} " if field.by else ""
    rows = [
        (
            "" if field.detail else row.code,
            row.label,
            row.where[0][3:] if row.where[0].startswith("all") else by + " ".join(row.where),
        )
        for row in field.rows
    ]
    table(rows) if rows else paragraph("Any value, in words.")
    for source in field.sources:
        paragraph(f"Source: {source}.")


@series.command()
@click.argument("names", nargs=-1, metavar="[SERIES]...", shell_complete=flags.complete_series)
@json_option
def lint(names: tuple[str, ...], as_json: bool) -> None:
    """Find unused codes, dead rules, numbers with two readings, and missing sources or ratings.

    \b
    Example:
      configurator series lint 33X
    """
    problems = lint_series(*names)
    errors = [each for each in problems if each.level == "error"]
    if as_json:
        for each in problems:
            say_json(each._asdict())
    else:
        table(((each.series, each.level, each.message) for each in problems), indent=0)
        say(f"{len(errors)} errors, {len(problems) - len(errors)} notes.")
    finish(["fail"] if errors else [])
