"""The bodies that the JSON API takes, read strictly. An application is always an object, never a file's name."""

from functools import cache
from typing import Any, NewType, TypeVar

import attrs
import cattrs
from flask import request

from configurator.errors import InputError, quoted
from configurator.intake.encoding import decode
from configurator.intake.records import parse_document, strict_converter, structure
from configurator.web.uploads import is_upload

Body = TypeVar("Body")
Application = NewType("Application", dict[str, Any])
Count = NewType("Count", str)
_NAME = "The request's body"


@attrs.frozen(kw_only=True)
class Numbers:
    numbers: tuple[str, ...]


@attrs.frozen(kw_only=True)
class Size:
    application: Application
    torque: str | None = None
    method: str | None = None


@attrs.frozen(kw_only=True)
class Check:
    number: str
    application: Application


@attrs.frozen(kw_only=True)
class Select:
    application: Application | None = None
    like: str | None = None
    summary: bool = False
    customer: str = ""


@attrs.frozen(kw_only=True)
class Line:
    line: int | None = None
    part: str | None = None
    quantity: Count | None = None
    discount: str | None = None
    override: str | None = None
    note: str | None = None
    supply: str | None = None
    application: Application | None = None
    remove: bool = False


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


@attrs.frozen(kw_only=True)
class NewQuote(Changes):
    text: str = ""
    save: bool = False
    format: str | None = None


@attrs.frozen(kw_only=True)
class Revision(Changes):
    revision: int
    reprice: bool = False
    valid_days: int | None = None


@attrs.frozen(kw_only=True)
class NewOrder:
    purchase_order: str = ""
    revision: int | None = None
    lines: tuple[int, ...] | None = None
    acknowledged_by: str = ""
    date: str | None = None


def read(kind: type[Body]) -> Body:
    """The JSON body or, beside an upload, the form field called `json`."""
    text = request.form.get("json", "{}") if is_upload() else decode(request.get_data(), _NAME)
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
