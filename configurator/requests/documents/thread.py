"""Telling the latest message of a mail from the earlier ones that it quotes."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator.intake.cells import Sheet, words_of
from configurator.intake.document import Passage, TextLine

_FROM = "from|von|de|da|van|från|fra|od|lähettäjä|от|差出人|发件人"
_SUBJECT = "subject|betreff|objet|asunto|oggetto|assunto|onderwerp|ämne|emne|temat|aihe|тема|件名|主题"
_SENT = (
    "sent|date|gesendet|datum|envoyé|enviado( el)?|enviada em|fecha|inviato|data|verzonden|skickat|sendt|wysłano"
    "|送信日時|发送时间"
)
_TO = "to|cc|bcc|an|à|a|para|aan|till|til|do|kopie|reply-to|importance|attachments|宛先|收件人"
_HEADER = re.compile(
    rf"(?i)[\s*]*(?:(?P<from>{_FROM})|(?P<subject>{_SUBJECT})|(?P<sent>{_SENT})|{_TO})[\s*]*[:\uff1a][\s*]*"
)
_DIVIDER = re.compile(
    r"(?i)\s*(-{2,} ?[^\W\d]* ?(message|nachricht|mensaje|messaggio|bericht)\b.{0,20}-{2,}|begin forwarded message:)\s*"
)
_WROTE = re.compile(
    r"(?i)(^|.*[\d@>].*)\b(wrote|schrieb|a écrit|escribió|ha scritto|schreef|skrev|escreveu)\b.{0,100}:\s*"
)
_QUOTE_MARKS = re.compile(r"(?: ?>)+ ?")


class Section(NamedTuple):
    """`depth` is 0 in the latest message, and grows with each earlier one."""

    depth: int
    content: Sheet | list[TextLine]


class Thread(NamedTuple):
    """`headers` are the lines such as "From:" that the text itself holds."""

    sections: list[Section]
    subjects: list[TextLine]
    headers: list[TextLine]


def thread_of(blocks: Sequence[Sheet | Passage]) -> Thread:
    thread = Thread([], [], [])
    depth = 0
    for at, block in enumerate(blocks):
        if isinstance(block, Sheet):
            depth += _is_a_header(block)
            thread.sections.append(Section(depth + block.is_quoted, block))
            continue
        quote_follows = at + 1 < len(blocks) and blocks[at + 1].is_quoted
        for deeper, marks, line in _lines(block.lines, quote_follows, thread):
            depth += deeper
            level, last = depth + block.is_quoted + marks, thread.sections[-1] if thread.sections else None
            if last and last.depth == level and isinstance(last.content, list):
                last.content.append(line)
            else:
                thread.sections.append(Section(level, [line]))
    return thread


def _is_a_header(sheet: Sheet) -> bool:
    """Some mail programs set a forwarded message's sender and subject as a table."""
    if not (sheet.name or "").startswith("Table "):
        return False
    found = [_HEADER.match(words_of(row)) for _, row in zip(range(8), sheet.rows(), strict=False)]
    return (
        all(found) and any(each and each["from"] for each in found) and any(each and each["subject"] for each in found)
    )


def _lines(lines: Sequence[TextLine], quote_follows: bool, thread: Thread) -> Iterator[tuple[bool, int, TextLine]]:
    """Each line, with whether an earlier message begins at it, and its number of quote marks."""
    bare = [_without_marks(line) for line in lines]
    at = 0
    while at < len(bare):
        marks, line = bare[at]
        headers = _headers_at(bare, at)
        if headers:
            thread.headers.extend(headers)
            for each in headers:
                if (found := _HEADER.match(each.text)) and found["subject"]:
                    thread.subjects.append(each._replace(text=each.text[found.end() :], start=each.start + found.end()))
            yield not marks, marks, line._replace(text="", words=())
        elif len(line.text) < 300 and (_DIVIDER.fullmatch(line.text) or _WROTE.fullmatch(line.text)):
            following = next((each for each in bare[at + 1 : at + 4] if each[1].text.strip() or each[0]), None)
            is_marked = following[0] > marks if following else quote_follows
            yield not is_marked and not marks, marks, line._replace(text="", words=())
        else:
            yield False, marks, line
        at += len(headers) or 1


def _without_marks(line: TextLine) -> tuple[int, TextLine]:
    found = None if line.page else _QUOTE_MARKS.match(line.text)
    if found is None:
        return 0, line
    return found[0].count(">"), line._replace(text=line.text[found.end() :], start=line.start + found.end())


def _headers_at(lines: Sequence[tuple[int, TextLine]], start: int) -> list[TextLine]:
    run: list[tuple[re.Match[str], TextLine]] = []
    for _, line in lines[start : start + 8]:
        if not (found := _HEADER.match(line.text)):
            break
        run.append((found, line))
    kinds = {found.lastgroup for found, _ in run}
    # An order form may have a "From:" and a "To:" too.
    is_header = (
        kinds >= {"from", "subject"}
        or (kinds >= {"from", "sent"} and not run[0][1].page)
        or (kinds == {"subject"} and start == 0)
    )
    return [line for _, line in run] if is_header else []
