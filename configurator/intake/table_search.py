"""Finding the table in a file: its sheet, its heading row and its columns."""

import itertools
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs

from configurator.errors import InputError, LayoutError, Need, quoted
from configurator.intake.cells import Row, Sheet, column_letter, text_of, words_of
from configurator.intake.headings import heading_key, rank
from configurator.intake.opening import open_document
from configurator.intake.source import Source
from configurator.intake.table import PART, Kind, Layout, Table, reads_as_sentence

_SAMPLE_ROWS = 300


def find_table(source: Source, kind: Kind, layout: Layout | None = None) -> Table:
    layout = layout or Layout()
    if unknown := [role for role in layout.columns if role not in kind.roles]:
        raise InputError(f"{quoted(unknown[0])} is no kind of column. Choose from: {', '.join(kind.roles)}.")
    sheets = open_document(source, layout.encoding).sheets
    if not sheets:
        raise InputError(f"{source.name} has no table with cells. Save the list as xlsx or CSV.")
    tables, errors = [], []
    for sheet in sheets_named(sheets, layout.sheet, source.name):
        try:
            tables.append(table_in(source.name, sheet, kind, layout))
        except NoTableError as error:
            error.sheet = str(sheet.name)
            errors.append(error)
    if not tables:
        raise max(errors, key=lambda error: error.has_parts, default=InputError(f"{source.name} has no visible sheet."))
    best = max(map(_likelihood, tables))
    likeliest = [table for table in tables if _likelihood(table) == best]
    if not best.names_parts and (promising := [error for error in errors if error.has_parts]):
        raise promising[0]
    if len(likeliest) > 1:
        names = tuple(str(table.sheet.name) for table in likeliest)
        cause = f"{source.name} has a list on sheets {' and '.join(map(quoted, names))}."
        if not kind.takes_layout:
            raise LayoutError(f"{cause} Keep one.")
        raise LayoutError(cause, Need("sheet", source.name, choices=names, is_price_book=kind.is_price_book))
    others = [table for table in tables if table is not likeliest[0] and (table.matches or table.heading)]
    unread = [*(str(table.sheet.name) for table in others), *(error.sheet for error in errors if error.has_parts)]
    return attrs.evolve(likeliest[0], other_sheets=tuple(unread))


def table_in(
    name: str,
    sheet: Sheet,
    kind: Kind,
    layout: Layout,
    heading: Row | None = None,
    known: Mapping[str, int] | None = None,
) -> Table:
    """The table of one sheet. The caller may already know its `heading` row, and the columns of some roles."""
    return _Finder(name, sheet, kind, layout, heading).table(known or {})


class _Likelihood(NamedTuple):
    names_parts: bool
    looks_like_a_list: bool


def _likelihood(table: Table) -> _Likelihood:
    return _Likelihood(table.matches > 0 or "series" in table.columns, table.heading is not None or table.matches > 1)


def sheets_named(sheets: list[Sheet], name: str | None, file: str) -> list[Sheet]:
    if name is None or not sheets or sheets[0].name is None:
        return [sheet for sheet in sheets if not sheet.hidden]
    found = [sheet for sheet in sheets if (sheet.name or "").casefold() == name.casefold()]
    found = found or [sheet for at, sheet in enumerate(sheets, 1) if str(at) == name]
    if not found:
        raise InputError(f"{file} has no sheet {quoted(name)}. It has: {', '.join(str(each.name) for each in sheets)}.")
    return found


def _has_figure(row: Row) -> bool:
    return any(re.fullmatch(r"[\d.,]+", text_of(cell)) for cell in row.cells)


class NoTableError(LayoutError):
    """`has_parts` and `has_heading` say how near the sheet came to being a table."""

    def __init__(
        self, cause: str, need: Need | None = None, has_parts: bool = False, has_heading: bool = False
    ) -> None:
        super().__init__(cause, need)
        self.has_parts, self.has_heading, self.sheet = has_parts, has_heading, ""


class AmbiguousError(LayoutError):
    def __init__(self, cause: str, need: Need | None, has_heading: bool) -> None:
        super().__init__(cause, need)
        self.has_heading = has_heading


