"""What a document's own totals, line numbers and page numbers say of whether it was read whole."""

import itertools
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from configurator.errors import quoted
from configurator.intake import values
from configurator.intake.cells import Row, column_letter, words_of
from configurator.requests.asking import about_the_file, asked, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Question
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.tables.entries import Entry
from configurator.requests.tables.quantities import money_in
from configurator.requests.tables.roles import A_TOTAL
from configurator.requests.text.written import Written

_CHARGE = re.compile(
    r"(?i)\b(freight|shipping|carriage|delivery|handling|s ?& ?h|tax|vat|gst|hst|pst|qst|mwst"
    r"|discount|other|misc\w*|postage|surcharge)\b"
)
_FIGURE = re.compile(r"(?<![\w.,/-])\d(?:[\d.,']|[ \u00a0\u202f](?=\d{3}\b))*(?<=\d)(?![\w/%-]| %)")
_NO_REQUEST = re.compile(
    r"(?i)(\w+ )?(invoice|packing (slip|list)|credit (note|memo)|delivery (note|ticket)|receipt|statement|history"
    r"|(receiving|inspection|service|usage|inventory|stock|failure) (report|count|record)|bill of lading|remittance.*"
    r"|return (material |goods )?authori[sz]ation|(order )?change (order|notice)|(order )?cancellation( notice)?)"
)
_MOST_CHARGES = 6


class Sums(NamedTuple):
    """The amounts of one table's entries, or None if any has none."""

    amounts: list[Decimal] | None
    notation: values.Notation


def sums_of(grid: Grid, entries: Sequence[Entry], notation: values.Notation) -> Sums:
    columns = grid.columns("amount")
    if not columns:
        return Sums(None, notation)
    found = [[amount for row in entry.rows for amount in money_in(row, columns[:1], notation)][:1] for entry in entries]
    return Sums([each[0] for each in found if each] if any(found) else None, notation)


def against_the_total(tables: Sequence[Sums], priced_in_text: Decimal, text: Sequence[Written]) -> Iterator[Question]:
    sums = [sum(table.amounts, Decimal()) for table in tables if table.amounts and any(table.amounts)]
    if not sums:
        return
    notation = tables[0].notation
    totals = [each for line in text if A_TOTAL.search(line.text) for each in _figures(line.text, notation)]
    charges = [
        each
        for line in text
        if _CHARGE.search(line.text) and len(line.text) < 150
        for each in _figures(line.text, notation)[-1:]
    ]
    possible = {sum(sums, Decimal()), sum(sums, priced_in_text)}
    for charge in charges[-_MOST_CHARGES:]:
        possible |= {each + sign * charge for each in possible for sign in (1, -1)}
    slack = Decimal("0.01") * sum(len(table.amounts or ()) for table in tables)
    adds_up = any(abs(total - each) <= slack for total in totals for each in possible) or set(sums) <= set(totals)
    # A total that is smaller than any one amount counts lines or pieces.
    totals = [total for total in totals if total >= min(min(table.amounts) for table in tables if table.amounts)]
    if totals and not adds_up:
        yield about_the_file(
            f"The lines that we read come to {sum(sums):,.2f}, but the document's total is {max(totals):,.2f}. "
            "Is a line or a page missing?"
        )


def _figures(text: str, notation: values.Notation) -> list[Decimal]:
    found = _FIGURE.findall(text)
    return money_in(Row(0, found), range(len(found)), notation)


def against_the_count(
    grid: Grid, lines: Sequence[RequestLine], others: Sequence[tuple[Row, str]]
) -> Iterator[Question]:
    """A sole total under the quantities must be their sum."""
    totals = [
        row for row, why in others if why == "a total" and text_at(row, grid.table.columns["quantity"]).isdecimal()
    ]
    if len(totals) != 1 or not all(line.quantity for line in lines) or grid.columns("amount", "price"):
        return
    total, read = int(text_at(totals[0], grid.table.columns["quantity"])[:12]), [line.quantity or 0 for line in lines]
    if total not in (sum(read), len(read)):
        yield about_the_file(
            f"The quantities that we read come to {sum(read)}, but the table says {cited(words_of(totals[0]))}. "
            "Is a line missing?"
        )


