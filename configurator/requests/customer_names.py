"""Telling when two spellings name one customer."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A customer's name without case or spacing, however its accents are encoded."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def same_name(first: str, second: str) -> bool:
    return name_key(first) == name_key(second)
