"""What a column holds, by the words of its heading."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from configurator.intake.headings import REQUEST, heading_key, rank

QUANTITIES = ("quantity", "weak quantity", "doubtful quantity", "break")
NAMING = ("part", "description", "series", "customer_part", "item")
FIGURES = (*QUANTITIES, "price", "amount", "discount", "tax", "stock")
_BY_WHOLE_HEADING = ("series", "options", "override", "application", "supply", "frame", "customer_part")
_LONGEST = 60


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_QTY = _words(
    "qty qtys quantity quantities qnty quan quant qte quantite menge anzahl bestellmenge cantidad cant quantita aantal antal"
)
_WANTED = _words(
    """order ordered ord ordr reorder est estimated required req reqd rqd requested request need needed wanted to quote quoted buy purchase rfq
    po total no of off ea each pc pcs piece pieces units items item line count how many open outstanding due
    remaining balance inquiry enquiry bid this our commandee pedida stk stuck d s please the supply"""
)
_UNIT = _words("unit uom um u m measure uofm einheit me unite unidad eenheid uoi ui issue oun un")
_STOCK = _words(
    """stock hand onhand oh min max minimum maximum received recd rcvd shipped ship backorder backordered bo available avail
    installed usage used previous last point level delivered invoiced service inventory soh qoh"""
)
_PRICE = _words("price prices prc cost cst rate preis einzelpreis prix precio prezzo prijs pu")
_AMOUNT = _words(
    "amount amt total totals ext extended extension extn value subtotal betrag gesamt gesamtpreis summe wert montant importe totaal bedrag"
)
_BY_WORD = (
    ("discount", _words("discount disc rabatt remise dto")),
    ("tax", _words("tax vat gst hst pst mwst tva iva taxable")),
    ("date", _words("date dates due delivery deliv del promised promise eta when by lead leadtime termin liefertermin datum livraison fecha needby")),
    ("description", _words("description descriptions desc descr designation bezeichnung beschreibung benennung descripcion omschrijving descrizione details particulars text nomenclature specification goods libelle")),
    ("note", _words("note notes comment comments remark remarks bemerkung instructions memo")),
    ("status", _words("status state action")),
    ("alternative", _words("alternative alternate optional")),
)  # fmt: skip
_MAKER = _words("manufacturer mfr mfg mfgr make maker brand oem hersteller fabricant fabricante name")
_PART = _words(
    "part parts pn model catalog catalogue cat sku mpn product material article artikel stock item code number no nr "
    "teilenummer artikelnummer artikelnr reference ref referencia id type brake"
)
_LINE = _words("line ln pos position seq sr sl s no nr number po rfq item row poste lfd")
# A figure under one of these words is no count of what is ordered.
_HARMLESS = _words(
    """bin location loc site plant store storeroom warehouse whse wh dept department account acct gl center centre cc job
    project work wo rev revision weight wt kg lb lbs drawing dwg page priority week weeks days currency curr area
    equipment asset tag buyer requester requestor requisition pr vendor supplier category class group commodity origin
    country hs tariff id code ref reference year size bore voltage volts torque hp rpm for where machine crane use ship
    dock sloc criticality schedule release"""
)


def words_in(heading: str) -> list[str]:
    text = (
        unicodedata.normalize("NFKD", re.sub(r"([a-z]{2})([A-Z][a-z])", r"\1 \2", heading))
        .lower()
        .replace("#", " no ")
        .replace("$", " price " if "ext" not in heading.lower() else "")
    )
    text = re.sub(r"\b(\w)[./](\w)\b", r"\1\2", re.sub("['\u2019\u0300-\u036f]", "", text))
    return re.findall("[a-z]+|[0-9]+", text)


@lru_cache(maxsize=2048)
def role_of(heading: str) -> str:
    """Blank if the heading is not known."""
    words = frozenset(words_in(heading[:_LONGEST]))
    if not words or len(heading) > _LONGEST:
        return ""
    key = heading_key(heading)
    for role in _BY_WHOLE_HEADING:
        if (
            rank(REQUEST, role, key) is not None
            and not words & _PRICE - {"price"}
            and (role == "override" or "price" not in words)
        ):
            return role
    if words & _QTY and not words & _PRICE:
        return _kind_of_quantity(heading, words - _QTY)
    if (
        words <= {"per", "price", "unit", "base"}
        and ("per" in words or words_in(heading) == ["price", "unit"])
        and words != {"price", "per", "unit"}
    ):
        return "price unit"
    if (
        (words & _AMOUNT and not words & {"tax", "vat", "gst", "discount", "weight", "unit"})
        or words >= {"line", "cost"}
        or words >= {"line", "price"}
    ):
        return "amount" if not words & {"required", "needed", "pcs", "pieces", "units", "ordered"} else "quantity"
    if (words & _PRICE and not words & {"center", "centre", "code", "tax", "vat", "ctr"}) or words in (
        {"each"},
        {"net"},
    ):
        return "price"
    return _plain_role(words, key)


def _kind_of_quantity(heading: str, others: frozenset[str]) -> str:
    if others <= _WANTED or (others <= _WANTED | _UNIT and "/" not in heading.replace("U/M", "")) or others == {"uom"}:
        return "quantity"
    if len(others - {"break", "tier", "option", "level"}) == 1 and re.search(
        r"(?i)(^|[^a-z0-9])[1-9a-e]\)?( |$)|y[1-9]$", heading
    ):
        return "break"
    if others <= {"break", "breaks"}:
        return "quantity"
    return "stock" if others & _STOCK and not others & {"per", "to"} else "doubtful quantity"


def _plain_role(words: frozenset[str], key: str) -> str:
    for role, known in _BY_WORD:
        if words & known:
            return role
    if words <= _UNIT | {"of", "order", "purchase", "base", "stock"} and words & _UNIT:
        return "unit"
    if words <= _MAKER and words != {"name"}:
        return "maker"
    if words <= _LINE and (
        words & {"line", "ln", "pos", "position", "seq", "sr", "sl", "row", "poste", "lfd"}
        or words <= {"no", "nr", "s"}
    ):
        return "line"
    if words <= {"item", "no", "number"} and "item" in words:
        return "item"
    if (
        words <= _WANTED | {"reorder", "number"}
        and not words & {"po", "rfq", "quote", "our", "line", "item", "items"}
        and not (words & {"order", "req", "request"} and words & {"no", "number"} and "reqd" not in words)
    ):
        return "weak quantity"
    if words & {"pack", "package", "pkg", "multiple"}:
        return "pack"
    if (
        words & _STOCK
        and not words & {"no", "number", "code", "item", "id", "part", "to", "via"}
        and "used" not in words
    ):
        return "stock"
    if words & _HARMLESS - {"id", "code", "ref", "reference", "vendor", "supplier", "buyer"}:
        return "aside"
    if rank(REQUEST, "part", key) is not None or words & _PART - {"no", "number", "nr", "id", "code"}:
        return "description" if "name" in words else "part"
    return "aside" if words & (_HARMLESS | {"no", "number", "nr"}) else ""


def is_heading_row(texts: Sequence[str]) -> bool:
    """Whether cells are the headings of a table of items with quantities."""
    texts = [text for text in texts if text]
    if len(texts) < 2 or any(re.fullmatch(r"[\d\W]*\d[\d\W]*|.*\d{3}-\w.*", text) for text in texts):
        return False
    roles = [role_of(text) for text in texts]
    if not set(roles).intersection(QUANTITIES) or sum(map(bool, roles)) * 2 < len(roles):
        return False
    is_labelled = sum(text.endswith(":") for text in texts) * 2 >= len(texts) and not all(roles)
    return not is_labelled and (bool(set(roles).intersection(NAMING)) or ("quantity" in roles and "price" in roles))
