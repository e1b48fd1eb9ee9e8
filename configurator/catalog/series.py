"""A loaded series: its grammar, fields, rules and ratings."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from configurator.catalog.assembly import Contents
from configurator.catalog.model import NOT_HELD, SERIES_FIELD, TORQUE, Field, Finding, Ratings, Value
from configurator.catalog.plugin import Plugin
from configurator.catalog.rules import Rule, domain, table_rules, tabulate
from configurator.catalog.space import Space, Term, set_bits
from configurator.catalog.tables import TableFile, read_tables
from configurator.errors import DefinitionError, InputError
from configurator.numbers.grammar import NAME_SUFFIX, SEPARATOR, Grammar
from configurator.units import figure, show

GAP = "\0"
_ANY = Value(NOT_HELD, "(any)")
_UNREMARKABLE = ("standard", "none", "no")


class Series:
    def __init__(self, plugin: Plugin, added: Sequence[tuple[Path, TableFile]] = ()) -> None:
        self.plugin = plugin
        self.id = plugin.id
        contents = Contents()
        own = [(path, read_tables(path)) for path in plugin.tables]
        for path, tables in [*own, *added]:
            try:
                contents.add(tables, "" if path in plugin.tables else path.name)
                for spec in tables.rules:
                    contents.rule(spec, "")
            except InputError as error:
                raise InputError(f"{path}: {error}") from error
        heading = own[0][1]
        self.title, self.product, self.say = heading.title, heading.product, heading.say
        self.all_fields = contents.fields
        self.fields = {name: field for name, field in contents.fields.items() if not field.detail}
        self.details = {name: field for name, field in contents.fields.items() if field.detail}
        self.rating_rows = contents.ratings
        # For each value of a field, the rating rows that admit it, one bit a row.
        self._rows_matching: dict[str, dict[tuple[str, str] | None, int]] = {
            name: {} for row in self.rating_rows for name in row.when
        }
        self._marks = [rule for field in self.fields.values() for rule in table_rules(field, self.all_fields)]
        self.stated_rules = [*(contents.rule(*each) for each in contents.rule_specs), *plugin.rules]
        self.rules = [*self._marks, *self.stated_rules, *contents.citations]
        for rule in self.rules:
            self._check_rule(rule)
        self.space = Space({name: domain(field) for name, field in self.fields.items()}, list(self.terms({})))
        self.contexts = tuple({field.by: None for field in self.all_fields.values() if field.by})
        self._needed = {name for name, field in self.fields.items() if "" not in field.meanings}
        self.offered = {name: field.offered for name, field in self.fields.items()}

    @cached_property
    def grammar(self) -> Grammar:
        path = self.plugin.grammar
        try:
            return Grammar(path.read_text(encoding="utf-8"), path.name)
        except OSError as error:
            raise DefinitionError(f"Cannot read the grammar {path}: {error.strerror}.") from error

    @cached_property
    def whole_lengths(self) -> list[int]:
        """How many letters and digits a whole number may have."""
        return sorted({shape.length for shape in self.grammar.shapes if shape.spans.keys() >= self._needed})

    @cached_property
    def near_whole(self) -> re.Pattern[str]:
        """A quick sieve for repair: the texts made of known codes, where O may be a zero and GAP any character."""

        def stretch(name: str | None, width: int) -> str:
            if name is None or name not in self.fields:
                return f".{{{width}}}"
            codes = (code for code in self.fields[name].meanings if len(code) == width)
            spelt = ("".join(f"[{re.escape(char)}{'O' * (char == '0')}{GAP}]" for char in code) for code in codes)
            return f"(?:{'|'.join(spelt)})"

        shapes = []
        for shape in self.grammar.shapes:
            if all(name in shape.spans or name + NAME_SUFFIX in shape.spans for name in self._needed):
                pieces = (piece for piece in shape.pieces if piece.literal != SEPARATOR)
                runs = itertools.groupby(pieces, key=lambda piece: piece.field)
                shapes.append("".join(stretch(name, sum(piece.width for piece in run)) for name, run in runs))
        return re.compile("|".join(shapes))

    @cached_property
    def torque_fields(self) -> tuple[str, ...]:
        return self.fields_behind(TORQUE)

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
                exempt = self._custom_codes if rule not in self._marks else {}
                for box in tabulate(rule, self.all_fields, details):
                    # No rule that reads a custom code applies, even where its box leaves that field open.
                    spared = {
                        name: box.get(name, frozenset(domain(self.fields[name]))) - codes
                        for name, codes in exempt.items()
                        if name in rule.fields
                    }
                    yield Term(rule, {**box, **spared})

    def knows(self, codes: Mapping[str, str]) -> bool:
        """Whether there is a code of the tables for every field."""
        for name, field in self.fields.items():
            code = codes.get(name)
            if (
                code is None
                or code not in field.meanings
                or (field.open and not field.held(code, codes.get(field.by or "")))
            ):
                return False
        return True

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
        for row in set_bits(rows):
            ratings.update(self.rating_rows[row].ratings)
        return ratings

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
        phrases = [self.product] if self.product else []
        for name, field in self.all_fields.items():
            value = values.get(name)
            if value is None or value.label in _UNREMARKABLE:
                continue
            is_bare_code = not value.held and value.has_code
            phrases.append(f"{field.title.lower()} {value.name}" if is_bare_code else field.phrase.format(value.label))
        torque = torque_words(ratings)
        if torque and torque not in "|".join(phrases):
            phrases.insert(min(len(phrases), 3), torque)
        if ratings.get("holding_only") and not any("holding" in phrase for phrase in phrases):
            phrases.insert(min(len(phrases), 4), "holding only")
        return ", ".join(phrases)

    def finding(self, rule: Rule, values: Mapping[str, Value]) -> Finding:
        named = {**dict.fromkeys(self.all_fields, _ANY), **values}
        return Finding(f"{self.id}.{rule.id}", rule.severity, rule.message.format_map(named), rule.fields, rule.source)

    def field_called(self, name: str) -> Field | None:
        key = "_".join(name.lower().replace("-", " ").split())
        return next((field for field in self.all_fields.values() if key == field.name or key in field.say), None)

    def codes_outside_grammar(self, name: str) -> list[str]:
        """The codes of a field for which the grammar has no place."""
        places = {
            "".join(piece.pattern for piece in shape.pieces if piece.field == name and piece.literal != SEPARATOR)
            for shape in self.grammar.shapes
        }
        meanings = self.fields[name].meanings if name in self.fields else {}
        coded = [code for code, each in meanings.items() if all(value.has_code for value in each.values())]
        return [code for code in coded if code and not any(re.fullmatch(place, code) for place in places)]

    @cached_property
    def _custom_codes(self) -> dict[str, frozenset[str]]:
        custom = {
            name: frozenset(code for code, each in field.meanings.items() if any(v.custom for v in each.values()))
            for name, field in self.fields.items()
        }
        return {name: codes for name, codes in custom.items() if codes}

    def _check_rule(self, rule: Rule) -> None:
        if unknown := [name for name in rule.fields if name not in self.all_fields]:
            raise InputError(f"Rule '{rule.id}' reads '{unknown[0]}', which is no field of {self.id}.")
        try:
            self.finding(rule, {})
        except (LookupError, AttributeError, ValueError) as error:
            raise InputError(f"The message of rule '{rule.id}' of {self.id} cannot be filled in: {error}.") from error


def torque_words(ratings: Ratings, si: bool = False) -> str:
    """The static torque in the unit that the catalog prints, or in SI."""
    if si and ratings.get(TORQUE):
        return show(ratings[TORQUE], "lb-ft", si)
    for name, unit in (("static_torque_lb_in", "lb-in"), (TORQUE, "lb-ft")):
        if isinstance(torque := ratings.get(name), int | float):
            return f"{figure(torque)} {unit}"
    return ""
