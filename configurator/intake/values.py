"""Quantities, money, percentages and dates as they stand in cells. What is ambiguous is refused."""

import datetime
import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from configurator import limits
from configurator.errors import InputError, quoted
from configurator.intake.cells import Cell, Percent, Priced, Unreadable, text_of

# Signs that several currencies share, and the codes that each may stand for.
SHARED_SIGNS = {"¥": ("JPY", "CNY"), "kr": ("SEK", "NOK", "DKK", "ISK"), "Rs": ("INR", "PKR", "LKR", "NPR")}
CURRENCY_SIGNS = {
    **{"€": "EUR", "£": "GBP", "US$": "USD", "$": "$", "¥": "¥", "\uffe5": "¥", "kr": "kr", "kr.": "kr"},
    **{"C$": "CAD", "CA$": "CAD", "CDN$": "CAD", "Can$": "CAD", "A$": "AUD", "AU$": "AUD", "NZ$": "NZD"},
    **{"HK$": "HKD", "S$": "SGD", "NT$": "TWD", "R$": "BRL", "MX$": "MXN", "Mex$": "MXN", "RMB": "CNY"},
    **{"JP¥": "JPY", "CN¥": "CNY", "円": "JPY", "元": "CNY", "zł": "PLN", "Kč": "CZK", "Fr.": "CHF", "SFr.": "CHF"},
    **{"₹": "INR", "₩": "KRW", "₺": "TRY", "₽": "RUB", "₪": "ILS", "฿": "THB", "₫": "VND", "₱": "PHP", "₴": "UAH"},
    **{"Rs": "Rs", "Rs.": "Rs", "Ft": "HUF", "lei": "RON", "RM": "MYR", "Rp": "IDR"},
}
_CURRENCY = f"({'|'.join(map(re.escape, sorted(CURRENCY_SIGNS, key=len, reverse=True)))}|[A-Z]{{3}})"
_GROUPING = " '\u00a0\u202f\u2009\u2019"
_EACH = r"(?i)\s*(x|e|ea|each|pc|pcs|pce|pces|pieces?|units?|un|uds?|pza?s?|off|nos?|st|stk|st(ü|ue)ck)\.?$"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_SCIENTIFIC = r"(?ai)-?\d\.\d{1,14}e[-+]\d\d"
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


class DecimalMarkError(InputError):
    """A figure that reads two ways, by its decimal mark."""


class Money(NamedTuple):
    """`currency` is the one that the cell itself names, if any. "$" is some dollar, and see SHARED_SIGNS."""

    amount: Decimal
    currency: str | None

    def can_be(self, currency: str) -> bool:
        if self.currency == "$":
            return currency.endswith("D") or currency in ("MXN", "ARS", "CLP", "COP", "BRL")
        return self.currency in (None, currency) or currency in SHARED_SIGNS.get(self.currency or "", ())


class Notation(NamedTuple):
    """How a file writes figures, as far as it shows."""

    decimal_mark: str | None = None
    day_first: bool | None = None
    delimiter: str | None = None


# Of figures that are typed into a box or a flag.
TYPED = Notation(delimiter=",")


def notation_of(figures: Iterable[Cell], dates: Iterable[Cell], delimiter: str | None, stated: str | None) -> Notation:
    """What the cells that can be read only one way say about the others."""
    marks = {_evident_mark(re.sub(r"[^\d.,]", "", cell)) for cell in figures if isinstance(cell, str)} - {None}
    orders = set()
    for cell in dates:
        if found := re.match(r"(?a)(\d\d?)[-/](\d\d?)[-/]\d", text_of(cell)):
            orders |= {True} if int(found[1]) > 12 else {False} if int(found[2]) > 12 else set()
    return Notation(
        stated or (marks.pop() if len(marks) == 1 else None), orders.pop() if len(orders) == 1 else None, delimiter
    )


