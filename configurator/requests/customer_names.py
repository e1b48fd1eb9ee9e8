"""Telling when two spellings name one customer."""

import itertools
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

_COMPARED = 2_000


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A customer's name without case or spacing, however its accents are encoded."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def same_name(first: str, second: str) -> bool:
    return name_key(first) == name_key(second)


def nearest_name(name: str, known: Mapping[str, str]) -> str | None:
    """The one that may be meant by a name that is not among them. `known` has the names by their keys."""
    asked = name_key(name)[:200]
    if not asked or asked in known:
        return None
    near = [key for key in known if asked in key or key in asked]
    # A slip seldom falls in both ends, and comparing with every name is slow.
    alike = (key for key in known if key[:2] == asked[:2] or key[-4:] == asked[-4:])
    near = near or get_close_matches(asked, itertools.islice(alike, _COMPARED), 1, 0.75)
    return known[near[0]] if near else None
