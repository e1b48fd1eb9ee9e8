"""The numbers of quotes and orders, such as Q-000001 and O-000001."""

import re
import sqlite3

from configurator.errors import NotFoundError, quoted

_HIGHEST = {"Q": "SELECT max(number) FROM revisions", "O": "SELECT max(id) FROM orders"}
LETTERS = tuple(_HIGHEST)


def serial_of(number: str, letter: str) -> int:
    found = re.fullmatch(rf"(?ai){letter}?-?(\d{{1,12}})", number.strip())
    if not found:
        raise NotFoundError(f"{quoted(number)} is not a number like {letter}-000001.")
    return int(found[1])


def number_of(serial: int, letter: str) -> str:
    return f"{letter}-{serial:06}"


def highest_given(database: sqlite3.Connection, letter: str) -> int:
    spent = database.execute("SELECT highest FROM spent_numbers WHERE letter = ?", (letter,)).fetchone()
    return int(max(database.execute(_HIGHEST[letter]).fetchone()[0] or 0, spent[0] if spent else 0))
