"""Holding what we read in a document against its label."""

import json
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, NamedTuple

import configurator
from configurator.errors import InputError
from configurator.intake.source import Source
from configurator.requests.request import Request, read_request

Label = Mapping[str, Any]


class Outcome(NamedTuple):
    """`asked` covers a question, a line that cannot be ordered, and a refusal, so long as no wrong line stands."""

    verdict: Literal["right", "asked", "wrong"]
    why: str = ""


def documents_in(archive: Path) -> Iterator[tuple[Source, Label]]:
    with zipfile.ZipFile(archive) as files:
        for name, label in json.loads(files.read("answers.json")).items():
            yield Source(name, files.read(name)), label


def outcome_of(source: Source, label: Label) -> Outcome:
    try:
        request = read_request(source)
    except InputError as error:
        return Outcome("asked", str(error))
    quote = configurator.quote(request)
    ours = [line for line in quote.lines if line.request.kind == "catalog"]
    read = Counter((line.number, line.quantity, line.request.optional) for line in ours if line.is_orderable)
    expected = Counter((number, quantity, bool(optional)) for number, quantity, *optional in label["lines"])
    if read - expected:
        return Outcome("wrong", f"asserted {list(read - expected)}, expected {list(expected)}")
    if doubts := [*(each.text for each in quote.questions), *(line.reason for line in ours if not line.is_orderable)]:
        return Outcome("asked", " ".join(dict.fromkeys(doubts)))
    if label.get("kind") == "doubtful":
        return Outcome("wrong", f"nothing was asked: {label.get('why')}")
    if expected - read:
        return Outcome("wrong", f"lost {list(expected - read)}")
    difference = _difference_in_the_rest(request, label)
    return Outcome("wrong" if difference else "right", difference)


def _difference_in_the_rest(request: Request, label: Label) -> str:
    others = [line.input for line in request.lines if line.kind == "other"]
    are_named = all(word.lower() in " ".join(others).lower() for word in label["others"])
    if len(others) != len(label["others"]) or not are_named:
        return f"other lines {others}, expected {label['others']}"
    if label.get("po") and request.purchase_order not in (label["po"], label["po"].split()[0]):
        return f"order {request.purchase_order!r}, expected {label['po']!r}"
    prices = [line.their_price for line in request.lines if line.kind == "catalog"]
    if label.get("prices") and prices != [each and Decimal(each) for each in label["prices"]]:
        return f"prices {prices}, expected {label['prices']}"
    return ""
