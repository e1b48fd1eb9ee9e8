"""Who a request is from, and the number that it goes by."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator.catalog.model import ORDERABLE
from configurator.requests.our_quote import OPENINGS
from configurator.requests.recognition import Judge
from configurator.requests.text.written import Written

_LONGEST_LINE = 2000
_NUMBER_WORD = r"(?:[\s/]*(?:no\b\.?|number|num\b\.?|nr\b\.?|#|ref(?:erence)?\b\.?|id\b))"
_NOT_THIS_ONE = "".join(
    f"(?<!{word} )" for word in ["work", "sales", "last", "previous", "prior", "old", "original", "change"]
)
_ORDER = re.compile(
    rf"(?i){_NOT_THIS_ONE}(?<![\w-])(?:(?:purchase order|p\.?/?o\b\.?|bestellung|bon de commande){_NUMBER_WORD}*"
    rf"|order{_NUMBER_WORD}+|bestellnummer|purchasing doc\w*|(?:our|this) order|order(?=:| \S*\d{{4}}))"
)
_REQUEST = re.compile(
    r"(?i)(?<![\w-])(?:rfq|rfp|inquiry|enquiry|anfrage|solicitation|requisition|demande de prix"
    r"|request for (?:a )?(?:quot\w+|pric\w+|bid)|(?:quot\w+|price) request|(?<!your )(?:our )?ref(?:erence)?\b\.?"
    rf"|(?:bid|request|req|event|tender|(?<!your )quotation)(?={_NUMBER_WORD})){_NUMBER_WORD}*"
)
_BARE_LABEL = re.compile(r"(?i)^(?:(?:document|doc\.?) )?(?:number|no\.?|#)(?=:|$| \S*\d)")
_VALUE = re.compile(
    r"(?:[\s:#.=\u2013(]|- |\bis\b|\w+ [Cc]opy\b)*((?-i:[A-Z]{2,3} (?=\d))?(?=[\w/.-]*\d)\w[\w/.-]{1,28}\w)(?![\w/%])"
)
_DATE_OR_AMOUNT = re.compile(
    r"(?i)(\d\d?|20\d\d)([-/.])(\d\d?|[a-z]{3})\2(\d\d?|20\d\d)|\d+\.\d\d|\d{3}-\d{3}-\d{4}|\d\d?(st|nd|rd|th)|box .*"
)
_IS_AN_ORDER = re.compile(r"(?i)\b(purchase order|p\.?o\b|bestellung|bon de commande|order\b)")
_IS_A_REQUEST = re.compile(
    r"(?i)\b(rfq|request for (a )?(quot|pric|bid)|(quot\w+|price) request|[ie]nquiry|anfrage|not an? (purchase )?order)"
)

_CUSTOMER = re.compile(
    r"(?i)(customer|(buyer )?company|bill to|sold to|invoice to|buyer|purchaser|issued by|from)( name)?\s*(:|$)"
)
_SELLER = re.compile(
    r"(?i)(vendor|supplier|seller|to|bidder|attn|lieferant|(order|purchased?|buy) from|(issued|pay|send) to)\b"
    r"[\w ]{0,10}(:|$)"
)
_SHIP_TO = re.compile(r"(?i)(ship|deliver|delivery)( to| address)\s*(:|$)")
_NAME = re.compile(r"[A-ZÀ-Ý][\w'.&-]*,?(?: (?:[A-ZÀ-Ý][\w'.&-]*,?|&|and|of|de)){1,6}")
_A_COMPANY = re.compile(
    r"(?i)\b(inc|llc|ltd|limited|corp|corporation|co|company|gmbh|ag|kg|plc|pty|lp|aps|s\.?p?\.?a\.?s?|b\.?v|ltée|works"
    r"|mills?|industries|group|authority|cooperative|systems|automation|products|terminals|utilities)\b\.?$"
)
_A_TITLE = re.compile(
    r"(?i)\b(orders?|request|quot\w*|rfq|[ie]nquiry|page|list|spares?|requisition|report|sheet|form|copy|dear|hi|hello"
    r"|regards|department|dept|parts?|items?|brakes?|memo\w*|fax|bid|tender|pricing|schedule|shutdown|purchasing|buyer|sales)\b"
)


class Particulars(NamedTuple):
    customer: str = ""
    reference: str = ""
    purchase_order: str = ""


def particulars_of(text: Sequence[Written], judge: Judge, is_letter: bool, sender: str) -> Particulars:
    lines = [line for line in text if line.text.strip() and len(line.text) < _LONGEST_LINE]
    lines = lines if len(lines) <= 160 else [*lines[:120], *lines[-40:]]
    top = " ".join(line.text for line in lines[:6])
    is_request = bool(_IS_A_REQUEST.search(top)) and not re.search(
        r"(?im)(^|\t)purchase order(\t|$)", "\n".join(line.text for line in lines[:6])
    )
    order = "" if is_request and not is_letter else _number(lines, _ORDER, r"P\.?O-?\d[\w/-]{2,}", judge)
    reference = _number(lines, _REQUEST, r"(?:RFQ|ENQ|INQ)-?\d[\w/-]{2,}", judge)
    if not order and not is_letter and (bare := _number(lines[:20], _BARE_LABEL, "", judge)):
        if is_request:
            reference = reference or bare
        elif _IS_AN_ORDER.search(top):
            order = bare
    return Particulars(_customer(lines, is_letter, sender), order or reference, order)


def _number(lines: Sequence[Written], label: re.Pattern[str], unlabelled: str, judge: Judge) -> str:
    for value in _labelled(lines, label):
        found = _VALUE.match(value)
        if (
            found
            and not _DATE_OR_AMOUNT.fullmatch(found[1])
            and (found[1].isdigit() or judge(found[1]) not in ORDERABLE)
        ):
            return found[1]
    found = re.search(rf"(?<![\w-]){unlabelled}", " ".join(line.text for line in lines)) if unlabelled else None
    return found[0] if found else ""


def _labelled(lines: Sequence[Written], label: re.Pattern[str]) -> Iterator[str]:
    """What follows each use of a label: in its own cell, then in the next cell, then in the cell below."""
    below: list[str] = []
    for at, line in enumerate(lines):
        for index, (position, cell) in enumerate(line.cells):
            for found in label.finditer(cell):
                rest = cell[found.end() :]
                # In "PO-1182" the label is part of the number.
                if re.match(r"-\w", rest):
                    yield cell[found.start() :].split()[-len(rest.split())]
                elif rest.strip(" :#."):
                    yield rest
                else:
                    yield from (
                        text for _, text in line.cells[index + 1 : index + 2] if len(text.split()) <= 2 or "/" in text
                    )
                    below += [text for text in _under(lines, at, position) if len(text.split()) == 1]
    yield from below


def _under(lines: Sequence[Written], at: int, position: float) -> Iterator[str]:
    """The first cell below a place. A page measures in points, and a sheet in columns."""
    reach = 60 if lines[at].place.page else 0.5
    for line in lines[at + 1 : at + 6]:
        distance, text = min(((abs(left - position), text) for left, text in line.cells), default=(reach + 1, ""))
        if distance <= reach and not text.startswith("("):
            yield text
            return


def _names_after(lines: Sequence[Written], label: re.Pattern[str]) -> list[str]:
    names = []
    for at, line in enumerate(lines):
        for index, (position, cell) in enumerate(line.cells):
            if found := label.match(cell):
                beside = [
                    text
                    for _, text in line.cells[index + 1 : index + 2]
                    if not any(each.match(text) for each in (_CUSTOMER, _SELLER, _SHIP_TO))
                ]
                after = [cell[found.end() :].strip(), *beside, *_under(lines, at, position)]
                names += [name[0] for text in filter(None, after) if (name := _NAME.match(text))][:1]
    return names


def _customer(lines: Sequence[Written], is_letter: bool, sender: str) -> str:
    """A name is taken only if something bears it out as the buyer's."""
    if any(line.text in OPENINGS for line in lines):
        return _addressee(lines)
    sellers = set(map(_key, _names_after(lines, _SELLER)))
    delivered = set(map(_key, _names_after(lines, _SHIP_TO)))
    domains = re.findall(r"@([\w-]+)", sender or " ".join(line.text for line in lines[-10:] if is_letter).lower())
    cells = [cell for line in (lines[-10:] if is_letter else lines[:4]) for _, cell in line.cells]
    pieces = [
        piece.strip() for cell in cells for piece in re.split(r" [|\u2013\u2014\u00b7-] |, (?!Inc|LLC|Ltd)|: ", cell)
    ]
    # With the seller named further down, a name that heads a form and comes again is the buyer's letterhead.
    later = " ".join(line.text for line in lines[2:]).casefold()
    letterhead = [piece for piece in pieces[:2] if sellers and not is_letter and _key(piece) in later]
    for name in [*_names_after(lines, _CUSTOMER), *filter(_NAME.fullmatch, pieces)]:
        if _key(name) in sellers or _A_TITLE.search(name):
            continue
        has_the_domain = any(
            len(name.split()[0]) > 3 and domain.startswith(_key(name).split()[0]) for domain in domains
        )
        if _A_COMPANY.search(name) or _key(name) in delivered or has_the_domain or name in letterhead:
            return re.split(r", (?!Inc|LLC|Ltd)", name.rstrip(","))[-1]
    return ""


def _addressee(lines: Sequence[Written]) -> str:
    """On a quote of ours, where the letterhead is our own."""
    for at, line in enumerate(lines):
        for position, cell in line.cells:
            if cell in ("Customer", "Sold to"):
                return next(_under(lines, at, position), "")
    return ""


def _key(name: str) -> str:
    return name.casefold().rstrip(".,")
