"""Taking a workbook's edits into a series.

Only what differs from the day of the export is taken, so a later correction to our tables shows through. Where both
changed one thing, and differently, the answer is `consult`.
"""

import itertools
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache

from configurator.catalog.contents import ADDED, Contents, RatingRow, Selectors, literal
from configurator.catalog.model import ANYWHERE, NOWHERE, Field, Rating, Remark, Value, severity_called
from configurator.catalog.ratings import UnknownRatingError, as_cell
from configurator.catalog.rules import Rule
from configurator.catalog.tables import RuleSpec, spread
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Edit, Entry, SeriesBook, facts_of, footnote, plain, several
from configurator.catalog.workbook.names import as_message, names_for, our_spelling
from configurator.errors import InputError, Mistake, WorkbookError, quoted
from configurator.intake.documents import did_you_mean

_CONDITION = r"(?i)(?P<field>[\w ]+?)(?: is | ?= ?)(?P<names>.+)"
_BETWEEN_CONDITIONS = r"(?i);|,? and (?=[a-z_]+(?: is | ?=))"


class _CellError(Exception):
    def __init__(self, mistake: Mistake) -> None:
        self.mistake = mistake


@contextmanager
def _at(entry: Entry, fact: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise _CellError(entry.mistake(str(error), fact)) from None


class Amender:
    def __init__(self, book: SeriesBook, contents: Contents) -> None:
        self._book, self._contents = book, contents
        self._earlier_ratings = list(contents.ratings)
        self._added_ratings: list[RatingRow] = []
        # Each field's codes are complete before anything names them, so the answers can be kept.
        self._names_for = cache(names_for)
        self._given: dict[object, tuple[Entry, object]] = {}

    def amend(self) -> None:
        contents, mistakes = self._contents, []
        steps = {"code": self._code, "rating": self._rating, "rule": self._rule}
        for edit in sorted(self._book.edits, key=self._turn):
            try:
                steps.get(edit.entry.kind, self._fixed)(edit)
            except _CellError as error:
                mistakes.append(error.mistake)
        if mistakes:
            raise WorkbookError(self._book.name, mistakes)
        if self._book.is_new_series:
            message = f"This series comes from the added table {literal(self._book.name)}."
            contents.citations.append(Rule(f"{ADDED}-series", "note", (), message, self._source(None), boxes=({},)))
        elif self._added_ratings:
            contents.cite_ratings(self._added_ratings, self._book.name)

    def _turn(self, edit: Edit) -> int:
        """Sizes come before what goes by them, and all codes before what names them."""
        entry = edit.entry
        field = self._contents.fields.get(entry.key[0]) if entry.kind == "code" else None
        if field is None:
            return len(self._contents.fields)
        depth = 0
        while field.by in self._contents.fields and depth < len(self._contents.fields) - 1:
            field, depth = self._contents.fields[field.by or ""], depth + 1
        return depth

    def _source(self, entry: Entry | None) -> str:
        stated = entry.source if entry and entry.source != words.EXAMPLE_SOURCE else ""
        source = stated or self._book.setting("source")
        place = f"{self._book.name}, sheet {quoted(entry.sheet)}" if entry else self._book.name
        return f"{source} ({place})" if source else place

    def _once(self, entry: Entry, key: object, said: object) -> None:
        """Two rows may name one thing in different words."""
        first, earlier = self._given.setdefault(key, (entry, said))
        if earlier != said:
            where = f"Sheet {quoted(first.sheet)}, cell {first.cells.get('', '')}"
            raise _CellError(entry.mistake(f"{where} gives the same {entry.kind} otherwise. Keep one."))

    def _fixed(self, edit: Edit) -> None:
        """Fields and prices are a new series' own, and were taken in with it."""
        entry = edit.entry
        is_ours = entry.kind == "field" and not edit.before and entry.key[0] in self._contents.fields
        if entry.facts and not is_ours and not self._book.is_new_series:
            raise _CellError(entry.mistake(f"The {entry.kind}s of a series that we hold cannot be changed here."))

    def _code(self, edit: Edit) -> None:
        entry, contents = edit.entry, self._contents
        name, where, typed = entry.key
        with _at(entry):
            field = contents.field(name)
        is_described = typed.startswith("(") and typed != words.NO_CODE
        if not entry.facts and (is_described or where == words.NO_SIZE):
            return
        if is_described and not edit.before:
            raise _CellError(entry.mistake("The row has a meaning but no code.", "code"))
        with _at(entry, "context"):
            contexts = self._contexts(field, where)
        meaning = (entry.facts or edit.before)[words.MEANING]
        with _at(entry, "code"):
            codes = [(typed, meaning)] if is_described else spread("" if typed == words.NO_CODE else typed, meaning)
        for (code, label), context in itertools.product(codes, contexts):
            ours = field.held(code, context)
            if entry.facts:
                facts = {**entry.facts, words.MEANING: label}
                self._once(entry, (name, code, context), facts)
                value = self._changed(field, code, ours, Edit(edit.before, entry._replace(facts=facts)))
                if value != ours:
                    contents.put(name, value, [context])
            elif ours and (name, code, context) not in self._given:
                reason = f"It was taken out of {self._book.name}."
                contents.put(name, contents.retired(name, ours, reason, self._source(entry)), [context])

    def _contexts(self, field: Field, where: str) -> frozenset[str]:
        if where == words.NO_SIZE:
            return frozenset([NOWHERE])
        if plain(where) == words.ANY or not field.by:
            return frozenset([ANYWHERE])
        return self._contents.codes_called(field.by, self._names_for(self._contents.field(field.by), where))

    def _changed(self, field: Field, code: str, ours: Value | None, edit: Edit) -> Value:
        before, entry, contents = edit.before, edit.entry, self._contents
        after = dict(entry.facts)
        if code and after[words.MEANING] != before.get(words.MEANING):
            with _at(entry, words.MEANING):
                after[words.MEANING] = our_spelling(field, after[words.MEANING])
        now = facts_of(field.name, ours, contents.rating_list) if ours else {}
        if plain(after.get(standard := f"{words.RATING}standard_{field.name}", "")) == "yes":
            del after[standard]
        differing = [fact for fact in {**before, **after} if before.get(fact) != after.get(fact)]
        changed = [fact for fact in differing if now.get(fact) != after.get(fact)] if ours else list(after)
        if ours and not changed:
            return ours
        value = (ours or Value(code, after[words.MEANING]))._replace(source=self._source(entry))
        for fact in changed:
            with _at(entry, fact):
                value = self._with_fact(field, value, fact, Edit(before, entry._replace(facts=after)))
        if not self._book.is_new_series:
            earlier = tuple(each for each in value.remarks if each.id != f"{field.name}-{ADDED}")
            value = contents.cited(field.name, value._replace(remarks=earlier), self._book.name)
        clashing = [
            fact for fact in changed if fact not in (words.NOTES, words.SAY) and now.get(fact) != before.get(fact)
        ]
        if clashing:
            fact = clashing[0]
            doubt = (
                f"{self._book.name} gives the {fact} of {field.name} code '{code}' as "
                f"{quoted(after.get(fact, 'nothing'))}, but our tables now have {quoted(now.get(fact, 'nothing'))}. "
                "Export the series again to settle it."
            )
            return contents.doubted(field.name, value, doubt)
        return value

    def _with_fact(self, field: Field, value: Value, fact: str, edit: Edit) -> Value:
        text, known = edit.entry.facts.get(fact, ""), self._contents.rating_list
        if fact == words.MEANING:
            return value._replace(label=text)
        if fact == words.SAY:
            return value._replace(say=tuple(word.strip() for word in text.split(";") if word.strip()))
        if fact == words.NOTES:
            return self._with_footnotes(field, value, set(edit.before.get(fact, "").splitlines()), text.splitlines())
        name = fact.removeprefix(words.RATING)
        ratings = (
            self._read(name, text or "yes", edit.entry, fact)
            if text or name == f"standard_{field.name}"
            else self._deleted(name)
        )
        outranked = known.outranked_by(ratings)
        kept = {each: rating for each, rating in value.ratings.items() if each not in outranked}
        return value._replace(ratings={**kept, **ratings})

    def _with_footnotes(self, field: Field, value: Value, before: set[str], after: list[str]) -> Value:
        kept = tuple(each for each in value.remarks if footnote(each) not in before or footnote(each) in after)
        if value.custom and not any(each.severity == "consult" for each in kept):
            value = value._replace(custom=False, offered=True)
        value = value._replace(remarks=kept)
        ours = {footnote(each): each for other in field.values for each in other.remarks}
        for note in after:
            verdict, _, text = note.partition(": ")
            if note in map(footnote, kept):
                continue
            if verdict == words.RETIRED:
                value = self._contents.retired(field.name, value, text, value.source)
                continue
            message = as_message(text, self._contents.fields)
            remark = ours.get(note) or Remark(f"{field.name}-footnote", severity_called(verdict), message, value.source)
            value = value._replace(remarks=(*value.remarks, remark))
        return value

    def _read(self, name: str, text: str, entry: Entry, fact: str) -> dict[str, Rating]:
        try:
            return self._contents.rating_list.read(name, text)
        except UnknownRatingError as error:
            mistake = entry.mistake(str(error), "heading" if "heading" in entry.cells else fact)
            return self._contents.doubt_of_ratings(f"{self._book.name}: {mistake}")

    def _deleted(self, name: str) -> dict[str, Rating]:
        """Without a limit, a check could pass that should not."""
        return self._contents.doubt_of_ratings(
            f"{self._book.name}: a figure of {name} was deleted, and none given in its place."
        )

    def _rating(self, edit: Edit) -> None:
        entry, known = edit.entry, self._contents.rating_list
        name, *pairs = entry.key
        when = {}
        for field, text in zip(pairs[::2], pairs[1::2], strict=True):
            with _at(entry, field):
                when[field] = self._names_for(self._contents.field(field), text)
        checked = known.checked_name(name)
        key = (checked, frozenset(when.items()))
        if not entry.facts and key in self._given:
            return
        with _at(entry):
            ratings = self._read(name, entry.facts["value"], entry, "") if entry.facts else self._deleted(name)
        if checked in ratings:
            self._once(entry, key, ratings[checked])
            if rival := next(self._rivals(when, checked, ratings[checked]), None):
                ratings |= self._contents.doubt_of_ratings(
                    f"{self._book.name} gives {name} as {entry.facts['value']}, but our tables now have {rival}. "
                    "Export the series again to settle it."
                )
        row = RatingRow(when, ratings, self._source(entry))
        with _at(entry):
            self._contents.ratings.insert(self._place_for(entry, checked), row)
        self._added_ratings.append(row)

    def _rivals(self, when: Selectors, checked: str, rating: Rating) -> Iterator[str]:
        """What rows that came after the export give for the same brakes, where that differs."""
        contents, known = self._contents, self._contents.rating_list
        for row in self._earlier_ratings:
            if row.ratings.get(checked, rating) == rating or not all(
                contents.codes_called(name, when[name]) & contents.codes_called(name, row.when[name])
                for name in when.keys() & row.when.keys()
            ):
                continue
            stated = {
                name: each for name, each in known.as_stated(row.ratings).items() if known.checked_name(name) == checked
            }
            choices = [[(field, each) for each in row.when[field]] for field in sorted(row.when)]
            for (name, each), combination in itertools.product(stated.items(), itertools.product(*choices)):
                if words.seen((name, *itertools.chain(*combination)), as_cell(each)) not in self._book.ratings_seen:
                    yield f"{name} {as_cell(each)}"

    def _place_for(self, entry: Entry, checked: str) -> int:
        """After our rows that give the rating, but before any later one that is an exception to the typed row."""
        contents, rows = self._contents, self._contents.ratings
        typed = {
            name: contents.codes_called(
                name, (each for part in several(text) for each in self._names_for(contents.fields[name], part))
            )
            for name, text in zip(entry.row[::2], entry.row[1::2], strict=True)
        }

        def is_exception(row: RatingRow) -> bool:
            codes = {name: contents.codes_called(name, names) for name, names in row.when.items()}
            return codes != typed and all(name in codes and codes[name] <= typed[name] for name in typed)

        theirs = {id(each) for each in self._added_ratings}
        outranked = (
            at
            for at, row in enumerate(rows)
            if checked in row.ratings and id(row) not in theirs and not is_exception(row)
        )
        place = max(outranked, default=-1) + 1
        while place < len(rows) and id(rows[place]) in theirs:
            place += 1
        return place

    def _rule(self, edit: Edit) -> None:
        entry = edit.entry
        if not entry.facts:
            return
        if edit.before:
            fact = next(
                each for each in {**edit.before, **entry.facts} if edit.before.get(each) != entry.facts.get(each)
            )
            raise _CellError(
                entry.mistake("One of our own rules cannot be changed here. Undo this, and add a row for yours.", fact)
            )
        with _at(entry, "verdict"):
            verdict = severity_called(entry.facts.get("verdict", "").casefold())
        with _at(entry, "when"):
            when = self._conditions(entry.facts.get("when", ""))
        with _at(entry, "unless"):
            unless = self._conditions(entry.facts.get("unless", ""))
        if "message" not in entry.facts:
            raise _CellError(entry.mistake("The rule needs a message.", "message"))
        if not when and not unless and plain(entry.facts.get("when", "")) != "always":
            raise _CellError(entry.mistake("Say when the rule holds, like 'size is 10', or write always.", "when"))
        message = as_message(entry.facts["message"], self._contents.fields)
        self._contents.add_rule(RuleSpec(entry.key[0], verdict, message, "", when, unless), self._source(entry))

    def _conditions(self, text: str) -> dict[str, tuple[str, ...]]:
        fields: Mapping[str, Field] = {
            plain(name): field for field in self._contents.fields.values() for name in (field.title, field.name)
        }
        conditions: dict[str, tuple[str, ...]] = {}
        for part in filter(
            None, map(str.strip, re.split(_BETWEEN_CONDITIONS, "" if plain(text) == "always" else text))
        ):
            found = re.fullmatch(_CONDITION, part)
            if found is None:
                raise InputError(f"{quoted(part)} is no condition. Write it like 'size is 10 or 20; finish is marine'.")
            field = fields.get(plain(found["field"]))
            if field is None:
                raise InputError(
                    f"{quoted(found['field'])} is no field. {did_you_mean(found['field'], list(self._contents.fields))}"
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
        if len(codes := spread(text, "")) > 1 and (
            known := frozenset(code for code, _ in codes if code in field.meanings)
        ):
            return known
        raise
