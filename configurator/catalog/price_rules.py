"""Pricing rules: which keys of a price book add up to the price of a configured part."""

from collections.abc import Callable, Collection
from typing import Literal, NamedTuple

from configurator.catalog.model import Value


class ListPrice(NamedTuple):
    """A price that the maker publishes. It is used when the user's book has no row for the item."""

    amount: str
    currency: str
    discount_symbol: str
    note: str


class Charge(NamedTuple):
    """A part of a price. `factory` means that no base and adders can price this part."""

    kind: Literal["base", "adder", "factory"]
    key: str
    words: str
    list_price: ListPrice | None = None


class PriceRule(NamedTuple):
    """`charge` takes one Value for each of `fields`. It is not called when one is an order detail not given."""

    fields: tuple[str, ...]
    charge: Callable[..., Charge | None]


def base(*fields: str) -> PriceRule:
    """One base price for each combination of these fields."""

    def charge(*values: Value) -> Charge:
        key = ":".join(value.name.replace(" ", "").replace(",", "") for value in values)
        words = ", ".join(f"{field} {value.name}" for field, value in zip(fields, values, strict=True))
        if not all(value.held for value in values):
            return Charge("factory", "", words)
        return Charge("base", f"base:{key}", f"Base price, {words}")

    return PriceRule(fields, charge)


def adder(field: str, included: Collection[str] = ("NO",)) -> PriceRule:
    """An adder for each code of a field, except the codes or labels that the base price includes."""

    def charge(value: Value) -> Charge | None:
        if value.is_called(included):
            return None
        words = f"{field.replace('_', ' ')}: {value.label}"
        if value.custom or not value.held:
            return Charge("factory", "", words)
        return Charge("adder", f"{field}:{value.code}", f"Adder for {words}")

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
    return PriceRule(
        (field,), lambda value: Charge("factory", "", f"{field} {value.label}") if value.code in codes else None
    )
