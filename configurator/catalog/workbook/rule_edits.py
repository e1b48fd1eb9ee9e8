"""Taking a workbook's rules into a series, from their words."""

import re
from collections.abc import Mapping

from configurator.catalog.model import Field, severity_called
from configurator.catalog.tables import RuleSpec, spread
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.editing import CellError, Editor, at_cell
from configurator.catalog.workbook.entries import Edit, Entry, plain
from configurator.catalog.workbook.names import as_message, names_for
from configurator.errors import InputError, quoted
from configurator.intake.records import did_you_mean

_CONDITION = r"(?i)(?P<field>[\w ]+?)(?: is | ?= ?)(?P<names>.+)"
_BETWEEN_CONDITIONS = r"(?i);|,? and (?=[a-z_]+(?: is | ?=))"


class RuleEditor(Editor):
    def apply(self, edit: Edit) -> None:
        entry = edit.entry
        if not entry.facts:
            return
        if edit.before:
            fact = edit.differing[0]
            raise CellError(
                entry.mistake("One of our own rules cannot be changed here. Undo this, and add a row for yours.", fact)
            )
        with at_cell(entry, "verdict"):
            verdict = severity_called(entry.facts.get("verdict", "").casefold())
        with at_cell(entry, "when"):
            when = self._conditions(entry.facts.get("when", ""))
        with at_cell(entry, "unless"):
            unless = self._conditions(entry.facts.get("unless", ""))
        self._refuse_an_absent_detail(entry, when, unless)
        if "message" not in entry.facts:
            raise CellError(entry.mistake("The rule needs a message.", "message"))
        if not when and not unless and plain(entry.facts.get("when", "")) != "always":
            raise CellError(entry.mistake("Say when the rule holds, like 'size is 10', or write always.", "when"))
        message = as_message(entry.facts["message"], self.contents.fields)
        self.contents.add_rule(RuleSpec(entry.key[0], verdict, message, "", when, unless), self.source(entry))

    def _refuse_an_absent_detail(
        self, entry: Entry, when: Mapping[str, tuple[str, ...]], unless: Mapping[str, tuple[str, ...]]
    ) -> None:
        """Such a rule would seem to demand a detail, and yet let a number without it through."""
        absent = [("unless", name) for name in unless]
        absent += [("when", name) for name, names in when.items() if "no" in map(plain, names)]
        for column, name in absent:
            if self.contents.fields[name].detail:
                message = f"{name} is an order detail, which a rule reads only if it is given. Say what it rules out."
                raise CellError(entry.mistake(message, column))

    def _conditions(self, text: str) -> dict[str, tuple[str, ...]]:
        fields: Mapping[str, Field] = {
            plain(name): field for field in self.contents.fields.values() for name in (field.title, field.name)
        }
        conditions: dict[str, tuple[str, ...]] = {}
        parts = [] if plain(text) == "always" else re.split(_BETWEEN_CONDITIONS, text)
        for part in filter(None, map(str.strip, parts)):
            found = re.fullmatch(_CONDITION, part)
            if found is None:
                raise InputError(f"{quoted(part)} is no condition. Write it like 'size is 10 or 20; finish is marine'.")
            field = fields.get(plain(found["field"]))
            if field is None:
                raise InputError(
                    f"{quoted(found['field'])} is no field. {did_you_mean(found['field'], list(self.contents.fields))}"
                )
            if field.name in conditions:
                raise InputError(f"{field.name} is named twice. Write its values with 'or' between them.")
            conditions[field.name] = tuple(
                sorted(name for each in found["names"].split(words.SEVERAL) for name in _either(field, each))
            )
        return conditions


def _either(field: Field, text: str) -> frozenset[str]:
    """A meaning may itself have "or" in it, and a run of codes may be given as a range."""
    try:
        return names_for(field, text)
    except InputError:
        parts = re.split(r"(?i),? or |, ", text)
        if len(parts) > 1:
            return frozenset().union(*(_either(field, each) for each in parts))
        in_range = frozenset(code for code, _ in spread(text, "") if code in field.meanings)
        if in_range:
            return in_range
        raise