def _evident_mark(digits: str) -> str | None:
    marks = re.findall("[.,]", digits)
    if len(set(marks)) == 2:
        return str(marks[-1])
    if len(marks) > 1:
        return "." if marks[0] == "," else ","
    return marks[0] if marks and not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits) else None


def _usable(cell: Cell, what: str) -> str:
    text = text_of(cell).translate(_FULL_WIDTH)
    if isinstance(cell, Unreadable) or text.startswith("#"):
        raise InputError(f"The {what} is {text[:40]}. Recalculate the sheet, or type the value in.")
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta) and what != "date":
        raise InputError(f"The {what} is a date ({text}), probably a figure that Excel converted.")
    if not text:
        raise InputError(f"The {what} is blank.")
    return text


def _decimal(text: str, mark: str | None) -> Decimal | None:
    """Digits with this decimal mark and well-formed groups of thousands, or None."""
    group = re.escape(_GROUPING + {".": ",", ",": "."}.get(mark or "", ""))
    fraction = rf"{re.escape(mark)}\d*" if mark else ""
    if not re.fullmatch(rf"(?a)([1-9]\d{{0,2}}([{group}]\d{{3}})+|\d*)({fraction})?", text) or not re.search(
        "[0-9]", text
    ):
        return None
    return Decimal(re.sub(f"[{group}]", "", text).replace(",", ".")) if len(text) <= 40 else None


def parse_count(cell: Cell, notation: Notation, what: str = "quantity") -> int:
    text = _usable(cell, what)
    if text.isascii() and text.isdigit() and len(text) < 20:
        whole = {int(text)}
    else:
        bare = re.sub(r"(?i)^x\s*", "", re.sub(_EACH, "", text[:60]))
        marks = _possible_marks(bare, notation) if isinstance(cell, str) else "."
        readings = {amount for mark in marks if (amount := _decimal(bare, mark)) is not None}
        whole = {int(amount) for amount in readings if amount == amount.to_integral_value()}
    if len(whole) > 1:
        raise InputError(
            f"The {what} {quoted(text)} could be {min(whole)} or {max(whole)}. Write it without a separator."
        )
    if not whole or not min(whole):
        raise InputError(f"The {what} {quoted(text)} is not a whole number of 1 or more.")
    limits.refuse_above(limits.QUANTITY, min(whole), "of one item", f"The {what} {quoted(text)}")
    return min(whole)


def is_each(unit: str) -> bool:
    """Whether a unit of measure counts single items."""
    return unit in ("", "1") or bool(re.match(_EACH, unit))


def _possible_marks(count: str, notation: Notation) -> str:
    """1,200 is twelve hundred in any file, as 1.2 is no count. 1.200 is that only in a continental one."""
    continental = notation.decimal_mark == "," or (notation.decimal_mark is None and notation.delimiter == ";")
    if re.fullmatch(r"\d{1,3}[.,]000", count):
        return notation.decimal_mark or (".," if continental or "." in count else ".")
    return ".," if continental or "," in count else "."


def parse_money(cell: Cell, notation: Notation, what: str = "price") -> Money:
    text = _usable(cell, what)
    if type(cell) is int or (type(cell) is float and math.isfinite(cell)) or re.fullmatch(_SCIENTIFIC, text):
        money = Money(Decimal(text), None)
    elif isinstance(cell, Priced) and math.isfinite(cell):
        money = Money(Decimal(text), CURRENCY_SIGNS.get(cell.currency, cell.currency))
    else:
        money = _written_money(text, notation, what)
    limits.refuse_above(limits.PRICE, int(abs(money.amount)), "of a currency", f"The {what} {quoted(text)}")
    return money


