"""One cell of a dimension table, and the figures in braces that a note may hold."""

import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from configurator.errors import InputError, quoted
from configurator.units import show, to_si

MERGED, NOT_APPLICABLE, NOT_GIVEN = "^", "-", "?"
_MM_PER_INCH = Decimal("25.4")
_NUMBER = r"(?:[0-9]{0,5}\.[0-9]{1,5}|[0-9]{1,5})"
# One figure, a pair of limits, or a figure with its tolerance.
_FIGURES = rf"{_NUMBER}(?: [-/] {_NUMBER}| \+{_NUMBER}/-{_NUMBER})?"
_FRACTION = r"(?:[0-9]{1,2} )?[0-9]{1,2}/[0-9]{1,2}"
_IN_BRACES = re.compile(rf"\{{({_NUMBER}(?: \({_NUMBER}\)(?= in| mm))?) (in|mm|F|lb-in2)\}}")


class Cell(NamedTuple):
    """A length has the `inches` and `millimetres` that are printed, and anything else is `text`.

    A cell that `is_merged` is blank in the catalog, and repeats the one above it, with its marks.
    """

    inches: str = ""
    millimetres: str = ""
    text: str = ""
    marks: tuple[str, ...] = ()
    is_merged: bool = False

    @property
    def disagrees(self) -> bool:
        """Whether the two units are further apart than the rounding of both explains."""
        return bool(self.inches and self.millimetres) and any(
            abs(inches * _MM_PER_INCH - millimetres) > (_step(inches) * _MM_PER_INCH + _step(millimetres)) / 2
            for inches, millimetres in zip(_numbers(self.inches), _numbers(self.millimetres), strict=True)
        )

    def is_converted(self, si: bool) -> bool:
        return not self.text and not (self.millimetres if si else self.inches)

    def words(self, si: bool) -> str:
        if self.text:
            return with_units(self.text, si)
        if self.disagrees:
            return f"{_padded(self.inches)} in or {_padded(self.millimetres)} mm (the catalog's figures disagree)"
        if si:
            return f"{_padded(self.millimetres) or _converted(self.inches, _MM_PER_INCH, -1)} mm"
        return f"{_padded(self.inches) or _converted(self.millimetres, 1 / _MM_PER_INCH, 2)} in"


def read_cell(written: str, unit: str, is_text: bool, above: Cell | None) -> Cell:
    body, *marks = written.split(" *")
    cell = _read_body(body, unit, is_text, above)
    return cell._replace(marks=tuple(dict.fromkeys([*cell.marks, *marks])))


def _read_body(body: str, unit: str, is_text: bool, above: Cell | None) -> Cell:
    if body == MERGED:
        if above is None:
            raise InputError(f"The first row has no cell above it for {MERGED} to repeat.")
        return above._replace(is_merged=True)
    if body in (NOT_APPLICABLE, NOT_GIVEN) or (body and is_text) or re.fullmatch("[a-z]{3,}", body):
        return Cell(text=checked_text(body))
    if unit == "in" and re.fullmatch(_FRACTION, body):
        # A fraction is a nominal size, and has no metric twin.
        return Cell(text=f"{body} in")
    found = re.fullmatch(rf"({_FIGURES})(?: \(({_FIGURES})\))?", body)
    if not found or (found[2] and len(_numbers(found[1])) != len(_numbers(found[2]))):
        raise InputError(
            f"{quoted(body)} is no length. Write it like 1.25 or 1.25 (31.75), write {NOT_APPLICABLE} or {NOT_GIVEN} "
            "where there is none, or list the column under as_printed."
        )
    first, second = found[1], found[2] or ""
    return Cell(first, second) if unit == "in" else Cell(second, first)


def checked_text(text: str) -> str:
    if re.search("[{}]", _IN_BRACES.sub("", text)):
        raise InputError(f"The braces in {quoted(text)} must hold a figure in in, mm, F or lb-in2, like {{.005 in}}.")
    return text


def with_units(text: str, si: bool) -> str:
    """The text, with each figure in braces in the units that are asked for."""

    def worded(found: re.Match[str]) -> str:
        amount, unit = found.groups()
        if unit == "lb-in2":
            return with_square(show(float(amount) / 144, "lb-ft2", si) if si else show(float(amount), unit))
        return temperature(float(amount), si) if unit == "F" else _read_body(amount, unit, False, None).words(si)

    return _IN_BRACES.sub(worded, text)


def temperature(fahrenheit: float, si: bool) -> str:
    """In whole degrees."""
    amount, unit = to_si(fahrenheit, "F") if si else (fahrenheit, "F")
    return show(round(amount), f"°{unit}")


def with_square(figure: str) -> str:
    """A figure whose unit ends in 2, such as lb-ft2, with the raised digit."""
    return re.sub("(?<=[a-z])2$", "²", figure)


def _numbers(figures: str) -> list[Decimal]:
    return [Decimal(each) for each in re.findall(_NUMBER, figures)]


def _step(number: Decimal) -> Decimal:
    """One in the last place that is printed."""
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def _padded(figures: str) -> str:
    return re.sub(r"(?<![0-9])\.", "0.", figures)


def _converted(figures: str, factor: Decimal, more_places: int) -> str:
    """No finer than the printed figure: a hundredth of an inch gives a tenth of a millimetre.

    A small tolerance keeps two digits, so that rounding does not loosen it. A whole or half inch is a nominal size,
    such as a bolt circle, and keeps its tenth of a millimetre.
    """

    def convert(found: re.Match[str]) -> str:
        number = Decimal(found[0])
        exact = number * factor
        second_digit = Decimal(1).scaleb(exact.adjusted() - 1 if exact else 0)
        coarsest = Decimal("0.1") if number % Decimal("0.5") == 0 else Decimal(1)
        step = min(_step(number).scaleb(-more_places), second_digit, coarsest)
        return f"{exact.quantize(step, ROUND_HALF_UP):f}"

    return re.sub(_NUMBER, convert, figures)
