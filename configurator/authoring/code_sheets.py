"""A field's codes as a sheet: a matrix as the catalog prints it or, for a partial table, a list with its gaps."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from configurator.authoring.layout import GAP, Content, SheetPlan
from configurator.catalog.model import ANYWHERE, CODE_PREFIX, NOWHERE, Field, Value
from configurator.catalog.ratings import loosely
from configurator.catalog.series import Series
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import facts_of
from configurator.catalog.workbook.names import names_for
from configurator.catalog.workbook.sheets import FIGURE_COLUMN
from configurator.errors import InputError

OUR_SOURCE, IN_WORDS = f"{words.UNREAD} our source", f"{words.UNREAD} the footnotes in words"
_BLANK_ROWS = 3
_NOT_IN_A_SHEETS_NAME = str.maketrans(dict.fromkeys("[]:*?/\\", " "))


def called(field: Field, value: Value) -> str:
    """The words by which a cell names this value and no other."""
    with suppress(InputError):
        names = names_for(field, value.name)
        if words.several(value.name) == [value.name] and (
            field.by or all(each.code == value.code for each in field.values if each.is_called(names))
        ):
            return value.name
    return CODE_PREFIX + value.code


class CodeSheets:
    """`footnotes` and `sources` are numbered as the sheets come to them."""

    def __init__(self, series: Series) -> None:
        self._series = series
        self.footnotes: dict[str, int] = {}
        self.sources: dict[str, str] = {}

    def plans(self) -> Iterator[SheetPlan]:
        fields = self._series.all_fields
        for name, field in fields.items():
            if not field.meanings:
                continue
            title = field.title
            is_usable = title.translate(_NOT_IN_A_SHEETS_NAME) == title and len(title) <= 23
            rivals = [
                each for each in fields.values() if words.plain(title) in map(words.plain, (each.title, each.name))
            ]
            sheet = f"{words.CODES} - {title if is_usable and rivals == [field] else name}"
            yield self._matrix(sheet, field) if field.by and not field.open else self._list(sheet, field)

    def _contexts(self, field: Field) -> dict[str, str]:
        """The codes of the field that this one goes by, and their names. Those that we know least of come last."""
        if not field.by:
            return {ANYWHERE: words.ANY}
        by, sizing = self._series.fields[field.by], self._series.plugin.sizing
        names = {code: called(by, by.value(code, None)) for code in by.meanings if code not in by.custom_codes}
        return dict(sorted(names.items(), key=lambda each: bool(sizing and each[1] in sizing.not_selected)))

    def _facts(self, field: Field, value: Value) -> dict[str, str]:
        return facts_of(field.name, value, self._series.rating_list)

    def _numbers(self, facts: Mapping[str, str]) -> str:
        notes = facts.get(words.NOTES, "").splitlines()
        return ", ".join(map(str, sorted(self.footnotes.setdefault(each, len(self.footnotes) + 1) for each in notes)))

    def _letter(self, value: Value) -> str:
        return self.sources.setdefault(value.source, f"S{len(self.sources) + 1}")

    def _list(self, sheet: str, field: Field) -> SheetPlan:
        rows: list[dict[str, Content]] = []
        for context, where in self._contexts(field).items():
            values = [value for code in field.meanings if (value := field.held(code, context))]
            first: dict[str, Content] = {field.by: where} if field.by else {}
            rows += [first | self._listed(field, value) for value in values]
            if field.open and (field.kind or not field.by or not values):
                rows += [first | {"code": GAP, words.MEANING: GAP} for _ in range(_BLANK_ROWS)]
        ratings = _ratings_in(rows)
        asks_if_standard = field.open and field.kind and not field.detail
        if asks_if_standard:
            ratings = list(dict.fromkeys([*ratings, f"{words.RATING}standard_{field.name}"]))
        headings = [
            *([field.by] if field.by else []),
            "code",
            words.MEANING,
            words.SAY,
            *ratings,
            words.NOTES,
            IN_WORDS,
            OUR_SOURCE,
            words.SOURCE,
        ]
        help = "Correct what differs from the catalog, and add a row for each code that is missing."
        if field.open:
            help = "Our table is partial. Fill in the yellow cells from the catalog, and add rows as you need them."
        if asks_if_standard:
            help += f" Write no under standard_{field.name} for one that costs extra."
        if field.by:
            help += f" One row can serve several, as in {words.SEVERAL.join(list(self._contexts(field).values())[:2])}."
        return _plan(sheet, field, help, headings, rows)

    def _listed(self, field: Field, value: Value) -> dict[str, Content]:
        facts = self._facts(field, value)
        row = _shared(value, facts) | {OUR_SOURCE: self._letter(value)}
        if not value.has_code:
            # Its remarks say only that the code is not held, and must not stay with the code that is filled in.
            return row | {"code": GAP}
        return row | {words.NOTES: self._numbers(facts), IN_WORDS: facts.get(words.NOTES)}

    def _matrix(self, sheet: str, field: Field) -> SheetPlan:
        contexts, figure = self._contexts(field), self._figure(field)
        columns = {context: f"{field.by} {where}" for context, where in contexts.items()}
        in_cell = (words.NOTES, words.RATING + figure, f"{words.RATING}standard_{field.name}")
        rows: dict[object, dict[str, Content]] = {}
        for code, meanings in field.meanings.items():
            for context in [NOWHERE] if NOWHERE in meanings else contexts:
                if (value := field.held(code, context)) is None:
                    continue
                facts = self._facts(field, value)
                shared = _shared(value, {name: text for name, text in facts.items() if name not in in_cell})
                row = rows.setdefault((value.source, *shared.items()), shared | {OUR_SOURCE: self._letter(value)})
                if context != NOWHERE:
                    row[columns[context]] = self._cell(facts, *in_cell[1:])
                if in_cell[1] in facts:
                    row[FIGURE_COLUMN] = figure
        listed = list(rows.values())
        headings = [
            "code",
            words.MEANING,
            words.SAY,
            *_ratings_in(listed),
            *columns.values(),
            FIGURE_COLUMN,
            OUR_SOURCE,
            words.SOURCE,
        ]
        help = (
            "An x or a figure says that it is made, and a blank that it is not. * is non-standard, and (1) a footnote."
        )
        return _plan(sheet, field, help, headings, listed)

    def _cell(self, facts: Mapping[str, str], figure: str, standard: str) -> str:
        cell = facts.get(figure, "x") + ("*" if standard in facts else "")
        return f"{cell} ({self._numbers(facts)})" if words.NOTES in facts else cell

    def _figure(self, field: Field) -> str:
        """The rating that changes from size to size, which the catalog prints in place of an x."""
        for meanings in field.meanings.values():
            stated = [self._series.rating_list.as_stated(value.ratings) for value in meanings.values()]
            for name in dict.fromkeys(
                name for each in stated for name, rating in each.items() if type(rating) in (int, float)
            ):
                if len({each[name] for each in stated if name in each}) > 1:
                    return name
        return ""


def _shared(value: Value, facts: Mapping[str, str]) -> dict[str, Content]:
    row: dict[str, Content] = {
        "code": value.code or words.NO_CODE,
        words.MEANING: value.label,
        words.SAY: facts.get(words.SAY),
    }
    return row | {name: as_figure(text) for name, text in facts.items() if name.startswith(words.RATING)}


def as_figure(text: str) -> Content:
    rating = loosely(text)
    return text if isinstance(rating, bool) else rating


def _ratings_in(rows: Sequence[Mapping[str, Content]]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row if name.startswith(words.RATING)))


def _plan(sheet: str, field: Field, help: str, headings: list[str], rows: Sequence[Mapping[str, Content]]) -> SheetPlan:
    """A column that no row uses is left out, unless the user will need it."""
    optional = (words.SAY, IN_WORDS, FIGURE_COLUMN)
    used = [each for each in headings if each not in optional or any(row.get(each) for row in rows)]
    title = f"{field.title}: an order detail, with no place in the number" if field.detail else f"{field.title} codes"
    return SheetPlan(
        sheet,
        title,
        help,
        [each.removeprefix(words.RATING) for each in used],
        [[row.get(each) for each in used] for row in rows],
    )
