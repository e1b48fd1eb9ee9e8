"""Reading a customer's request: every message, table and attachment of a file, into lines and questions."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from configurator import limits
from configurator.catalog.registry import registry
from configurator.errors import InputError
from configurator.files import PathLike
from configurator.intake.cells import Cell
from configurator.intake.document import Document, Passage
from configurator.intake.headings import REQUEST, with_makers
from configurator.intake.opening import open_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Kind, Layout, Skipped
from configurator.numbers.cleaning import compact
from configurator.requests import overlaps
from configurator.requests.asking import about_the_file, asked, cited, whether_wanted
from configurator.requests.blocks import blocks_to_read
from configurator.requests.cross_reference import CrossReference
from configurator.requests.line import RequestLine
from configurator.requests.one_document import Context, Message, Read, read_messages, written_from
from configurator.requests.particulars import Particulars, particulars_of
from configurator.requests.questions import Question
from configurator.requests.recognition import is_ours, part_text, status_if_ours
from configurator.requests.text.in_text import numbers_in
from configurator.requests.text.prose import Remark, read_prose
from configurator.requests.text.remarks import Setting, weigh

Applications = Mapping[str, Mapping[str, Any]]
_SIGN_OFF = re.compile(
    r"(?i)\W*((many )?thanks|thank you|((kind|best|warm) )?regards|best|cheers|sincerely|thx)\W*$|--$"
)


class Request(NamedTuple):
    """`questions` concern the whole file. The customer and the numbers are blank unless the file shows them."""

    lines: tuple[RequestLine, ...]
    skipped: tuple[Skipped, ...]
    account: str
    questions: tuple[Question, ...] = ()
    customer: str = ""
    reference: str = ""
    purchase_order: str = ""


class _Asking(NamedTuple):
    """A document, with the latest of its messages that asks for something, and those that are later still."""

    document: Document
    read: Read
    message: Message
    later: list[Message]
    earlier: list[Message]

    @property
    def is_letter(self) -> bool:
        return self.document.is_mail or bool(self.document.text) or bool(self.read.headers)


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
    askings = [_asking(each, context, skipped) for each in documents]
    if not any(each.message.lines for each in askings):
        askings[0] = _with_the_subject(askings[0], context)
    failures = [error for each in askings for message in (*each.later, each.message) for error in message.failures]
    unread = [each for document in documents for each in document.unread]
    if not any(each.message.lines for each in askings):
        causes = " ".join(each.why if each.name in each.why else f"{each.name}: {each.why}" for each in unread[:5])
        raise failures[0] if failures else InputError(f"{source.name} has no lines to quote. {causes}".strip())
    if (
        failures
        and len(documents) == 1
        and not documents[0].is_mail
        and not documents[0].pdf
        and (needy := [each for each in failures if each.need and each.need.choices])
    ):
        raise needy[0]
    questions = [question for each in askings for question in each.message.questions]
    questions += [
        about_the_file(f"{error.cause} It was not read. Is a line missing?")
        for error in failures
        if getattr(error, "has_parts", True)
    ]
    questions += [about_the_file(f"{cited(each.name)} was not read. {each.why} Is a line missing?") for each in unread]
    skipped += [Skipped(0, each.name[:100], "an attachment, which was not read") for each in unread]
    particulars = [_particulars(each, context) for each in askings]
    lines = _lines(askings, skipped)
    if (
        len(
            orders := dict.fromkeys(
                each.purchase_order
                for each, asking in zip(particulars, askings, strict=True)
                if each.purchase_order and asking.message.lines
            )
        )
        > 1
    ):
        questions.append(
            about_the_file(f"The file holds the orders {' and '.join(orders)}. Do they belong on one quote?")
        )
    questions += _weighed_remarks(askings, lines)
    for subject in askings[0].read.subjects[:1]:
        lines = overlaps.against_the_subject(lines, subject, context.judge)
    limits.refuse_above(limits.QUOTE_LINES, len(lines), "lines in a quote", source.name)
    accounts = dict.fromkeys(account for each in askings for account in each.message.accounts)
    # What lists the items speaks for itself, before any covering mail does.
    ranked = [
        each for _, each in sorted(zip(askings, particulars, strict=True), key=lambda pair: not pair[0].message.lines)
    ]
    customer, reference, order = (next(filter(None, said), "") for said in zip(*ranked, strict=True))
    return Request(
        tuple(lines),
        tuple(sorted(skipped)),
        " ".join(accounts),
        tuple(dict.fromkeys(questions)),
        customer,
        order or reference,
        order,
    )


def context_for(
    source: Source, layout: Layout, cross_reference: CrossReference, applications: Applications | None = None
) -> Context:
    def recognise(cell: Cell) -> bool:
        return is_ours(cell) or (bool(cross_reference) and compact(part_text(cell)[:200]) in cross_reference)

    def judge(text: str) -> str | None:
        return "valid" if cross_reference and compact(text) in cross_reference else status_if_ours(text)

    kind = Kind(with_makers(REQUEST, registry().makers), recognise, "quantity", search=numbers_in)
    if unknown := [role for role in layout.columns if role not in kind.roles]:
        raise InputError(f"{cited(unknown[0])} is no kind of column. Choose from: {', '.join(kind.roles)}.")
    return Context(kind, judge, layout, cross_reference, source.folder, dict(applications or {}))


def _asking(document: Document, context: Context, skipped: list[Skipped]) -> _Asking:
    read = read_messages(document, blocks_to_read(document, context, skipped), context)
    messages = read.messages or [Message()]
    at = next(
        (at for at, each in enumerate(messages) if each.failures or any(line.kind == "catalog" for line in each.lines)),
        0,
    )
    message = messages[at]
    # A reply may add other goods to the request that it quotes.
    message.lines += [line for each in messages[:at] for line in each.lines]
    overlaps.refuse_rival_sheets(document.name, message.lines)
    return _Asking(document, read, message, messages[:at], messages[at + 1 :])


def _with_the_subject(asking: _Asking, context: Context) -> _Asking:
    """A subject is read as a request only if it is all that there is."""
    text = [*asking.read.subjects[:1], *(line for line in asking.message.text)]
    if not asking.read.subjects or asking.message.failures:
        return asking
    subject = text[0]._replace(text=re.sub(r"(?i)^\s*((re|fwd?|aw|wg)\s*:\s*)*", "", text[0].text) + ".")
    prose = read_prose([subject, *text[1:]], context.judge)
    if re.match(r"(?i)\s*(re|aw|auto\w*[ -]?reply|undeliverable|read|out of office)\s*:", text[0].text):
        prose.lines[:] = [
            asked(line, whether_wanted(f"Only the subject names it: {cited(text[0].text)}.")) for line in prose.lines
        ]
    message = attrs.evolve(
        asking.message, lines=prose.lines, remarks=prose.remarks, accounts=[f"Read {asking.document.name} as text."]
    )
    return asking._replace(message=message)


def _particulars(asking: _Asking, context: Context) -> Particulars:
    document = asking.document
    found = []
    for message in [*asking.later, asking.message]:
        text = [*message.text, *message.heads, *(asking.read.subjects[:1] if asking.is_letter else ())]
        if document.pdf and not asking.is_letter:
            lines = [line for block in document.blocks if isinstance(block, Passage) for line in block.lines[:120]]
            text = [written_from(line, document.name) for line in lines]
        found.append(particulars_of(text, context.judge, asking.is_letter, document.headers.get("from", "")))
    return Particulars(*(next(filter(None, said), "") for said in zip(*found, strict=True)))


def _lines(askings: Sequence[_Asking], skipped: list[Skipped]) -> list[RequestLine]:
    lists = []
    for asking in askings:
        message = asking.message
        earlier = next((each.lines for each in asking.earlier if each.lines), [])
        revived = overlaps.still_wanted(earlier, message)
        skipped += message.skipped
        skipped += [
            Skipped(line.row, line.input, "quoted text or the subject")
            for each in asking.earlier
            for line in each.lines
            if not (revived and each.lines is earlier)
        ]
        lists.append([*message.lines, *revived])
    adds = any(each.is_letter and each.message.lines and overlaps.speaks_of_adding(each.message) for each in askings)
    return overlaps.merged(lists, adds, skipped)


def _weighed_remarks(askings: Sequence[_Asking], lines: list[RequestLine]) -> list[Question]:
    questions = []
    for asking in askings:
        if not asking.message.lines and not asking.is_letter:
            continue
        remarks = [(remark, True) for each in asking.later for remark in _unsigned(each.remarks)]
        remarks += [
            (remark, remark.lines_before > 0 or not asking.message.lines)
            for remark in _unsigned(asking.message.remarks)
        ]
        for remark, is_late in remarks:
            questions.append(weigh(remark.sentence, Setting(is_late, asking.is_letter), lines))
    return list(filter(None, questions))


def _unsigned(remarks: Sequence[Remark]) -> list[Remark]:
    """Without the names, addresses and numbers of a signature. A sentence after it still counts."""
    kept, is_signed = [], False
    for remark in remarks:
        tokens = remark.sentence.tokens
        if (
            not is_signed
            or sum(token.text.islower() and token.text.isalpha() for token in tokens) > 1
            or remark.sentence.text.upper().startswith(("PS", "P.S"))
        ):
            kept.append(remark)
        is_signed = is_signed or bool(_SIGN_OFF.match(remark.sentence.text))
    return kept
