"""Lines of text as sentences: wrapped lines joined, and the marks of a list taken off."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator import limits
from configurator.catalog.model import ORDERABLE
from configurator.intake.place import Place
from configurator.requests.line import RequestLine
from configurator.requests.recognition import Judge
from configurator.requests.text.in_text import number_spans
from configurator.requests.text.stated import with_traits
from configurator.requests.text.terminals import MONTH
from configurator.requests.text.tokens import Token, tokens_of
from configurator.requests.text.vocabulary import KIND_OF_WORD
from configurator.requests.text.written import Written

_LONGEST_LINE = 20_000
_ENDS_AS_A_LINE = re.compile(r"(?i)\d\.\d\d ?(each|ea|per unit|apiece)?$|\d (pcs|ea|pieces)$|qty:? \d+$")
_WRAPS_AT = 55
# With a capital, a word of these kinds begins a sentence, even if the line before has no full stop.
_OPENERS = ("NEED", "ASK", "PLAIN", "QUALIFIER")
_MARK = re.compile(
    r"(?i)[-*\u2022\u00b7\u25aa\u25e6\u25cf\u2013\u2014\uf0b7\uf0a7o] +(?:\| )?|[\u2022\u00b7](?=\S)|-(?=[a-z])"
    r"|(?:(?:item|line|pos)\.? ?#?|#)(?P<named>\d{1,4}) ?[:.)|\u2013-] +"
    r"|(?P<counted>\d{1,3})(?:\.?\) ?|\.-? +|\.-)(?:\| )?|(?:\(?[a-h]\)|[a-h]\.) +"
)
_LEADS_ON = re.compile(rf"(?i)(\b(x|of|and|for|the|an?|to|on|with|qty|number|p/n|plus|by|{MONTH})|[\u00d7#(])$")
_SENTENCE_END = re.compile(r"(?<=[.!?]) +")
_ENDS_IN_SHORT_FORM = re.compile(
    r"(?i)(?<![\w-])(nos?|ea|qty|pcs?|approx|inc|co|corp|ext|mfr|mfg|cat|pt|ref|st|rd|mrs?|ms|dr|stk|in|ft|lbs?|dia"
    r"|jan|feb|aug|sept?|oct|nov|dec|[a-z])\.$"
)
_EMPHASIS = re.compile(r"(?<![\w*])\*{1,2}(?=\w)([^*]{1,80})(?<=\S)\*{1,2}(?![\w*])")


class Sentence(NamedTuple):
    """`mark` is the bullet or the number of a list's entry. Sentences of one `paragraph` have no blank between them."""

    text: str
    tokens: Sequence[Token]
    place: Place
    mark: str = ""
    paragraph: int = 0

    def words(self, within: range) -> str:
        return self.text[self.tokens[within.start].start : self.tokens[within.stop - 1].end]

    def followed_by(self, other: "Sentence") -> "Sentence":
        shift = len(self.text) + 1
        later = [token._replace(start=token.start + shift, end=token.end + shift) for token in other.tokens]
        tokens = [*self.tokens, Token("SEP", " ", shift - 1, shift), *later]
        return Sentence(
            f"{self.text} {other.text}",
            tokens,
            self.place.through(other.place),
            self.mark or other.mark,
            self.paragraph,
        )


def sentences_of(lines: Sequence[Written], judge: Judge) -> list[Sentence]:
    sentences = []
    for paragraph, line in _unwrapped(lines, judge):
        mark = _MARK.match(line.text)
        label = (mark["named"] or mark["counted"] or mark[0].strip(" |")) if mark else ""
        for text in _split(line.text[mark.end() if mark else 0 :]):
            sentences.append(Sentence(text, with_traits(tokens_of(text, judge)), line.place, label, paragraph))
            label = ""
    return sentences


def _unwrapped(lines: Sequence[Written], judge: Judge) -> Iterator[tuple[int, Written]]:
    paragraph, last = 0, ""
    pending: Written | None = None
    for line in lines:
        limits.refuse_above(_LONGEST_LINE, len(line.text), "characters on one line of text", str(line.place))
        text = _EMPHASIS.sub(
            r"\1", " ".join(re.sub(r"\t|\.{4,}|_{4,}|(?: \.){3,}", " | ", line.text).split()).strip(" |")
        )
        joint = _joint(last, text, judge) if pending and text and len(pending.text) < _LONGEST_LINE else None
        if pending and joint is not None:
            pending = Written(pending.text + joint + text, pending.place.through(line.place))
        else:
            if pending:
                yield paragraph, pending
            pending = Written(text, line.place) if text else None
            paragraph += not text
        last = text
    if pending:
        yield paragraph, pending


def _joint(line: str, following: str, judge: Judge) -> str | None:
    """What joins two lines, if the second goes on where the first was wrapped."""
    end, start = line.rsplit(" ", 1)[-1].lstrip("(#"), re.split(r"[ ,.;:)?!]", following)[0]
    if "-" in end[-1:] + start[:1] and len(end) > 1 and start.strip("-") and judge(end + start) in ORDERABLE:
        return ""
    if _MARK.match(following) or "|" in line or "|" in following or re.match(r"[\w /#.]{1,25}:( |$)", following):
        return None
    if _LEADS_ON.search(line):
        return " "
    if line.endswith((".", "!", "?", ":")):
        return None
    is_entry = _is_entry(following, judge)
    is_another_line = re.match(r"(?i)(sub|grand )?total", following) or all(
        map(_ENDS_AS_A_LINE.search, (line, following))
    )
    if is_another_line:
        return None
    begins_a_sentence = following.split()[0].istitle() and KIND_OF_WORD.get(following.split()[0].lower()) in _OPENERS
    if begins_a_sentence and following.split()[0] != "I":
        return None
    if len(line) >= _WRAPS_AT:
        return None if is_entry and _is_entry(_MARK.sub("", line, 1) if _MARK.match(line) else line, judge) else " "
    return " " if line.endswith(",") and len(line) > 30 and following[0].islower() and not is_entry else None


def _is_entry(line: str, judge: Judge) -> bool:
    """Whether a line begins as the entry of a list does."""
    first = next(number_spans(line[:120], judge), None)
    if re.match(r"(?i)\(?\d+\)? ?(x|ea|pcs?|off|-)\b|\(?\d+\)? (?-i:[A-Z\d])|qty", line):
        return True
    return first is not None and len(line[: first[0]].split()) <= 3 and not _SENTENCE_END.search(line[first[1] :])


def _split(text: str) -> list[str]:
    pieces: list[str] = []
    for piece in _SENTENCE_END.split(text):
        if pieces and _ENDS_IN_SHORT_FORM.search(pieces[-1][-12:]):
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    return list(filter(None, pieces))


def runs_on(numbers: Sequence[int]) -> bool:
    """Whether figures count off lines, as 1, 2, 3 and 10, 20, 30 do."""
    steps = {later - earlier for earlier, later in itertools.pairwise(numbers)}
    return any(steps == {step} and (numbers[0] == step or len(numbers) > 3) for step in (1, 10))


def line_from(sentence: Sentence, part: str) -> RequestLine:
    customer_line = sentence.mark if sentence.mark.isdigit() else ""
    return RequestLine(row=sentence.place.row or 0, input=part, source=sentence.place, customer_line=customer_line)
