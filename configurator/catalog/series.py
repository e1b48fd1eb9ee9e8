"""A loaded series: its grammar, fields, rules and ratings."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Protocol

from configurator import cache
from configurator.catalog.assembly import TableSource
from configurator.catalog.contents import Contents
from configurator.catalog.definition import (
    grammar_faults,
    is_named_in_code,
    message_faults,
    outranked_claims,
    table_faults,
)
from configurator.catalog.methods import COMMON_WIRINGS
from configurator.catalog.model import NOT_HELD, SERIES_FIELD, TORQUE, Field, Finding, Rating, Ratings, Value
from configurator.catalog.plugin import BY_SIZE, GrammarText, Plugin
from configurator.catalog.rules import Rule, domain, table_rules, tabulate
from configurator.catalog.space import Space, Term, set_bits
from configurator.catalog.tables import read_tables
from configurator.catalog.wording import joined, phrase_of, torque_phrase
from configurator.catalog.wording import torque_words as torque_words
from configurator.errors import DefinitionError
from configurator.files import read_file
from configurator.intake.encoding import decode
from configurator.numbers.grammar import NAME_SUFFIX, Grammar
from configurator.numbers.shapes import Shape
from configurator.numbers.syntax import Loaded, Pattern

GAP = "\0"
_ANY = Value(NOT_HELD, "(any)")


class Addition(Protocol):
    """A user's file."""

    def add_to(self, contents: Contents) -> None: ...


