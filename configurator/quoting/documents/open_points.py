"""The questions that a quote puts to the customer, and the points that an order asks them to note."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from configurator.quoting.documents.matters import Matter, condition_of, their_words_in
from configurator.quoting.documents.wording import about_the_goods
from configurator.quoting.model import Order, Quote
from configurator.requests.our_quote import WHOLE_REQUEST

_LINES_A_POINT = 30


class OpenPoint(NamedTuple):
    """With no `lines`, it concerns the whole request."""

    lines: tuple[int, ...]
    text: str

    @property
    def label(self) -> str:
        if not self.lines:
            return WHOLE_REQUEST
        return f"{'Lines' if len(self.lines) > 1 else 'Line'} {', '.join(map(str, self.lines))}"


def questions_of(quote: Quote, matters: Mapping[int, Sequence[Matter]]) -> tuple[OpenPoint, ...]:
    of_files = [each.question for each in quote.file_questions]
    facts = dict.fromkeys(map(their_words_in, of_files))
    asking = "Could you check that these are all the items that you need, in the right quantities?"
    opening = [OpenPoint((), _joined(*facts, asking))] if of_files else []
    texts = {
        line: _joined(*(text for each in open_ones for text in (each.fact, each.asking)))
        for line, open_ones in matters.items()
    }
    return (*opening, *_grouped(texts))


def points_to_note(order: Order, matters: Mapping[int, Sequence[Matter]]) -> tuple[OpenPoint, ...]:
    """What was open when the order was taken is stated, with who accepted it."""
    acknowledged = {each.line: each for each in order.acknowledgements}
    texts = {}
    for line in order.quote.lines:
        facts = [each.fact for each in matters.get(line.line, ())]
        if accepted := acknowledged.get(line.line):
            of_the_order = accepted.doubt.removeprefix(line.doubt).strip()
            facts += [condition_of(line), about_the_goods(line.reason), of_the_order, f"Acknowledged by {accepted.by}."]
        if facts:
            texts[line.line] = _joined(*facts)
    return tuple(_grouped(texts))


def _joined(*texts: str) -> str:
    return " ".join(dict.fromkeys(filter(None, texts)))


def _grouped(texts: Mapping[int, str]) -> Iterator[OpenPoint]:
    """What holds for several lines is said once."""
    lines_of: dict[str, list[int]] = {}
    for line, text in texts.items():
        lines_of.setdefault(text, []).append(line)
    for text, lines in lines_of.items():
        for start in range(0, len(lines), _LINES_A_POINT):
            yield OpenPoint(tuple(lines[start : start + _LINES_A_POINT]), text)
