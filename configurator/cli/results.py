"""A verdict on one number, for a terminal."""

from configurator.catalog.model import Finding
from configurator.cli.terminal import headline, paragraph, say, table
from configurator.decode.rating_words import rating_words
from configurator.decode.result import Result


def show_result(result: Result) -> None:
    series = f"  (series {result.series})" if result.series else ""
    headline(result.order_text or result.input.strip()[:120] or "(blank)", result.status, series)
    if result.description:
        paragraph(result.description)
    if result.reading and result.fields:
        titles = result.reading.series.all_fields
        say()
        table([titles[name].title, decoded.code or "", decoded.label] for name, decoded in result.fields.items())
    if result.status != "invalid" and (ratings := rating_words(result.ratings)):
        say()
        paragraph("Ratings: " + "; ".join(f"{title} {text}" for title, text in ratings) + ".")
    for at, finding in enumerate(result.findings):
        if not at or finding.severity != "note":
            say()
        _show_finding(result, finding)
    if result.repairs:
        say("\n  Nearest that can be built (never applied for you):")
        table(([repair.number, "; ".join(repair.changes)] for repair in result.repairs), indent=4)
    say()


def _show_finding(result: Result, finding: Finding) -> None:
    if finding.spans and finding.severity != "note":
        marked = {at for start, end in finding.spans for at in range(start, end)}
        say(f"  {result.shown}")
        say("  " + "".join("^" if at in marked else " " for at in range(len(result.shown))).rstrip())
    paragraph(f"{finding.severity}: {finding.message}")
    if finding.allowed:
        paragraph(f"The {finding.fields[-1]} could be: {', '.join(finding.allowed)}.", 4)
    if finding.source and finding.severity != "note":
        paragraph(f"Source: {finding.source}.", 4)