class Series:
    def __init__(self, plugin: Plugin, added: Sequence[Addition] = (), wirings: Iterable[str] = ()) -> None:
        self.plugin = plugin
        self.id = plugin.id
        self.has_additions = bool(added)
        contents = Contents(dict.fromkeys([*(each.id for each in (*COMMON_WIRINGS, *plugin.wirings)), *wirings]))
        for path in map(Path, plugin.tables):
            TableSource(path, read_tables(path), False, partial(is_named_in_code, plugin)).add_to(contents)
        for addition in added:
            addition.add_to(contents)
        contents.finish()
        contents.ratings += list(outranked_claims(contents))
        self.title, self.product, self.say = contents.heading.title, contents.heading.product, contents.heading.say
        self.all_fields = contents.fields
        self.fields = {name: field for name, field in contents.fields.items() if not field.detail}
        self.details = {name: field for name, field in contents.fields.items() if field.detail}
        self._called = {word: each for each in reversed(contents.fields.values()) for word in (each.name, *each.say)}
        self.rating_rows, self.rating_list, self.doubts = contents.ratings, contents.rating_list, contents.doubts
        self.stated_rules = [*contents.rules, *plugin.rules]
        _refuse(table_faults(plugin, self.all_fields, self.stated_rules))
        # For each value of a field, the rating rows that admit it, one bit a row.
        self._rows_matching: dict[str, dict[tuple[str, str] | None, int]] = {
            name: {} for row in self.rating_rows for name in row.when
        }
        self._outranked = [self.rating_list.outranked_by(row.ratings) for row in self.rating_rows]
        # Many parts are rated by the same rows. See the benchmark `quote`.
        self._figures_of = lru_cache(maxsize=2048)(self._merged_rows)
        self._marks = {rule: None for field in self.all_fields.values() for rule in table_rules(field, self.all_fields)}
        _refuse(message_faults(self.id, self.all_fields, self._marks))
        self.rules = [*self._marks, *self.stated_rules, *contents.citations]
        codes = {name: domain(field) for name, field in self.fields.items()}
        self.space = Space(codes, list(self.terms({})), self.id)
        self.contexts = tuple({field.by: None for field in self.all_fields.values() if field.by})
        self._needed = {name for name, field in self.fields.items() if "" not in field.meanings}
        self._open_fields = [field for field in self.fields.values() if field.open]
        self._written_masks = [
            (name, {code: self.space.masks[name][code] for code in field.written})
            for name, field in self.fields.items()
        ]
        self.offered = {name: field.offered for name, field in self.fields.items()}

    @cached_property
    def grammar(self) -> Grammar:
        place = self.plugin.grammar
        text = place.text if isinstance(place, GrammarText) else decode(read_file(place), str(place))
        grammar = _cached_grammar(text, place.name, self.id) if cache.folder().is_dir() else Grammar(text, place.name)
        _refuse(grammar_faults(grammar, self.fields))
        return grammar

    @cached_property
    def whole_lengths(self) -> list[int]:
        """How many letters and digits a whole number may have."""
        return sorted({shape.length for shape in self.grammar.shapes if shape.spans.keys() >= self._needed})

    @cached_property
    def may_span_words(self) -> bool:
        """Whether a number in a sentence may go on past a space, a dot or a slash."""
        has_suffix = any(field.held("", None) for field in self.fields.values())
        return has_suffix or self.grammar.has_spaces or bool(self.grammar.marks)

    @property
    def outline(self) -> str:
        """Its fullest shape in words, such as EX{size}-{bore}."""
        fullest = max(
            self.grammar.shapes, key=lambda shape: (len(shape.spans), sum(not each.field for each in shape.pieces))
        )
        outline = fullest.write({name: "?" * (end - start) for name, (start, end) in fullest.spans.items()})
        for name, (start, end) in reversed(list(fullest.written_spans.items())):
            outline = f"{outline[:start]}{{{name}}}{outline[end:]}"
        optional = [name for name in fullest.spans if name in self.fields and self.fields[name].held("", None)]
        return f"{outline}, where {' and '.join(optional)} may be left out" if optional else outline

    @cached_property
    def near_whole(self) -> re.Pattern[str]:
        """A quick sieve for repair: the texts made of known codes, where O may be a zero and GAP any character."""

        def stretch(name: str | None, width: int) -> str:
            if name is None or name not in self.fields:
                return f".{{{width}}}"
            codes = (code for code in self.fields[name].meanings if len(code) == width)
            spelt = ("".join(f"[{'0O' if char == '0' else re.escape(char)}{GAP}]" for char in code) for code in codes)
            return f"(?:{'|'.join(spelt)})"

        # A wrong length is far quicker to see than a wrong code.
        shapes = [
            f"(?=.{{{shape.length}}}$)" + "".join(stretch(run.field, run.width) for run in shape.runs)
            for shape in self._near_whole_shapes
        ]
        return re.compile("|".join(shapes))

    @cached_property
    def near_whole_lengths(self) -> set[int]:
        return {shape.length for shape in self._near_whole_shapes}

    @property
    def _near_whole_shapes(self) -> list[Shape]:
        return [
            shape
            for shape in self.grammar.shapes
            if all(name in shape.spans or name + NAME_SUFFIX in shape.spans for name in self._needed)
        ]

    @cached_property
    def torque_fields(self) -> tuple[str, ...]:
        return self.fields_behind(TORQUE)

    @cached_property
    def model_fields(self) -> tuple[str, ...]:
        """What tells one brake from another: as the plugin says, or else the size and all that sets the torque."""
        stated = self.plugin.sizing.model_fields if self.plugin.sizing else ()
        if stated and stated != BY_SIZE:
            return stated
        behind = self.fields_behind(TORQUE, "dynamic_torque_lb_ft")
        return tuple(name for name in self.fields if name in (*stated, *behind))

    @cached_property
    def ruled_details(self) -> frozenset[str]:
        """The order details that can change a verdict."""
        return frozenset(
            name for rule in self.rules if rule.severity != "note" for name in rule.fields if name in self.details
        )

    def terms(self, details: Mapping[str, Value]) -> Iterator[Term]:
        """The terms of the rules that read no order detail or, given details, of those that do."""
        for rule in self.rules:
            if bool(details) == any(name in self.details for name in rule.fields):
                exempt = [name for name in rule.fields if name in self.fields and rule not in self._marks]
                for box in tabulate(rule, self.all_fields, details):
                    # No rule that reads a custom code applies, even where its box leaves that field open.
                    spared = {
                        name: box.get(name, frozenset(domain(self.fields[name]))) - custom
                        for name in exempt
                        if (custom := self.fields[name].custom_codes)
                    }
                    yield Term(rule, {**box, **spared})

    def knows(self, codes: Mapping[str, str]) -> bool:
        """Whether there is a code of the tables for every field."""
        for name, field in self.fields.items():
            if codes.get(name) not in field.meanings:
                return False
        return not self._open_fields or self._holds_open(codes)

    def fired_if_plain(self, codes: Mapping[str, str]) -> int | None:
        """What `space.fired` gives, if the series `knows` these codes, each can be written, and there is no other."""
        fired = self.space.everything
        try:
            for name, masks in self._written_masks:
                fired &= masks[codes[name]]
        except KeyError:
            return None
        return fired if len(codes) == len(self.fields) and (not self._open_fields or self._holds_open(codes)) else None

    def _holds_open(self, codes: Mapping[str, str]) -> bool:
        """A code of an open field is known only in the contexts that the tables give it."""
        return all(field.held(codes[field.name], codes.get(field.by or "")) for field in self._open_fields)

    def values(self, codes: Mapping[str, str]) -> dict[str, Value]:
        return {
            name: field.value(codes[name], codes.get(field.by or ""))
            for name, field in self.fields.items()
            if name in codes
        }

    def ratings(self, values: Mapping[str, Value]) -> Ratings:
        """The published figures that follow from the values known. A later row outranks an earlier one."""
        ratings = Ratings({TORQUE: None})
        for value in values.values():
            if value.ratings:
                ratings.update(value.ratings)
        rows = (1 << len(self.rating_rows)) - 1
        for name, matching in self._rows_matching.items():
            chosen = values.get(name)
            key = chosen and (chosen.code, chosen.label)
            if (bits := matching.get(key)) is None:
                bits = sum(1 << at for at, row in enumerate(self.rating_rows) if row.admits(name, chosen))
                if chosen is None or chosen.code in self.all_fields[name].meanings:
                    matching[key] = bits
            rows &= bits
        outranked, figures = self._figures_of(rows)
        for name in outranked.intersection(ratings):
            del ratings[name]
        ratings.update(figures)
        return ratings

    def _merged_rows(self, rows: int) -> tuple[set[str], dict[str, Rating]]:
        """The names that these rating rows outrank, and the figures that they leave."""
        outranked: set[str] = set()
        figures: dict[str, Rating] = {}
        for row in set_bits(rows):
            outranked |= self._outranked[row]
            for name in self._outranked[row]:
                figures.pop(name, None)
            figures.update(self.rating_rows[row].ratings)
        return outranked, figures

    def fields_behind(self, *ratings: str) -> tuple[str, ...]:
        """The fields of the number on which these ratings depend."""
        read = {name for row in self.rating_rows if row.ratings.keys() & ratings for name in row.when}
        for name, field in self.fields.items():
            if any(value.ratings.keys() & ratings for each in field.meanings.values() for value in each.values()):
                read.update([name, field.by or name])
        return tuple(name for name in self.fields if name in read)

    def printed_name(self, values: Mapping[str, Value]) -> str:
        return values[SERIES_FIELD].name if SERIES_FIELD in values else self.id

    def describe(self, values: Mapping[str, Value], ratings: Ratings) -> str:
        phrases = [phrase_of(field, values[name]) for name, field in self.all_fields.items() if name in values]
        return joined(self.product, [each for each in phrases if each is not None], torque_phrase(ratings))

    def finding(self, rule: Rule, values: Mapping[str, Value]) -> Finding:
        named = {**dict.fromkeys(self.all_fields, _ANY), **values}
        return Finding(f"{self.id}.{rule.id}", rule.severity, rule.message.format_map(named), rule.fields, rule.source)

    def field_called(self, name: str) -> Field | None:
        return self._called.get("_".join(name.lower().replace("-", " ").split()))

    def codes_outside_grammar(self, name: str) -> list[str]:
        """The codes of a field for which the grammar has no place."""
        coded = self.fields[name].written if name in self.fields else ()
        return [code for code in coded if code and not self.grammar.has_place_for(name, code)]


def _cached_grammar(text: str, name: str, series: str) -> Grammar:
    """For a user who has workbooks, not loading Lark wins back the time that those take at each start."""
    key, stamp = f"grammar of {series}", cache.stamp_of(text.encode())
    with suppress(KeyError, ValueError, TypeError, AttributeError):
        rules, patterns, ignored = cache.recall(key, stamp)
        choices = {rule: [tuple(each) for each in found] for rule, found in rules.items()}
        return Grammar(
            text, name, Loaded(choices, {each: Pattern(*found) for each, found in patterns.items()}, ignored)
        )
    grammar = Grammar(text, name)
    cache.keep(key, stamp, grammar.loaded)
    return grammar


def _refuse(faults: Iterable[str]) -> None:
    if found := list(faults):
        raise DefinitionError(" ".join(found))
