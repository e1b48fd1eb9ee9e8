"""Letter or A4."""

from typing import Literal

from configurator.errors import InputError, quoted

Paper = Literal["Letter", "A4"]
PAPER_POINTS = {"Letter": (612.0, 792.0), "A4": (595.28, 841.89)}
_LETTER_CURRENCIES = ("USD", "CAD", "MXN")


def paper_called(name: str) -> Paper | None:
    by_name: dict[str, Paper | None] = {"": None, "letter": "Letter", "a4": "A4"}
    if name.strip().lower() not in by_name:
        raise InputError(f"The paper is Letter or A4, not {quoted(name)}.")
    return by_name[name.strip().lower()]


def usual_paper(currency: str) -> Paper:
    return "Letter" if currency in _LETTER_CURRENCIES else "A4"
