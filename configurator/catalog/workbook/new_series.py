"""The plugin of a series that a workbook defines whole."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from configurator.catalog import price_rules
from configurator.catalog.assembly import KINDS
from configurator.catalog.contents import Contents, literal
from configurator.catalog.methods import Method, method_among
from configurator.catalog.plugin import BY_SIZE, GrammarText, Plugin
from configurator.catalog.price_rules import PriceRule
from configurator.catalog.ratings import rating_name, yes_or_no
from configurator.catalog.tables import FieldSpec, TableFile, spread
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Entry, SeriesBook, plain
from configurator.catalog.workbook.shape import grammar_of, parts_of, prefixes_of
from configurator.errors import InputError, Mistake, WorkbookError, quoted
from configurator.intake.records import did_you_mean
from configurator.numbers.grammar import NAME_SUFFIX

CHARGES = ("base", "adder", "percent", "per length", "factory", "included")
_NAME = r"[A-Za-z0-9][A-Za-z0-9.-]{0,29}"


class _NamedMethod(NamedTuple):
    method: str
    model_fields: tuple[str, ...] = BY_SIZE
    not_selected: tuple[str, ...] = ()


class NewSeries:
    """`add_to` gives a series its fields. Its codes, ratings and rules are edits like any other workbook's."""

    def __init__(self, book: SeriesBook, methods: Mapping[str, Method]) -> None:
        self._book, self._mistakes = book, list[Mistake]()
        self._listed = {each.key[0]: each for each in book.entries("field")}
        self._labels: dict[str, dict[str, set[str]]] = {name: {} for name in self._listed}
        self._free: set[str] = set()
        shape = book.about["shape"]
        try:
            parts = parts_of(book.setting("shape"))
        except InputError as error:
            raise WorkbookError(book.name, [shape.mistake(str(error))]) from None
        self._in_number = [name for part in parts for name in part.fields]
        self._optional = [name for part in parts if part.kind != "plain" for name in part.fields]
        if not re.fullmatch(_NAME, book.series):
            self._fault(book.about["series"], "The name must be up to 30 letters, digits, dots and hyphens.")
        for name in self._in_number:
            if name not in self._listed:
                self._fault(shape, f"{{{name}}} is not on the Fields sheet. {did_you_mean(name, list(self._listed))}")
        self._read_codes()
        # The number's fields come first, in its order.
        names = dict.fromkeys([*(name for name in self._in_number if name in self._listed), *self._listed])
        self._fields = {name: self._field(self._listed[name]) for name in names}
        pricing, sizing = self._pricing(), self._sizing(methods)
        self._refuse_the_example()
        if self._mistakes:
            raise WorkbookError(book.name, self._mistakes)
        partial = [name for name, spec in self._fields.items() if spec.open]
        self.plugin = Plugin(
            id=book.series,
            prefixes=prefixes_of(parts, self._labels, partial),
            grammar=GrammarText(f"of {book.name}", grammar_of(parts, self._labels, self._free)),
            tables=(),
            pricing=pricing,
            sizing=sizing,
            maker=book.setting("maker"),
        )

    def add_to(self, contents: Contents) -> None:
        book = self._book
        contents.heading = TableFile(title=book.setting("title") or book.series, product=book.setting("product"))
        for name, spec in self._fields.items():
            contents.add_field(name, spec, book.name)

    def _fault(self, entry: Entry, message: str, fact: str = "") -> None:
        self._mistakes.append(entry.mistake(message, fact))

    def _read_codes(self) -> None:
        for entry in self._book.entries("code"):
            name, _, typed = entry.key
            if typed.startswith("("):
                if typed == words.NO_CODE and name not in self._optional:
                    self._fault(
                        entry, f"{name} cannot be left out, as the shape does not have it in square brackets.", "code"
                    )
                continue
            try:
                codes = spread(typed, entry.facts[words.MEANING])
            except InputError as error:
                self._fault(entry, str(error), "code")
                continue
            if len(codes) > 1:
                self._free.add(name)
            if name in self._in_number and not re.fullmatch(r"[0-9A-Z./+]{1,20}", codes[0][0]):
                self._fault(
                    entry,
                    f"{quoted(typed)} is no code of letters, digits, dots and slashes, nor a range like 10 to 20.",
                    "code",
                )
            for code, label in codes:
                self._labels[name].setdefault(code, set()).add(label)

    def _field(self, entry: Entry) -> FieldSpec:
        name, facts = entry.key[0], entry.facts
        title, kind, by = (
            facts.get("title", name.replace("_", " ").capitalize()),
            plain(facts.get("kind", "")),
            facts.get("goes by", ""),
        )
        by = self._field_called(entry, by, "goes by") if by else ""
        if not re.fullmatch("[a-z][a-z0-9_]*", name) or name == "start" or name.endswith(NAME_SUFFIX):
            self._fault(entry, f"{quoted(name)} cannot be a field's name. Use a plain word, like size or finish.")
        if kind not in ("", *KINDS):
            self._fault(entry, f"The kind must be blank or one of: {', '.join(KINDS)}.", "kind")
        if by and (by == name or by not in self._in_number):
            self._fault(entry, "A field can go only by another field of the number.", "goes by")
        try:
            is_partial = yes_or_no("partial", facts.get("partial", "no"))
        except InputError:
            is_partial = False
            self._fault(entry, "Write yes or no.", "partial")
        is_detail = name not in self._in_number
        if not self._labels[name] and not (is_detail and is_partial and kind):
            self._fault(entry, f"The field has no codes. Give it a sheet called '{words.CODES} - {name}'.")
        return FieldSpec(
            title,
            by=by,
            kind=kind or {"bore": "length", "voltage": "voltage"}.get(name, ""),
            phrase="{}" if name == "voltage" or name in self._optional else f"{literal(title.lower())} {{}}",
            standard=tuple(self._codes(entry, name, "standard")),
            open=is_partial,
            detail=is_detail,
            optional=name in self._optional,
        )

    def _field_called(self, entry: Entry, text: str, fact: str) -> str:
        for name, listed in self._listed.items():
            if rating_name(text) in (name, rating_name(listed.facts.get("title", name))):
                return name
        self._fault(entry, f"{quoted(text)} is not on the Fields sheet. {did_you_mean(text, list(self._listed))}", fact)
        return ""

    def _codes(self, entry: Entry, field: str, fact: str) -> list[str]:
        """The codes that a cell names, by themselves or by their meanings."""
        labels, codes = self._labels.get(field, {}), []
        for text in _several(entry.facts.get(fact, "")):
            named = [code for code, each in labels.items() if plain(text) in map(plain, each)]
            if field in self._optional and plain(text) in ("none", words.NO_CODE):
                named = [""]
            elif text.upper() in labels:
                named = [text.upper()]
            if not named and labels:
                self._fault(entry, f"{quoted(text)} is no code or meaning of {field}.", fact)
            codes += named
        return codes

    def _pricing(self) -> tuple[PriceRule, ...]:
        rules, priced, entries = [], set(), self._book.entries("price")
        for entry in entries:
            charge = plain(entry.facts.get("charge", ""))
            fields = [self._field_called(entry, each, "field") for each in _several(entry.facts.get("field", ""))]
            if charge != "factory":
                priced.update(fields)
            if charge not in CHARGES:
                self._fault(entry, f"The charge must be one of: {', '.join(CHARGES)}.")
            elif not fields:
                self._fault(entry, "Say which field the charge goes by.", "field")
            elif all(fields):
                rules += self._price_rules(entry, charge, fields)
        bases = [each for each in entries if plain(each.facts.get("charge", "")) == "base"]
        if entries and len(bases) != 1:
            self._fault((bases or entries)[-1], "Exactly one row must have the charge 'base'.")
        # A field that was forgotten here would be given away.
        for name in [name for name in self._listed if name not in priced] if entries else ():
            message = f"No row says how {name} is priced. If it costs nothing more, give it the charge 'included'."
            self._mistakes.append(Mistake(entries[0].sheet, "", message))
        return tuple(rules)

    def _price_rules(self, entry: Entry, charge: str, fields: list[str]) -> list[PriceRule]:
        takes = {"adder": ["included"], "percent": ["included"], "per length": ["included", "per"], "factory": ["only"]}
        for fact in entry.facts.keys() - {"charge", "field", *takes.get(charge, [])}:
            self._fault(entry, f"This column does not go with the charge '{charge}'.", fact)
        if charge == "base":
            return [price_rules.base(*fields)]
        if charge == "included":
            return []
        if charge == "factory":
            return [
                price_rules.factory_priced(each, self._codes(entry, each, "only") or list(self._labels[each]))
                for each in fields
            ]
        if charge == "per length":
            return [rule for each in fields for rule in self._per_length(entry, each)]
        make = price_rules.adder if charge == "adder" else price_rules.percent_adder
        return [make(each, self._codes(entry, each, "included")) for each in fields]

    def _per_length(self, entry: Entry, field: str) -> list[PriceRule]:
        if self._fields[field].kind != "length":
            self._fault(
                entry, f"To be priced by length, {field} must have the kind 'length' on the Fields sheet.", "field"
            )
        per = entry.facts.get("per", "")
        try:
            whole = plain(per).startswith("started ")
            return [
                price_rules.per_length(
                    field, per[len("started ") :] if whole else per, entry.facts.get("included", ""), whole
                )
            ]
        except InputError as error:
            self._fault(entry, str(error), "per")
            return []

    def _sizing(self, methods: Mapping[str, Method]) -> _NamedMethod | None:
        name = self._book.setting("method")
        if not name:
            return None
        method = method_among(methods.values(), name)
        if method is None:
            self._fault(
                self._book.about["method"],
                f"No sizing method is called {quoted(name)}. Choose from: {', '.join(methods)}.",
            )
            return None
        return _NamedMethod(method.id)

    def _refuse_the_example(self) -> None:
        """An invented row that was left behind must not pass for the catalog's."""
        book = self._book
        if book.setting("shape") == words.EXAMPLE_SHAPE:
            return
        if book.setting("source") in ("", words.EXAMPLE_SOURCE):
            self._fault(
                book.about.get("source", book.about["shape"]), "Name the source: the catalog that the tables come from."
            )
        for edit in self._book.edits:
            if edit.entry.source == words.EXAMPLE_SOURCE:
                message = "The row is still marked as the invented example. Delete it, or change its source."
                self._mistakes.append(
                    Mistake(edit.entry.sheet, "A" + re.sub("[A-Z]", "", edit.entry.cells[""]), message)
                )


def _several(text: str) -> Collection[str]:
    return [each.strip() for each in re.split(f"{words.SEVERAL}|;|, ", text) if each.strip()]
