"""The Quote page's form: what each box shows, and the edits that a submitted form amounts to."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any

from configurator.errors import InputError, quoted
from configurator.pricing.pricer import plain
from configurator.quoting.answering import numbered
from configurator.quoting.arranging import one_step
from configurator.quoting.model import Line, Quote
from configurator.quoting.revising import Edit, revise
from configurator.web.forms import one_line

# A cell of the customer's file that could not be read. Blank would look like no discount.
UNREAD = "?"
_LINE_BUTTONS: dict[str, dict[str, Any]] = {
    **{"uncheck": {"application": {}}, "remove": {"remove": True}, "mistyped": {"was_mistyped": True}},
    **{"other": {"kind": "other"}, "catalog": {"kind": "catalog"}},
    **{"optional": {"optional": True}, "counted": {"optional": False}},
}


def line_boxes(line: Line) -> dict[str, str]:
    request = line.request
    boxes = {
        "part": request.input,
        "quantity": str(request.quantity or ""),
        "discount": _percent(request.discount),
        "override": _amount(request.override),
        "lead_time": request.lead_time,
        "note": request.note,
        "supply": request.supply,
    }
    unread = set(request.faults)
    if any(question.about == "quantity" for question in request.questions):
        # The question shows the source's words, and the box waits for the answer.
        unread.discard("quantity")
    return {name: UNREAD if name in unread else one_line(text) for name, text in boxes.items()}


def heading_boxes(quote: Quote) -> dict[str, str]:
    terms = quote.terms
    return {
        "customer": one_line(quote.customer),
        "reference": one_line(quote.reference),
        "salesperson": one_line(quote.salesperson),
        "lead_time": one_line(quote.lead_time),
        "currency": quote.currency,
        "rates": " ".join(f"{code}={rate}" for code, rate in quote.basis.rates.items()),
        "order_discount": _percent(terms.discount_percent) or _amount(terms.discount_amount),
        "freight": _amount(terms.freight),
        "tax": _percent(terms.tax_percent),
    }


def all_boxes(quote: Quote, lines: Iterable[Line]) -> dict[str, str]:
    """By their names in the form."""
    cells = {f"line-{line.line}-{name}": text for line in lines for name, text in line_boxes(line).items()}
    return heading_boxes(quote) | cells


def edited(quote: Quote, form: Mapping[str, str], reviser: Callable[..., Quote] = revise) -> Quote:
    """The quote with the boxes that changed, and with what the pressed button asks for."""
    changes: dict[str, Any] = _changed(heading_boxes(quote), form, "")
    if "rates" in changes:
        changes["rates"] = _rates(changes["rates"])
    button = form.get("do", "")
    edits = [*_line_edits(quote, form), *_new_lines(quote, form), *_pressed(quote, button)]
    action, number, letter = _words_of(button)
    if action == "answer":
        changes["answers"] = numbered({number: letter})
    elif action in ("add_companions", "refresh_customer"):
        changes[action] = True
    return reviser(quote, edits, **changes) if edits or changes else quote


def _line_edits(quote: Quote, form: Mapping[str, str]) -> Iterator[Edit]:
    sent = {name.split("-")[1] for name in form if name.startswith("line-")}
    for line in (each for each in quote.lines if str(each.line) in sent):
        cells: dict[str, Any] = _changed(line_boxes(line), form, f"line-{line.line}-")
        if cells:
            yield Edit(line=line.line, **cells)


def _new_lines(quote: Quote, form: Mapping[str, str]) -> Iterator[Edit]:
    if form.get("new-part", "").strip():
        override = form.get("new-override", "").strip() or None
        yield Edit(part=form["new-part"], quantity=form.get("new-quantity", ""), override=override)
    for line in quote.lines:
        if part := form.get(f"alternative-{line.line}", "").strip():
            yield Edit(part=part, quantity=line.quantity, alternative_to=line.line)


def _pressed(quote: Quote, button: str) -> Iterator[Edit]:
    action, number, part = _words_of(button)
    line = next((each for each in quote.lines if str(each.line) == number), None)
    if line is None:
        return
    if action == "use":
        yield Edit(line=line.line, part=part)
    elif action == "add":
        yield Edit(part=part, quantity=line.quantity or 1, note=f"For line {line.line}.", optional=line.optional)
    elif action in ("up", "down"):
        yield Edit(line=line.line, after=one_step(quote.lines, line.line, action == "up"))
    elif action in _LINE_BUTTONS:
        yield Edit(line=line.line, **_LINE_BUTTONS[action])


def _words_of(button: str) -> list[str]:
    """A button sends its action, then perhaps the number of a line or a question, then perhaps a part or a letter."""
    return [*button.split(" ", 2), "", ""][:3]


def _changed(boxes: Mapping[str, str], form: Mapping[str, str], prefix: str) -> dict[str, str]:
    typed = {name: one_line(form[prefix + name]) for name in boxes if prefix + name in form}
    return {name: text for name, text in typed.items() if text != boxes[name]}


def _rates(text: str) -> dict[str, str]:
    pairs = [word.partition("=") for word in text.split()]
    if not all(equals for _, equals, _ in pairs):
        raise InputError(f"{quoted(text)} is not a list of rates, such as EUR=1.08 GBP=1.27.")
    return {code: rate for code, _, rate in pairs}


def _percent(amount: Decimal | None) -> str:
    return "" if amount is None else f"{plain(amount)}%"


def _amount(amount: Decimal | None) -> str:
    return "" if amount is None else f"{amount:f}"
