"""Pricing rules: which keys of a price book add up to the price of a configured part."""

import math
from collections.abc import Callable, Collection
from decimal import Decimal
from typing import Literal, NamedTuple

from configurator import units
from configurator.catalog.model import Value
from configurator.errors import InputError, quoted

_UNCHOSEN = ("NO",)


class ListPrice(NamedTuple):
    """A price that the maker publishes. It is used when the user's book has no row for the item."""

    amount: str
    currency: str
    discount_symbol: str
    note: str


class Charge(NamedTuple):
    """A part of a price. `factory` means that no base and adders can price this part.

    The book's figure is taken so many `times`. An adder that `is_percentage` must stand in the book as one, like 12%.
    """

    kind: Literal["base", "adder", "factory"]
    key: str
    words: str
    list_price: ListPrice | None = None
    times: Decimal = Decimal(1)
    is_percentage: bool = False


class PriceRule(NamedTuple):
    """`charge` takes one Value for each of `fields`. It is not called when one is an order detail not given.

    `only` and `included` are the codes or labels of its first field that it names, so that they can be checked.
    """

    fields: tuple[str, ...]
    charge: Callable[..., Charge | None]
    only: tuple[str, ...] = ()
    included: tuple[str, ...] = ()


def base(*fields: str) -> PriceRule:
    """One base price for each combination of these fields."""

    def charge(*values: Value) -> Charge:
        key = ":".join(value.name.replace(" ", "").replace(",", "") for value in values)
        words = ", ".join(f"{field} {value.name}" for field, value in zip(fields, values, strict=True))
        if not all(value.held for value in values):
            return Charge("factory", "", words)
        return Charge("base", f"base:{key}", f"Base price, {words}")

    return PriceRule(fields, charge)


def adder(field: str, included: Collection[str] = _UNCHOSEN) -> PriceRule:
    """An adder for each code of a field, except the codes or labels that the base price includes."""

    def charge(value: Value) -> Charge | None:
        if value.is_called(included) or (value.code, value.label) == ("", "none"):
            return None
        words = f"{field.replace('_', ' ')}: {value.label}"
        if value.custom or not value.held:
            return Charge("factory", "", words)
        return Charge("adder", f"{field}:{value.code}", f"Adder for {words}")

    return PriceRule((field,), charge, included=() if included is _UNCHOSEN else tuple(included))


def percent_adder(field: str, included: Collection[str] = _UNCHOSEN) -> PriceRule:
    """As `adder`, but each is a percentage of the base price."""
    plain = adder(field, included)

    def charge(value: Value) -> Charge | None:
        found = plain.charge(value)
        if found is None or found.kind != "adder":
            return found
        return found._replace(words=f"{found.words}, as a percentage of the base price", is_percentage=True)

    return plain._replace(charge=charge)


def per_length(field: str, per: str = "1 m", included: str = "", whole: bool = False) -> PriceRule:
    """One adder for each `per` of a length beyond what is `included`. With `whole`, a started one counts in full."""
    unit = units.parse_quantity(per, units.LENGTH)
    free = units.parse_quantity(included, units.LENGTH) if included else 0
    if unit <= 0 or free < 0:
        raise InputError(f"The lengths {quoted(per)} and {quoted(included)} must be above zero.")
    title = field.replace("_", " ")
    words = f"Adder for each {per} of {title}" + (f" beyond {included}" if included else "")

    def charge(value: Value) -> Charge | None:
        if not value.code:
            return None
        if value.inches is None:
            return Charge("factory", "", f"{title}: {value.label}")
        # Rounded, since a length goes through feet on the way.
        times = Decimal(f"{(value.inches / 12 - free) / unit:.9f}").normalize()
        if times <= 0:
            return None
        return Charge("adder", f"{field}:per-length", words, times=Decimal(math.ceil(times)) if whole else times)

    return PriceRule((field,), charge)


def non_standard(field: str) -> PriceRule:
    """One adder for every value that the table rates as `standard_<field> = false`."""

    def charge(value: Value) -> Charge | None:
        if value.ratings.get(f"standard_{field}", True):
            return None
        return Charge("adder", f"{field}:non-standard", f"Adder for a non-standard {field}")

    return PriceRule((field,), charge)


def factory_priced(field: str, codes: Collection[str]) -> PriceRule:
    """The catalog's "consult factory for pricing". The number stays valid."""

    def charge(value: Value) -> Charge | None:
        return Charge("factory", "", f"{field} {value.label}") if value.is_called(codes) else None

    return PriceRule((field,), charge, only=tuple(codes))
