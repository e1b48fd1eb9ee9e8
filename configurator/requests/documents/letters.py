"""What a letter's subject, signature and replies mean for its lines."""

import re
from collections import Counter
from collections.abc import Sequence

from configurator.requests.asking import about_the_file, asked, cited, how_many, whether_wanted
from configurator.requests.documents.one_document import Message
from configurator.requests.documents.overlaps import part_of
from configurator.requests.line import RequestLine
from configurator.requests.questions import Question
from configurator.requests.recognition import Judge
from configurator.requests.text.prose import Remark, read_prose
from configurator.requests.text.tokens import has
from configurator.requests.text.written import Written

_SIGN_OFF = re.compile(r"(?i)\W*((many )?thanks|thank you|((kind|best|warm) )?regards|best|cheers|sincerely)\W*$|--$")
_IS_A_REPLY = re.compile(r"(?i)\s*(re|aw)\s*:")
_IS_AUTOMATIC = re.compile(r"(?i)\s*(auto\w*[ -]?reply|undeliverable|read|out of (the )?office|recall)\s*:")
_PREFIXES = re.compile(r"(?i)^\s*((re|fwd?|aw|wg)\s*:\s*)*")
_SPEAKS_OF_A_LIST = re.compile(
    r"(?i)\b((attached|enclosed) (\w+ )?(list|sheet|spreadsheet|file|rfq|bom|schedule|items)|see (the )?attach\w+"
    r"|(list|sheet|spreadsheet|bom|rest) (is |are )?attached|in the attach\w+)\b"
)
_BUILDS_ON = re.compile(
    r"(?i)\b(add(ed|ing)?|also|as well|too|addition\w*|on top|rest|else|remain\w*|unchanged|stays?|stands?|forgot"
    r"|missed|others?|correct\w*|chang\w+|make (it|that)|updat\w+|should (be|have))\b"
)


def read_the_subject(subject: Written, message: Message, judge: Judge) -> None:
    """Give a message that asks for nothing the lines of its subject, read together with its text."""
    lines, message.remarks = read_prose(
        [subject._replace(text=f"{_PREFIXES.sub('', subject.text)}."), *message.text], judge
    )
    doubt = (
        whether_wanted(f"Only the subject names it: {cited(subject.text)}.")
        if _IS_A_REPLY.match(subject.text)
        else None
    )
    message.lines = [asked(line, doubt) for line in lines]
    message.accounts.append(f"Read the subject of {subject.place.file}.")


def unsigned(remarks: Sequence[Remark]) -> list[Remark]:
    """Without the names, addresses and numbers of a signature. A sentence after it still counts."""
    kept, is_signed = [], False
    for remark in remarks:
        text = remark.sentence.text
        is_a_sentence = sum(word.islower() and word.isalpha() for word in text.split()) > 1
        if not is_signed or is_a_sentence or re.match(r"(?i)p\.?s\b", text) or has(remark.sentence.tokens, "CHANGE"):
            kept.append(remark)
        is_signed = is_signed or bool(_SIGN_OFF.match(text))
    return kept


def speaks_of_the_past(message: Message) -> bool:
    return any(
        re.search(r"(?i)\b(old|previous|last|earlier|past|reference|only)\b", line.text) for line in message.text
    )


def speaks_of_adding(message: Message) -> bool:
    return any(
        re.search(r"(?i)\b(add|also|addition\w*|plus|another|more|extra|on top)\b", line.text) for line in message.text
    )


def still_wanted(earlier: Sequence[RequestLine], message: Message) -> list[RequestLine]:
    """The lines of a quoted message, under question, if the reply adds to it, alters it, or answers it line by line."""
    if not earlier or not message.lines:
        return []
    text = " ".join(line.text for line in message.text)
    found = _BUILDS_ON.search(text)
    if found:
        said = text[max(0, found.start() - 40) : found.end() + 60]
        why = f"It is in the quoted message, and the reply says {cited(said)}."
    elif _is_answered_in_line(earlier[0], message):
        why = "It is in the quoted message, which the reply answers line by line."
    else:
        return []
    adds = found and found[0].lower().startswith(("add", "on top"))
    restated = set() if adds else set(map(part_of, message.lines))
    return [asked(line, whether_wanted(why)) for line in earlier if part_of(line) not in restated]


def _is_answered_in_line(quoted: RequestLine, message: Message) -> bool:
    start = quoted.source.span[0] if quoted.source and quoted.source.span else None
    return start is not None and any(
        line.text.strip() and line.place.span and line.place.span[0] > start for line in message.text
    )


def against_the_subject(lines: list[RequestLine], subject: Written, judge: Judge) -> list[RequestLine]:
    """A new mail's subject must not ask for another quantity than its text does. A reply's is out of date."""
    if _IS_AUTOMATIC.match(subject.text):
        return [asked(line, whether_wanted(f"The mail is headed {cited(subject.text)}.")) for line in lines]
    if _IS_A_REPLY.match(subject.text):
        return lines
    stated = {part_of(line): line.quantity for line in read_prose([subject], judge).lines if line.quantity}
    totals: Counter[str] = Counter()
    for line in lines if stated else ():
        totals[part_of(line)] += 0 if line.optional else line.quantity or 0
    differing = {part for part in stated if totals[part] not in (0, stated[part])}
    why = f"The subject says {cited(subject.text)}."
    return [
        asked(line, how_many(why, [line.quantity, stated[part_of(line)]]))
        if differing and part_of(line) in differing
        else line
        for line in lines
    ]


def missing_attachment(messages: Sequence[Message]) -> list[Question]:
    said = (found for message in messages for line in message.text if (found := _SPEAKS_OF_A_LIST.search(line.text)))
    return [
        about_the_file(f"The message says {cited(each[0])}, but nothing is attached. Is a line missing?")
        for each in said
    ][:1]