def unknown_figures(grid: Grid, entries: Sequence[Entry]) -> Iterator[Question]:
    """A column of small whole numbers may be spares or a multiplier, unless the amounts bear the quantities out."""
    is_priced = grid.columns("price") and any(
        text_at(each.main, at) for each in entries[:1] for at in grid.columns("amount")
    )
    if is_priced or not entries:
        return
    for at, role in grid.roles.items():
        heading = grid.heading(at)
        counts_things = re.search(r"(?i)\b(no\.?|number|#) of\b|\bspares?\b|\b(cranes|machines|hoists|sets)\b", heading)
        if not grid.table.heading or (role and not (counts_things and role in ("aside", "part", "stock"))):
            continue
        texts = [text for entry in entries[:300] if (text := text_at(entry.main, at))[:1].isdigit()]
        if (
            len(texts) * 3 >= len([entry for entry in entries[:300] if text_at(entry.main, at)]) > 0
            and all(re.fullmatch(r"[1-9]\d?|0", text) for text in texts)
            and not _is_numbering(texts)
        ):
            yield about_the_file(
                f"The column {quoted(heading or column_letter(at))} holds figures that we did not use. "
                "Does it change the quantities?",
                holds_lines=True,
            )
    if grid.table.columns["quantity"] in grid.table.sheet.hidden_columns:
        yield about_the_file("The column of quantities is hidden. Are they the ones that are wanted?", holds_lines=True)


def _is_numbering(texts: Sequence[str]) -> bool:
    return list(map(int, texts)) == list(range(1, len(texts) + 1))


def with_repeats_asked(lines: list[RequestLine]) -> list[RequestLine]:
    """A line that comes again under its own number, or on a copy of its page, may be meant once."""
    pages: dict[int | None, list[tuple[str, int | None]]] = {}
    for line in lines:
        pages.setdefault(line.source.page if line.source else None, []).append((line.input, line.quantity))
    has_copies = len(set(map(tuple, pages.values()))) < len(pages)
    seen: dict[tuple[str | None, str, str], int] = {}
    checked = list(lines)
    for at, line in enumerate(lines):
        if line.source and not line.optional and (line.customer_line or has_copies):
            first = seen.setdefault((line.source.sheet, line.customer_line, line.input), at)
            place = lines[first].source
            if place and place != line.source:
                checked[at] = asked(line, whether_wanted(f"It repeats a line of {place}."))
            if place and place != line.source and place.page == line.source.page:
                checked[first] = asked(checked[first], whether_wanted(f"It comes again at {line.source}."))
    return checked


def missing_pages(text: Sequence[Written]) -> Iterator[Question]:
    numbered = [
        (int(found[1]), int(found[2]))
        for line in text
        if line.place.page
        for found in re.finditer(r"(?i)\bpage:?\s+(\d{1,3})\s*(?:of|/)\s*(\d{1,3})\b", line.text)
    ]
    pages = max((line.place.page or 0 for line in text), default=0)
    stated = max((count for _, count in numbered), default=0)
    if stated > pages and len({number for number, _ in numbered}) < stated:
        yield about_the_file(f"The document says that it has {stated} pages, but it has {pages}. Is a line missing?")


def no_request(text: Sequence[Written]) -> Iterator[Question]:
    """An invoice or a packing slip lists items too."""
    for line in itertools.islice((line for line in text if line.text.strip()), 8):
        # A first issue may show "Change Order 0".
        if re.search(r"(?i)change order\W*0\b", line.text):
            continue
        for cell in re.split(r"\t|  ", line.text):
            if _NO_REQUEST.fullmatch(re.sub(r"(?i)\s*(no\.?|#)?\s*[\w-]*\d[\w-]*( paid)?$", "", cell.strip())):
                yield about_the_file(
                    f"The document is headed {cited(cell)}. Does it ask for these items?", holds_lines=True
                )
                return


def with_reversals_asked(lines: list[RequestLine]) -> list[RequestLine]:
    """A negative quantity takes back some of another line for the same part."""
    reversed_ = {
        line.input: line for line in lines if line.faults and re.match(r"[-(\u2212]\d|\d+-$", line.quantity_text)
    }
    checked = list(lines)
    for at, line in enumerate(lines if reversed_ else ()):
        if line.quantity and (other := reversed_.get(line.input)):
            left = line.quantity - int(re.findall(r"\d+", other.quantity_text)[0])
            why = f"The quantity is {line.quantity}, but another line has {other.quantity_text}."
            checked[at] = asked(line, how_many(why, [max(left, 0), line.quantity]))
    return checked


def missing_line(lines: Sequence[RequestLine]) -> Iterator[Question]:
    """In a letter or on a page, a list that counts 1, 2, 4 has lost a line. A sheet may well have been filtered."""
    numbered = [line for line in lines if line.customer_line.isdecimal() and len(line.customer_line) < 4]
    if not all(line.source and (line.source.span or line.source.page) for line in numbered):
        return
    numbers = {int(line.customer_line) for line in numbered}
    missing = set(range(1, max(numbers, default=0))) - numbers
    if len(missing) == 1 and len(numbers) > 2 and 1 in numbers:
        yield about_the_file(
            f"The lines are numbered up to {max(numbers)}, but we found no {missing.pop()}. Is it missing?"
        )
