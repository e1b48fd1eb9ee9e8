"""What each sheet of a series' workbook says, as entries."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence

from configurator import limits
from configurator.catalog.ratings import rating_name
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Entry, plain
from configurator.catalog.workbook.grids import Grid, Line
from configurator.errors import Mistake, quoted
from configurator.intake.cells import Sheet
from configurator.intake.records import did_you_mean

SETTINGS = ("series", "title", "product", "maker", "shape", "method", "source", "workbook format")
FIELD_COLUMNS = ("field", "title", "kind", "goes by", "standard", "partial")
RULE_COLUMNS = ("rule", "verdict", "when", "unless", "message", words.SOURCE)
PRICE_COLUMNS = ("charge", "field", "included", "only", "per", words.SOURCE)
FOOTNOTE_COLUMNS = ("footnote", "verdict", "text")
FIGURE_COLUMN = "figure is"
_VERDICTS = ("note", "consult", "invalid", words.RETIRED)
_OFFERED = (
    r"(?i)(?:(?P<tick>x|yes|y|true|\u2713|\u2714)|(?P<figure>[0-9.,]+))? ?(?P<star>\*)? ?(?:\((?P<notes>[^()]*)\))?"
)
_NOT_OFFERED = ("-", "n/a", "no", "false")


def read_entries(sheets: Sequence[Sheet], mistakes: list[Mistake], fields: Sequence[Entry] = ()) -> dict[str, Entry]:
    """By identity. `fields` stand in for those of a Fields sheet that was taken out."""
    found: dict[str, Entry] = {}
    for entry in _Reader(mistakes, fields).entries(sheets):
        first = found.setdefault(entry.identity, entry)
        if first.row != entry.row:
            # A later row of ratings may be an exception to a wider one.
            del found[entry.identity]
            found[entry.identity] = entry
        elif first.facts != entry.facts:
            mistakes.append(entry.mistake(f"Cell {first.cells['']} gives the same {entry.kind} otherwise. Keep one."))
        limits.refuse_above(limits.TABLE_ENTRIES, len(found), "codes and ratings", f"Sheet {quoted(entry.sheet)}")
    return found


class _Reader:
    def __init__(self, mistakes: list[Mistake], fields: Sequence[Entry]) -> None:
        self._mistakes = mistakes
        self._fields = {each.key[0]: each for each in fields}
        self._footnotes = {words.RETIRED: f"{words.RETIRED}: "}

    def entries(self, sheets: Sequence[Sheet]) -> Iterator[Entry]:
        first = [plain(each) for each in (words.ABOUT, words.FIELDS, words.FOOTNOTES)]
        for sheet in sorted(sheets, key=lambda each: plain(str(each.name)) not in first):
            name = plain(str(sheet.name))
            if name == plain(words.BASELINE) or name.startswith(words.UNREAD) or not any(sheet.rows()):
                continue
            if name == plain(words.ABOUT):
                yield from self._about(sheet)
            elif name == plain(words.FIELDS):
                listed = [
                    each._replace(key=(rating_name(each.key[0]),)) for each in self._rows("field", sheet, FIELD_COLUMNS)
                ]
                self._fields = {each.key[0]: each for each in listed} | self._fields
                yield from listed
            elif name == plain(words.FOOTNOTES):
                self._read_footnotes(sheet)
            elif name == plain(words.RULES):
                yield from self._rows("rule", sheet, RULE_COLUMNS, keyed=False)
            elif name == plain(words.PRICES):
                yield from self._rows("price", sheet, PRICE_COLUMNS, keyed=False)
            elif name.startswith(plain(words.CODES)):
                yield from self._codes(sheet)
            elif name.startswith(plain(words.RATINGS)):
                yield from self._ratings(sheet)
            else:
                message = (
                    f"We do not know this sheet. Begin its name with {words.CODES} or {words.RATINGS}, "
                    f"or with {words.UNREAD} to have it passed over."
                )
                self._mistakes.append(Mistake(str(sheet.name), "", message))

    def _about(self, sheet: Sheet) -> Iterator[Entry]:
        grid = Grid(sheet, ("setting", "value"), self._mistakes)
        grid.allow_only(("setting", "value"))
        for line in grid.lines():
            name = plain(line.texts.get("setting", ""))
            if name in SETTINGS:
                yield Entry(
                    "about", (name,), {"value": line.texts.get("value", "")}, grid.name, {"": line.cells["value"]}
                )
            elif "value" in line.texts:
                grid.fault(line.cells["setting"], f"{quoted(name)} is no setting. {did_you_mean(name, list(SETTINGS))}")

    def _rows(self, kind: str, sheet: Sheet, columns: Sequence[str], keyed: bool = True) -> Iterator[Entry]:
        """A sheet with an entry a row, named in its first column. Unless it is `keyed`, the row's number will do."""
        grid = Grid(sheet, columns[:2], self._mistakes)
        grid.allow_only(columns)
        for line in grid.lines():
            facts = {name: text for name, text in line.texts.items() if name != words.SOURCE}
            key = f"row-{line.number}" if kind == "price" else facts.pop(columns[0], "")
            if keyed and not key:
                grid.fault(line.cells[columns[0]], f"The row needs its {columns[0]}.")
            elif facts or keyed:
                cells = {"": line.cells[columns[0]], **line.cells}
                facts = facts or {"title": key}
                yield Entry(
                    kind, (key or f"row-{line.number}",), facts, grid.name, cells, line.texts.get(words.SOURCE, "")
                )

    def _read_footnotes(self, sheet: Sheet) -> None:
        grid = Grid(sheet, FOOTNOTE_COLUMNS, self._mistakes)
        grid.allow_only(FOOTNOTE_COLUMNS)
        for line in grid.lines():
            number, verdict, text = (line.texts.get(each, "") for each in FOOTNOTE_COLUMNS)
            if verdict.casefold() not in _VERDICTS:
                grid.fault(line.cells["verdict"], f"The verdict must be one of: {', '.join(_VERDICTS)}.")
            elif not number or not text or plain(number) in self._footnotes:
                grid.fault(line.cells["footnote"], "A footnote needs a number of its own, and a text.")
            self._footnotes[plain(number)] = f"{verdict.casefold()}: {text}"

    def _field_called(self, text: str) -> str | None:
        by_title = {plain(each.facts.get("title", "")): name for name, each in self._fields.items()}
        return ({**by_title, **{plain(name): name for name in self._fields}}).get(plain(text)) if text.strip() else None

    def _codes(self, sheet: Sheet) -> Iterator[Entry]:
        called = str(sheet.name).strip()[len(words.CODES) :].strip(" -\u2013:")
        if (field := self._field_called(called)) is None:
            hint = did_you_mean(called.casefold(), list(self._fields))
            self._mistakes.append(
                Mistake(str(sheet.name), "", f"{quoted(called)} is no field of the Fields sheet. {hint}")
            )
            return
        grid = Grid(sheet, ("code", words.MEANING), self._mistakes)
        by = self._field_called(self._fields[field].facts.get("goes by", ""))
        listed = next((each for each in grid.written if by and self._field_called(each) == by), None)
        openings = [f"{plain(each)} " for each in (by, self._fields[by].facts.get("title", by))] if by else []
        matrix = {
            heading: grid.written[heading].split(" ", opening.count(" "))[-1]
            for heading in grid.written
            for opening in openings
            if heading.startswith(opening) and heading != listed
        }
        lines = [line for line in grid.lines() if line.texts.keys() - {listed, words.SOURCE}]
        figure = next((line.texts[FIGURE_COLUMN] for line in lines if FIGURE_COLUMN in line.texts), "")
        fixed = {"code", words.MEANING, words.SAY, words.NOTES, words.SOURCE, FIGURE_COLUMN, listed, *matrix}
        for line in lines:
            entry = self._code(grid, line, field, [heading for heading in grid.written if heading not in fixed])
            if entry and matrix and listed:
                grid.fault(grid.places[listed], f"Give the {by} in one column, or in a column for each, but not both.")
            elif entry and matrix:
                yield from self._across(grid, line, entry, matrix, line.texts.get(FIGURE_COLUMN, figure))
            elif entry and listed and listed not in line.texts:
                grid.fault(line.cells[listed], f"Say which {by} the code is for, or write {words.ANY}.")
            elif entry:
                for context in words.several(line.texts[listed]) if listed else [words.ANY]:
                    yield entry._replace(
                        key=(field, context, entry.key[2]),
                        cells={**entry.cells, "context": line.cells[listed or "code"]},
                    )

    def _code(self, grid: Grid, line: Line, field: str, ratings: Sequence[str]) -> Entry | None:
        if words.MEANING not in line.texts:
            grid.fault(line.cells[words.MEANING], "The row needs its meaning.")
            return None
        facts = {name: line.texts[name] for name in (words.MEANING, words.SAY) if name in line.texts}
        cells = {
            "": line.cells["code"],
            **{name: line.cells[name] for name in (words.MEANING, words.SAY, words.NOTES) if name in line.cells},
        }
        for heading in ratings:
            name = words.RATING + rating_name(grid.written[heading])
            cells[name] = line.cells[heading]
            if heading in line.texts:
                facts[name] = line.texts[heading]
        # A value whose code is not known goes by its meaning, as it does in our own tables.
        code = line.texts.get("code", f"({facts[words.MEANING]})")
        entry = Entry("code", (field, words.ANY, code), facts, grid.name, cells, line.texts.get(words.SOURCE, ""))
        return self._noted(entry, line.texts.get(words.NOTES, ""), cells.get(words.NOTES, ""))

    def _across(self, grid: Grid, line: Line, entry: Entry, matrix: Mapping[str, str], figure: str) -> Iterator[Entry]:
        field, _, code = entry.key
        ticked = [heading for heading in matrix if line.texts.get(heading, "-").casefold() not in _NOT_OFFERED]
        if not ticked:
            yield entry._replace(key=(field, words.NO_SIZE, code))
        for heading in ticked:
            place, found = line.cells[heading], re.fullmatch(_OFFERED, line.texts[heading])
            if found is None or (found["figure"] and not figure):
                grid.fault(place, f"{quoted(line.texts[heading])} is no mark of this table. Write x where it is made.")
                continue
            facts, cells = (
                dict(entry.facts),
                {**entry.cells, "": place, "code": entry.cells[""], "context": grid.places[heading]},
            )
            if found["figure"]:
                name = words.RATING + rating_name(figure)
                facts[name], cells[name] = found["figure"], place
            if found["star"]:
                facts[f"{words.RATING}standard_{field}"] = "no"
            for context in words.several(matrix[heading]):
                yield self._noted(
                    entry._replace(key=(field, context, code), facts=facts, cells=cells), found["notes"] or "", place
                )

    def _noted(self, entry: Entry, numbers: str, place: str) -> Entry:
        notes = set(entry.facts.get(words.NOTES, "").splitlines())
        for number in re.findall(r"[^\s,;()]+", numbers.casefold()):
            if number in self._footnotes:
                notes.add(self._footnotes[number])
            else:
                self._mistakes.append(
                    Mistake(entry.sheet, place, f"The {words.FOOTNOTES} sheet has no footnote {quoted(number)}.")
                )
        return entry._replace(facts={**entry.facts, words.NOTES: "\n".join(sorted(notes))}) if notes else entry

    def _ratings(self, sheet: Sheet) -> Iterator[Entry]:
        grid = Grid(sheet, (words.SOURCE,), self._mistakes)
        selectors = {heading: field for heading in grid.written if (field := self._field_called(heading))}
        for line in grid.lines():
            given = [
                each
                for each, text in line.texts.items()
                if each not in (*selectors, words.SOURCE) and text != words.HELD
            ]
            # A blank could as well mean "the same as above".
            if blank := [heading for heading in selectors if given and heading not in line.texts]:
                grid.fault(
                    line.cells[blank[0]], f"Say which {selectors[blank[0]]} the row is for, or write {words.ANY}."
                )
                continue
            chosen = sorted(
                (field, heading)
                for heading, field in selectors.items()
                if plain(line.texts.get(heading, words.ANY)) != words.ANY
            )
            choices = [[(field, each) for each in words.several(line.texts[heading])] for field, heading in chosen]
            limits.refuse_above(
                limits.TABLE_ENTRIES,
                math.prod(map(len, choices)),
                "combinations",
                f"Sheet {quoted(grid.name)}, row {line.number}",
            )
            whole_row = tuple(each for field, heading in chosen for each in (field, line.texts[heading]))
            for heading, combination in itertools.product(given, itertools.product(*choices)):
                key = (rating_name(grid.written[heading]), *itertools.chain(*combination))
                cells = {
                    "": line.cells[heading],
                    "heading": grid.places[heading],
                    **{field: line.cells[each] for field, each in chosen},
                }
                yield Entry(
                    "rating",
                    key,
                    {"value": line.texts[heading]},
                    grid.name,
                    cells,
                    line.texts.get(words.SOURCE, ""),
                    whole_row,
                )