def _written_money(text: str, notation: Notation, what: str) -> Money:
    bracketed = re.fullmatch(r"\((.*)\)", text)
    plain = (f"-{bracketed[1]}" if bracketed else text)[:80].replace("\u2212", "-")
    found = re.fullmatch(rf"([-+]?)\s*{_CURRENCY}?\s*(-?)([0-9.,][0-9.,{_GROUPING}]*?)\s*{_CURRENCY}?", plain)
    if found:
        digits, symbol = found[4], found[2] or found[5]
        mark = _evident_mark(re.sub(r"[^\d.,]", "", digits)) or notation.decimal_mark
        if mark is None and re.search("[.,]", digits):
            if "$" not in (symbol or "") and ("," in digits or notation.delimiter not in (",", None) or symbol):
                thousands = re.sub("[.,]", "", digits)
                raise DecimalMarkError(
                    f"The {what} {quoted(text)} could be {thousands} or {digits.replace(',', '.')}. "
                    "Write it with two decimals, or state the decimal mark."
                )
            mark = "."
        if (amount := _decimal(digits, mark)) is not None:
            return Money(-amount if "-" in found[1] + found[3] else amount, CURRENCY_SIGNS.get(symbol, symbol))
    raise InputError(f"The {what} {quoted(text)} is not an amount, such as 82.50.")


def parse_percent(cell: Cell, what: str = "discount") -> Decimal:
    """A percentage from 0 to 100. A bare 0.15 is refused: it may mean 15% or 0.15%."""
    text = _usable(cell, what)
    found = re.fullmatch(r"(?a)(\d{1,3}(?:[.,]\d{1,12})?|\.\d{1,12})\s*(%?)", " ".join(text.split()))
    amount = Decimal(found[1].replace(",", ".")) if found else None
    if found is None or amount is None or amount > 100:
        raise InputError(f"The {what} {quoted(text)} is not a percentage from 0% to 100%.")
    if 0 < amount <= 1 and not found[2] and not isinstance(cell, Percent):
        raise InputError(
            f"The {what} {quoted(text)} could be {float(amount * 100):.12g}% or {amount}%. Write it with a % sign."
        )
    return amount


def parse_date(cell: Cell, notation: Notation) -> datetime.date:
    if isinstance(cell, datetime.date):
        return cell.date() if isinstance(cell, datetime.datetime) else cell
    text = _usable(cell, "date")
    try:
        if re.fullmatch(r"[3-7][0-9]{4}", text):
            return _EXCEL_EPOCH + datetime.timedelta(int(text))
        if parts := _year_month_day(re.sub(r"[ T]\d\d?:\d\d.*", "", text[:60]), notation):
            return datetime.date(*parts)
    except ValueError:
        pass
    raise InputError(f"{quoted(text)} is not a date. Write it like 2026-12-31.")


def _year(digits: str) -> int:
    return 2000 + int(digits) if len(digits) == 2 else int(digits)


def _year_month_day(text: str, notation: Notation) -> tuple[int, int, int] | None:
    if found := re.fullmatch(r"(?a)(\d{4})([-/.]?)(\d\d?)\2(\d\d?)", text):
        return int(found[1]), int(found[3]), int(found[4])
    if found := re.fullmatch(r"(?a)(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)", text):
        first, second, year = int(found[1]), int(found[3]), _year(found[4])
        evident = True if found[2] == "." or first > 12 or first == second else False if second > 12 else None
        day_first = notation.day_first if evident is None else evident
        if day_first is None:
            raise InputError(f"The date {quoted(text)} could be day first or month first. Write it like 2026-12-31.")
        return (year, second, first) if day_first else (year, first, second)
    month = next((at for at, name in enumerate(_MONTHS, 1) if re.search(rf"\b{name}", text.lower())), None)
    numbers = re.findall("[0-9]+", text)
    if month and len(numbers) == 2 and len(numbers[0]) <= 2 and len(numbers[1]) in (2, 4):
        return _year(numbers[1]), month, int(numbers[0])
    return None


def parse_currency(text: str) -> str:
    code = CURRENCY_SIGNS.get(text.strip(), text.strip().upper())
    if not re.fullmatch("[A-Z]{3}", code):
        raise InputError(f"{quoted(text)} is not a currency code, such as USD or EUR.")
    return code
