"""configurator validate"""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from configurator.cli import flags
from configurator.cli.results import show_result
from configurator.cli.terminal import finish, json_option, progress, say, say_json, warn
from configurator.configure import parts
from configurator.errors import InputError

if TYPE_CHECKING:
    from configurator.requests.list_report import CheckedList, CheckedRow

_SKIPPED_SHOWN = 20


@click.command()
@click.argument("numbers", nargs=-1, metavar="[NUMBER]...")
@click.option(
    "--file",
    "file",
    type=flags.FILE,
    help="A request to check, in any format that quote reads, or - for standard input.",
)
@click.option(
    "-o", "--output", "report", type=flags.FILE, help="Write the file's rows with verdicts, as .xlsx or .csv."
)
@flags.layout_options
@flags.cross_reference_option
@click.option("--customer", default="", help="Whose rows of the cross-reference apply.")
@json_option
def validate(
    numbers: tuple[str, ...],
    file: str | None,
    report: str | None,
    sheet: str | None,
    columns: tuple[str, ...],
    encoding: str | None,
    decimal_mark: str | None,
    xref: str | None,
    customer: str,
    as_json: bool,
) -> None:
    """Decode part numbers, judge them, and suggest repairs.

    \b
    Example:
      configurator validate 333-44110-0D-KC 1706-2621
      configurator validate --file examples/request.csv -o report.xlsx
    """
    if bool(numbers) == (file is not None) or (report and file is None):
        raise click.UsageError("Give part numbers, or --file with an optional -o, but not both.")
    if file is None:
        results = [parts.validate(number) for number in numbers]
        for result in results:
            say_json(result.to_dict()) if as_json else show_result(result)
        finish(result.status for result in results)

    from configurator.requests.cross_reference import read_cross_reference
    from configurator.requests.list_report import validate_file

    flags.refuse_overwriting([report] if report else [], file, xref)
    mapped = read_cross_reference(xref, customer) if xref else None
    checked = validate_file(file, flags.layout_of(sheet, columns, encoding, decimal_mark), mapped)
    warn(checked.table.account())
    counts: Counter[str] = Counter()
    rows = _printed(checked, counts, as_json, faults_only=report is not None)
    if report:
        checked.write_report(report, rows)
    for _ in rows:
        pass
    for skipped in checked.skipped[:_SKIPPED_SHOWN]:
        warn(str(skipped))
    listed = ", ".join(f"{count:,} {status}" for status, count in counts.most_common())
    summary = f"{counts.total():,} rows: {listed}."
    warn(f"{summary} Wrote {report}." if report else summary)
    finish(counts)


def _printed(checked: "CheckedList", counts: Counter[str], as_json: bool, faults_only: bool) -> Iterator["CheckedRow"]:
    # A bar and a listing cannot share one screen, so a long run on a terminal lists nothing while a report is written.
    length = checked.table.sheet.length
    on_screen = sys.stdout.isatty()
    silent = on_screen and faults_only and not as_json
    for each in progress(checked, length) if silent or not on_screen else checked:
        result = each.result
        counts[result.status] += 1
        if as_json:
            say_json({"row": each.row.number, **result.to_dict()})
        elif not silent and not (faults_only and result.status == "valid"):
            nearest = f" Nearest: {', '.join(result.suggestions)}." if result.suggestions else ""
            words = result.reason + nearest or result.description
            say(f"{each.row.number:>6}  {result.status:<10}  {result.order_text or result.input[:60]:<17}  {words}")
        yield each
    if not counts:
        raise InputError(f"{checked.table.name} has no part numbers under its headings.")
