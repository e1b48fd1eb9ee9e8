"""The sources of a datasheet, in few lines. A source reads "Publication, Chapter, Table", with ";" between several."""

import re
from collections.abc import Collection, Iterable, Iterator

_OUTSIDE_BRACKETS = r"(?![^(]*\))"


def by_publication(sources: Iterable[str]) -> Iterator[str]:
    """A line for each publication with its tables, and one for all that are cited whole."""
    tables = _grouped({each: None for source in sources for each in re.split(f"; {_OUTSIDE_BRACKETS}", source) if each})
    for publication, names in tables.items():
        if names:
            chapters = _grouped(_fullest(names))
            yield f"{publication}: " + "; ".join(", ".join([chapter, *rest]) for chapter, rest in chapters.items())
    if whole := _fullest([publication for publication, names in tables.items() if not names]):
        yield "; ".join(whole)


def _grouped(names: Iterable[str]) -> dict[str, list[str]]:
    """What follows the first comma, under what comes before it."""
    groups: dict[str, list[str]] = {}
    for name in names:
        head, *rest = re.split(f", {_OUTSIDE_BRACKETS}", name, maxsplit=1)
        groups.setdefault(head, []).extend(rest)
    return groups


def _fullest(names: Collection[str]) -> list[str]:
    """Without the names that only begin a longer one."""
    return [name for name in names if not any(each.startswith((f"{name} ", f"{name},")) for each in names)]
