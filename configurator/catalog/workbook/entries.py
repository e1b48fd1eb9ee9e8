"""What a workbook says, as plain records, and the words in which both the writer and the reader put it."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.catalog.model import Remark, Value
from configurator.catalog.ratings import RatingList, as_cell
from configurator.errors import Mistake

FORMAT = "1"
ABOUT, FIELDS, RULES, PRICES, FOOTNOTES, BASELINE = "About", "Fields", "Rules", "Prices", "Footnotes", "As exported"
CODES, RATINGS = "Codes", "Ratings"
# A sheet or a column whose name begins so is not read.
UNREAD = "#"
ANY, NO_SIZE, NO_CODE, HELD = "any", "(nowhere)", "(none)", "held"
MEANING, SAY, NOTES, SOURCE, RATING = "meaning", "also called", "footnotes", "source", "rating "
RETIRED = "retired"
SEVERAL = " / "
# What the starter's own rows give as their source, and its shape.
EXAMPLE_SOURCE = "Invented example"
EXAMPLE_SHAPE = "EX{size}-{bore}-{voltage}[/{finish}]"


class Entry(NamedTuple):
    """One thing that a sheet says.

    `kind` and `key` are: about (name), field (name), price (row), rule (id), code (field, context, code), and rating
    (name, then each field and its value). `cells` says where each of the `facts` stands, and under "" the entry itself.
    For a rating, `row` is the whole row's fields and values, of which the key has one combination.
    """

    kind: str
    key: tuple[str, ...]
    facts: dict[str, str]
    sheet: str
    cells: dict[str, str]
    source: str = ""
    row: tuple[str, ...] = ()

    @property
    def identity(self) -> str:
        # A later sheet of ratings outranks an earlier one, so the same key on two sheets is two entries.
        return identity(self.kind, self.key, self.sheet if self.kind == "rating" else "")

    def mistake(self, message: str, fact: str = "") -> Mistake:
        return Mistake(self.sheet, self.cells.get(fact) or self.cells.get("", ""), message)


class Edit(NamedTuple):
    """An entry that is not as it was exported. A new one has nothing `before`, and a deleted one has no facts."""

    before: dict[str, str]
    entry: Entry

    @property
    def differing(self) -> list[str]:
        """The facts that were added, changed or taken away."""
        after = self.entry.facts
        return [fact for fact in {**self.before, **after} if self.before.get(fact) != after.get(fact)]

    def with_facts(self, facts: dict[str, str]) -> "Edit":
        return Edit(self.before, self.entry._replace(facts=facts))


class SeriesBook(NamedTuple):
    """`ratings_seen` are the ratings that were exported, by which one that we add or correct later is told."""

    name: str
    about: dict[str, Entry]
    edits: list[Edit]
    ratings_seen: frozenset[str]

    def setting(self, name: str) -> str:
        return self.about[name].facts.get("value", "") if name in self.about else ""

    @property
    def series(self) -> str:
        return self.setting("series")

    @property
    def is_new_series(self) -> bool:
        return "shape" in self.about

    def entries(self, kind: str) -> list[Entry]:
        return [each.entry for each in self.edits if each.entry.kind == kind]


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """A name without what a spreadsheet or a typist may change in it."""
    return " ".join(text.casefold().replace(",", "").replace("_", " ").split())


def several(text: str) -> list[str]:
    return [each.strip() for each in re.split(f"{SEVERAL}|;", text) if each.strip()]


def identity(kind: str, key: Iterable[str], sheet: str = "") -> str:
    return json.dumps([kind, plain(sheet), *map(plain, key)])


def seen(key: Iterable[str], text: str) -> str:
    return identity("rating", [*key, text])


def in_words(message: str) -> str:
    """A rule's message with [size] where it has {size} or {size.name}."""
    return re.sub(r"\{\{|\}\}|\{(\w+)[^{}]*\}", lambda found: f"[{found[1]}]" if found[1] else found[0][0], message)


def footnote(remark: Remark) -> str:
    return f"{remark.severity}: {' '.join(in_words(remark.message).split())}"


def facts_of(field: str, value: Value, ratings: RatingList) -> dict[str, str]:
    """A code as a sheet gives it."""
    stated: Mapping[str, object] = ratings.as_stated(value.ratings)
    facts = {MEANING: value.label, SAY: "; ".join(value.say), NOTES: "\n".join(sorted(map(footnote, value.remarks)))}
    for name, rating in stated.items():
        if (name, rating) != (f"standard_{field}", True):
            facts[RATING + name] = as_cell(rating)
    return {name: text for name, text in facts.items() if text}
