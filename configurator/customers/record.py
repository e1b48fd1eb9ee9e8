"""A customer's record, and changes to it as they are typed."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import attrs

from configurator import limits
from configurator.configure.parts import validate
from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.numbers.cleaning import compact
from configurator.pricing.book import MULTIPLIER
from configurator.pricing.reading.lines import refuse_impossible
from configurator.requests.cross_reference import SHORTEST_OWN_NUMBER, CrossReference

_UNTAXED = ("exempt", "tax exempt", "none")
_ONE_LINE = ("name", "contact", "email", "phone")


@attrs.frozen(kw_only=True)
class Customer:
    """`part_numbers` maps their own numbers to ours. The store holds this, so no field is renamed or removed."""

    name: str
    contact: str = ""
    email: str = ""
    phone: str = ""
    address: str = ""
    ship_to: tuple[str, ...] = ()
    currency: str = ""
    tax_percent: Decimal | None = None
    terms: str = ""
    multiplier: Decimal | None = None
    part_numbers: dict[str, str] = attrs.Factory(dict)

    @property
    def cross_reference(self) -> CrossReference:
        return {compact(theirs): ours for theirs, ours in self.part_numbers.items()}

    def to_dict(self) -> dict[str, Any]:
        figures = {"tax_percent": self.tax_percent, "multiplier": self.multiplier}
        texts = {name: None if figure is None else f"{figure:f}" for name, figure in figures.items()}
        return {**attrs.asdict(self), "ship_to": list(self.ship_to), **texts}


@attrs.frozen(kw_only=True)
class CustomerEdit:
    """None leaves a field as it is, and a blank clears it. In `part_numbers`, a blank forgets that number."""

    name: str | None = None
    contact: str | None = None
    email: str | None = None
    phone: str | None = None
    address: str | None = None
    ship_to: tuple[str, ...] | None = None
    currency: str | None = None
    tax: str | None = None
    terms: str | None = None
    multiplier: str | None = None
    part_numbers: dict[str, str] = attrs.Factory(dict)


def edited_customer(customer: Customer, edit: CustomerEdit) -> Customer:
    changes: dict[str, Any] = {}
    for name in (*_ONE_LINE, "address", "terms"):
        if (text := getattr(edit, name)) is not None:
            changes[name] = " ".join(tidied(text, name).split()) if name in _ONE_LINE else tidied(text, name)
    if edit.ship_to is not None:
        changes["ship_to"] = tuple(dict.fromkeys(filter(None, (tidied(each, "address") for each in edit.ship_to))))
    if edit.currency is not None:
        changes["currency"] = values.parse_currency(edit.currency) if edit.currency.strip() else ""
    if edit.tax is not None:
        changes["tax_percent"] = _tax(edit.tax.strip())
    if edit.multiplier is not None:
        changes["multiplier"] = _multiplier(edit.multiplier.strip())
    customer = attrs.evolve(customer, **changes, part_numbers=_with_numbers(customer.part_numbers, edit.part_numbers))
    if not customer.name:
        raise InputError("A customer needs a name.")
    return customer


def tidied(text: str, what: str) -> str:
    """Without blank lines or stray spaces, and within the limit."""
    limits.refuse_above(limits.FIELD_LENGTH, len(text), "characters", f"The {what}")
    lines = (" ".join(line.split()) for line in text.encode(errors="replace").decode().splitlines())
    return "\n".join(filter(None, lines))


def _tax(text: str) -> Decimal | None:
    if text.casefold().startswith(_UNTAXED):
        return Decimal()
    return values.parse_percent(text, "tax") if text else None


def _multiplier(text: str) -> Decimal | None:
    if not text:
        return None
    if text.endswith("%"):
        raise InputError(f"The multiplier {quoted(text)} could be a discount or what they pay. Write it like 0.85.")
    money = values.parse_money(text, values.TYPED, "multiplier")
    if money.currency:
        raise InputError(f"The multiplier {quoted(text)} is an amount of money. Write it like 0.85.")
    refuse_impossible(MULTIPLIER, money.amount)
    return money.amount


def _with_numbers(known: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str]:
    by_key = {compact(theirs): (theirs, ours) for theirs, ours in known.items()}
    for theirs, ours in typed.items():
        if ours.strip():
            by_key[compact(theirs)] = (" ".join(theirs.split()), our_number_for(theirs, ours))
        else:
            by_key.pop(compact(theirs), None)
    limits.refuse_above(limits.OWN_NUMBERS, len(by_key), "part numbers of their own", "The customer")
    return dict(by_key.values())


def our_number_for(theirs: str, ours: str) -> str:
    """Our number in its usual form. Raises an InputError if the pair must not be remembered."""
    if not SHORTEST_OWN_NUMBER <= len(compact(theirs)) <= limits.NUMBER_LENGTH or not theirs.isprintable():
        raise InputError(
            f"Their number {quoted(theirs)} must have {SHORTEST_OWN_NUMBER} to {limits.NUMBER_LENGTH} characters."
        )
    result = validate(ours)
    if not result.order_text:
        raise InputError(f"{quoted(ours)}, given for their {quoted(theirs)}, cannot be ordered. {result.cause}")
    if (as_ours := validate(theirs)).order_text and as_ours.number != result.number:
        raise InputError(f"{quoted(theirs)} is one of our own numbers, so it cannot stand for {result.order_text}.")
    return result.order_text
