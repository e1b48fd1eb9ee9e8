"""What the heading of a price book's column says."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from configurator.intake.headings import PRICE_BOOK, Roles, heading_key, rank
from configurator.intake.table import PART
from configurator.pricing.reading.remarks import any_of
from configurator.pricing.reading.terms import YEAR, Quantities, Terms, quantities_in, terms_in

PRICE = "price"
_LONGEST = 200


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _keys(headings: str) -> tuple[frozenset[str]]:
    return (frozenset(map(heading_key, headings.split(", "))),)


_MORE = {
    PART: "base model, model code, item number, stock code, part code, type no, order no, reference",
    "min_qty": "minimum quantity, min, qty min, from quantity, quantity from, low qty, start qty, qty range, "
    "quantity range, order qty, price break, qty breaks, break quantity, mindestmenge, ab menge, menge ab, staffel, "
    "staffelmenge, min qty pcs, qty pcs, quantite, cantidad",
    "max_qty": "max qty, qty max, max, maximum, maximum qty, qty to, to qty, up to, up to qty, qty up to, high qty, "
    "max order qty, bis menge, menge bis",
    "currency": "currency code, cur, devise, moneda, waehrung",
    "valid_from": "effective, valid from date, date from, from date, start, starts, date effective, gultig von",
    "valid_to": "valid through, valid thru, valid till, valid to date, date to, to date, end, ends, good through, "
    "expires on, expire date, effective until",
    "customer": "sold to, cust name",
    "discount_symbol": "discount code, discount group, discount class, disc symbol, disc sym, disc code, rabattgruppe",
    "cost": "cost price, cost each, std cost, standard cost",
    "per": "per, price per, priced per, price unit, pricing unit, price basis, per qty, preiseinheit, pe",
    "unit": "uom, um, unit, units, unit of measure, price uom, sales unit, einheit, me",
    "pack": "pack size, pack qty, pack, package qty, package size, qty per pack, qty per box, pcs per pack, box qty, "
    "case qty, carton qty, units per pack, pieces per pack, pkg qty, std pack, vpe, verpackungseinheit",
}
BOOK: Roles = {
    role: (*PRICE_BOOK.get(role, ()), *(_keys(_MORE[role]) if role in _MORE else ())) for role in [*PRICE_BOOK, *_MORE]
}

_PRICE_WORDS = _words(
    "price prices pricing preis preise prix precio prezzo prijs list listenpreis stuckpreis einzelpreis "
    "nettopreis staffelpreis verkaufspreis net nett sell msrp"
)
_QUANTITY_WORDS = _words("qty qtys quantity quantities pc pcs piece pieces units off menge stk stuck")
_BREAK_WORDS = _words("break breaks brk tier")
_EACH_WORDS = _words("each ea piece pc")
_PACK_WORDS = _words("pack box case carton pkg package")
_FILLERS = _words("per in for at of by the pro je unit unitaire unitario order ordered s min from ab")
# These tell one kind of price from another. One kind alone is read, and between two the user must choose.
_KINDS = _words(
    "list listenpreis net nett nettopreis sell selling sales sale msrp new current dealer distributor oem "
    "wholesale retail trade standard base our contract customer special promo future next revised"
)
_STOCK = any_of(r"stock|on hand|available|inventory|sold|cartons?|box(?:es)?|packs?|cases?|x ?10+|dozens?|000s?")

_MONEY_WORDS = any_of(
    r"\w*(?:price|preis)\w*|pricing|prix|discount\w*|disc|\w*rabatt\w*|surcharge\w*|\w*zuschlag|multiplier|mult|factor",
    r"adders?|charges?|fees?|rebates?|mark-?up|uplift|promo\w*|net|valid\w*|expir\w+|currency|increase|off|per",
)
_PAST_OR_OWN = any_of(
    r"(?:old|previous|prev|prior|last|former|last year'?s?|alter|competitor\w*) \w*(?:price|preis|list)\w*",
    r"(?:last|avg|average|landed|purchase) cost|margin|profit|(?:price )?(?:last )?(?:updated|modified|changed)",
    r"(?:reorder|stock|inventory|rev|revision|noise) \w*level|reorder \w+",
    r"service factor|(?:weight|mass|kg|lbs?|stops|cycles) per \w+|net (?:weight|wt|mass)|price (?:notes?|remarks?)",
)
_DESCRIPTIVE = any_of(
    r"desc\w*|name|title|details?|bezeichnung|beschreibung|d[eé]signation|text|spec\w*|weight|wt|mass|gewicht|poids",
    r"kg|lbs?|lead|leadtime|delivery|lieferzeit|weeks|days|eta|stock|on hand|qoh|inventory|available|bestand|lager\w*",
    r"torque|drehmoment|nm|volt\w*|spannung|vdc|vac|coil|bore|bohrung|shaft|keyway|size|gr(?:ö|oe|o)(?:ß|ss)e|frame",
    r"series|family|enclosure|ip|mount\w*|length|width|height|depth|dia\w*|dimensions?|mm|hp|kw|watts?|power|rpm",
    r"speed|amps?|hz|inertia|ean|upc|gtin|barcode|hs|hts|tariff (?:code|no|number)|commodity|eccn|unspsc|origin|coo",
    r"page|line|pos|position|row|id|no|nr|number|ref|reference|sku|rev|revision|drawing|dwg|bin|location|warehouse",
    r"warranty|mfr|manufacturer|maker|brand|make|vendor|supplier|hersteller|address|phone|url|link|image|replaces",
    r"created|vat(?: rate| code)?|tax(?: rate| code| class)?|mwst|sort|seq|index|(?:product|item|material) \w+|model",
    r"part|item|category|discs|options?|on order",
)
# Over figures, "24 VDC" and "Size 132" head the prices of a variant.
_VARIANT = re.compile(r"(?i)(?:(?:size|series|frame|bore|coil) ?)?[\d./ -]+ ?(?:v|vdc|vac|volts?|mm|in|bore|coil)?")
_COUNTED = any_of(r"qty|quantity|count|pcs|pieces|pack\w*|lot|batch|case|box|carton|min|minimum|breaks?|value|amount")
_IN_STOCK = any_of(r"stock|on hand|available|inventory|reorder|on order|weight|torque|bore|speed|volt\w*|lead")
_REMARKS = any_of(r"notes?|remarks?|comments?|status|bemerkung\w*|conditions?|terms|incl\w*|inkl")
_AUDIENCE = any_of(
    r"customers?|clients?|accounts?|dealers?|distributors?|buyers?|company|region|market|territory|country|zone",
    r"channel|level|tier|contract|segment|applies|for|scope|kunde\w*",
)


class Heading(NamedTuple):
    """`role` is one of BOOK, or blank. `kind` tells a list price from a net or a new one.

    `figure` is a bare number, which may be a break, as in "Qty 10", or count a pair of columns, as in "Qty 2".
    `aside` is what stands in brackets and was not understood. A heading that `is_bare` may not be a price's at all.
    """

    text: str
    role: str = ""
    terms: Terms = Terms()
    quantities: Quantities | None = None
    figure: int | None = None
    kind: frozenset[str] = frozenset()
    aside: str = ""
    is_bare: bool = False
    names_quantity: bool = False
    is_break: bool = False
    is_per_pack: bool = False


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    text = " ".join(text[:_LONGEST].split())
    terms, rest = terms_in(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text))
    asides = " ".join(re.findall(r"[(\[](.*?)[)\]]", rest)).strip()
    whole, outside = re.sub(r"[()\[\]]", " ", rest), re.sub(r"[(\[].*?[)\]]", " ", rest)
    if role := _plain_role(whole):
        return Heading(text, role, terms, names_quantity=role == "min_qty")
    if found := _price_heading(text, whole, terms):
        return found
    if asides and (role := _plain_role(outside)):
        is_other_count = role in ("min_qty", "max_qty") and _STOCK.search(asides)
        return Heading(text, "" if is_other_count else role, terms)
    if asides and (found := _price_heading(text, outside, terms)):
        return found._replace(aside=asides)
    return Heading(text, terms=terms)


def _plain_role(words: str) -> str:
    key = heading_key(words)
    return next((role for role in BOOK if role != PRICE and rank(BOOK, role, key) is not None), "")


def _price_heading(text: str, rest: str, terms: Terms) -> Heading | None:
    """A heading made wholly of the words with which prices and their breaks are headed."""
    quantities, rest = quantities_in(rest)
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", rest.lower()))
    words = set(re.findall(r"[^\W\d_]+|%", plain))
    figures = re.findall(r"\d+", re.sub(r"(?<=\d),(?=\d{3})", "", plain))
    years = {figure for figure in figures if re.fullmatch(YEAR, figure) and not words & _QUANTITY_WORDS}
    figures = [figure for figure in figures if figure not in years]
    known = _PRICE_WORDS | _QUANTITY_WORDS | _BREAK_WORDS | _EACH_WORDS | _PACK_WORDS | _FILLERS | _KINDS
    if words - known or len(figures) > (0 if quantities else 1) or any(len(figure) > 7 for figure in figures):
        return None
    is_named = bool(words & _PRICE_WORDS)
    if not (is_named or quantities or figures or terms.currency or "$" in text or words == {"each"}):
        return None
    if words & _EACH_WORDS and terms.per is None and not figures:
        terms = terms._replace(per=1)
    return Heading(
        text,
        PRICE,
        terms,
        quantities,
        int(figures[0]) if figures else None,
        frozenset(words & _KINDS | years),
        is_bare=not is_named,
        names_quantity=bool(words & (_QUANTITY_WORDS | {"at", "for", "from", "ab"})) or "@" in text,
        is_break=bool(words & _BREAK_WORDS),
        is_per_pack=bool(words & _PACK_WORDS),
    )


def is_descriptive(heading: str) -> bool:
    """Whether a column plainly cannot change a price, whatever figures it holds."""
    words = _spaced(heading)
    if _PAST_OR_OWN.search(words):
        return not _REMARKS.search(words)
    if _VARIANT.fullmatch(words) or (_COUNTED.search(words) and not _IN_STOCK.search(words)):
        return False
    is_named = bool(_DESCRIPTIVE.search(words)) or heading == "#"
    return is_named and not (names_money(heading) or _REMARKS.search(words) or names_audience(heading))


def is_past_or_own(heading: str) -> bool:
    """Whether a column holds money that is no customer's price, such as last year's or our margin."""
    return bool(_PAST_OR_OWN.search(_spaced(heading)))


def names_money(heading: str) -> bool:
    words = _spaced(heading)
    return bool(_MONEY_WORDS.search(words)) and not _PAST_OR_OWN.search(words)


def names_audience(heading: str) -> bool:
    words = _spaced(heading)
    return bool(_AUDIENCE.search(words)) and not re.search(r"(?i)\b(part|item|p/?n|origin|ref\w*|sku|used)\b", words)


def _spaced(heading: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading[:_LONGEST])
