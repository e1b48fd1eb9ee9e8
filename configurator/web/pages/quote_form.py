"""The Quote page's form: what each box shows, and the edits that a submitted form amounts to."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from configurator.errors import InputError, quoted
from configurator.pricing.pricer import plain
from configurator.quoting.answering import numbered
from configurator.quoting.model import Line, Quote
from configurator.quoting.revising import Edit, revise

# A cell of the customer's file that could not be read. Blank would look like no discount.
UNREAD = "?"


def line_boxes(line: Line) -> dict[str, str]:
    request = line.request
    boxes = {
        "part": request.input,
        "quantity": str(request.quantity or ""),
        "discount": _percent(request.discount),
        "override": _amount(request.override),
        "note": request.note,
        "supply": request.supply,
    }
    unread = set(request.faults)
    if any(question.about == "quantity" for question in request.questions):
        # The question shows the source's words, and the box waits for the answer.
        unread.discard("quantity")
    return {name: UNREAD if name in unread else _one_line(text) for name, text in boxes.items()}


def heading_boxes(quote: Quote) -> dict[str, str]:
    terms = quote.terms
    return {
        "customer": _one_line(quote.customer),
        "reference": _one_line(quote.reference),
        "currency": quote.currency,
        "rates": " ".join(f"{code}={rate}" for code, rate in quote.basis.rates.items()),
        "order_discount": _percent(terms.discount_percent) or _amount(terms.discount_amount),
        "freight": _amount(terms.freight),
        "tax": _percent(terms.tax_percent),
    }


def edited(quote: Quote, form: Mapping[str, str]) -> Quote:
    """The quote with the boxes that changed, and with what the pressed button asks for."""
    heading = _changed(heading_boxes(quote), form, "")
    rates = heading.pop("rates", None)
    edits = [*_line_edits(quote, form), *_pressed(quote, form.get("do", ""))]
    if form.get("new-part", "").strip():
        edits.append(Edit(part=form["new-part"], quantity=form.get("new-quantity", "")))
    companions = form.get("do") == "companions"
    answers = _answer_pressed(form.get("do", ""))
    if not (edits or heading or companions or answers) and rates is None:
        return quote
    return revise(
        quote,
        edits,
        customer=heading.get("customer"),
        reference=heading.get("reference"),
        currency=heading.get("currency"),
        rates=None if rates is None else _rates(rates),
        order_discount=heading.get("order_discount"),
        freight=heading.get("freight"),
        tax=heading.get("tax"),
        add_companions=companions,
        answers=answers,
    )


def _line_edits(quote: Quote, form: Mapping[str, str]) -> Iterator[Edit]:
    for line in quote.lines:
        if cells := _changed(line_boxes(line), form, f"line-{line.line}-"):
            part, quantity, discount, override, note, supply = map(cells.get, line_boxes(line))
            yield Edit(
                line=line.line,
                part=part,
                quantity=quantity,
                discount=discount,
                override=override,
                note=note,
                supply=supply,
            )


def _pressed(quote: Quote, button: str) -> Iterator[Edit]:
    """A line's buttons send the action, the line's number and perhaps a part, with spaces between."""
    action, number, part = [*button.split(" ", 2), "", ""][:3]
    line = next((each for each in quote.lines if str(each.line) == number), None)
    if line is None:
        return
    if action == "use":
        yield Edit(line=line.line, part=part)
    elif action == "add":
        yield Edit(part=part, quantity=line.quantity or 1, note=f"For line {line.line}.")
    elif action == "uncheck":
        yield Edit(line=line.line, application={})
    elif action == "remove":
        yield Edit(line=line.line, remove=True)


def _answer_pressed(button: str) -> dict[int, str]:
    """An answer's button sends the word "answer", the question's number and the answer's letter."""
    action, number, letter = [*button.split(" ", 2), "", ""][:3]
    return numbered({number: letter}) if action == "answer" else {}


def _changed(boxes: Mapping[str, str], form: Mapping[str, str], prefix: str) -> dict[str, str]:
    typed = {name: _one_line(form[prefix + name]) for name in boxes if prefix + name in form}
    return {name: text for name, text in typed.items() if text != boxes[name]}


def _rates(text: str) -> dict[str, str]:
    pairs = [word.partition("=") for word in text.split()]
    if not all(equals for _, equals, _ in pairs):
        raise InputError(f"{quoted(text)} is not a list of rates, such as EUR=1.08 GBP=1.27.")
    return {code: rate for code, _, rate in pairs}


def _one_line(text: str) -> str:
    # A browser drops line breaks from a box, which must not count as an edit.
    return " ".join("".join(char if char.isprintable() else " " for char in text).split())


def _percent(amount: Decimal | None) -> str:
    return "" if amount is None else f"{plain(amount)}%"


def _amount(amount: Decimal | None) -> str:
    return "" if amount is None else f"{amount:f}"
