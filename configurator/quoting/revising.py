"""Changing a quote. Lines that are not touched keep their prices and words."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.errors import InputError
from configurator.intake.values import parse_currency
from configurator.quoting.answering import replies_to
from configurator.quoting.editing import Edit as Edit
from configurator.quoting.editing import Editor
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line, Quote
from configurator.quoting.new_quote import (
    Prices,
    as_book,
    as_date,
    as_rates,
    days_after,
    discount_checked,
    ready_for,
    with_terms,
)
from configurator.quoting.originals import Original
from configurator.requests.line import RequestLine
from configurator.requests.request import Request


class Change(NamedTuple):
    """`line` is None for a change to the quote as a whole."""

    line: int | None
    what: str
    before: str | None
    after: str | None


def revise(
    quote: Quote,
    edits: Iterable[Edit | RequestLine] = (),
    prices: Prices = None,
    *,
    date: datetime.date | str | None = None,
    valid_days: int | None = None,
    customer: str | None = None,
    reference: str | None = None,
    currency: str | None = None,
    rates: Mapping[str, str | Decimal] | None = None,
    order_discount: str | None = None,
    freight: str | None = None,
    tax: str | None = None,
    add_companions: bool = False,
    answers: Mapping[int, str] | None = None,
) -> Quote:
    """The quote with these edits, priced from the book that it was made with.

    New `prices` reprice every line as of `date`, and renew the validity. Otherwise only `valid_days` does.
    `answers` maps a question's number to an answer's letter, or to a typed quantity, part or discount.
    """
    day = as_date(date)
    replies = replies_to(quote, answers or {})
    basis = attrs.evolve(
        quote.basis,
        on=quote.basis.on if prices is None else day,
        customer=quote.customer if customer is None else customer.strip(),
        currency=parse_currency(currency) if currency else quote.currency,
        rates=quote.basis.rates if rates is None else as_rates(rates),
    )
    if valid_days is None and prices is not None:
        valid_days = max(0, (quote.valid_until - quote.basis.on).days)
    revised = attrs.evolve(
        quote,
        date=day,
        valid_until=quote.valid_until if valid_days is None else days_after(day, valid_days),
        basis=basis,
        book=quote.book if prices is None else as_book(prices),
        reference=quote.reference if reference is None else reference,
        terms=with_terms(quote.terms, basis.currency, order_discount, freight, tax),
        file_questions=tuple(each for each in quote.file_questions if each.number not in (answers or {})),
    )
    if basis.currency != quote.currency and (
        any(line.request.override is not None for line in quote.lines)
        or quote.terms.freight
        or quote.terms.discount_amount
    ):
        raise InputError(
            f"Overrides, freight and an order discount are in {quote.currency}. Clear them to change the currency."
        )
    editor = Editor(LineMaker(revised), dict(quote.by_line), quote.last_line)
    for edit in edits:
        editor.apply(edit)
    for reply in replies:
        editor.answer(reply)
    editor.release()
    lines = list(editor.lines.values())
    if add_companions:
        lines = list(editor.maker.companions(lines, editor.last_line))
    limits.refuse_above(limits.QUOTE_LINES, len(lines), "lines", "The quote")
    touched = editor.touched | {line.line for line in lines if line.line > editor.last_line}
    if quote.pool_quantities:
        touched |= {line.line for line in lines if line.part in editor.touched_parts}
    everything = prices is not None or basis != quote.basis
    last_line = max([editor.last_line, *(line.line for line in lines)])
    priced = tuple(editor.maker.repriced(lines, None if everything else touched))
    skipped, last_question = (*quote.skipped, *editor.left_out), editor.maker.last_question
    return discount_checked(
        attrs.evolve(revised, lines=priced, last_line=last_line, last_question=last_question, skipped=skipped)
    )


def with_request(quote: Quote, request: Request, original: Original | None = None) -> Quote:
    """The quote with a request's lines added, and with its customer and reference if the quote has none."""
    return revise(
        ready_for(quote, request, original),
        request.lines,
        customer=quote.customer or request.customer,
        reference=quote.reference or request.purchase_order or request.reference,
    )


def diff(before: Quote, after: Quote) -> list[Change]:
    """What differs between two quotes, line by line."""
    changes = list(_differences(None, _heading(before), _heading(after)))
    for number in sorted(before.by_line.keys() | after.by_line.keys()):
        old, new = before.by_line.get(number), after.by_line.get(number)
        if old and new:
            changes += _differences(number, _cells(old), _cells(new))
        else:
            changes.append(Change(number, "added" if new else "removed", _summary(old), _summary(new)))
    changes += _question_changes(before, after)
    return [*changes, *_differences(None, before.totals._asdict(), after.totals._asdict())]


def _question_changes(before: Quote, after: Quote) -> Iterator[Change]:
    old, new = set(before.questions), set(after.questions)
    for each in before.questions:
        if each not in new:
            yield Change(each.line, f"question {each.number}", each.text, "settled")
    for each in after.questions:
        if each not in old:
            yield Change(each.line, f"question {each.number}", None, each.text)


def _differences(line: int | None, before: Mapping[str, object], after: Mapping[str, object]) -> Iterator[Change]:
    for what, old in before.items():
        if old != after[what]:
            yield Change(line, what, *(None if each in (None, "") else str(each) for each in (old, after[what])))


def _heading(quote: Quote) -> dict[str, object]:
    return {
        "customer": quote.customer,
        "reference": quote.reference,
        "currency": quote.currency,
        "valid until": quote.valid_until,
    }


def _cells(line: Line) -> dict[str, object]:
    return {
        "part": line.part or line.input,
        "kind": line.kind,
        "optional": "yes" if line.optional else "no",
        "status": line.status,
        "quantity": line.quantity,
        "discount %": line.request.discount,
        "override": line.request.override,
        "unit price": line.unit_price,
        "line total": line.line_total,
        "note": line.request.note,
        "application check": line.assessment and line.assessment.verdict,
    }


def _summary(line: Line | None) -> str | None:
    return f"{line.quantity or '?'} x {line.part or line.input}" if line else None
