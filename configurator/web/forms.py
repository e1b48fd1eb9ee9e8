"""Which boxes of a form its sender changed. Only those are applied, so that two people can work on one record."""

import json
from collections.abc import Mapping

# The field in which a form carries, as JSON, what each of its boxes showed.
SHOWN = "shown"


def shown_in(form: Mapping[str, str]) -> dict[str, str]:
    try:
        shown = json.loads(form.get(SHOWN, "{}"))
    except (ValueError, RecursionError):
        return {}
    return {name: str(text) for name, text in shown.items()} if isinstance(shown, dict) else {}


def changed_in(form: Mapping[str, str]) -> dict[str, str]:
    shown = shown_in(form)
    return {name: text for name, text in form.items() if _lines(text) != _lines(shown.get(name, "")) and name != SHOWN}


def one_line(text: str) -> str:
    # A browser drops line breaks from a box, which must not count as an edit.
    return " ".join("".join(char if char.isprintable() else " " for char in text).split())


def _lines(text: str) -> list[str]:
    return text.strip().splitlines()