class _Finder:
    def __init__(self, name: str, sheet: Sheet, kind: Kind, layout: Layout, heading: Row | None = None) -> None:
        self.name, self.sheet, self.kind, self.layout = name, sheet, kind, layout
        self.place = name + (f", sheet {quoted(sheet.name)}" if sheet.name else "")
        self.sample = list(itertools.islice(sheet.rows(), _SAMPLE_ROWS))
        self.hits = {row.number: self._hits(row) for row in self.sample}
        self.heading = heading or self._heading_row()
        self.keys = [heading_key(cell) for cell in self.heading.cells] if self.heading else []
        self.body = [row for row in self.sample if not self.heading or row.number > self.heading.number]

        # With no column of numbers, a description such as "Brake 1234-56, spare" may hold them.
        headed = {role for role in kind.roles if self._by_heading(role, set(), strict=False) is not None}
        self.in_text = "quantity" in headed and "description" in self.keys and not headed & {PART, "series"}
        self.in_text = self.in_text and not any(self.hits.values())
        for row in self.body if self.in_text else ():
            at = self.keys.index("description")
            self.hits[row.number] = [at] if kind.numbers_in(self._column(at, [row])[0]) else []

    def _hits(self, row: Row) -> list[int]:
        hits = [at for at, cell in enumerate(row.cells) if self.kind.recognise(cell)]
        # The word "multiplier" is an item of a price book, but not beside the word "price".
        is_heading = hits and not re.search(r"\d", words_of(row)) and len(row.cells) > 1
        return (
            []
            if is_heading and any(rank(self.kind.roles, PART, heading_key(c)) is not None for c in row.cells)
            else hits
        )

    def table(self, known: Mapping[str, int]) -> Table:
        columns = {role: self._stated(role, said) for role, said in self.layout.columns.items()}
        columns |= {role: at for role, at in known.items() if at not in columns.values()}
        if PART not in columns and (part := self._part_column(set(columns.values()))) is not None:
            columns[PART] = part
        for role in self.kind.roles:
            if (
                role != PART
                and role not in columns
                and (at := self._by_heading(role, set(columns.values()))) is not None
            ):
                columns[role] = at
        if not columns.keys() & {PART, "series"}:
            raise NoTableError(*self._asking("no column holds part numbers", PART))
        if "customer_part" in self.kind.roles and "customer_part" not in columns:
            # A second column headed as a part number is the customer's own.
            other = self._by_heading(PART, set(columns.values()), strict=False)
            columns |= {} if other is None else {"customer_part": other}
        first = self.heading.number + 1 if self.heading else self._first_line(columns[PART])
        matches = sum(columns.get(PART) in self.hits[row.number] for row in self.body)
        if (needed := self.kind.companion) and needed not in columns:
            columns[needed] = self._by_values(needed, columns, first, matches > 0)
        if "quantity" in columns and "quantity" not in {**self.layout.columns, **known}:
            self._refuse_split_heading(columns["quantity"])
        width = max(
            [*(len(row.cells) for row in self.body if row.number >= first), *(at + 1 for at in columns.values())]
        )
        return Table(
            self.name,
            self.sheet,
            self.kind,
            self.heading,
            columns,
            first,
            matches,
            width,
            parts_are_in_text=self.in_text,
        )

    def _refuse_split_heading(self, at: int) -> None:
        """ "Quantity" may span "On hand" and "To order" on the row below."""
        if (
            self.heading
            and self.body
            and not self.hits[self.body[0].number]
            and not "".join(self.keys[at + 1 : at + 2])
        ):
            below = [text_of(cell) for cell in self.body[0].cells[at : at + 2]]
            if len(below) == 2 and all(text[:1].isalpha() for text in below):
                raise self._ambiguous("quantity", [at, at + 1])

    def _heading_row(self) -> Row | None:
        """The row with the most known headings, above the first row that is clearly a line."""
        stated = {heading_key(said) for said in self.layout.columns.values() if len(said) > 2}
        best, most = None, 0
        for row in self.sample:
            keys = [heading_key(cell) for cell in row.cells if isinstance(cell, str)]
            roles = {role for role in self.kind.roles for key in keys if rank(self.kind.roles, role, key) is not None}
            leading = roles & {PART, "series", "customer_part", self.kind.companion} or stated.intersection(keys)
            if self.hits[row.number]:
                if best or (len(row.cells) > 1 and _has_figure(row)):
                    break
            elif leading and (score := len(roles) + len(leading)) > most:
                best, most = row, score
        return best

    def _stated(self, role: str, said: str) -> int:
        if heading_key(said) in self.keys and heading_key(said):
            return self.keys.index(heading_key(said))
        width = max((len(row.cells) for row in self.sample), default=0)
        for at in range(width):
            if said.upper() in (column_letter(at), str(at + 1)):
                return at
        raise NoTableError(
            f"{self.place} has no column {quoted(said)} for the {role}.", has_parts=any(self.hits.values())
        )

    def _part_column(self, taken: set[int]) -> int | None:
        counts: dict[int, int] = {}
        for at in (at for row in self.body for at in self.hits[row.number] if at not in taken):
            counts[at] = counts.get(at, 0) + 1
        # A quantity of 1706 or a price of 1,905 is no part number.
        for at in [at for at in counts if self._headed_as_other(at)]:
            del counts[at]
        if not counts:
            by_heading = self._by_heading(PART, taken, strict=False)
            if (
                self._by_heading("series", taken) is not None
                and by_heading is not None
                and self._is_numbering(by_heading)
            ):
                return None
            return self._by_heading("customer_part", taken) if by_heading is None else by_heading
        leaders = [at for at, count in counts.items() if count == max(counts.values())]
        # Columns that all hold our numbers go by their headings, even if the best-headed has more mistakes.
        headed = [
            (ranked, at)
            for at in counts
            if (ranked := self._rank(PART, at)) is not None and counts[at] * 2 >= max(counts.values())
        ]
        if headed:
            leaders = [at for ranked, at in headed if ranked == min(headed)[0]]
        if len({tuple(self._column(at)) for at in leaders}) > 1:
            raise self._ambiguous(PART, leaders)
        return leaders[0]

    def _headed_as_other(self, at: int) -> bool:
        others = self.kind.roles.keys() - {PART, "customer_part", "customer_line", "note"}
        return any(self._rank(role, at) is not None for role in others)

    def _rank(self, role: str, at: int) -> int | None:
        return rank(self.kind.roles, role, self.keys[at]) if at < len(self.keys) and role in self.kind.roles else None

    def _by_heading(self, role: str, taken: set[int], strict: bool = True) -> int | None:
        ranked = [
            (found, at)
            for at in range(len(self.keys))
            if at not in taken and (found := self._rank(role, at)) is not None
        ]
        best = [at for found, at in ranked if found == min(ranked)[0]]
        if (
            strict
            and role not in ("note", "customer_line", "customer_part")
            and len({tuple(self._column(at)) for at in best}) > 1
        ):
            raise self._ambiguous(role, best)
        return best[0] if best else None

    def _by_values(self, role: str, columns: Mapping[str, int], first: int, has_parts: bool) -> int:
        """With no heading to go by, the one column of figures that is not just a count of the lines."""
        lines = [row for row in self.body if row.number >= first and columns.get(PART) in self.hits[row.number]]
        figure = {"quantity": r"\d+(,\d{3})*([.,]0)?( ?[A-Za-z.]{1,6})?", "price": r"\D{0,4}\d[\d., ]*\D{0,4}"}.get(
            role, ".+"
        )
        found = [
            at
            for at in range(max((len(row.cells) for row in lines), default=0))
            if at not in columns.values()
            and not (at < len(self.keys) and self.keys[at])
            and sum(bool(re.fullmatch(figure, text)) for text in self._column(at, lines)) * 2 >= len(lines)
        ]
        if len(found) > 1 and found[0] < columns[PART] and self._is_numbering(found[0], lines):
            del found[0]
        if len(found) > 1:
            raise self._ambiguous(role, found)
        if found and found[0] < columns[PART] and self._counts_off(found[0], lines):
            raise AmbiguousError(
                *self._asking(
                    f"column {column_letter(found[0])} could be the {role} or the line's number", role, found
                ),
                True,
            )
        if not found:
            name = role.replace("_", " ")
            raise NoTableError(
                *self._asking(f"no column is headed as the {name}", role),
                has_parts,
                self.heading is not None,
            )
        return found[0]

    def _counts_off(self, at: int, rows: Sequence[Row]) -> bool:
        texts = self._column(at, rows)
        return len(texts) > 2 and any(texts == [str(step * n) for n in range(1, len(texts) + 1)] for step in (1, 10))

    def _is_numbering(self, at: int, rows: Sequence[Row] | None = None) -> bool:
        texts = self._column(at, rows)
        numbers = [int(text) for text in texts if re.fullmatch(r"[0-9]{1,6}", text)]
        return (
            len(numbers) == len(texts) > 1
            and numbers[0] in (1, 10)
            and all(a < b for a, b in itertools.pairwise(numbers))
        )

    def _first_line(self, part: int) -> int:
        """Without a heading row, the table starts where the title rows end."""
        for row, text in zip(self.sample, self._column(part, self.sample), strict=True):
            looks_like_part = re.search(r"\d", text) and not re.search(r"[^\W\d_]{4,}.*\s", text)
            if (
                part in self.hits[row.number]
                or looks_like_part
                or (_has_figure(row) and text and not reads_as_sentence(text) and len(text.split()) < 2)
            ):
                return row.number
        return 1

    def _column(self, at: int, rows: Sequence[Row] | None = None) -> list[str]:
        return [text_of(row.cells[at]) if at < len(row.cells) else "" for row in (self.body if rows is None else rows)]

    def _ambiguous(self, role: str, columns: list[int]) -> InputError:
        names = " and ".join(column_letter(at) for at in columns)
        return AmbiguousError(
            *self._asking(f"columns {names} could each be the {role.replace('_', ' ')}", role, columns),
            self.heading is not None,
        )

    def _asking(self, fault: str, role: str, columns: Sequence[int] = ()) -> tuple[str, Need | None]:
        """The cause and the need of an error about a role's column."""
        cause = f"{self.place}: {fault}."
        if not self.kind.takes_layout:
            return f"{cause} Head one column {quoted(role.replace('_', ' '))}.", None
        choices = tuple(map(column_letter, columns))
        return cause, Need("column", self.name, self.sheet.name, role, choices, self.kind.is_price_book)
