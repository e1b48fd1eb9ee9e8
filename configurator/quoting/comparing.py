"""What differs between two revisions of a quote."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.quoting.model import Line, Quote


class Change(NamedTuple):
    """`line` is None for a change to the quote as a whole."""

    line: int | None
    what: str
    before: str | None
    after: str | None


def diff(before: Quote, after: Quote) -> list[Change]:
    """What differs between two quotes, line by line."""
    changes = list(_differences(None, _heading(before), _heading(after)))
    for number in sorted(before.by_line.keys() | after.by_line.keys()):
        old, new = before.by_line.get(number), after.by_line.get(number)
        if old and new:
            changes += _differences(number, _cells(old), _cells(new))
        else:
            changes.append(Change(number, "added" if new else "removed", _summary(old), _summary(new)))
    changes += _differences(None, _order_of_lines(before, after), _order_of_lines(after, before))
    changes += _question_changes(before, after)
    return [*changes, *_differences(None, before.totals._asdict(), after.totals._asdict())]


def _order_of_lines(quote: Quote, other: Quote) -> dict[str, object]:
    return {"order of lines": ", ".join(str(number) for number in quote.by_line if number in other.by_line)}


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
        "salesperson": quote.salesperson,
        "lead time": quote.lead_time,
        "seller": quote.seller.name,
        "contact": quote.addressee.contact,
        "address": quote.addressee.address,
        "terms": quote.addressee.terms,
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
        "lead time": line.request.lead_time,
        "in place of line": line.option_of,
        "application check": line.assessment and line.assessment.verdict,
    }


def _summary(line: Line | None) -> str | None:
    return f"{line.quantity or '?'} x {line.part or line.input}" if line else None
