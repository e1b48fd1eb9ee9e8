"""What an entry's other cells, and the marks on it, leave in doubt."""

import re
from collections.abc import Iterator, Mapping, Sequence

from configurator.catalog.model import ORDERABLE
from configurator.configure.parts import validate
from configurator.intake.cells import Struck, words_of
from configurator.intake.place import Place
from configurator.intake.table import PART
from configurator.requests.asking import LEAVE_OUT, as_other_goods, cited, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.recognition import status_if_ours
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.tables.entries import Entry
from configurator.requests.tables.naming import DESCRIBING, Lexer
from configurator.requests.tables.roles import words_in
from configurator.requests.text.qualifiers import (
    doubt_beside,
    doubt_in_opening,
    is_a_component,
    qualifies,
)
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import misfit, names_the_same, with_traits
from configurator.requests.text.tokens import Token, has

_IS_WANTED = re.compile(
    r"(?i)\b(open|^new|active|approved|appr|released|firm|confirmed|unconfirmed|ok|y|yes|x|true|1|valid|consult|other"
    r"|urgent|rush|critical|priority|high|medium|normal|routine|required|needed|requested|submitted|ready|planned|funded"
    r"|budgeted|(re-?)?order|quot\w+|pric\w+|buy|source|rfq|low|out|short|below min\w*|pending|progress|draft|issued)\b"
)
_IS_SETTLED = re.compile(r"(?i)\b(no|not|on order|quoted|closed|complete\w*|done|reject\w*|denied)\b")
_IS_A_NO = re.compile(r"(?i)n|no|false|nein|non")
_IS_UNTICKED = re.compile(r"(?i)[\u2610\u25a1\u2717\u2718]|\[ ?\]|example|sample|e\.g\.?")
_SAYS_NO = re.compile(r"(?i)\b(cancel\w*|delete\w*|void|hold|do not|don't|not (needed|required)|no (quote|bid)|dnp)\b")
_DELIVERED = frozenset(["received", "recd", "rcvd", "shipped", "delivered", "invoiced"])
_OF_THE_MACHINE = frozenset(["on", "parent", "existing", "installed", "old", "fits", "replaces"])
_TICKS = frozenset("x*\u2611\u2612\u2713\u2714")
_SWITCHES = frozenset(
    [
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
    ]
)


