"""Taking a workbook's codes into a series, fact by fact."""

import itertools
import re

from configurator import units
from configurator.catalog.contents import ADDED, Claim
from configurator.catalog.model import ANYWHERE, NOWHERE, TORQUE, Field, Remark, Value, severity_called
from configurator.catalog.tables import spread
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.editing import CellError, Editor, at_cell
from configurator.catalog.workbook.entries import Edit, facts_of, footnote, plain
from configurator.catalog.workbook.names import as_message, our_spelling
from configurator.errors import quoted


class CodeEditor(Editor):
    def apply(self, edit: Edit) -> None:
        entry, contents = edit.entry, self.contents
        name, where, typed = entry.key
        with at_cell(entry):
            field = contents.field(name)
        is_described = typed.startswith("(") and typed != words.NO_CODE
        if not entry.facts and (is_described or where == words.NO_SIZE):
            return
        if is_described and not edit.before:
            raise CellError(entry.mistake("The row has a meaning but no code.", "code"))
        with at_cell(entry, "context"):
            contexts = self._contexts(field, where)
        meaning = (entry.facts or edit.before)[words.MEANING]
        with at_cell(entry, "code"):
            codes = [(typed, meaning)] if is_described else spread("" if typed == words.NO_CODE else typed, meaning)
        for (code, label), context in itertools.product(codes, contexts):
            ours = field.held(code, context)
            if entry.facts:
                facts = {**entry.facts, words.MEANING: label}
                self.once(entry, (name, code, context), facts)
                for_this_code = edit.with_facts(facts)
                value = self._changed(field, code, ours, for_this_code)
                if value != ours:
                    contents.put(name, value, [context])
                    self._claim(field, value, context, for_this_code)
            elif ours and (name, code, context) not in self.given:
                reason = f"It was taken out of {self.book.name}."
                contents.put(name, contents.retired(name, ours, reason, self.source(entry)), [context])

    def _contexts(self, field: Field, where: str) -> frozenset[str]:
        if where == words.NO_SIZE:
            return frozenset([NOWHERE])
        if plain(where) == words.ANY or not field.by:
            return frozenset([ANYWHERE])
        return self.contents.codes_called(field.by, self.names_for(self.contents.field(field.by), where))

    def _changed(self, field: Field, code: str, ours: Value | None, edit: Edit) -> Value:
        before, entry, contents = edit.before, edit.entry, self.contents
        after = dict(entry.facts)
        if code and after[words.MEANING] != before.get(words.MEANING):
            with at_cell(entry, words.MEANING):
                after[words.MEANING] = our_spelling(field, after[words.MEANING])
        now = facts_of(field.name, ours, contents.rating_list) if ours else {}
        if plain(after.get(standard := f"{words.RATING}standard_{field.name}", "")) == "yes":
            del after[standard]
        respelt = edit.with_facts(after)
        changed = [fact for fact in respelt.differing if now.get(fact) != after.get(fact)] if ours else list(after)
        if ours and not changed:
            return ours
        value = (ours or Value(code, after[words.MEANING]))._replace(source=self.source(entry))
        for fact in changed:
            with at_cell(entry, fact):
                value = self._with_fact(field, value, fact, respelt)
        if not self.book.is_new_series:
            earlier = tuple(each for each in value.remarks if each.id != f"{field.name}-{ADDED}")
            value = contents.cited(field.name, value._replace(remarks=earlier), self.book.name)
        clashing = [
            fact for fact in changed if fact not in (words.NOTES, words.SAY) and now.get(fact) != before.get(fact)
        ]
        if clashing:
            fact = clashing[0]
            theirs = f"the {fact} of {field.name} code '{code}' as {quoted(after.get(fact, 'nothing'))}"
            is_the_users = ours is not None and any(each.id.endswith(f"-{ADDED}") for each in ours.remarks)
            return contents.doubted(
                field.name, value, self.clash(theirs, quoted(now.get(fact, "nothing")), is_the_users)
            )
        return value

    def _claim(self, field: Field, value: Value, context: str, edit: Edit) -> None:
        """Have the ratings that were typed beside a code, or as its meaning, held against the tables of ratings."""
        typed = [fact for fact, text in edit.entry.facts.items() if text != edit.before.get(fact)]
        names = [self.contents.rating_list.checked_name(each.removeprefix(words.RATING)) for each in typed]
        ratings = {name: value.ratings[name] for name in names if name in value.ratings}
        amount, unit = units.split_amount(re.sub(" (dynamic|holding)$", "", value.name)) or (0, "")
        if words.MEANING in typed and unit in units.TORQUE.factors and field.name in ("size", "torque"):
            ratings.setdefault(TORQUE, amount * units.TORQUE.factors[unit])
        place = f"{self.book.name}, sheet {quoted(edit.entry.sheet)}"
        self.contents.claims += [
            Claim(field.name, value.code, context, name, each, place) for name, each in ratings.items()
        ]

    def _with_fact(self, field: Field, value: Value, fact: str, edit: Edit) -> Value:
        text, known = edit.entry.facts.get(fact, ""), self.contents.rating_list
        if fact == words.MEANING:
            return self._relabelled(field, value, text)
        if fact == words.SAY:
            return value._replace(say=tuple(word.strip() for word in text.split(";") if word.strip()))
        if fact == words.NOTES:
            return self._with_footnotes(field, value, set(edit.before.get(fact, "").splitlines()), text.splitlines())
        name = fact.removeprefix(words.RATING)
        ratings = (
            self.read(name, text or "yes", edit.entry, fact)
            if text or name == f"standard_{field.name}"
            else self.deleted(name)
        )
        outranked = known.outranked_by(ratings)
        kept = {each: rating for each, rating in value.ratings.items() if each not in outranked}
        return value._replace(ratings={**kept, **ratings})

    def _relabelled(self, field: Field, value: Value, label: str) -> Value:
        """New words keep the code's rules and ratings. A meaning that other codes have brings theirs instead."""
        if label == value.label:
            return value
        labels = [each.label for each in field.values]
        if label in labels and labels.count(value.label) > 1:
            return value._replace(label=label)
        renamed = value._replace(label=label, formerly=(*value.formerly, value.label, value.name))
        if label not in labels:
            return renamed
        # The ratings of both meanings would now fit it.
        doubt = f"{self.book.name} gives {field.name} code '{value.code}' the meaning of another code, {quoted(label)}."
        return self.contents.doubted(field.name, renamed, doubt)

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
                value = self.contents.retired(field.name, value, text, value.source)
                continue
            message = as_message(text, self.contents.fields)
            remark = ours.get(note) or Remark(f"{field.name}-footnote", severity_called(verdict), message, value.source)
            value = value._replace(remarks=(*value.remarks, remark))
        return value
