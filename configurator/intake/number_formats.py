"""What a spreadsheet's number format says about a figure."""

import operator
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_LONGEST = 255
_TOKEN = re.compile(r'(?is)"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|(?<=[0#?.])e[-+]|.')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_PLACEHOLDERS = ("0", "#", "?", "@", "general")
_SIGNS = " ()+-\u00a0\u200e\u200f\u2212\u25b2\u25b3"

# The formats that a workbook names by number alone, as far as they change a figure's meaning.
# The dates from 27 on are East Asian or Thai.
BUILT_IN = {
    **dict.fromkeys([9, 10, 67, 68], "0%"),
    **dict.fromkeys([*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)], "yyyy-mm-dd"),
    **dict.fromkeys([46, 79], "[h]:mm:ss"),
}

# Three capitals may as well be a unit, such as PCS or BOX.
_CODES = re.compile(
    "AED|ARS|AUD|BGN|BHD|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|KRW|KWD|MAD|MXN|"
    "MYR|NGN|NOK|NZD|OMR|PEN|PHP|PKR|PLN|QAR|RON|RSD|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR"
)
_SYMBOLS = {
    **{"€": "EUR", "Euro": "EUR", "£": "GBP", "zł": "PLN", "Kč": "CZK", "Ft": "HUF", "lei": "RON", "SFr": "CHF"},
    **{"US$": "USD", "$US": "USD", "CA$": "CAD", "C$": "CAD", "Can$": "CAD", "CDN$": "CAD", "$CA": "CAD"},
    **{"A$": "AUD", "AU$": "AUD", "NZ$": "NZD", "HK$": "HKD", "S$": "SGD", "NT$": "TWD", "MX$": "MXN", "R$": "BRL"},
    **{"₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY", "TL": "TRY", "₪": "ILS", "฿": "THB", "₫": "VND", "₱": "PHP"},
    **{"₴": "UAH", "円": "JPY", "JP¥": "JPY", "CN¥": "CNY", "RMB": "CNY", "RM": "MYR", "Rp": "IDR"},
}
# Symbols that several currencies share, by the Windows locale that a format may name beside them.
_BY_LOCALE = {
    "$": {
        **{0x1009: "CAD", 0xC0C: "CAD", 0xC09: "AUD", 0x1409: "NZD", 0x4809: "SGD", 0x1004: "SGD", 0x3C09: "HKD"},
        **{0xC04: "HKD", 0x404: "TWD", 0x80A: "MXN", 0x2C0A: "ARS", 0x340A: "CLP", 0x240A: "COP", 0x380A: "UYU"},
    },
    "¥": {0x411: "JPY", 0x804: "CNY"},
    "元": {0x804: "CNY", 0x404: "TWD"},
    "kr": {0x406: "DKK", 0x414: "NOK", 0x814: "NOK", 0x41D: "SEK", 0x40F: "ISK"},
    "Fr": {0x807: "CHF", 0x100C: "CHF", 0x810: "CHF"},
    "fr": {0x807: "CHF", 0x100C: "CHF", 0x810: "CHF"},
    "R": {0x1C09: "ZAR", 0x436: "ZAR"},
    "Rs": {0x4009: "INR", 0x420: "PKR"},
}


class Section(NamedTuple):
    """One of a format's parts between semicolons. `before` and `after` are the words around the `digits`."""

    condition: tuple[str, float] | None = None
    digits: str = ""
    before: str = ""
    after: str = ""
    adds_words: bool = False
    currency: str = ""
    is_percent: bool = False
    is_date: bool = False
    is_duration: bool = False
    scale: int = 1
    decimals: int = 0
    code: tuple[str, ...] = ()

    def as_code(self, amount: float) -> str:
        """A whole figure as a pattern like 0000-0000 shows it, or nothing if this is no such pattern."""
        if not self.code or not 0 <= amount < 1e15 or amount != int(amount):
            return ""
        left, shown = str(int(amount)), ""
        for token in reversed(self.code):
            if token in ("0", "#", "?"):
                left, shown = left[:-1], (left[-1:] or ("0" if token == "0" else "")) + shown
            else:
                shown = _literal(token) + shown
        return (left + shown).strip()


