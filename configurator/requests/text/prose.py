"""The lines that sentences and lists ask for."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.requests.asking import asked, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Question
from configurator.requests.recognition import Judge
from configurator.requests.text import figures, other_goods
from configurator.requests.text.joining import with_cards_joined, with_quantities_joined
from configurator.requests.text.phrases import Item, parse
from configurator.requests.text.qualifiers import counts_in, doubt_in_opening
from configurator.requests.text.sentences import Sentence, line_from, sentences_of
from configurator.requests.text.stated import misfit
from configurator.requests.text.tokens import has, has_a_marked_count, tokens_of
from configurator.requests.text.written import Written

_INTRODUCES = re.compile(r"(?i):\W*$|\b(following|below|these)\b")

# Stands for the quantity of a part that a sentence names with no figure and no qualifier.
MENTIONED = "mentioned"


class Remark(NamedTuple):
    """A sentence that asks for nothing, with how many of its text's lines came before it."""

    sentence: Sentence
    lines_before: int


class Prose(NamedTuple):
    lines: list[RequestLine]
    remarks: list[Remark]


def read_prose(text: Sequence[Written], judge: Judge, beside_a_table: bool = False) -> Prose:
    """Text `beside_a_table` may be a stray piece of it, so a bare figure there is not taken for a quantity."""
    prose = Prose([], [])
    sentences = with_quantities_joined(figures.with_roles(with_cards_joined(sentences_of(text, judge))))
    listing = {each.paragraph for each in sentences if has(each.tokens, "PART") and _is_entry(each)}
    opening: Sentence | None = None
    for sentence in sentences:
        # Under headings that we do not know, a bare figure may count anything.
        is_stray = beside_a_table or bool(sentence.place.page) or bool(opening and "|" in opening.text)
        lines, asks = _lines(sentence, sentence.paragraph in listing, is_stray)
        if not lines:
            prose.remarks.append(Remark(sentence, len(prose.lines)))
            is_title = (len(sentence.tokens) <= 6 or "|" in sentence.text) and not sentence.text.endswith(".")
            if _INTRODUCES.search(sentence.text) or (is_title and not prose.lines):
                opening = sentence
        elif opening and not asks and "|" not in opening.text:
            lines = [asked(line, doubt_in_opening(opening)) for line in lines]
        if lines and has(sentence.tokens, "PART") and has(sentence.tokens, "CHANGE", "QUALIFIER", "EACH"):
            prose.remarks.append(Remark(sentence, len(prose.lines)))
        prose.lines.extend(lines)
        limits.refuse_above(limits.QUOTE_LINES, len(prose.lines), "lines", sentence.place.file)
    return Prose(list(_with_struck(prose.lines, text, judge)), prose.remarks)


def _is_entry(sentence: Sentence) -> bool:
    return bool(sentence.mark) or sentence.tokens[0].kind in ("COUNT", "PART", "QTY", "SEP", "MAKER", "FACT")


def _lines(sentence: Sentence, is_in_a_list: bool, may_be_stray: bool) -> tuple[list[RequestLine], bool]:
    """A sentence's lines, and whether it asks for them in so many words."""
    is_ours = has(sentence.tokens, "PART")
    if not is_ours and not other_goods.may_be_asked_for(sentence, is_in_a_list):
        return [], False
    phrase = parse(sentence.tokens)
    is_stray = may_be_stray and not has_a_marked_count(sentence.tokens)
    if phrase is None or figures.are_in_doubt(sentence) or (is_stray and not phrase.asks):
        return list(_in_doubt(sentence) if is_ours else other_goods.lines_in(sentence)), False
    return [line for item in phrase.items for line in _item_lines(sentence, item, phrase.asks)], phrase.asks


