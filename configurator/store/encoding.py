"""Records as the JSON that the saved-quotes file holds."""

import datetime
import json
from decimal import Decimal
from functools import cache
from typing import TypeVar

import cattrs

from configurator.errors import StoreError
from configurator.pricing.book import PriceRow
from configurator.quoting.model import Quote
from configurator.quoting.originals import Original

Stored = TypeVar("Stored")


@cache
def _converter() -> cattrs.Converter:
    converter = cattrs.Converter()
    converter.register_unstructure_hook(Decimal, str)
    converter.register_structure_hook(Decimal, lambda text, _: Decimal(text))
    converter.register_unstructure_hook(datetime.date, datetime.date.isoformat)
    converter.register_structure_hook(datetime.date, lambda text, _: datetime.date.fromisoformat(text))
    # A book and a request's file have tables of their own.
    without_data = cattrs.gen.make_dict_unstructure_fn(Original, converter, data=cattrs.override(omit=True))
    converter.register_unstructure_hook(Original, without_data)
    without_book = cattrs.gen.make_dict_unstructure_fn(Quote, converter, book=cattrs.override(omit=True))
    converter.register_unstructure_hook(Quote, without_book)
    # Most of a long book's fields have their usual value.
    briefly = cattrs.gen.make_dict_unstructure_fn(PriceRow, converter, _cattrs_omit_if_default=True)
    converter.register_unstructure_hook(PriceRow, briefly)
    return converter


def encode(record: object) -> str:
    return json.dumps(_converter().unstructure(record), separators=(",", ":"))


def decode(text: str, kind: type[Stored]) -> Stored:
    try:
        return _converter().structure(json.loads(text), kind)
    except (ValueError, TypeError, cattrs.BaseValidationError) as error:
        raise StoreError(f"A saved {kind.__name__.lower()} is damaged and cannot be read.") from error
