"""The phrases of a price book that we understand: a currency, a unit of price, a period, a customer, a quantity."""

import calendar
import datetime
import re
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

from configurator.errors import InputError
from configurator.intake import values

# ISO 4217. The second group are also words or trade terms, so they count only in brackets or after "in".
_CODES = (
    "AED AFN AOA ARS AUD AZN BDT BGN BHD BND BRL BWP BYN CAD CHF CLP CNY CZK DKK DZD EGP ETB EUR FJD GBP GHS GTQ HKD "
    "HNL HUF IDR ILS INR IQD ISK JMD JOD JPY KES KRW KWD KZT LKR MUR MXN MYR NGN NOK NPR NZD OMR PGK PKR PLN PYG QAR "
    "RSD RUB SEK SGD THB TND TTD TWD TZS UAH UGX USD UYU UZS VND XAF XCD XOF XPF ZAR ZMW"
).replace(" ", "|")
_WORDLIKE_CODES = "BAM|BOB|COP|CRC|DOP|GEL|MAD|NAD|PEN|PHP|RON|SAR|TRY"
_NAMES = {
    "USD": r"(?:u\.?s\.?|united states|american)[- ](?:dollars?|funds|\$)|\$ ?us|usd",
    "CAD": r"(?:canadian|cdn\.?)(?: (?:dollars?|funds|currency|\$))|dollars canadiens|\$ ?(?:cdn|can?)|cdn",
    "AUD": r"australian (?:dollars?|\$)",
    "NZD": r"(?:new zealand|nz) dollars?",
    "SGD": r"singapore dollars?",
    "HKD": r"hong kong dollars?",
    "EUR": r"euros?|eur",
    "GBP": r"(?:british )?pounds? sterling|british pounds?|sterling(?! [a-z])|(?<=prices in )pounds|gbp",
    "CHF": r"swiss francs?|(?:schweizer )?franken|francs suisses|chf",
    "JPY": r"(?:japanese )?yen|jpy",
    "CNY": r"(?:chinese )?(?:yuan|renminbi)",
    "MXN": r"mexican pesos?|pesos mexicanos",
    "INR": r"indian rupees?",
    "PLN": r"(?:polish )?z[lł]otys?",
    "SEK": r"swedish (?:kron(?:a|or)|crowns)",
    "NOK": r"norwegian (?:kroner?|crowns)",
    "DKK": r"danish (?:kroner?|crowns)",
    "CZK": r"czech (?:korunas?|crowns)",
    "BRL": r"brazilian rea(?:l|is)",
    "ZAR": r"south african rand",
    "KRW": r"korean won",
}
# A sign of letters alone, such as Ft, is a currency only beside an amount.
_SIGNS = [sign for sign in values.CURRENCY_SIGNS if not re.fullmatch(r"[A-Za-z]{2}\.?|lei", sign) or sign == "kr"]
CURRENCY = re.compile(
    rf"(?<![^\W\d_])(?:(?i:{'|'.join(f'(?P<{code}>{name})' for code, name in _NAMES.items())})"
    rf"|{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))}|{_CODES}"
    rf"|(?:(?<=[(\[])|(?<=[Ii][Nn] )|(?<=: )|^)(?:{_WORDLIKE_CODES})(?=[)\].]|$))(?![^\W\d_])"
    r"|[€£¥]"
)
_PER = re.compile(
    r"(?i)(?:\b(?:per|pro|je|par|por)\b|(?<!\d)/) ?"
    r"(1[,.]?000|100|10|hundred|thousand|dozen|(?-i:C))\b(?![.,]?\d)(?: ?(?:pcs|pieces|units|st(?:ü|ue)ck|stk)\b)?"
)
_PER_WORDS = {"hundred": 100, "c": 100, "thousand": 1000, "dozen": 12}
_CENTS = re.compile(r"(?i)(?<!per )\b(?:euro ?)?(?:cents?|pence)\b|¢")
_CUSTOMER = re.compile(r"(?i)\s*(?:customer|client|kunde)(?: name)? ?:\s*(?!all\b)([^\W\d][^:(]*)")

