"""Functions of earlier releases for reading an email, answered by today's reader."""

import email
import email.policy
from typing import NamedTuple

from configurator.intake.cells import Sheet, text_of
from configurator.intake.document import Passage, TextLine, passage_of
from configurator.intake.formats.kinds import Kind, identify
from configurator.intake.headings import Roles
from configurator.intake.opening import open_document
from configurator.intake.source import Source
from configurator.requests.documents.thread import thread_of
from configurator.requests.recognition import Judge
from configurator.requests.tables.lined_up.lining_up import lined_up
from configurator.requests.text.prose import read_prose
from configurator.requests.text.tokens import has_a_marked_count, tokens_of
from configurator.requests.text.written import written_from

__all__ = [
    *("Judge", "Mention", "Message", "is_counted", "is_saved_message", "mentions", "nearby", "open_message"),
    *("quantities", "with_columns"),
]


class Mention(NamedTuple):
    """`quantity` is blank if it is in doubt. `depth` is 0 in the latest message."""

    row: int
    text: str
    quantity: str
    depth: int


class Message(NamedTuple):
    body: Source
    attachments: list[Source]


def mentions(text: str, judge: Judge) -> list[Mention]:
    thread = thread_of([passage_of(text)])
    found = []
    for depth, lines in [*thread.sections, (text.count("\n") + 1, thread.subjects)]:
        written = [written_from(line, "") for line in lines if isinstance(line, TextLine)]
        for line in read_prose(written, judge).lines:
            found.append(Mention(line.row, line.input, "" if line.questions else str(line.quantity or ""), depth))
    return sorted(found, key=lambda each: each.row)


def quantities(line: str, spans: list[tuple[int, int]]) -> list[str]:
    parts = [line[start:end] for start, end in spans]
    found = mentions(line, lambda text: "valid" if text in parts else None)
    return [next((each.quantity for each in found if each.text == part), "") for part in parts]


def is_counted(line: str, start: int, end: int) -> bool:
    return has_a_marked_count(tokens_of(line[max(0, start - 30) : end + 30], lambda _: None))


def nearby(lines: list[str], at: int, start: int, end: int) -> str:
    part = lines[at][start:end]
    found = mentions("\n".join(lines), lambda text: "valid" if text == part else None)
    return next((each.quantity for each in found if each.text == part), "")


def is_saved_message(source: Source) -> bool:
    return identify(source.data, source.name).kind is Kind.MIME


def open_message(source: Source) -> Message:
    text = "\n".join(line for block in open_document(source).blocks for line in _lines_of(block))
    parts = email.message_from_bytes(source.data, policy=email.policy.default).iter_attachments()
    attachments = [
        Source(part.get_filename() or "an attachment", data if isinstance(data, bytes) else b"")
        for part in parts
        for data in [part.get_payload(decode=True)]
        if part.get_content_maintype() != "image"
    ]
    return Message(source._replace(data=text.encode(errors="replace")), attachments)


def with_columns(text: str, known_roles: Roles) -> str | None:
    blocks = list(lined_up("", passage_of(text).lines, lambda _: False))
    if not any(isinstance(block, Sheet) for block in blocks):
        return None
    return "\n".join(
        line for each in blocks for line in _lines_of(each if isinstance(each, Sheet) else Passage([each]))
    )


def _lines_of(block: Sheet | Passage) -> list[str]:
    if isinstance(block, Passage):
        return [line.text for line in block.lines]
    return ["\t".join(map(text_of, row.cells)).rstrip("\t") for row in block.rows()]
