"""The words that we know in a request, from vocabulary.toml."""

import re
import tomllib
from importlib.resources import files

_TABLES = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))

KIND_OF_WORD: dict[str, str] = {word: kind for kind, words in _TABLES["words"].items() for word in words.split()}
PHRASES: dict[str, list[str]] = _TABLES["phrases"]
MILD = frozenset(_TABLES["mild"].split())
USUAL_IN_A_NOTE = MILD | frozenset(_TABLES["usual_in_a_note"].split())
NEGATIONS = frozenset(_TABLES["negations"].split())
OPTIONS = frozenset(_TABLES["options"].split())
DONE = frozenset(_TABLES["done"].split())
PAPERWORK = frozenset(_TABLES["paperwork"].split())
NAMED_BY_NUMBER: list[str] = _TABLES["named_by_number"].split()
NUMBER_WORDS: dict[str, int] = {
    **{word: at for at, word in enumerate(_TABLES["units"].split(), 1)},
    **{word: 10 * at for at, word in enumerate(_TABLES["tens"].split(), 2)},
}
SCALES: dict[str, int] = _TABLES["scales"]
_BOILERPLATE = rf"(?i)\b({'|'.join(_TABLES['boilerplate'])})\b"


def is_boilerplate(sentence: str) -> bool:
    return bool(re.search(_BOILERPLATE, sentence))
