"""The columns of a spreadsheet of customers."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.errors import InputError, LayoutError, Need, quoted
from configurator.intake.cells import column_letter
from configurator.intake.headings import CROSS_REFERENCE, heading_key
from configurator.pricing.reading.headings import names_money

# Of two columns for one role, the earlier heading in its list wins.
_HEADINGS = {
    "name": "customer name, company name, account name, company, customer, client, organization, organisation, firma, "
    "kunde, display name, name, name 1, account, contact name",
    "contact": "contact, contact name, contact person, primary contact, main contact, bill to contact, attention, "
    "attn, buyer, ansprechpartner, full name, name",
    "email": "email, e mail, email address, contact email, main email, customer email, mail",
    "phone": "phone, phone number, phone numbers, telephone, telephone 1, tel, contact phone, main phone, telefon",
    "currency": "currency, currency code, account currency, customer currency, primary currency, "
    "curr, crcy, ccy, wahrung",
    "tax": "tax, tax rate, tax percent, tax pct, sales tax, sales tax rate, vat, vat rate, gst, mwst",
    "tax_exempt": "tax exempt, exempt, is tax exempt, sales tax exempt",
    "taxable": "taxable, tax liable, is taxable",
    "terms": "terms, payment terms, payment terms code, terms code, payment, terms of payment, credit terms, "
    "customer payment terms, zahlungsbedingungen",
    "multiplier": "multiplier, price multiplier, customer multiplier, mult, factor, price factor, faktor",
    "discount": "discount, discount percent, discount pct, customer discount, disc, rabatt",
    "address_type": "address type, address use, address purpose",
    "their_part": "their part no, their part, their no, theirs, customer part no, customer part, customer pn, "
    "customer item, customer item no, customer material, own part no",
}
_KEYS = {role: [heading_key(each) for each in headings.split(", ")] for role, headings in _HEADINGS.items()}
_KEYS["our_part"] = [key for group in CROSS_REFERENCE["part"] for key in sorted(group) if key != "no"]
_ADDRESS_PART = re.compile(
    r"(?P<whose>billto|billing|bill|mailing|invoice|po|shipto|shipping|ship|delivery|deliverto|sa|liefer)?"
    r"(?P<part>(street)?(address|addr|adresse|anschrift)(line)?|street|strasse|city|town|ort|state|st|region"
    r"|stateprovince|province|county|zip|zipcode|zippostalcode|postcode|postalcode|plz|country|land)?(\d|one|two)?"
)
_SHIPPING = ("shipto", "shipping", "ship", "delivery", "deliverto", "sa", "liefer")
_LOCALITY = re.compile("city|town|ort|state|st$|region|province|county|zip|post|plz")
_COUNTRY = re.compile("country|land$")
_AN_ACCOUNT_NUMBER = re.compile(r"[A-Za-z]{0,5}[-_]?\d{2,}")
# Beside one of these, a discount is for paying early and changes no price.
_EARLY_PAYMENT = re.compile(r"disc\w*days|duedays|prompt|early|cashdisc|skonto")
ROLES = (*_KEYS, "address", "ship_to", "ignore")


class AddressColumn(NamedTuple):
    """A town, a state and a postal code share one line."""

    at: int
    is_locality: bool = False


class Columns(NamedTuple):
    """If it `may_list_people`, a row with no company is a customer under the person's name."""

    roles: Mapping[str, int]
    address: Sequence[AddressColumn]
    ship_to: Sequence[AddressColumn]
    unused: Sequence[int]
    ignored: Sequence[int]
    may_list_people: bool

    @property
    def understood(self) -> int:
        return len(self.roles) + len(self.address) + len(self.ship_to)


def columns_of(headings: Sequence[str], below: Sequence[Sequence[str]], stated: Mapping[str, str]) -> Columns | None:
    """None if the row lacks a column that the user named. `below` are some of the rows under it."""
    if unknown := [role for role in stated if role not in ROLES]:
        raise InputError(f"{quoted(unknown[0])} is no kind of column. Choose from: {', '.join(ROLES)}.")
    named = {role: [_place(each, headings) for each in said.split(",")] for role, said in stated.items()}
    if any(at < 0 for places in named.values() for at in places):
        return None
    taken = {at for places in named.values() for at in places}
    free = {at: heading_key(text.replace("ß", "ss")) for at, text in enumerate(headings) if text and at not in taken}
    roles = {role: named[role][0] for role in _KEYS if role in named}
    for role, keys in _KEYS.items():
        found = [at for key in keys for at, each in free.items() if each == key]
        if role == "name":
            found = [at for at in found if not _holds_account_numbers([row[at] for row in below if at < len(row)])]
        is_for_early_payment = role == "discount" and any(map(_EARLY_PAYMENT.search, free.values()))
        is_alone = role == "our_part" and "their_part" not in roles
        if found and role not in roles and not is_for_early_payment and not is_alone:
            roles[role] = found[0]
            del free[found[0]]
    addresses = {role: [AddressColumn(at) for at in named.get(role, ())] for role in ("address", "ship_to")}
    for at, key in list(free.items()):
        match = _ADDRESS_PART.fullmatch(key)
        if match and (match["part"] or (match["whose"] or "").endswith("to")):
            role = "ship_to" if match["whose"] in _SHIPPING else "address"
            addresses[role].append(AddressColumn(at, bool(_LOCALITY.match(match["part"] or ""))))
            del free[at]
    for columns in addresses.values():
        # The street comes first and the country last, however the columns stand.
        columns.sort(key=lambda each: (bool(_COUNTRY.search(heading_key(headings[each.at]))), each.is_locality))
    may_list_people = "contact" in roles and heading_key(headings[roles["contact"]]) in ("name", "fullname")
    return Columns(
        roles, addresses["address"], addresses["ship_to"], list(free), named.get("ignore", ()), may_list_people
    )


def _holds_account_numbers(texts: Sequence[str]) -> bool:
    filled = list(filter(None, texts))
    return sum(bool(_AN_ACCOUNT_NUMBER.fullmatch(text)) for text in filled) * 2 > len(filled)


def _place(said: str, headings: Sequence[str]) -> int:
    """By its heading or its letter, and -1 if it is not there."""
    by_heading = [at for at, text in enumerate(headings) if text.casefold() == said.strip().casefold()]
    by_letter = [at for at in range(len(headings)) if column_letter(at) == said.strip().upper()]
    return next(iter(by_heading + by_letter), -1)


def refuse_doubts(file: str, headings: Sequence[str], columns: Columns, filled: set[int]) -> None:
    """A column that may change a customer's prices is never passed over in silence."""
    figures = {
        key for role in ("currency", "tax", "tax_exempt", "taxable", "multiplier", "discount") for key in _KEYS[role]
    }
    doubtful = [
        at
        for at in columns.unused
        if at in filled and (names_money(headings[at]) or heading_key(headings[at]) in figures)
    ]
    if doubtful:
        named = " and ".join(f"{column_letter(at)} ({quoted(headings[at])})" for at in doubtful)
        letters = ",".join(map(column_letter, [*columns.ignored, *doubtful]))
        cause = f"{file}: column {named} may change a customer's prices, and is not understood."
        raise LayoutError(cause, Need("column", file, None, "ignore", (letters,)))
