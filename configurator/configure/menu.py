"""Every value of every field as something to pick, with what stands in the way of those that are ruled out."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from configurator.catalog.model import CODE_PREFIX, NOT_HELD, Field, Status
from configurator.configure.selection import Selection


class Entry(NamedTuple):
    """`said` picks the value. `blocked_by` names the fewest other choices that rule it out."""

    said: str
    code: str
    label: str
    status: Status
    chosen: bool
    blocked_by: tuple[str, ...]


def menu(selection: Selection, name: str) -> list[Entry]:
    """The values of a field, each judged as if it replaced the present choice."""
    field, others = selection.series.all_fields[name], selection.without(name)
    present = selection.choices.get(name)
    entries = []
    for said, label in _values(field):
        picked = others.choosing(name, said)
        matches = picked.choices[name].matches
        reached = [code for code in matches if code in picked.survey.reach.get(name, ()) and code[:1] != "("]
        chosen = present is not None and bool(matches) and present.matches == matches
        blocked_by = () if picked.possible else tuple(each for each in picked.clash() if each != name)
        code = reached[0] if len(reached) == 1 else ""
        entries.append(Entry(said, code, label, picked.survey.status, chosen, blocked_by))
    return entries


def _values(field: Field) -> Iterator[tuple[str, str]]:
    codes = [code for code in field.offered if code != NOT_HELD]
    if field.is_free_number:
        return iter(())
    if field.by:
        # In words, so that a change of size can never turn a chosen 1 in bore into a 2 in one with the same code.
        labels = dict.fromkeys(value.label for code in codes for value in field.meanings[code].values())
        return ((label, label) for label in labels)
    return ((CODE_PREFIX + code, field.value(code, None).label) for code in codes)


def ways_out(selection: Selection, keep: str) -> list[tuple[str, ...]]:
    """Each smallest set of the other choices that, given up, lets the choice of `keep` stand."""
    others = [name for name in selection.choices if name != keep]
    if not selection.only((keep,)).possible:
        return []
    for size in range(len(others) + 1):
        if found := [names for names in itertools.combinations(others, size) if selection.without(*names).possible]:
            return found
    return []


def choice_words(selection: Selection, name: str) -> str:
    """A choice as a person would say it."""
    choice = selection.choices[name]
    values = [choice.field.value_among(code, contexts or ()) for code, contexts in choice.matches.items()]
    names = dict.fromkeys(value.name for value in values or filter(None, [choice.described]))
    return f"{choice.field.title.lower()} {' or '.join(names) or choice.text}"
