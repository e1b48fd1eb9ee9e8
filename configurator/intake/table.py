"""A table that was found in a file, and the rows of it that are lines."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import attrs

from configurator.errors import InputError, quoted
from configurator.intake.cells import Cell, Row, Sheet, column_letter, held, text_of, words_of
from configurator.intake.encoding import GUESSED
from configurator.intake.headings import Roles, heading_key, rank

PART = "part"
_TOTALS = re.compile(
    r"(?i)\W*(grand |sub[- ]?|order |quote )?(totals?|summe|gesamt(summe)?|zwischensumme|sum)\b(?!-\w).{0,120}",
    re.DOTALL,
)
_SIGN_OFF = re.compile(
    r"(?i)((many )?thanks|thank you|((kind|best) )?regards|cheers|sincerely|(ship|bill|deliver) to)\b"
)
Recogniser = Callable[[Cell], bool]


@attrs.frozen(kw_only=True)
class Layout:
    """What the user says about a file. `columns` maps a role to a heading, a letter or a number."""

    sheet: str | None = None
    columns: Mapping[str, str] = attrs.Factory(dict)
    encoding: str | None = None
    decimal_mark: str | None = None


def _words_recognised(text: str, recognise: Recogniser) -> list[str]:
    return [word for word in re.findall(r"\w[\w-]{3,38}\w", text[:500]) if recognise(word)]


class Kind(NamedTuple):
    """A kind of table. `companion` is the column, beside the part's, that it cannot do without.

    Unless it `takes_layout`, its headings alone must say which column is which.
    """

    roles: Roles
    recognise: Recogniser
    companion: str | None = None
    takes_layout: bool = True
    is_price_book: bool = False
    search: Callable[[str, Recogniser], list[str]] = _words_recognised

    def numbers_in(self, text: str) -> list[str]:
        return self.search(text, self.recognise)


class Skipped(NamedTuple):
    row: int
    text: str
    why: str

    def __str__(self) -> str:
        return f"Row {self.row} is not a line ({self.why}): {self.text}" if self.row else f"{self.text} is {self.why}."


@attrs.frozen(eq=False)
class Table:
    name: str
    sheet: Sheet
    kind: Kind
    heading: Row | None
    columns: Mapping[str, int]
    first_row: int
    matches: int
    width: int = 0
    is_prose: bool = False
    parts_are_in_text: bool = False
    other_sheets: tuple[str, ...] = ()

    @cached_property
    def other_columns(self) -> list[tuple[int, str]]:
        return [(at, text) for at, text in enumerate(self.headings) if text and at not in self.columns.values()]

    @cached_property
    def headings(self) -> list[str]:
        return [text_of(cell) for cell in self.heading.cells] if self.heading else []

    def cell(self, row: Row, role: str) -> Cell:
        at = self.columns.get(role)
        if at is None or at >= len(row.cells):
            return None
        cell = row.cells[at]
        return cell if type(cell) is str else held(cell)

    def text(self, row: Row, role: str) -> str:
        return text_of(self.cell(row, role)) if role in self.columns else ""

    def overflows(self, row: Row) -> bool:
        """Whether a row of a text file has more cells than headings, as an unquoted 1,200 would give it."""
        return bool(self.heading and self.sheet.delimiter == "," and len(row.cells) > len(self.heading.cells))

    def rows(self, skipped: list[Skipped]) -> Iterator[Row]:
        """The rows of the table. Totals, repeated headings and what follows a total go to `skipped`."""
        past_total = False
        skipped += [Skipped(0, name, "another sheet, which was not read") for name in self.other_sheets]
        for row in self.sheet.rows():
            if row.number < self.first_row:
                if row != self.heading and self.kind.numbers_in(words_of(row)):
                    skipped.append(Skipped(row.number, words_of(row)[:100], "above the table"))
                continue
            part = text_of(self.cell(row, PART))
            # Most rows begin with a digit, and no total or heading does.
            why = None if part[:1].isdigit() and not past_total else self._not_a_line(row, part, past_total)
            if why:
                past_total = past_total or why == "a total"
                skipped.append(Skipped(row.number, words_of(row)[:100], why))
            else:
                yield row

    def _not_a_line(self, row: Row, part: str, past_total: bool) -> str | None:
        if self.kind.recognise(self.cell(row, PART)) or self.text(row, "series"):
            return "a repeated heading" if self._repeats_heading(row) else None
        texts = [text for text in map(text_of, row.cells) if text]
        if _TOTALS.fullmatch(part or (texts[0] if texts else "")) or (not part and any(map(_TOTALS.fullmatch, texts))):
            return "a total"
        if self._repeats_heading(row):
            return "a repeated heading"
        if self._moves_a_column(row):
            raise InputError(
                f"{self.name}, row {row.number}: the headings change. Put each table in a file of its own."
            )
        if _SIGN_OFF.match(texts[0] if texts else "") and not self.kind.numbers_in(words_of(row)):
            return "a remark"
        if not any(char.isalnum() for text in texts for char in text):
            return "a rule"
        figures = [self.text(row, role) for role in ("quantity", "price")]
        # Under a total, the quantity column may hold labels such as "Freight".
        has_figure = any(text[:1].isdigit() for text in figures) if past_total and not part else any(figures)
        if not has_figure and (reads_as_sentence(part) or (past_total and not re.search(r"\d", part))):
            return "a remark"
        return "a remark" if past_total and not part and not has_figure else None

    def _moves_a_column(self, row: Row) -> bool:
        """Whether a row is headings that put the part or its companion in another column."""
        keys, needed = [heading_key(cell) for cell in row.cells], [PART, self.kind.companion or PART]
        places = [
            [at for at, key in enumerate(keys) if rank(self.kind.roles, role, key) is not None] for role in needed
        ]
        moved = (self.columns.get(role) not in found for role, found in zip(needed, places, strict=True))
        return all(places) and sum(map(bool, keys)) > 1 and any(moved)

    def _repeats_heading(self, row: Row) -> bool:
        return self.heading is not None and list(map(text_of, row.cells)) == self.headings

    def account(self) -> str:
        """Which sheet and columns were used, for the user to confirm."""
        if self.is_prose:
            return f"Read {self.name} for the items that it asks for. Check the list against it."
        headings = self.headings
        used = ", ".join(
            f"{role.replace('_', ' ')} from column {column_letter(at)}"
            + (f" ({headings[at][:40]})" if at < len(headings) else "")
            for role, at in sorted(self.columns.items(), key=lambda each: each[1])
        )
        unused = [text[:40] for _, text in self.other_columns]
        what = f"{self.name}, sheet {quoted(self.sheet.name)}" if self.sheet.name else self.name
        if self.sheet.encoding == GUESSED:
            what += f" as {GUESSED} text"
        account = f"Read {what} from row {self.first_row}: {used}."
        if unused:
            account += f" Other columns: {', '.join(unused[:12])}."
        if self.sheet.hides_cells:
            account += " It has hidden rows or columns, which were read like the rest."
        return account


def reads_as_sentence(text: str) -> bool:
    return "=" not in text and len(re.findall(r"[^\W\d_]{2,}", text)) >= 4 and len(text.split()) >= 4
