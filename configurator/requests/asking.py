"""Putting a line or a file under question, with the answers that are likely."""

from collections.abc import Iterable

import attrs

from configurator import limits
from configurator.errors import quoted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question

LEAVE_OUT = Answer(text="Leave it out", remove=True)
AS_IT_STANDS = Answer(text="Quote it as it stands")
AS_AN_OPTION = Answer(text="Quote it as an option, outside the total", optional=True)

_MOST_ANSWERS = 5


def cited(text: str) -> str:
    """The source's own words, for a question."""
    return quoted(" ".join(text.split()), 200)


def asked(line: RequestLine, question: Question | None) -> RequestLine:
    if question is None or question in line.questions:
        return line
    quantity = None if question.about == "quantity" else line.quantity
    return attrs.evolve(line, quantity=quantity, questions=(*line.questions, question))


def as_other_goods(words: str, part: str) -> Answer:
    """The line then goes by the customer's words, so that it cannot pass for the item itself."""
    named = words if part in words else f"{words} {part}"
    return Answer(text="It is not this item: quote it as other goods", kind="other", part=" ".join(named.split())[:300])


def whether_wanted(why: str) -> Question:
    return Question(text=f"{why} Is this line wanted?", answers=(AS_IT_STANDS, AS_AN_OPTION, LEAVE_OUT))


def how_many(why: str, counts: Iterable[int | None]) -> Question:
    likely = [count for count in dict.fromkeys(counts) if count and count <= limits.QUANTITY][:_MOST_ANSWERS]
    answers = [Answer(text=f"Quantity {count}", quantity=count) for count in likely]
    return Question(text=f"{why} How many are wanted?", answers=(*answers, LEAVE_OUT), about="quantity")


def about_the_file(text: str, holds_lines: bool = False) -> Question:
    answer = Answer(text="I have checked: the lines are right" if holds_lines else "I have checked: nothing is missing")
    return Question(text=text, answers=(answer,), about="file", holds_lines=holds_lines)
