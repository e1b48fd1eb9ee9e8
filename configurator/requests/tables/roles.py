"""What a column holds, by the words of its heading. The words are in roles.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from importlib.resources import files

from configurator.intake.headings import REQUEST, heading_key, rank

QUANTITIES = ("quantity", "weak quantity", "doubtful quantity", "break")
NAMING = ("part", "description", "series", "customer_part", "item")
FIGURES = (*QUANTITIES, "price", "amount", "discount", "tax", "stock")
_BY_WHOLE_HEADING = ("series", "options", "override", "application", "supply", "frame", "customer_part")
A_TOTAL = re.compile(
    r"(?i)(^|\t|  )\W*([^\W\d]+ ){0,2}((sub-? ?)?total|summe|gesamt\w*|netto(betrag|wert)|untaxed|net amount)\b"
)
_BEFORE_TAX = re.compile(
    r"(?i)\b(excl?(uding|usive of)?|ex|before|without|net of|zzgl|ohne)\W+(sales )?(tax|vat|gst|mwst)"
)
_LONGEST = 60

_TABLES = tomllib.loads(files(__package__).joinpath("roles.toml").read_text("utf-8"))
_SETTLED = {role: frozenset(words.split()) for role, words in _TABLES.pop("settled").items()}
_WORDS: dict[str, frozenset[str]] = {name: frozenset(words.split()) for name, words in _TABLES.items()}


def words_in(heading: str) -> list[str]:
    text = unicodedata.normalize("NFKD", re.sub(r"([a-z]{2})([A-Z][a-z])", r"\1 \2", heading)).lower()
    text = re.sub("['\u2019\u0300-\u036f]", "", text).replace("#", " no ").replace("$", " price ")
    # As in "U/M" and "P.O."
    return re.findall("[a-z]+|[0-9]+", re.sub(r"\b(\w)[./](\w)\b", r"\1\2", text))


@lru_cache(maxsize=2048)
def role_of(heading: str) -> str:
    """Blank if the heading is not known."""
    words = frozenset(words_in(_BEFORE_TAX.sub(" ", heading[:_LONGEST])))
    if not words or len(heading) > _LONGEST:
        return ""
    key = heading_key(heading)
    for role in _BY_WHOLE_HEADING:
        if rank(REQUEST, role, key) is not None:
            return role
    if words & _WORDS["quantity"] and not words & _WORDS["price"]:
        return _kind_of_quantity(heading, words - _WORDS["quantity"])
    if role := _kind_of_money(heading, words):
        return role
    return next((role for role, known in _SETTLED.items() if words & known), "") or _plain_role(words, key)


def _kind_of_quantity(heading: str, others: frozenset[str]) -> str:
    # "Qty Unit" heads "4 EA", but "Qty/Unit" may be for each machine.
    units = {"uom", "um"} if "/" in heading.replace("U/M", "") else _WORDS["unit"]
    if others <= _WORDS["wanted"] | units | {"break", "breaks"} and not re.search(
        r"\b[a-e1-9]\b", heading[1:].lower().replace("'", "")
    ):
        return "quantity"
    if len(others - {"break", "tier", "option", "level"}) == 1 and re.search(r"(?i)(\W|y)[1-9a-e]\)?( |$)", heading):
        return "break"
    return "stock" if others & _WORDS["stock"] and not others & {"per", "to"} else "doubtful quantity"


def _kind_of_money(heading: str, words: frozenset[str]) -> str:
    if words_in(heading) in (["per"], ["price", "per"], ["price", "unit"], ["price", "base"]) and "/" not in heading:
        return "price unit"
    is_a_sum = words & _WORDS["amount"] and not words & {"tax", "vat", "gst", "discount", "weight", "unit"}
    if is_a_sum and words & {"required", "needed", "pcs", "pieces", "units", "ordered"}:
        return "quantity"
    if is_a_sum or ("line" in words and words & _WORDS["price"]):
        return "amount"
    is_a_price = words & _WORDS["price"] and not words & {"center", "centre", "ctr", "code", "tax", "vat"}
    return "price" if is_a_price or words in ({"each"}, {"net"}, {"up"}) else ""


def _plain_role(words: frozenset[str], key: str) -> str:
    named = words - _WORDS["number"]
    if "ordered" in words and words & _WORDS["unit"] and words <= _WORDS["unit"] | {"ordered"}:
        return "quantity"
    if words & _WORDS["unit"] and words <= _WORDS["unit"] | {"of", "order", "purchase", "base", "stock"}:
        return "unit"
    if words & _WORDS["maker"] and words & {"code", "no", "number", "id"}:
        return "part"
    if words & _WORDS["maker"] and words <= _WORDS["maker"] | {"name"}:
        return "maker"
    if words == {"number"}:
        return "part"
    if not named or (words & _WORDS["line"] and named <= _WORDS["line"] | {"po", "rfq", "item"}):
        return "line"
    if "item" in named and named <= {"item", "bid", "po", "rfq"}:
        return "item"
    if _is_a_weak_quantity(words):
        return "weak quantity"
    if words & _WORDS["pack"]:
        return "pack"
    if words & _WORDS["stock"] and not words & {"no", "number", "code", "item", "id", "part", "to", "via", "used"}:
        return "stock"
    if words & _WORDS["aside"]:
        return "aside"
    if rank(REQUEST, "part", key) is not None or words & _WORDS["part"]:
        return "description" if "name" in words else "part"
    return "aside" if words & _WORDS["weakly_aside"] else ""


def _is_a_weak_quantity(words: frozenset[str]) -> bool:
    """As "Required" and "No. off" are, but not "Order No"."""
    names_a_paper = words & {"order", "req", "request"} and words & {"no", "number", "purchase"}
    names_an_item = words & {"po", "rfq", "quote", "our", "line", "item", "items"}
    says_something = words - {"to", "of", "the", "this", "please", "supply", "est", "estimated", "d", "s"}
    return bool(says_something) and words <= _WORDS["wanted"] | {"number"} and not (names_a_paper or names_an_item)


def is_heading_row(texts: Sequence[str]) -> bool:
    """Whether cells are the headings of a table of items with quantities."""
    texts = [text for text in texts if text]
    if len(texts) < 2 or any(
        re.fullmatch(r"[\d\W]*\d[\d\W]*|.*(\d{3}-\w|: *\w*\d|\w-\w*\d).*", text[:200]) for text in texts
    ):
        return False
    roles = [role_of(text) for text in texts]
    known = set(roles)
    if known.isdisjoint(QUANTITIES) or sum(map(bool, roles)) * 2 < len(roles):
        return False
    is_a_form = sum(text.endswith(":") for text in texts) * 2 >= len(texts) and not all(roles)
    is_a_form = is_a_form or any(
        role == "quantity" and text[0].isdigit() for role, text in zip(roles, texts[1:], strict=False)
    )
    # A word such as "request" may be the end of a wrapped cell.
    is_wrapped_text = "quantity" not in known and not all(roles) and any(text[0].islower() for text in texts)
    has_items = "price" in known or not known.isdisjoint(NAMING) or ("quantity" in known and len(texts) > 3)
    return has_items and not (is_a_form or is_wrapped_text)
