"""configurator quote"""

from collections.abc import Iterable, Sequence
from pathlib import Path

import click

from configurator.cli import flags
from configurator.cli.desk import open_desk
from configurator.cli.outputs import output_options
from configurator.cli.terminal import finish, json_option, paragraph, progress, say, say_json, table, warn
from configurator.errors import InputError
from configurator.intake.table import Skipped
from configurator.pricing.book_file import read_prices
from configurator.quoting.answering import numbered, ways_to_answer
from configurator.quoting.document import ON_REQUEST, SAMPLE_STAMP, Document, document_of
from configurator.quoting.documents.presentation import AS_USUAL, Presentation
from configurator.quoting.exporting import export_file, exporter_for
from configurator.quoting.model import Line, Order, Quote, quote_of
from configurator.quoting.questions import OpenQuestion
from configurator.quoting.seller_view import seller_view, seller_warnings
from configurator.sales.advice import NO_SELLER
from configurator.sales.sales_desk import SalesDesk

_LINES_SHOWN = 200
explain_option = click.option("--explain", is_flag=True, help="Show how each price arose, with costs and margins.")
answer_option = click.option(
    "--answer",
    "answers",
    multiple=True,
    metavar="QUESTION=ANSWER",
    help="Answer a question by a letter, as in 2=b, or with the quantity or part itself, as in 2=12.",
)


@click.command()
@click.argument("file", type=flags.FILE)
@flags.book_options
@output_options
@flags.terms_options
@click.option(
    "--supply", metavar='"460 VAC"', help="The supply for every line that states none, to choose companions by."
)
@click.option("--pool/--no-pool", default=None, help="Add up the quantities of one number to reach a break.")
@answer_option
@click.option("--save", is_flag=True, help="Number the quote and keep it.")
@flags.store_option
@flags.settings_option
@flags.cross_reference_option
@flags.layout_options
@explain_option
@json_option
def quote(
    file: str,
    prices: str | None,
    book_sheet: str | None,
    book_columns: tuple[str, ...],
    outputs: tuple[str, ...],
    presentation: Presentation,
    date: str | None,
    customer: str | None,
    reference: str | None,
    salesperson: str | None,
    lead_time: str | None,
    currency: str | None,
    rates: tuple[str, ...],
    order_discount: str | None,
    freight: str | None,
    tax: str | None,
    add_companions: bool,
    supply: str | None,
    pool: bool | None,
    answers: tuple[str, ...],
    save: bool,
    db: str | None,
    settings: str | None,
    xref: str | None,
    sheet: str | None,
    columns: tuple[str, ...],
    encoding: str | None,
    decimal_mark: str | None,
    explain: bool,
    as_json: bool,
) -> None:
    """Price a request: a PDF, a Word file, a workbook, a saved email, a web page, text, or - for standard input.

    What is in doubt is asked, and is not priced until it is answered.

    \b
    Example:
      configurator quote examples/request.csv --prices examples/sample-prices.csv -o quote.xlsx
    """
    check_outputs(outputs, file, prices, xref, db)
    said = answers_of(answers)
    book = read_prices(prices, flags.layout_of(book_sheet, book_columns, None, decimal_mark)) if prices else None
    desk = open_desk(db, settings)
    made = desk.quote(
        file,
        book,
        date=date,
        customer=customer or "",
        reference=reference or "",
        currency=currency,
        rates=flags.pairs(rates, "CODE=RATE"),
        order_discount=order_discount,
        freight=freight,
        tax=tax,
        pool_quantities=pool,
        add_companions=add_companions and not said,
        supply=supply,
        cross_reference=xref,
        layout=flags.layout_of(sheet, columns, encoding, decimal_mark),
        salesperson=salesperson,
        lead_time=lead_time or "",
        progress=progress,
    )
    if said:
        # Companions come last, since an answered line may be one of them.
        made = desk.revise(made, date=made.date, answers=said, add_companions=add_companions)
    kept = f"Priced from the kept book {made.book.name}." if made.book.name else ""
    for account in filter(None, [made.account, made.book.account if book else kept]):
        warn(account)
    if save:
        made = desk.store.save(made)
        warn(f"Saved as {made.number}, revision {made.revision}.")
    deliver(made, outputs, explain, as_json, desk, presentation)
    finish([made.outcome])


def answers_of(words: Iterable[str]) -> dict[int, str]:
    return numbered(flags.pairs(words, "QUESTION=ANSWER"))


def check_outputs(outputs: Iterable[str], *inputs: str | None) -> None:
    """Before anything is saved."""
    flags.refuse_overwriting(outputs, *inputs)
    for output in outputs:
        exporter_for(output)
        if not Path(output).parent.is_dir():
            raise InputError(f"Cannot write {output}: there is no such folder.")