_MONTHS = [
    *("jan(?:uary|uar)?", "feb(?:ruary|ruar)?", "mar(?:ch)?|märz", "apr(?:il)?", "may|mai", "jun[ei]?", "jul[yi]?"),
    *("aug(?:ust)?", "sep(?:t|tember)?", "o[ck]t(?:ober)?", "nov(?:ember)?", "de[cz](?:ember)?"),
]
MONTH = rf"\b(?:{'|'.join(_MONTHS)})\b\.?"
YEAR = r"(?:19|20)\d\d"
_DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
DATE = (
    rf"(?<![\w./])(?:{YEAR}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:{YEAR}|\d\d)|{_DAY}[- ](?:of )?{MONTH}[-, ]+"
    rf"(?:{YEAR}|\d\d)|{MONTH} {_DAY},? +{YEAR}|{MONTH},? {YEAR})(?![\d/])"
)
_IN_FORCE = r"\b(?:valid(?:ity)?|effective|eff\.|in (?:effect|force)|good|firm|g(?:ü|ue)ltig|valables?|applicable)"
_UNTIL = r"(?:until|till|through|thru|up to|to|bis(?: zum)?|jusqu'au|au)"
_FROM = r"(?:from|as of|as from|on|starting|beginning|dates?|period|ab|vom|du)"
_WHEN = rf"(?:{DATE}|{YEAR}\b(?![-/.]\d))"
_PERIODS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:{_IN_FORCE}[: ]*)?(?:{_FROM}[: ]+)?(?P<start>{DATE}|{MONTH} {_DAY}|{_DAY} {MONTH}|{MONTH}) ?"
        rf"(?:[-\u2013\u2014]|{_UNTIL}) ?(?P<end>{DATE})",
        rf"(?:{_IN_FORCE} {_UNTIL}|\bexpir(?:es|ed|y|ation|ing)(?: date| on)?|\bend date)[: ]+(?P<end>{_WHEN})",
        rf"(?:(?<=price)|(?<=prices)|(?<=pricing)|(?<=list))[-, (]+(?:{_UNTIL}|ends?|ending) (?P<end>{DATE})",
        rf"(?:(?<=price)|(?<=prices)|(?<=pricing)|(?<=list))[-, (]+(?:from|starting) (?P<start>{DATE})",
        rf"\bvalid (?:for |in |during )?(?:the year )?(?P<start>(?P<end>{YEAR}|{MONTH} {YEAR}))\b(?![-/.]\d)",
        rf"(?:{_IN_FORCE}[: ]*(?:{_FROM}[: ]+)|\beff(?:ective|\.)[: ]+|\bstart date[: ]+)(?P<start>{_WHEN})",
    )
]

_COUNT = r"(\d{1,3}(?:[,.]\d{3})+|\d{1,7})"
_PIECES = r"(?: ?(?:pcs?|pieces?|units?|ea|off|stk|st(?:ü|ue)ck)\b\.?)?"
_RANGE = re.compile(rf"(?i)(?:from )?{_COUNT} ?(?:[-\u2010-\u2015~]|to|bis|\.\.+) ?{_COUNT}{_PIECES}")
_OPEN = re.compile(
    rf"(?i)(?:>=|≥|\bfrom|\bab|\bmin\.?) ?{_COUNT}{_PIECES}\+?"
    rf"|{_COUNT}{_PIECES} ?(?:\+|(?:and|&|or|-) ?(?:up|more|over|above)\b|up\b|plus\b){_PIECES}"
)
_ABOVE = re.compile(rf"(?i)(?:>|\bover|\babove|\bmore than) ?{_COUNT}{_PIECES}")
_UP_TO = re.compile(rf"(?i)(?:<=|≤|\bup to|\bbis|\bmax\.?) ?{_COUNT}{_PIECES}")
_BELOW = re.compile(rf"(?i)(?:<|\bunder|\bbelow|\bless than) ?{_COUNT}{_PIECES}")


class Terms(NamedTuple):
    """What some words say about the prices. None is unsaid. `per` is how many pieces a price is for."""

    currency: str | None = None
    per: int | None = None
    in_cents: bool | None = None
    valid_from: datetime.date | None = None
    valid_to: datetime.date | None = None
    customer: str | None = None

    @property
    def said(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if value is not None}

    def in_words(self) -> str:
        phrases = {"currency": "in {}", "per": "for {}", "in_cents": "in cents", "customer": "for {} alone"}
        phrases |= {"valid_from": "valid from {}", "valid_to": "valid until {}"}
        return ", ".join(phrases[name].format(value) for name, value in self.said.items())

    def over(self, wider: "Terms") -> "Terms":
        return wider._replace(**self.said)


class Quantities(NamedTuple):
    """No `low` means "from where the range before it ends", and no `high` an open end."""

    low: int | None = None
    high: int | None = None


