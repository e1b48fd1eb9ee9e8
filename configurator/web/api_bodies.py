"""The bodies that the JSON API takes, read strictly. An application is always an object, never a file's name."""

from functools import cache
from typing import Any, NewType, TypeVar

import attrs
import cattrs
from flask import request

from configurator.customers.record import CustomerEdit
from configurator.errors import InputError, quoted
from configurator.intake.encoding import decode
from configurator.intake.records import parse_document, strict_converter, structure
from configurator.pricing.upkeep.changing import PriceEdit
from configurator.web.uploads import is_upload

Body = TypeVar("Body")
Application = NewType("Application", dict[str, Any])
Count = NewType("Count", str)
Format = NewType("Format", str)
_NAME = "The request's body"


@attrs.frozen(kw_only=True)
class Numbers:
    numbers: tuple[str, ...]


@attrs.frozen(kw_only=True)
class Size:
    """`torque` is that of a brake to work the stop out with, such as "25 lb-ft". `method` names a sizing method."""

    application: Application
    torque: str | None = None
    method: str | None = None


@attrs.frozen(kw_only=True)
class Check:
    number: str
    application: Application


@attrs.frozen(kw_only=True)
class Select:
    """Either an `application`, or a part number as `like`. The prices are those of the `customer`."""

    application: Application | None = None
    like: str | None = None
    summary: bool = False
    customer: str = ""


@attrs.frozen(kw_only=True)
class Line:
    """A new line or, with `line`, a change to that one. Money and percentages are strings, such as "15%"."""

    line: int | None = None
    part: str | None = None
    quantity: Count | None = None
    discount: str | None = None
    override: str | None = None
    note: str | None = None
    supply: str | None = None
    application: Application | None = None
    remove: bool = False
    lead_time: str | None = None
    kind: str | None = None
    optional: bool | None = None
    alternative_to: int | None = None
    after: int | None = None
    was_mistyped: bool = False


@attrs.frozen(kw_only=True)
class Changes:
    lines: tuple[Line, ...] = ()
    date: str | None = None
    customer: str | None = None
    reference: str | None = None
    currency: str | None = None
    rates: dict[str, str] | None = None
    order_discount: str | None = None
    freight: str | None = None
    tax: str | None = None
    add_companions: bool = False
    answers: dict[str, str] = attrs.Factory(dict)
    salesperson: str | None = None
    lead_time: str | None = None


@attrs.frozen(kw_only=True)
class NewQuote(Changes):
    """`answers` maps a question's number to its answer, as in {"1": "b"}. `format` asks for a download."""

    text: str = ""
    save: bool = False
    format: Format | None = None


@attrs.frozen(kw_only=True)
class Revision(Changes):
    """`revision` is the one that was edited, and must be the latest. What is left out stays as it is."""

    revision: int
    reprice: bool = False
    refresh_customer: bool = False
    valid_days: int | None = None


@attrs.frozen(kw_only=True)
class NewOrder:
    """`purchase_order` is needed unless a file showed one. `quantities` go by line. `repeat` orders a line again."""

    purchase_order: str = ""
    revision: int | None = None
    lines: tuple[int, ...] | None = None
    acknowledged_by: str = ""
    date: str | None = None
    quantities: dict[str, Count] = attrs.Factory(dict)
    ship_to: str = ""
    repeat: bool = False


@attrs.frozen(kw_only=True)
class Matching:
    revision: int | None = None
    date: str | None = None


@attrs.frozen(kw_only=True)
class Mark:
    """`status` is open, sent, won or lost."""

    status: str
    note: str = ""


@attrs.frozen(kw_only=True)
class Cancellation:
    reason: str = ""


@attrs.frozen(kw_only=True)
class PriceEdits:
    rows: tuple[PriceEdit, ...]


@attrs.frozen(kw_only=True)
class EarlierEdition:
    edition: int


@attrs.frozen(kw_only=True)
class CustomerChange(CustomerEdit):
    """What is left out stays as it is, and a blank clears it. `name` renames the `customer`."""

    customer: str


@attrs.frozen(kw_only=True)
class CustomerName:
    customer: str = ""


def whole_number(key: str, what: str) -> int | None:
    """From the address."""
    text = request.args.get(key)
    if text is not None and not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"{key} must be {what}, such as 1.")
    return None if text is None else int(text)


def page_number() -> int:
    return whole_number("page", "a page number") or 1


def read(kind: type[Body]) -> Body:
    """The JSON body or, beside an upload, the form field called `json`."""
    text = request.form.get("json", "{}") if is_upload() else decode(request.get_data() or b"{}", _NAME)
    if not text.lstrip().startswith("{"):
        raise InputError(f"{_NAME} must be a JSON object.")
    return structure(_converter(), parse_document(text, _NAME), kind, _NAME)


def _application(value: object, _: object) -> object:
    if not isinstance(value, dict):
        raise InputError(f'{quoted(value)} is not an object, such as {{"motor_power": "5 hp", "speed": "1750 rpm"}}.')
    return value


@cache
def _converter() -> cattrs.Converter:
    converter = strict_converter()
    converter.register_structure_hook(Application, _application)
    converter.register_structure_hook(Count, lambda value, _: str(value))
    return converter