def write_all(source: Quote | Order, outputs: Sequence[str], presentation: Presentation = AS_USUAL) -> None:
    warnings: list[str] = []
    for output in outputs:
        warnings += export_file(source, output, presentation)
        warn(f"Wrote {output}.")
    for warning in dict.fromkeys(warnings):
        warn(f"Warning: {warning}")
    if outputs and not quote_of(source).seller.name:
        warn(f"Warning: {NO_SELLER} Set it with configurator company --name.")


def deliver(
    source: Quote | Order,
    outputs: Sequence[str],
    explain: bool,
    as_json: bool,
    desk: SalesDesk | None = None,
    presentation: Presentation = AS_USUAL,
) -> None:
    """Write the files, then print. A `desk` adds what its customers' records have to say."""
    made = quote_of(source)
    write_all(source, outputs, presentation)
    if as_json:
        say_json(seller_view(source, explain))
    else:
        _show(document_of(source), made, explain, _LINES_SHOWN if outputs and not explain else None)
    for warning in (desk.warnings(made) if desk else seller_warnings(made))[:_LINES_SHOWN]:
        warn(f"Warning: {warning}")


def _show(document: Document, made: Quote, explain: bool, most: int | None) -> None:
    say(f"{document.title}. " + "; ".join(f"{label}: {text}" for label, text in document.particulars))
    for label, text in document.addresses:
        say(f"{label}: {', '.join(text.splitlines())}")
    if document.sample:
        say(SAMPLE_STAMP)
    rows = [("Line", "Row", "Part", "Qty", "Unit price", "Line total", "Status")]
    for line in document.lines[:most]:
        unit = line.no_price if line.unit_price is None else f"{line.unit_price:,.2f}"
        total = "" if line.line_total is None else f"{line.line_total:,.2f}"
        quantity = str(line.quantity or line.quantity_text or "?")
        flag = f"{line.flag}, optional" if line.optional else line.flag
        rows.append((str(line.line), str(line.row or ""), line.part[:100], quantity, unit, total, flag))
    rows += [
        ("", "", "", "", row.title, ON_REQUEST if row.amount is None else f"{row.amount:,.2f}", "")
        for row in document.sums
    ]
    say()
    table(rows, right=(0, 1, 3, 4, 5))
    if most and len(document.lines) > most:
        paragraph(f"Only the first {most} of {len(document.lines):,} lines are shown here.")
    say()
    present = made.numbers_present
    table(
        ("" if at else f"Line {line.line}", text)
        for line in made.lines[:most]
        for at, text in enumerate(_remarks(line, present, explain))
    )
    for skipped in document.skipped[:most]:
        paragraph(str(Skipped(*skipped)))
    for text in filter(None, [*document.acknowledgements, document.leaves_out]):
        paragraph(text)
    if made.questions:
        _show_questions(made.questions[:most], made.number)


def _show_questions(questions: Sequence[OpenQuestion], saved_as: str | None) -> None:
    for question in questions:
        say()
        where = f"line {question.line}" if question.line else "the whole request"
        paragraph(f"Question {question.number}, on {where}: {question.text}")
        for letter, answer in question.by_letter.items():
            paragraph(f"{letter}) {answer.text}", 4)
        if question.cell:
            paragraph(f"{'Or give' if question.answers else 'Give'} the {question.cell}.", 4)
    first = questions[0]
    command = f"Run configurator quotes revise {saved_as}" if saved_as else "Run this again"
    say()
    paragraph(f"{command} with --answer {first.number}=ANSWER, where ANSWER is {ways_to_answer(first)}.")


def _remarks(line: Line, present: set[str | None], explain: bool) -> list[str]:
    remarks = [line.substitution, line.reason_beside_questions, line.price.reason]
    remarks += [line.request.lead_time and f"Lead time: {line.request.lead_time}"]
    remarks += [line.assessment.summary if line.assessment else "", line.price.note]
    remarks += [
        f"Suggestion {at}: {number} ({changes})" for at, (number, changes) in enumerate(line.suggestions.items(), 1)
    ]
    offers = [offer for offer in line.offers if offer.number is None or offer.number not in present]
    for needed, opening, between in ((True, "Needs", " and "), (False, "May need", " or ")):
        named = [
            f"{each.number} ({each.reason})" if each.number else each.reason for each in offers if each.needed == needed
        ]
        if named:
            remarks.append(f"{opening} {between.join(named)}.")
    if explain:
        remarks += line.price.steps
        remarks += [f"Cost {line.price.cost:.2f}, margin {line.margin:.1f}%"] if line.margin is not None else []
    return [remark for remark in remarks if remark]