class Doubter:
    def __init__(self, grid: Grid, worded: Sequence[int], lex: Lexer) -> None:
        self.grid, self.lex = grid, lex
        self.switches = [at for at in worded if self._is_a_switch(at)]
        heading = grid.heading(grid.table.columns[PART]) if PART in grid.table.columns else ""
        self.names_the_machine = bool(_OF_THE_MACHINE.intersection(words_in(heading)))
        self.figures = grid.columns("price", "amount", "stock")
        self.delivered = [at for at in grid.columns("stock") if _DELIVERED.intersection(words_in(grid.heading(at)))]

    def _is_a_switch(self, at: int) -> bool:
        """Whether a column ticks the rows that are wanted."""
        texts = {text_at(row, at).lower() for row in self.grid.body[:300]} - {""}
        if _SWITCHES.intersection(words_in(self.grid.heading(at))):
            return not texts.isdisjoint([*_TICKS, "y", "yes"])
        return self.grid.roles[at] in ("", "details") and bool(texts) and texts <= _TICKS

    def in_cells(self, line: RequestLine, texts: Mapping[int, str]) -> Iterator[Question | None]:
        for at, text in texts.items():
            role, heading = self.grid.roles[at], self.grid.heading(at)
            is_switched_off = _IS_A_NO.fullmatch(text) and _SWITCHES.intersection(words_in(heading))
            if is_switched_off or _IS_UNTICKED.fullmatch(text) or (role == "status" and not self._is_wanted(text)):
                yield whether_wanted(f"Under {cited(heading)} it has {cited(text)}.")
            elif line.kind == "catalog" and role != "status":
                yield self._beside_our_number(line, role, heading, text)
            elif role not in DESCRIBING and _withdraws(self.lex(text), text):
                yield whether_wanted(f"The request says {cited(text)}.")

    def _is_wanted(self, status: str) -> bool:
        is_against = _IS_SETTLED.search(status) or any(
            qualifies(each) and each.word != "pending" for each in self.lex(status)
        )
        return bool(_IS_WANTED.search(status)) and not is_against

    def _beside_our_number(self, line: RequestLine, role: str, heading: str, text: str) -> Question | None:
        tokens = with_traits([Token("PART", line.input, 0, 0), *self.lex(text)])[1:]
        if role != "customer_part" and (question := _another_number(line, tokens, text)):
            return question
        if role == "maker" and has(tokens, "WORD") and not has(tokens, "MAKER", "TRAIT", "PART"):
            return _another_maker(line, text)
        if text.rstrip(".)").isdigit() and (role in ("part", "item") or (role == "details" and line.their_price)):
            return None
        if role in (*DESCRIBING, "note"):
            return doubt_beside(line, tokens, text, is_description=role != "note")
        if {"bore", "shaft"}.intersection(words_in(heading)):
            return misfit(line.input, self.lex(f"bore {text}"), f"{heading}: {text}")
        if "torque" in words_in(heading):
            unit = " ".join(re.findall(r"[(](.*?)[)]", heading))
            return misfit(line.input, self.lex(f"{text} {unit}"), f"{heading}: {text}")
        is_qualified = role in ("", "aside") and any(map(qualifies, tokens))
        if is_qualified or _withdraws(tokens, text):
            return whether_wanted(f"Under {cited(heading)} it has {cited(text)}.")
        names_a_component = any(map(is_a_component, tokens))
        is_a_loose_note = not heading and " " in text
        if is_a_loose_note or (names_a_component and role in ("", "customer_part")):
            return doubt_beside(line, tokens, text, is_description=False)
        return None

    def in_marks(self, entry: Entry, struck: Sequence[Struck]) -> Iterator[Question | None]:
        grid, sheet = self.grid, self.grid.table.sheet
        if struck:
            yield whether_wanted(f"{cited(' '.join(dict.fromkeys(cell.struck for cell in struck)))} is struck out.")
        if entry.main.number in sheet.hidden_rows:
            yield whether_wanted("Its row is hidden.")
        for at in self.figures:
            if _SAYS_NO.search(text := text_at(entry.main, at)):
                yield whether_wanted(f"Under {cited(grid.heading(at))} it has {cited(text)}.")
        if self.names_the_machine:
            heading = grid.heading(grid.table.columns[PART])
            yield whether_wanted(f"Its number stands under {cited(heading)}, which may be what the item is for.")
        for at in self.delivered:
            if re.search(r"[1-9]", text := text_at(entry.main, at)):
                yield whether_wanted(
                    f"Under {cited(grid.heading(at))} it has {cited(text)}, so less may be wanted now."
                )
        for at in self.switches:
            if not text_at(entry.main, at):
                yield whether_wanted(f"It is not marked under {cited(grid.heading(at))}, as other lines are.")
        label = grid.table.text(entry.main, "customer_line")
        if (
            label
            and not label.isdigit()
            and (
                _IS_UNTICKED.fullmatch(label)
                or label[-1] in "*\u2020\u2021"
                or len(label.split()) > 3
                or any(map(qualifies, self.lex(label)))
            )
        ):
            yield whether_wanted(f"It is marked {cited(label)}.")
        for comment in [sheet.comments[row.number] for row in entry.rows if row.number in sheet.comments]:
            yield whether_wanted(f"It has the comment {cited(comment)}.")
        if entry.title:
            title = words_of(entry.title)
            yield doubt_in_opening(Sentence(title, self.lex(title), Place()))


def _withdraws(tokens: Sequence[Token], text: str) -> bool:
    return any(token.kind == "CHANGE" and qualifies(token) for token in tokens) or bool(_SAYS_NO.search(text))


def _another_number(line: RequestLine, tokens: Sequence[Token], text: str) -> Question | None:
    for other in (token.text for token in tokens if token.kind == "PART"):
        ours = validate(line.input).number
        if ours and not names_the_same(other, ours) and (not other.isdigit() or status_if_ours(other) in ORDERABLE):
            answers = (Answer(text=f"Quote {ours}"), Answer(text=f"Quote {other}", part=other), LEAVE_OUT)
            why = f"Beside {ours} the request says {cited(text)}."
            return Question(text=f"{why} Which is wanted?", answers=answers, about="part")
    return None


def _another_maker(line: RequestLine, maker: str) -> Question | None:
    if not (ours := validate(line.input).number):
        return None
    why = f"{ours} is a number of ours, but its maker is given as {cited(maker)}."
    answers = (as_other_goods(maker, line.input), Answer(text=f"Quote our {ours}"), LEAVE_OUT)
    return Question(text=f"{why} Is it ours?", answers=answers, about="part")
