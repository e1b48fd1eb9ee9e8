"""The headings under which people put each kind of column."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from configurator.intake.cells import Cell, text_of

# For each role, groups of headings. A heading of an earlier group outranks one of a later group.
Roles = Mapping[str, tuple[frozenset[str], ...]]

# Accents, and a remark in brackets unless it scales the figures, as "(x100)" and "(per 1000)" do.
_ASIDE = r"[(\[](?![^)\]]*(?:\b10+\b|x ?\d|'?\b000|dozen)).*?[)\]]|[\u0300-\u036f]"
_SHORT_FORMS = {
    **dict.fromkeys(["number", "numbers", "num", "nr", "nummer", "nbr", "numero"], "no"),
    **dict.fromkeys(["manufacturer", "manufacturers", "mfg", "manuf", "maker"], "mfr"),
    **dict.fromkeys(["cust", "customers", "your"], "customer"),
    **dict.fromkeys(["quantity", "quantities", "qnty", "quan"], "qty"),
    **dict.fromkeys(["required", "requested", "reqd", "needed"], "req"),
    "minimum": "min",
    "reference": "ref",
    "catalogue": "catalog",
    "s": "",
}


def heading_key(cell: Cell) -> str:
    """A heading without case, accents, punctuation or a unit in brackets, and with its usual words shortened."""
    text = unicodedata.normalize("NFKD", re.sub(r"([a-z])([A-Z])", r"\1 \2", text_of(cell)[:80])).lower()
    words = re.findall("[a-z0-9]+", re.sub(_ASIDE, "", text).replace("#", " no "))
    return "".join(_SHORT_FORMS.get(word, word) for word in words)


def _headings(*groups: str) -> tuple[frozenset[str], ...]:
    return tuple(frozenset(map(heading_key, group.split(", "))) for group in groups)


_PART = _headings(
    "mfr part no, mfr part, mfr pn, mfr no, mpn, vendor part no, supplier part no, our part no",
    "part no, partnumber, pn, part, parts, model, model no, catalog no, number, brake, "
    "teilenummer, artikelnummer, artikelnr",
    "item, item no, item code, sku, product, product no, product code, article, artikel, material, code",
)
_CUSTOMER_PART = _headings(
    "customer part no, customer part, customer pn, customer item, customer item no, customer no, customer ref, "
    "customer material, internal part no, kundennummer"
)
REQUEST: Roles = {
    "part": _PART,
    "quantity": _headings(
        "qty, menge, anzahl, quantite, cantidad, quantita, qte, aantal",
        "order qty, qty ordered, qty order, qty req, req qty, quote qty, rfq qty, qty each, qty pcs, bestellmenge",
        "qty to order, to order, qty to quote, total qty, req, req'd, qty req'd, need",
        "pcs, pieces, count, stuck, stk, units",
    ),
    "unit": _headings("uom, um, unit, unit of measure, einheit"),
    "series": _headings("series, serie"),
    "options": _headings("options, choices, order details"),
    "discount": _headings("discount, disc, line discount, discount percent, discount pct, rabatt"),
    "override": _headings("price override, override, override price, unit price override"),
    "note": _headings("note, notes", "comment, comments, remark, remarks, bemerkung"),
    "application": _headings("application, app, application file"),
    "supply": _headings("supply"),
    "lead_time": _headings("lead time, lead times, lead time days, lead time weeks, lead time wks, lieferzeit"),
    "frame": _headings("frame, motor frame"),
    "customer_part": _CUSTOMER_PART,
    "customer_line": _headings(
        "customer line", "line, line no, line item, pos, position, po line, rfq line", "item, item no, no"
    ),
}
PRICE_BOOK: Roles = {
    "part": _headings("item, key") + _PART,
    "price": _headings("price, preis, prix", "list price, unit price, list, listenpreis", "net price, sell price"),
    "min_qty": _headings(
        "min qty, min order, min order qty, moq, from qty, qty from, qty break, break qty, break", "qty, menge"
    ),
    "currency": _headings("currency, curr, ccy, wahrung"),
    "valid_from": _headings("valid from, effective from, effective date, start date, from, gultig ab"),
    "valid_to": _headings(
        "valid to, valid until, effective to, end date, expires, expiry, expiry date, expiration, expiration date, "
        "until, to, gultig bis"
    ),
    "customer": _headings("customer, customer name, account, account name, client, kunde"),
    "discount_symbol": _headings("discount symbol, symbol"),
    "cost": _headings("cost, unit cost, our cost"),
    "sample": _headings("sample"),
}
CROSS_REFERENCE: Roles = {
    "part": _headings("ours, our no, our part") + _PART,
    "customer_part": _headings("theirs, their no, their part no, their part") + _CUSTOMER_PART,
    "customer": _headings("customer, customer name"),
}


def with_makers(roles: Roles, makers: Iterable[str]) -> Roles:
    """The roles, with a heading such as "Acme part no" ranked as "Mfr part no" is."""
    named = {heading_key(f"{maker} part no") for maker in makers}
    return {**roles, "part": tuple(group | named if group == _PART[0] else group for group in roles["part"])}


def rank(roles: Roles, role: str, key: str) -> int | None:
    return next((at for at, group in enumerate(roles[role]) if key in group), None)
