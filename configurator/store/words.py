"""The words by which things are found, whatever their case, accents and punctuation."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST_TEXT = 300
_MOST_WORDS = 8
_SHORT, _LONG = 3, 6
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


def grams_held(words: Iterable[str]) -> list[str]:
    """Every short and every long run of the characters of each word. Short runs of digits alone are too common."""
    padded = [f"_{word}_" for word in words]
    runs = (each[at : at + size] for each in padded for size in (_SHORT, _LONG) for at in range(len(each) - size + 1))
    return list(dict.fromkeys(run for run in runs if len(run) == _SHORT or "_" not in run))


def grams_sought(stretches: Iterable[str]) -> list[str]:
    """Just enough runs to cover each, since every one more is a list to read."""
    grams = []
    for each in (stretch.replace(" ", "_") for stretch in stretches):
        size = _LONG if len(each) >= _LONG else _SHORT
        grams += [each[at : at + size] for at in (*range(0, len(each) - size, size), len(each) - size)]
    return list(dict.fromkeys(grams))


def _plain(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text[:_LONGEST_TEXT].casefold()))


def _pieces(word: str) -> list[str]:
    return re.findall(r"[^\W_]+", word)
