"""How many documents are read rightly, and how long a PDF takes."""

from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

import configurator
from configurator.errors import InputError
from configurator.quoting.model import Quote
from configurator.requests.request import read_request

Outcome = Literal["right", "asked", "wrong"]


def outcome_of(path: Path, answer: Mapping[str, Any]) -> tuple[Outcome, str]:
    """`asked` covers a question, a line that is not orderable, and a refusal. The text says what differs."""
    try:
        request = read_request(path)
    except InputError as error:
        return "asked", str(error)
    quote = configurator.quote(request)
    ours = [line for line in quote.lines if line.request.kind == "catalog"]
    read = [(line.number, line.quantity, line.request.optional) for line in ours if line.is_orderable]
    expected = [(line[0], line[1], len(line) > 2) for line in answer["lines"]]
    if unasked := Counter(read) - Counter(expected):
        return "wrong", f"asserted {list(unasked)}, expected {expected}"
    if quote.questions or len(read) < len(ours):
        doubts = [line.reason for line in ours if not line.is_orderable]
        return "asked", " ".join(
            [
                *(each.text for each in request.questions),
                *dict.fromkeys(doubts),
                *(q.text for line in request.lines for q in line.questions if line.kind == "other"),
            ]
        )
    if answer.get("kind") == "doubtful":
        return "wrong", f"not asked: {answer.get('why')}"
    if sorted(read, key=str) != sorted(expected, key=str):
        return "wrong", f"read {read}, expected {expected}"
    difference = _in_the_rest(quote, request.purchase_order, answer)
    return ("wrong", difference) if difference else ("right", "")


def _in_the_rest(quote: Quote, purchase_order: str, answer: Mapping[str, Any]) -> str:
    others = [line.input for line in quote.lines if line.request.kind == "other"]
    if len(others) != len(answer["others"]) or not all(
        word.lower() in " ".join(others).lower() for word in answer["others"]
    ):
        return f"other lines {others}, expected {answer['others']}"
    if answer.get("po") and purchase_order != answer["po"]:
        return f"order {purchase_order!r}, expected {answer['po']!r}"
    prices = [line.request.their_price for line in quote.lines if line.request.kind == "catalog"]
    if answer.get("prices") and prices != [each and Decimal(each) for each in answer["prices"]]:
        return f"prices {prices}, expected {answer['prices']}"
    return ""
