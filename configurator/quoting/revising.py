"""Changing a quote. Lines that are not touched keep their prices and words."""

import datetime
import json
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import attrs

from configurator import limits
from configurator.configure.parts import validate
from configurator.errors import InputError
from configurator.intake.values import parse_currency
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line, Quote
from configurator.quoting.new_quote import (
    TYPED,
    Prices,
    as_book,
    as_date,
    as_rates,
    days_after,
    discount_checked,
    with_terms,
)
from configurator.requests.line import RequestLine
from configurator.requests.request import Request, with_cells


@attrs.frozen(kw_only=True)
class Edit:
    """A change to one line or, with no `line`, a new line. None leaves a cell as it is, and a blank clears it."""

    line: int | None = None
    part: str | None = None
    quantity: str | int | None = None
    discount: str | None = None
    override: str | None = None
    note: str | None = None
    supply: str | None = None
    application: Mapping[str, Any] | None = None
    remove: bool = False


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
) -> Quote:
    """The quote with these edits, priced from the book that it was made with.

    New `prices` reprice every line as of `date`, and renew the validity. Otherwise only `valid_days` does.
    """
    day = as_date(date)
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
    )
    if basis.currency != quote.currency and (
        any(line.request.override is not None for line in quote.lines)
        or quote.terms.freight
        or quote.terms.discount_amount
    ):
        raise InputError(
            f"Overrides, freight and an order discount are in {quote.currency}. Clear them to change the currency."
        )
    editor = _Editor(LineMaker(revised), dict(quote.by_line), quote.last_line)
    for edit in edits:
        editor.apply(edit)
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
    return discount_checked(attrs.evolve(revised, lines=priced, last_line=last_line))


def with_request(quote: Quote, request: Request) -> Quote:
    """The quote with a request's lines added."""
    skipped = (*quote.skipped, *request.skipped)
    return attrs.evolve(revise(quote, request.lines), account=request.account, skipped=skipped)


@attrs.define
class _Editor:
    maker: LineMaker
    lines: dict[int, Line]
    last_line: int
    touched: set[int] = attrs.Factory(set)
    touched_parts: set[str | None] = attrs.Factory(set)

    def apply(self, edit: Edit | RequestLine) -> None:
        if isinstance(edit, RequestLine) or edit.line is None:
            self.last_line += 1
            self._put(self.maker.line(self.last_line, edit if isinstance(edit, RequestLine) else _new_request(edit)))
            return
        if edit.line not in self.lines:
            raise InputError(f"The quote has no line {edit.line}.")
        old = self.lines[edit.line]
        self.touched_parts.add(old.part)
        companions = [line for line in self.lines.values() if line.companion_of == old.line]
        if edit.remove:
            for line in [old, *companions]:
                del self.lines[line.line]
            return
        request = _edited(old.request, edit)
        if request == old.request:
            return
        if edit.override is None and old.part and validate(request.input).order_text != old.part:
            # An override is the price of one part, not of whatever stands on the line.
            request = attrs.evolve(request, override=None, override_currency=None)
        new = self.maker.line(old.line, request, old.companion_of)
        if request.input == old.input and new.part == old.part:
            new = attrs.evolve(new, description=old.description, notes=old.notes)
        self._put(new)
        for line in companions:
            if line.number not in {offer.number for offer in new.offers if offer.needed}:
                del self.lines[line.line]
            elif line.quantity == old.quantity and new.quantity:
                self.apply(Edit(line=line.line, quantity=new.quantity))

    def _put(self, line: Line) -> None:
        self.lines[line.line] = line
        self.touched.add(line.line)
        self.touched_parts.add(line.part)


def _new_request(edit: Edit) -> RequestLine:
    if not edit.part or edit.quantity in (None, ""):
        raise InputError("A new line needs a part and a quantity.")
    return _edited(RequestLine(row=0, input=edit.part), edit)


def _edited(request: RequestLine, edit: Edit) -> RequestLine:
    cells = {"quantity": edit.quantity, "discount": edit.discount, "override": edit.override}
    given = {role: cell for role, cell in cells.items() if cell is not None}
    edited = with_cells(request, given, TYPED)
    # A figure that was just typed is refused. One that came in the customer's file stays a fault of its line.
    if faults := [edited.faults[role] for role in given if role in edited.faults]:
        raise InputError((f"Line {edit.line}: " if edit.line else "") + " ".join(faults))
    texts = {"input": edit.part, "note": edit.note, "supply": edit.supply}
    changes: dict[str, Any] = {name: text.strip() for name, text in texts.items() if text is not None}
    if edit.application is not None:
        changes["application"] = json.dumps(edit.application, default=str) if edit.application else ""
        changes["application_name"] = "application" if edit.application else ""
        changes["faults"] = {role: fault for role, fault in edited.faults.items() if role != "application"}
    return attrs.evolve(edited, **changes)


def diff(before: Quote, after: Quote) -> list[Change]:
    """What differs between two quotes, line by line."""
    changes = list(_differences(None, _heading(before), _heading(after)))
    for number in sorted(before.by_line.keys() | after.by_line.keys()):
        old, new = before.by_line.get(number), after.by_line.get(number)
        if old and new:
            changes += _differences(number, _cells(old), _cells(new))
        else:
            changes.append(Change(number, "added" if new else "removed", _summary(old), _summary(new)))
    return [*changes, *_differences(None, before.totals._asdict(), after.totals._asdict())]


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
