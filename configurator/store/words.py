"""The words by which things are found, whatever their case, accents and punctuation."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST_TEXT = 300
_MOST_WORDS = 8
_LABELS = ("po", "order", "quote", "no", "ref")


def words_of(texts: Iterable[str]) -> set[str]:
    """333-44110 gives 33344110, and also 333 and 44110."""
    words = set()
    for text in set(texts):
        for word in _plain(text).split():
            pieces = _pieces(word)
            words.update(["".join(pieces), *pieces])
    return words - {""}


def spaced(words: Iterable[str]) -> str:
    return f" {' '.join(sorted(words))} "


def stretches_sought(text: str) -> list[str]:
    """Each must stand somewhere in the spaced words. One of two letters must begin a word, and one letter be one."""
    text = re.sub(r"^\s*([qo])-(\d{1,6})\s*$", lambda found: f"{found[1]}{found[2]:0>6}", _plain(text))
    words = [word for each in text.split() if (word := "".join(_pieces(each)))]
    if any(char.isdigit() for char in text):
        # People write PO before a number that was stored without it.
        words = [re.sub(r"^po(?=\d{3})", "", word) for word in words if word not in _LABELS]
    return [{1: f" {word} ", 2: f" {word}"}.get(len(word), word) for word in words[:_MOST_WORDS]]


def trigrams_of(stretches: Iterable[str]) -> list[str]:
    found = (each[at : at + 3].replace(" ", "_") for each in stretches for at in range(len(each) - 2))
    return list(dict.fromkeys(found))


def _plain(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text[:_LONGEST_TEXT].casefold()))


def _pieces(word: str) -> list[str]:
    return re.findall(r"[^\W_]+", word)