def terms_in(text: str) -> tuple[Terms, str]:
    """The terms, and the words that are left. What is said in two ways is left too, for the caller to doubt."""
    if found := _CUSTOMER.fullmatch(text):
        name = found[1].strip()
        if not re.search(DATE, name) and not CURRENCY.search(name):
            return Terms(customer=name), ""
    terms, text = _period_in(text)
    units = {word.lower() for word in _PER.findall(text)}
    if len(units) == 1:
        unit = units.pop()
        terms, text = terms._replace(per=_PER_WORDS.get(unit) or _count(unit)), _PER.sub(" ", text)
    if found := _CENTS.search(text):
        named = {"p": " GBP ", "e": " EUR "}.get(found[0][0].lower(), " ")
        terms, text = terms._replace(in_cents=True), _CENTS.sub(named, text)
    currencies = set(map(_code, CURRENCY.finditer(text)))
    codes = {code for code in currencies if code.isupper()}
    for code in codes or currencies:
        if len(codes or currencies) == 1 and all(
            values.Money(Decimal(), each).can_be(code) for each in currencies - {code}
        ):
            return terms._replace(currency=None if code == "$" else code), CURRENCY.sub(" ", text)
    return terms, text


def currency_named(text: str) -> str | None:
    """The code or shared sign of a text that is nothing but a currency."""
    found = CURRENCY.fullmatch(text.strip())
    return _code(found) if found else None


def _code(found: re.Match[str]) -> str:
    return found.lastgroup or values.CURRENCY_SIGNS.get(found[0], found[0])


def _period_in(text: str) -> tuple[Terms, str]:
    if not re.search(r"\d\d", text):
        return Terms(), text
    day_first = values.notation_of((), re.findall(DATE, text), None, None).day_first
    ends: dict[str, datetime.date] = {}
    rest = text
    for pattern in _PERIODS:
        while found := pattern.search(rest):
            written = found.groupdict()
            if "end" in written and (start := written.get("start")) and not re.search(r"\d{4}|\d[-/.]\d|-\d", start):
                # In "1 January - 30 June 2026" the year is given once.
                written["start"] = " ".join([start, *re.findall(YEAR, written["end"])])
            for end, words in written.items():
                days = _days_meant(words, day_first, is_end=end == "end")
                # A date such as 01/02/2026 is taken so that the prices hold under either reading.
                day = min(days, default=None) if end == "end" else max(days, default=None)
                if day is None or ends.setdefault(end, day) != day:
                    return Terms(), text
            rest = f"{rest[: found.start()]} {rest[found.end() :]}"
    if len(ends) == 2 and ends["end"] < ends["start"]:
        return Terms(), text
    return Terms(valid_from=ends.get("start"), valid_to=ends.get("end")), rest


def _days_meant(words: str, day_first: bool | None, is_end: bool) -> list[datetime.date]:
    month = next((at for at, name in enumerate(_MONTHS, 1) if re.search(rf"(?i)\b(?:{name})\b", words)), None)
    figures = re.findall(r"\d+", words)
    if len(figures) == 1 and re.fullmatch(YEAR, figures[0]):
        year, month = int(figures[0]), month or (12 if is_end else 1)
        return [datetime.date(year, month, calendar.monthrange(year, month)[1] if is_end else 1)]
    if month and len(figures) == 2:
        words = f"{figures[0]}.{month}.{figures[1]}"
    days = []
    for order in (True, False) if day_first is None else (day_first,):
        with suppress(InputError):
            days.append(values.parse_date(words, values.Notation(day_first=order)))
    return days


def quantities_in(text: str) -> tuple[Quantities | None, str]:
    """A range such as 10-49, 50+ or "up to 9", and the words that are left."""
    if found := _RANGE.search(text):
        quantities = Quantities(max(_count(found[1]), 1), _count(found[2]))
    elif found := _OPEN.search(text):
        quantities = Quantities(max(_count(found[1] or found[2]), 1))
    elif found := _UP_TO.search(text):
        quantities = Quantities(None, _count(found[1]))
    elif found := _BELOW.search(text):
        quantities = Quantities(None, _count(found[1]) - 1)
    elif found := _ABOVE.search(text):
        quantities = Quantities(_count(found[1]) + 1)
    else:
        return None, text
    return quantities, f"{text[: found.start()]} {text[found.end() :]}"


def _count(digits: str) -> int:
    return int(re.sub("[,.]", "", digits))