def _item_lines(sentence: Sentence, item: Item, asks: bool) -> Iterator[RequestLine]:
    tokens = sentence.tokens[item.words.start : item.words.stop]
    line = line_from(sentence, sentence.words(item.name))
    is_for_all = any(token.word.endswith((" lot", "total")) for token in tokens)
    prices = [token for token in tokens if token.kind == "MONEY"]
    price = figures.unit_price(prices, item.quantities[0])
    if price and is_for_all and len(prices) == 1:
        price = (
            round(price / item.quantities[0], 2)
            if len(item.quantities) == 1 and len(item.words) == len(sentence.tokens)
            else None
        )
    line = attrs.evolve(line, their_price=price)
    if item.is_ours:
        speaks_of_all = any(token.word in ("all", "both") for token in sentence.tokens)
        said = [*tokens, *(token for token in sentence.tokens if speaks_of_all and token.kind in ("VOLTAGE", "BORE"))]
        line = asked(line, misfit(line.input, said, sentence.text))
    else:
        naming = sentence.tokens[item.name.start : item.name.stop] if asks else tokens
        line = other_goods.named(line, naming, sentence.text)
    for at, quantity in enumerate(item.quantities):
        counted = attrs.evolve(line, quantity=quantity, quantity_text=str(quantity), optional=at > 0)
        if quantity > limits.QUANTITY:
            counted = asked(counted, how_many(f"{quantity:,} is more than the limit of {limits.QUANTITY:,}.", ()))
        yield counted


def _in_doubt(sentence: Sentence) -> Iterator[RequestLine]:
    """A line under question for each of our numbers in a sentence that we do not understand."""
    counts = counts_in(sentence.tokens)
    why = f"The request says {cited(sentence.text)}."
    if not counts:
        why = f"No quantity is stated in {cited(sentence.text)}."
    parts = list(dict.fromkeys(token.text for token in sentence.tokens if token.kind == "PART"))
    limits.refuse_above(limits.QUOTE_LINES, len(parts), "lines", sentence.place.file)
    for part in parts:
        line = line_from(sentence, part)
        question = misfit(part, sentence.tokens, sentence.text) if len(parts) == 1 else None
        if question and len(counts) == 1:
            yield asked(line, _with_quantity(question, counts[0]))
        else:
            is_bare = (
                not counts and not question and not has(sentence.tokens, "QUALIFIER", "CHANGE", "PACK", "COMPONENT")
            )
            line = attrs.evolve(line, quantity_text=MENTIONED) if is_bare else line
            yield asked(asked(line, question), how_many(why, counts or [1]))


def _with_quantity(question: Question, quantity: int) -> Question:
    """One answer then settles both the part and the quantity."""
    answers = (
        each if each.remove else attrs.evolve(each, text=f"{each.text}, quantity {quantity}", quantity=quantity)
        for each in question.answers
    )
    return attrs.evolve(question, answers=tuple(answers))


def _with_struck(lines: list[RequestLine], text: Sequence[Written], judge: Judge) -> Iterator[RequestLine]:
    struck = [each for each in text if re.search(r"\w", each.struck)]
    for line in lines:
        for each in struck:
            if line.source and line.source.through(each.place) == line.source and _starts_within(each, line):
                line = asked(line, whether_wanted(f"{cited(each.struck)} is struck out or hidden beside it."))
        yield line
    named = {line.input for line in lines if line.questions}
    for each in struck:
        tokens = tokens_of(each.struck, judge)
        for part in (token.text for token in tokens if token.kind == "PART" and token.text not in named):
            line = RequestLine(row=each.place.row or 0, input=part, source=each.place)
            yield asked(line, how_many(f"{cited(each.struck)} is struck out or hidden.", counts_in(tokens)))


def _starts_within(written: Written, line: RequestLine) -> bool:
    one, other = written.place, line.source
    if other is None or (one.sheet, one.page) != (other.sheet, other.page):
        return False
    if one.span and other.span:
        return other.span[0] <= one.span[0] <= other.span[1]
    return one.row == other.row