def section_for(amount: float, number_format: str) -> Section:
    sections = _sections(number_format[:_LONGEST])
    if sections[0].condition or (len(sections) > 1 and sections[1].condition):
        for section in sections:
            if not section.condition or _COMPARE[section.condition[0]](amount, section.condition[1]):
                return section
        return Section(digits="general")
    at = 0 if amount > 0 else 1 if amount < 0 else 2
    return sections[at] if at < len(sections) else sections[0]


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format or "General"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append("general" if token.lower() == "general" else token)
    # The fourth is for text.
    return [_section(tokens) for tokens in parts[:3]]


def _section(tokens: list[str]) -> Section:
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    section = Section((found[1], float(found[2])) if found else None)
    is_duration = any(re.fullmatch(r"(?i)\[(h+|m+|s+)\]", token) for token in tokens)
    bare = re.sub(r"s[.,]0+", "s", "".join(token for token in tokens if len(token) == 1).lower())
    if is_duration or (re.search("[dmyhsge]", bare) and not re.search("[0#?]", bare) and "general" not in tokens):
        return section._replace(is_date=True, is_duration=is_duration)
    places = [at for at, token in enumerate(tokens) if token in _PLACEHOLDERS]
    if not places:
        return section._replace(before="".join(map(_literal, tokens)))
    start, end = places[0], places[-1] + 1
    if start and tokens[start - 1] == ".":
        start -= 1
    # The digits go on through a fraction's fixed denominator, or through the commas that scale them.
    rest = "".join(token if len(token) == 1 else " " for token in tokens[end:])
    tail = re.match("/[0-9]+|[1-9]+" if "?" in tokens and "/" in tokens else "[.,]+", rest)
    end += tail.end() if tail else 0
    digits = "".join(tokens[start:end])
    before, after = ("".join(map(_literal, side)) for side in (tokens[:start], tokens[end:]))
    words = " ".join(filter(None, (before.strip(_SIGNS), after.strip(_SIGNS))))
    currency = _currency(words, tokens)
    decimals = re.search(r"\.(0*)", digits)
    is_code = not {".", ",", "/", "@", "general", "E+", "E-", "e+", "e-"} & set(tokens[start:end])
    return section._replace(
        digits=digits,
        before=before,
        after=after,
        # A closing ",-" says only that there are no cents.
        adds_words=currency is None and bool(words.strip(".,-")),
        currency=currency or "",
        is_percent="%" in tokens,
        scale=1000 ** min(sum(map(len, re.findall(r",+(?=\.|$)", digits))), 5),
        decimals=len(decimals[1]) if decimals else 0,
        code=tuple(tokens[start:end]) if is_code else (),
    )


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:].rstrip("]").partition("-")[0]
    if token[0] in "[_*%":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')


def _currency(words: str, tokens: list[str]) -> str | None:
    """None if the words are no currency. A bare or US dollar sign is one, and gives nothing."""
    symbol = unicodedata.normalize("NFKC", words).strip(_SIGNS + ".,")
    bracketed = [token for token in tokens if token.startswith("[$")]
    if symbol in _BY_LOCALE:
        locales = re.findall(r"-([0-9A-Fa-f]+|[a-z]{2}-[A-Z]{2})\]", "".join(bracketed))
        settled = _BY_LOCALE[symbol].get(_locale_number(locales[0])) if locales else None
        return settled or ("" if symbol == "$" else symbol)
    if symbol in _SYMBOLS:
        return _SYMBOLS[symbol]
    unsigned = "".join(char for char in symbol if unicodedata.category(char) != "Sc").strip()
    if _CODES.fullmatch(unsigned):
        return unsigned
    is_sign = unsigned != symbol and re.fullmatch(r"[A-Z]{0,3}", unsigned)
    return symbol if symbol and (is_sign or words in (_literal(each).strip(_SIGNS) for each in bracketed)) else None


def _locale_number(locale_name: str) -> int:
    if "-" not in locale_name:
        return int(locale_name, 16) & 0xFFFF
    from locale import windows_locale

    return next((number for number, name in windows_locale.items() if name == locale_name.replace("-", "_")), 0)
