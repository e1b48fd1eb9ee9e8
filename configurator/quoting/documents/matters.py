"""What is open on a line, and how we put it to the customer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from configurator.catalog.model import Finding
from configurator.configure.parts import validate
from configurator.decode.findings import CODES_NOT_HELD
from configurator.errors import listed
from configurator.quoting.documents.wording import about_the_goods, in_plain_words, sentences_of, summary_of
from configurator.quoting.model import Line
from configurator.requests.our_quote import TO_BE_CONFIRMED
from configurator.requests.questions import Question

_THEIR_OWN_WORDS = re.compile(r"The (request|subject|message) (?:also )?(says '|asks for )")
_OUR_OWN_ASKING = re.compile(r" (?:[A-Z][^.?]*\?)$")
MUST_STATE = "The order must state "
_WOULD_FAIL = "It would fail."
_LOSSES = ("Loses ", "May lose ", "Hazardous location:")
_MINIMUM = re.compile(r"The minimum order for .*? is (\d+)\.")


class Matter(NamedTuple):
    """`headline` stands on the line, `fact` explains it, and `asking` is what we want to know."""

    headline: str
    fact: str
    asking: str


def matters_of(line: Line) -> list[Matter]:
    """The gravest first."""
    if line.status == "valid" and line.unit_price is not None and not (line.assessment or line.substitution):
        return list(_of_the_details(line)) if line.notes else []
    kinds = (_of_the_part, _of_the_check, _of_the_request, _of_the_offer, _of_the_details)
    return [matter for of_a_kind in kinds for matter in of_a_kind(line)]


def _of_the_part(line: Line) -> Iterator[Matter]:
    if line.part or line.is_orderable or (line.kind == "other" and line.status != "invalid"):
        return
    nameplate = "check the number on the nameplate, or send us a photograph of it"
    cause = about_the_goods(line.cause)
    nearest = [f"{number} ({changes})" for number, changes in list(line.suggestions.items())[:1]]
    if validate(line.input).status == "incomplete":
        yield Matter("The number is not complete", cause, "Which would you like?")
    elif nearest:
        fact = f"{cause} The nearest that can be built is {nearest[0]}.".strip()
        yield Matter("Cannot be built as written", fact, f"Would that do? If not, could you {nameplate}?")
    elif line.cause:
        headline = "Cannot be built as written" if cause else "We do not know this number"
        yield Matter(headline, cause, f"Could you {nameplate}?")


def _of_the_check(line: Line) -> Iterator[Matter]:
    assessment = line.assessment
    if assessment is None:
        return
    summary = summary_of(assessment)
    if assessment.verdict == "fail":
        asking = "Are these figures right, and shall we look for a brake that passes?"
        yield Matter("Fails the application check", summary, asking)
    elif assessment.verdict == "consult":
        is_theirs_to_settle = "tell us" in summary or "not stated" in summary or "not given" in summary
        asking = "Can you give us those details?" if is_theirs_to_settle else "Shall we take this up with the factory?"
        yield Matter("The application check is open", summary, asking)
    for name, why in assessment.not_checked:
        if why.startswith(_WOULD_FAIL):
            fact = in_plain_words(why.removeprefix(_WOULD_FAIL).partition(" Give ")[0].strip())
            asking = f"Must the brake also bear a {name}?"
            yield Matter(f"Would fail with a {name}", f"It would fail with a {name}. {fact}", asking)


def _of_the_details(line: Line) -> Iterator[Matter]:
    """What is no order detail of the series cannot have been stated, so it is always asked for."""
    for note in line.notes:
        asked = note.partition(MUST_STATE)[2]
        if not asked:
            continue
        result = validate(line.input)
        details = result.reading.series.details if result.reading else {}
        titles = {name: f"the {field.title.lower()}" for name, field in details.items()}
        named = {name: title for name, title in titles.items() if title in asked.lower()}
        lacking = [title for name, title in named.items() if name not in result.values] if named else ["that"]
        if lacking:
            fact = in_plain_words(MUST_STATE + asked)
            yield Matter("Details are still needed", fact, f"Could you tell us {listed(lacking)}?")


def _of_the_request(line: Line) -> Iterator[Matter]:
    questions = line.request.questions
    for question in questions:
        yield Matter(TO_BE_CONFIRMED, their_words_in(question), _asking(question, line))
    if line.quantity is None and not line.is_held and not questions:
        yield Matter(TO_BE_CONFIRMED, "", "How many do you need?")


def their_words_in(question: Question) -> str:
    """Where a question quotes the customer, so do we. The rest of it is about how we read their file."""
    if not (opening := _THEIR_OWN_WORDS.match(question.text)):
        return ""
    fact = _OUR_OWN_ASKING.sub("", question.text[opening.end() :])
    whose = "subject line" if opening[1] == "subject" else opening[1]
    return re.sub(r"([.?!]')\.", r"\1", f"Your {whose} {opening[2]}{fact}")


def _asking(question: Question, line: Line) -> str:
    if question.about == "quantity":
        counts = [f"{answer.quantity:,}" for answer in question.answers if answer.quantity]
        return f"How many do you need: {listed(counts, 'or')}?" if len(counts) > 1 else "How many do you need?"
    if question.about == "discount":
        return "Which discount did you expect on it?"
    if question.about != "part":
        return "Would you like this item quoted?"
    others = [answer.part for answer in question.answers if answer.part and answer.kind != "other"]
    parts = list(dict.fromkeys([line.part or line.input, *others]))
    if len(parts) > 1:
        return f"Which do you need: {listed(parts, 'or')}?"
    return "Is this part number, complete, what you need?"


def _of_the_offer(line: Line) -> Iterator[Matter]:
    if line.substitution:
        losses_first = sorted(sentences_of(line.substitution), key=lambda each: not each.startswith(_LOSSES))
        yield Matter("Not the part that you asked for", " ".join(losses_first), "Is that acceptable?")
    if least := max(map(int, _MINIMUM.findall(line.price.reason)), default=0):
        yield Matter("Under the minimum order", f"The minimum order is {least:,}.", "Would you like that many?")


def condition_of(line: Line) -> str:
    """What a `consult` line is subject to."""
    if line.status != "consult":
        return ""
    if line.kind == "other":
        return "" if line.unit_price is None else "Please check the part number that it names."
    result = validate(line.input)
    fields = result.reading.series.all_fields if result.reading else {}
    named = [name for each in result.findings if each.severity == "consult" for name in _blamed(each)]
    titles = [f"the {fields[name].title.lower()}" for name in dict.fromkeys(named) if name in fields]
    of_what = f" of {listed(titles)}" if titles else ""
    return f"Subject to the factory's confirmation{of_what}."


def _blamed(finding: Finding) -> tuple[str, ...]:
    return finding.fields if finding.rule.endswith(CODES_NOT_HELD) else finding.fields[-1:]
