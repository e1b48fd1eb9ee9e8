"""The lines that one entry of a table asks for."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.configure.parts import validate
from configurator.intake.cells import Cell, Row, Struck, held, text_of, words_of
from configurator.intake.place import Place
from configurator.intake.table import PART
from configurator.numbers.cleaning import compact
from configurator.requests.asking import AS_OTHER_GOODS, LEAVE_OUT, asked, cited, whether_wanted
from configurator.requests.cross_reference import CrossReference
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.recognition import Judge, is_written_in_full, resembles_ours
from configurator.requests.tables import quantities
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.tables.entries import Entry
from configurator.requests.tables.own_columns import OwnColumns, asked_for
from configurator.requests.tables.roles import FIGURES, words_in
from configurator.requests.text.qualifiers import doubt_beside, doubt_in_opening, qualifies
from configurator.requests.text.sentences import Sentence, Written
from configurator.requests.text.stated import misfit, names_the_same, with_traits
from configurator.requests.text.tokens import Token, has, tokens_of

_NOT_WORDS = (
    *FIGURES,
    "customer_line",
    "unit",
    "override",
    "price unit",
    "pack",
    "series",
    "options",
    "application",
    "supply",
    "frame",
)
_DESCRIBING = (PART, "description", "item", "details")
_IS_WANTED = re.compile(
    r"(?i)open|new|active|approved|appr|released|firm|confirmed|ok|y|yes|x|true|1|valid|consult|urgent|rush|critical|normal|"
    r"routine|required|needed|requested|(to |re-?|please )?(order|quote|buy)|rfq|low( stock)?|out( of stock)?|below min\w*"
)
_IS_UNTICKED = re.compile(r"(?i)[\u2610\u25a1\u2717\u2718]|\[ ?\]|example|sample|e\.g\.?")
_IS_LABELLED = re.compile(r"[\w .#/-]{1,30}:")
OF_OTHER_LINES = re.compile(r"(?i)\b(all|above|below|quantities|(lines?|items?|rows?) #?\d+|previous line|next line)\b")
_IS_A_NO = re.compile(r"(?i)n|no|false|nein|non")
_SWITCHES = {
    "quote",
    "order",
    "include",
    "buy",
    "needed",
    "required",
    "need",
    "reorder",
    "rfq",
    "active",
    "wanted",
    "approved",
    "populate",
    "fit",
}


class ItemReader:
    """`remarks` gathers what the entries say of other lines than their own."""

    def __init__(self, grid: Grid, own: OwnColumns, judge: Judge, cross_reference: CrossReference) -> None:
        self.grid, self.table, self.own, self.judge, self.cross_reference = (
            grid,
            grid.table,
            own,
            judge,
            cross_reference,
        )
        self.worded = [at for at, role in grid.roles.items() if role not in _NOT_WORDS]
        self.remarks: list[Written] = []
        self._above: dict[int, str] = {}
        self.switches = [at for at in self.worded if _is_a_switch(grid, at)]
        self._tokens = lru_cache(maxsize=512)(lambda text: tokens_of(text, judge))

    def lines(self, entry: Entry) -> list[RequestLine]:
        row, struck = self._as_one_row(entry)
        part, theirs = asked_for(self.table, row, self.cross_reference)
        line = self.own.line(row, part, theirs)
        line = attrs.evolve(line, source=self.place(entry.rows))
        texts = {
            at: text
            for at in self.worded
            if (text := self._mended(text_of(held(row.cells[at])) if at < len(row.cells) else ""))
        }
        # A ditto mark says again what the entry above says.
        texts = {
            at: self._above.get(at, text) if text == '"' and self.grid.roles[at] != PART else text
            for at, text in texts.items()
        }
        self._above = dict(texts)
        is_a_short_name = self.table.parts_are_in_text and not is_written_in_full(part)
        if (
            (self.judge(part) and not is_a_short_name)
            or "=" in part
            or self.table.text(row, "series")
            or (theirs and compact(theirs) in self.cross_reference)
        ):
            texts = {
                at: text for at, text in texts.items() if self.grid.roles[at] != PART or self.table.parts_are_in_text
            }
        else:
            line = self._named_in_text(line, texts)
        self.remarks += [
            Written(text, self.place(entry.rows))
            for at, text in texts.items()
            if self.grid.roles[at] in (*_DESCRIBING, "note") and OF_OTHER_LINES.search(text)
        ]
        lines = list(quantities.counted(line, row, self.grid, self.own.notation))
        doubts = [
            quantities.against_deliveries(lines[0], entry.deliveries, self.grid, self.own.notation),
            *self._doubts(lines[0], texts),
            *self._marks(entry, struck),
        ]
        for question in filter(None, doubts):
            lines = [asked(each, question) for each in lines]
        return lines

    def place(self, rows: Sequence[Row]) -> Place:
        sheet = self.table.sheet
        if not sheet.places:
            return Place(file=self.table.name, sheet=sheet.name, row=rows[0].number)
        place = sheet.places[rows[0].number]
        for row in rows[1:]:
            place = place.through(sheet.places[row.number])
        return place

    def _as_one_row(self, entry: Entry) -> tuple[Row, list[Struck]]:
        """Each column's text joined down the rows. Words that stray under a column of figures describe the item."""
        struck = [cell for row in entry.rows for cell in map(held, row.cells) if isinstance(cell, Struck)]
        if len(entry.rows) == 1 and not struck:
            return entry.main, struck
        details = len(self.grid.roles) - 1
        cells: list[Cell] = [None] * (details + 1)
        for row in entry.rows:
            for at, cell in enumerate(row.cells[: details + 1]):
                if isinstance(cell, Struck) and at in self.worded:
                    cell = cell.kept or cell.struck
                is_figure = at not in self.worded
                if is_figure and (
                    row is entry.main
                    or (not text_at(entry.main, at) and cells[at] is None and len(text_of(cell).split()) == 1)
                ):
                    cells[at] = cell if text_of(held(cell)) else cells[at]
                elif is_figure and re.fullmatch(r"/ ?1( ?\w+)?|[^\W\d]{1,4}", text_of(cell)):
                    continue
                elif text := text_of(held(cell) if row is entry.main else cell):
                    at = details if is_figure else at
                    cells[at] = f"{text_of(cells[at])}\n{text}".strip()
        while cells[-1] is None:
            cells.pop()
        return Row(entry.main.number, cells), struck

    def _mended(self, text: str) -> str:
        """The text with a number made whole that was broken over two lines."""
        if "\n" not in text:
            return text
        mended, *rest = [each.strip() for each in text.splitlines() if each.strip()]
        for line in rest:
            end, start = re.split(r"[ #:(]", mended)[-1], re.split(r"[ ,;)]", line)[0]
            is_broken = self.judge(end + start) in ORDERABLE and (self.judge(end) not in ORDERABLE or end.endswith("-"))
            is_hyphenated = end.endswith("-") and any(map(str.isdigit, end))
            mended += ("" if is_broken or is_hyphenated else "; " if _IS_LABELLED.match(line) else " ") + line
        return mended

    def _named_in_text(self, line: RequestLine, texts: dict[int, str]) -> RequestLine:
        """The line of an entry whose part cell is not simply one of our numbers."""
        roles = self.grid.roles
        naming = {at: text for at, text in texts.items() if roles[at] in (*_DESCRIBING, "customer_part", "maker", "")}
        numbers = [token.text for text in texts.values() for token in self._tokens(text) if token.kind == "PART"]
        numbers = [each for each in numbers if not each.isdigit() or self.judge(each) in ORDERABLE]
        # A model's short name often stands before its whole number.
        numbers.sort(key=lambda each: any(len(each) < len(other) and names_the_same(each, other) for other in numbers))
        own_number = line.input if re.fullmatch(r"\S+", line.input) else ""
        if numbers:
            mapped = self.cross_reference.get(compact(numbers[0]), numbers[0])
            is_theirs = own_number and numbers[0] not in own_number
            return attrs.evolve(
                line, input=mapped, customer_part=line.customer_part or (own_number if is_theirs else "")
            )
        tokens = [token for text in naming.values() for token in self._tokens(text)]
        if line.input and resembles_ours(line.input):
            return line
        if similar := [
            token.text
            for token in tokens
            if token.kind == "CODE" and len(token.text) > 6 and not token.text.isdigit() and resembles_ours(token.text)
        ]:
            return attrs.evolve(line, input=similar[0])
        described = [text for at, text in naming.items() if roles[at] != "customer_part" or not self.table.matches]
        words = " ".join(" ".join(dict.fromkeys(described)).split())[:300]
        if has(tokens, "MAKER") or not words:
            return attrs.evolve(line, input=own_number or words)
        return attrs.evolve(line, input=words, kind="other")

    def _doubts(self, line: RequestLine, texts: dict[int, str]) -> Iterator[Question | None]:
        for at, text in texts.items():
            role, heading = self.grid.roles[at], self.grid.heading(at)
            if role == "status":
                yield None if _IS_WANTED.fullmatch(text) else whether_wanted(f"Its {heading} is {cited(text)}.")
            elif _IS_UNTICKED.fullmatch(text):
                yield whether_wanted(f"It is marked {cited(text)}.")
            elif _IS_A_NO.fullmatch(text) and _SWITCHES.intersection(words_in(heading)):
                yield whether_wanted(f"Its {cited(heading)} is {cited(text)}.")
            elif line.kind == "other":
                is_withdrawn = any(token.kind == "CHANGE" and qualifies(token) for token in self._tokens(text))
                yield (
                    whether_wanted(f"The request says {cited(text)}.")
                    if is_withdrawn and role not in _DESCRIBING
                    else None
                )
            else:
                yield self._doubt_in_cell(line, role, heading, text)

    def _doubt_in_cell(self, line: RequestLine, role: str, heading: str, text: str) -> Question | None:
        tokens = with_traits([Token("PART", line.input, 0, 0), *self._tokens(text)])[1:]
        ours = validate(line.input.split(" ")[0] if "=" in line.input else line.input).number
        for token in tokens:
            other = token.text
            is_another = token.kind == "PART" and (not other.isdigit() or self.judge(other) in ORDERABLE)
            if is_another and ours and not names_the_same(other, ours) and role != "customer_part":
                answers = (Answer(text=f"Quote {ours}"), Answer(text=f"Quote {other}", part=other), LEAVE_OUT)
                return Question(
                    text=f"Beside {ours} the request says {cited(text)}. Which is wanted?",
                    answers=answers,
                    about="part",
                )
        if role == "maker" and ours and not has(tokens, "MAKER", "TRAIT", "PART") and has(tokens, "WORD"):
            answers = (AS_OTHER_GOODS, Answer(text=f"Quote our {ours}"), LEAVE_OUT)
            return Question(
                text=f"{ours} is a number of ours, but its maker is {cited(text)}. Is it ours?",
                answers=answers,
                about="part",
            )
        if role in (*_DESCRIBING, "note"):
            return doubt_beside(line, tokens, text, role != "note")
        if {"torque", "bore"}.intersection(words_in(heading)):
            stated = (
                f"{text} {' '.join(re.findall(r'[(](.*?)[)]', heading))}"
                if "torque" in heading.lower()
                else f"bore {text}"
            )
            return misfit(line.input, self._tokens(stated), f"{heading}: {text}")
        is_withdrawn = any(token.kind == "CHANGE" and qualifies(token) for token in tokens) or re.search(
            r"(?i)\b(do not|don't|not (needed|required))\b", text
        )
        if is_withdrawn:
            return whether_wanted(f"The request says {cited(text)}.")
        return doubt_beside(line, tokens, text, False) if not role and not heading and " " in text else None

    def _marks(self, entry: Entry, struck: Sequence[Struck]) -> Iterator[Question | None]:
        sheet = self.table.sheet
        if struck:
            yield whether_wanted(f"{cited(' '.join(dict.fromkeys(cell.struck for cell in struck)))} is struck out.")
        for at in self.switches:
            if not text_at(entry.main, at):
                yield whether_wanted(f"It is not marked under {cited(self.grid.heading(at))}, as other lines are.")
        if _IS_UNTICKED.fullmatch(self.table.text(entry.main, "customer_line")):
            yield whether_wanted(f"It is marked {cited(self.table.text(entry.main, 'customer_line'))}.")
        if entry.main.number in sheet.hidden_rows:
            yield whether_wanted("Its row is hidden.")
        for comment in filter(None, (sheet.comments.get(row.number) for row in entry.rows)):
            tokens = self._tokens(comment)
            if has(tokens, "COUNT", "PART", "VOLTAGE", "BORE", "COMPONENT") or any(map(qualifies, tokens)):
                yield whether_wanted(f"It has the comment {cited(comment)}.")
        if entry.title:
            title = words_of(entry.title)
            yield doubt_in_opening(Sentence(title, self._tokens(title), Place()))


def _is_a_switch(grid: Grid, at: int) -> bool:
    """Whether a column ticks the rows that are wanted."""
    if not _SWITCHES.intersection(words_in(grid.heading(at))):
        return False
    return any(re.fullmatch("(?i)[xy\u2611\u2612\u2713\u2714]|yes", text_at(row, at)) for row in grid.body[:300])
