"""What a user says to a question, as the answer that it amounts to."""

from collections.abc import Mapping
from typing import NamedTuple

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.values import TYPED
from configurator.quoting.model import Quote
from configurator.quoting.questions import CELLS, OpenQuestion
from configurator.requests.questions import Answer


class Reply(NamedTuple):
    question: OpenQuestion
    answer: Answer


def replies_to(quote: Quote, said: Mapping[int, str]) -> list[Reply]:
    """`said` maps a question's number to an answer's letter or text, or to a typed quantity, part or discount."""
    by_number = {question.number: question for question in quote.questions}
    replies = []
    for number, words in said.items():
        if number not in by_number:
            still_open = ", ".join(map(str, list(by_number)[:20])) or "none"
            raise InputError(f"The quote has no open question {quoted(number)}. Open: {still_open}.")
        try:
            replies.append(Reply(by_number[number], _answer(by_number[number], str(words).strip())))
        except InputError as error:
            raise InputError(f"Question {number}: {error}") from None
    return replies


def numbered(said: Mapping[str, str], what: str = "question") -> dict[int, str]:
    """Answers, or the like, whose numbers came as text."""
    for number in said:
        if not (number.isascii() and number.isdigit() and len(number) < 10):
            raise InputError(f"{quoted(number)} is not the number of a {what}, such as 1.")
    return {int(number): words for number, words in said.items()}


def _answer(question: OpenQuestion, words: str) -> Answer:
    offered = {answer.text.casefold(): answer for answer in question.answers} | question.by_letter
    if words.casefold() in offered:
        return offered[words.casefold()]
    named, colon, rest = words.partition(":")
    cell, typed = (named.lower(), rest.strip()) if colon and named.lower() in CELLS else (question.cell, words)
    is_a_letter = len(typed) == 1 and typed.isalpha()
    if cell is None or cell not in _cells_for(question) or not typed or is_a_letter:
        raise InputError(f"{quoted(words)} is no answer to it. Give {ways_to_answer(question)}.")
    if cell == "quantity":
        return Answer(text=typed, quantity=values.parse_count(typed, TYPED))
    if cell == "discount":
        return Answer(text=typed, discount=values.parse_percent(typed))
    return Answer(text=typed, part=typed)


def _cells_for(question: OpenQuestion) -> tuple[str, ...]:
    """A quantity says nothing of a doubt about the part, but either says that a doubtful line is wanted."""
    if question.line is None:
        return ()
    return (question.cell,) if question.cell else ("quantity", "part")


def ways_to_answer(question: OpenQuestion) -> str:
    typed = [f"the {question.cell}"] if question.cell else [f"{cell}:VALUE" for cell in _cells_for(question)]
    *others, last = [*question.by_letter, *typed]
    return f"{', '.join(others)} or {last}" if others else last
