"""A quote's open questions. A question keeps its number through every revision, as a line does."""

from collections.abc import Sequence
from typing import Any

import attrs

from configurator.intake.cells import column_letter
from configurator.requests.questions import Answer, Question

CELLS = ("quantity", "part", "discount")
# For a question that brings no answer, since a line that is right as it stands leaves nothing to type.
_CHECKED = (Answer(text="I have checked it against the original"),)
_KEEP_OR_LEAVE = (Answer(text="Quote it as it stands"), Answer(text="Leave it out", remove=True))


@attrs.frozen(kw_only=True)
class FileQuestion:
    """A question about a whole file, whose lines run from `first_line` to `last_line`. A saved quote holds this."""

    number: int
    question: Question
    first_line: int
    last_line: int

    def holds(self, line: int) -> bool:
        return self.question.holds_lines and self.first_line <= line <= self.last_line


@attrs.frozen(kw_only=True)
class OpenQuestion:
    """`line` is None if it concerns a whole file. `cell` is the one that can be typed in to settle it, if any."""

    number: int
    line: int | None
    text: str
    answers: tuple[Answer, ...]
    cell: str | None

    @property
    def by_letter(self) -> dict[str, Answer]:
        return {column_letter(at).lower(): answer for at, answer in enumerate(self.answers)}

    def to_dict(self) -> dict[str, Any]:
        answers = [answer.text for answer in self.answers]
        return {"number": self.number, "line": self.line, "text": self.text, "answers": answers}


def open_question(number: int, line: int | None, question: Question) -> OpenQuestion:
    cell = question.about if line is not None and question.about in CELLS else None
    answers = question.answers
    if not answers and cell != "quantity":
        answers = _CHECKED if line is None else _KEEP_OR_LEAVE
    return OpenQuestion(number=number, line=line, text=question.text, answers=answers, cell=cell)


def question_words(questions: Sequence[Question]) -> str:
    return " ".join(question.text for question in questions)
