"""Reading a customer's request: every message, table and attachment of a file, into lines and questions."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.errors import InputError
from configurator.files import PathLike
from configurator.intake.document import Document, Passage, Unread
from configurator.intake.opening import open_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout, Skipped
from configurator.requests.asking import about_the_file, cited
from configurator.requests.context import Applications, Context, context_for
from configurator.requests.cross_reference import CrossReference, with_our_number
from configurator.requests.documents import letters, overlaps
from configurator.requests.documents.blocks import blocks_to_read
from configurator.requests.documents.one_document import Failure, Message, Read, read_messages
from configurator.requests.documents.particulars import Particulars, particulars_of
from configurator.requests.documents.sent_back import without_our_afterword
from configurator.requests.line import RequestLine
from configurator.requests.look_alikes import is_a_wrong_number, wrong_number_in
from configurator.requests.questions import Question
from configurator.requests.text.remarks import Setting, weigh
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.written import written_from

_CAUSES_SHOWN = 5


class Request(NamedTuple):
    """`questions` concern the whole file. The customer and the numbers are blank unless the file shows them."""

    lines: tuple[RequestLine, ...]
    skipped: tuple[Skipped, ...]
    account: str
    questions: tuple[Question, ...] = ()
    customer: str = ""
    reference: str = ""
    purchase_order: str = ""


class _Part(NamedTuple):
    """A document of the file. `message` is the latest of its messages that asks for something."""

    document: Document
    read: Read
    later: list[Message]
    message: Message
    earlier: list[Message]

    @property
    def is_letter(self) -> bool:
        return self.document.is_mail or self.document.text is not None or self.read.has_headers


def read_request(
    place: PathLike | Source,
    layout: Layout | None = None,
    cross_reference: CrossReference | None = None,
    applications: Applications | None = None,
) -> Request:
    """All that looks like an item becomes a line, and each doubt a question.

    `applications` stand in for files that rows name.
    """
    source = open_source(place)
    context = context_for(source, layout or Layout(), cross_reference or {}, applications)
    documents = open_document(source, context.layout.encoding).with_attachments()
    skipped: list[Skipped] = []
    parts = [_part(each, context, skipped) for each in documents]
    failures = [failure for each in parts for message in (*each.later, each.message) for failure in message.failures]
    unread = [each for document in documents for each in document.unread]
    first = parts[0]
    if not any(each.message.lines for each in parts) and first.read.subject and not failures:
        letters.read_the_subject(first.read.subject, first.message, context.judge)
    _refuse_if_unreadable(parts, failures, unread)

    lines = _lines(parts, skipped)
    # What lists the items speaks for itself, before any covering mail does.
    ranked = sorted(parts, key=lambda each: not each.message.lines)
    particulars = [_particulars(each, context) for each in ranked]
    questions = [
        *(question for each in parts for question in each.message.questions),
        *_about_what_was_not_read(parts, failures, unread),
        *_about_several_orders(ranked, particulars),
        *_about_a_letter_beside_a_list(parts, lines),
        *_weighed_remarks(parts, lines),
    ]
    if first.read.subject:
        lines = letters.against_the_subject(lines, first.read.subject, context.judge)
    if context.cross_reference:
        lines = [with_our_number(line, context.cross_reference) for line in lines]
    lines = [_never_a_wrong_number(line) if line.kind == "other" else line for line in lines]
    limits.refuse_above(limits.QUOTE_LINES, len(lines), "lines in a quote", source.name)
    skipped += [Skipped(0, each.name[:100], "a part of the file that was not read") for each in unread]
    account = " ".join(dict.fromkeys(account for each in parts for account in each.message.accounts))
    return Request(tuple(lines), tuple(sorted(skipped)), account, tuple(dict.fromkeys(questions)), *_first(particulars))


def _never_a_wrong_number(line: RequestLine) -> RequestLine:
    if not is_a_wrong_number(line.input):
        return line
    return attrs.evolve(line, input=wrong_number_in(line.input), kind="catalog")


def _part(document: Document, context: Context, skipped: list[Skipped]) -> _Part:
    blocks, about_additions = without_our_afterword(blocks_to_read(document, context, skipped))
    read = read_messages(document, blocks, context)
    messages = read.messages or [Message()]
    at = next((at for at, each in enumerate(messages) if _names_our_items(each)), 0)
    message = messages[at]
    message.questions += about_additions
    # A reply may add other goods to the request that it quotes.
    message.lines += [line for each in messages[:at] for line in each.lines]
    overlaps.refuse_rival_sheets(document.name, message.lines)
    return _Part(document, read, messages[:at], message, messages[at + 1 :])


def _names_our_items(message: Message) -> bool:
    return any(each.has_our_numbers for each in message.failures) or any(
        each.kind == "catalog" for each in message.lines
    )


def _refuse_if_unreadable(parts: Sequence[_Part], failures: Sequence[Failure], unread: Sequence[Unread]) -> None:
    file = parts[0].document
    likeliest = max(failures, key=lambda each: each.has_our_numbers, default=None)
    if not any(each.message.lines for each in parts):
        causes = [f"{each.name}: {each.why}" for each in unread[:_CAUSES_SHOWN]]
        raise likeliest.error if likeliest else InputError(" ".join([f"{file.name} has no lines to quote.", *causes]))
    # In a file of its own, a column can be picked and the whole read again.
    is_alone = len(parts) == 1 and not file.is_mail and not file.pdf
    if is_alone and likeliest and likeliest.has_our_numbers and likeliest.error.need and likeliest.error.need.choices:
        raise likeliest.error


def _lines(parts: Sequence[_Part], skipped: list[Skipped]) -> list[RequestLine]:
    lists = []
    for part in parts:
        quoted = [line for each in part.earlier for line in each.lines]
        latest_quoted = next((each.lines for each in part.earlier if each.lines), [])
        revived = letters.still_wanted(latest_quoted, part.message)
        left_out = quoted[len(latest_quoted) :] if revived else quoted
        skipped += [*part.message.skipped, *(Skipped(line.row, line.input, "quoted text") for line in left_out)]
        lists.append([*part.message.lines, *revived])
    adds = any(each.is_letter and each.message.lines and letters.speaks_of_adding(each.message) for each in parts)
    return overlaps.merged(lists, adds, skipped)


def _about_what_was_not_read(
    parts: Sequence[_Part], failures: Sequence[Failure], unread: Sequence[Unread]
) -> Iterator[Question]:
    for failure in failures:
        if failure.has_our_numbers:
            yield about_the_file(f"{failure.error.cause} That table was not read. Is a line missing?")
    for each in unread:
        yield about_the_file(
            f"{cited(each.name)} was not read. {each.why} Is a line missing or wrong?", each.casts_doubt
        )
    first = parts[0]
    if len(parts) == 1 and first.is_letter and not unread:
        yield from letters.missing_attachment([*first.later, first.message])


def _about_several_orders(parts: Sequence[_Part], particulars: Sequence[Particulars]) -> Iterator[Question]:
    """An order that comes with another list may be an old one, sent for its address."""
    listing = [(part, said) for part, said in zip(parts, particulars, strict=True) if part.message.lines]
    orders = dict.fromkeys(said.purchase_order for _, said in listing if said.purchase_order)
    requests = [
        said.reference for part, said in listing if said.reference and not (said.purchase_order or part.is_letter)
    ]
    requests += [
        "a list in the mail itself"
        for part, said in listing
        if part.is_letter and letters.speaks_of_the_past(part.message) and not said.purchase_order
    ]
    if len(orders) > 1 or (orders and requests):
        named = " and ".join([*orders, *requests])
        yield about_the_file(f"The file holds {named}. Are the lines of each wanted on this quote?", holds_lines=True)


def _about_a_letter_beside_a_list(parts: Sequence[_Part], lines: Sequence[RequestLine]) -> Iterator[Question]:
    """A mail that names other items than its attachment, and does not say "also", may have the wrong one attached."""
    letter = parts[0]
    if not letter.document.is_mail or len(parts) == 1 or letters.speaks_of_adding(letter.message):
        return
    files = dict.fromkeys(
        line.source.file for line in lines if line.source and line.kind == "catalog" and not line.questions
    )
    if len(files) > 1 and letter.document.name in files:
        yield about_the_file(f"{' and '.join(files)} list different items. Are all of them wanted?", holds_lines=True)


def _weighed_remarks(parts: Sequence[_Part], lines: list[RequestLine]) -> list[Question]:
    """This also puts under question those of `lines` that a remark may change."""
    remarks: dict[tuple[str, Setting], Sentence] = {}
    for part in parts:
        # An attachment that lists nothing, such as a sheet of terms, changes nothing.
        for message in [*part.later, part.message] if part.message.lines or part.is_letter else ():
            for sentence, lines_before in letters.unsigned(message.remarks):
                is_a_reply = message is not part.message
                is_late = lines_before > 0 or is_a_reply or not message.lines
                remarks.setdefault((sentence.text, Setting(is_late, part.is_letter, is_a_reply)), sentence)
    return list(filter(None, [weigh(sentence, setting, lines) for (_, setting), sentence in remarks.items()]))


def _particulars(part: _Part, context: Context) -> Particulars:
    document, subject = part.document, part.read.subject
    texts = [[*each.text, *each.heads, *filter(None, [subject])] for each in [*part.later, part.message]]
    if document.pdf and not part.is_letter:
        # A form's own number may stand level with its table.
        lines = [line for block in document.blocks if isinstance(block, Passage) for line in block.lines[:120]]
        texts = [[written_from(line, document.name) for line in lines]]
    is_priced = any(line.their_price for line in part.message.lines)
    if subject and is_priced and re.fullmatch(r"[A-Z-]*\d[\w-]{3,}", subject.text) and not context.judge(subject.text):
        # An order's subject may be its bare number.
        texts.append([subject._replace(text=f"PO {subject.text}", cells=[(0, f"PO {subject.text}")])])
    sender = document.headers.get("from", "")
    return _first([particulars_of(text, context.judge, part.is_letter, sender) for text in texts])


def _first(particulars: Sequence[Particulars]) -> Particulars:
    """Each particular from the first that has it."""
    customer, reference, order = (next(filter(None, said), "") for said in zip(*particulars, strict=True))
    return Particulars(customer, order or reference, order)
