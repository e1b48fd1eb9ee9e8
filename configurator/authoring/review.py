"""What a workbook changes, and what lint makes of the series with it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import attrs

from configurator import limits
from configurator.catalog.lint import Problem, lint
from configurator.catalog.plugin import GrammarText
from configurator.catalog.registry import Registry, registry_in_use
from configurator.catalog.user_tables import usual_places
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Edit, SeriesBook
from configurator.catalog.workbook.opening import parse_book
from configurator.errors import DefinitionError, InputError, quoted
from configurator.files import PathLike
from configurator.intake.source import Source, open_source


class Change(NamedTuple):
    """`cell` is blank for something that was deleted."""

    sheet: str
    cell: str
    text: str


@attrs.frozen
class Review:
    """`problems` are lint's errors. `grammar` is the Lark grammar that a new series' shape became."""

    file: str
    series: str
    is_new_series: bool
    changes: tuple[Change, ...]
    problems: tuple[Problem, ...]
    grammar: str = ""

    @property
    def summary(self) -> str:
        if self.is_new_series:
            return f"{self.file} defines the series {self.series}."
        count = {0: "no change", 1: "1 change"}.get(len(self.changes), f"{len(self.changes):,} changes")
        return f"{self.file} makes {count} to series {self.series}."

    def to_dict(self) -> dict[str, Any]:
        listed = {name: [each._asdict() for each in getattr(self, name)] for name in ("changes", "problems")}
        return {**attrs.asdict(self, recurse=False), "summary": self.summary, **listed}


def check_tables(place: PathLike | Source) -> Review:
    """Review a workbook beside the other tables in use, without using it. It takes the place of any of its name."""
    source = open_source(place)
    limits.refuse_above(limits.UPLOAD_BYTES, len(source.data), "bytes", source.name)
    book = parse_book(source.name, source.data)
    if book is None:
        raise InputError(f"{source.name} is not the workbook of a series. Begin with an export, or with the starter.")
    in_use = registry_in_use()
    places = in_use.places if in_use else usual_places()
    trial = Registry(tables=places, leaving_out=lambda path: path.name.casefold() == source.name.casefold())
    trial.add_book(book)
    return review_of(book, trial)


def review_of(book: SeriesBook, installed: Registry) -> Review:
    id = installed.id_of(book.series)
    others = [series for each in installed.plugins if (series := installed.load(each, parsing=True))]
    series = installed.load(id)
    if series is None:
        raise DefinitionError(installed.problems[id])
    errors = tuple(each for each in lint(series, others) if each.level == "error")
    grammar = series.plugin.grammar.text if isinstance(series.plugin.grammar, GrammarText) else ""
    changes = tuple(
        Change(each.entry.sheet, each.entry.cells.get("", ""), _in_words(each)) for each in book.edits if _counts(each)
    )
    return Review(book.name, id, book.is_new_series, changes, errors, grammar if book.is_new_series else "")


def _counts(edit: Edit) -> bool:
    """A gap that was filled, or a code that was first offered, shows as the new entry alone."""
    entry = edit.entry
    if entry.facts or entry.kind != "code":
        return bool(entry.facts) or entry.kind != "field"
    _, where, code = entry.key
    return where != words.NO_SIZE and (code == words.NO_CODE or not code.startswith("("))


def _in_words(edit: Edit) -> str:
    before, entry = edit
    subject = _subject(edit)
    if not entry.facts:
        effect = {
            "code": "so it is retired",
            "rating": "so checks are consult unless another row gives it",
            "rule": "but it still applies",
        }
        return f"Deleted {subject}, {effect.get(entry.kind, 'to no effect')}."
    if not before:
        return f"Added {subject}: {'; '.join(_facts(entry.facts))}."
    said = (f"{_title(name)} from {_shown(before, name)} to {_shown(entry.facts, name)}" for name in edit.differing)
    return f"Changed {subject}: {'; '.join(said)}."


def _subject(edit: Edit) -> str:
    kind, key = edit.entry.kind, edit.entry.key
    if kind == "code":
        return f"{key[0]} code {key[2]}" if key[1] == words.ANY else f"{key[0]} code {key[2]} on {key[1]}"
    if kind == "rating":
        which = ", ".join(f"{field} {text}" for field, text in zip(key[1::2], key[2::2], strict=True))
        return f"{key[0]} for {which or 'all'}"
    return "price key" if kind == "price" else f"{kind} {key[0]}"


def _facts(facts: Mapping[str, str]) -> Iterator[str]:
    for name, text in facts.items():
        words_of_it = " ".join(text.split()).rstrip(".")
        yield words_of_it if name in (words.MEANING, "value") else f"{_title(name)} {words_of_it}"


def _title(fact: str) -> str:
    return fact.removeprefix(words.RATING)


def _shown(facts: Mapping[str, str], name: str) -> str:
    return quoted(" ".join(facts[name].split()), 100) if name in facts else "nothing"
