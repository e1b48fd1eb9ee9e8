"""A saved email, and a table that was typed into one."""

import email
import email.policy
import html
import re
from typing import NamedTuple

from configurator import limits
from configurator.errors import InputError
from configurator.intake.headings import REQUEST, heading_key, rank
from configurator.intake.source import Source


class Message(NamedTuple):
    body: Source
    attachments: list[Source]


def is_saved_message(source: Source) -> bool:
    headers = re.split(rb"\r?\n\r?\n", source.data[:20_000])[0]
    return bool(re.search(rb"(?im)^(MIME-Version|Content-Type):", headers))


def open_message(source: Source) -> Message:
    limits.refuse_above(limits.UPLOAD_BYTES, len(source.data), "bytes of email", source.name)
    try:
        message = email.message_from_bytes(source.data, policy=email.policy.default)
        body = message.get_body(("plain", "html"))
        text = str(body.get_content()) if body else ""
        attachments = [
            Source(part.get_filename() or "an attachment", data if isinstance(data, bytes) else b"")
            for part in message.iter_attachments()
            for data in [part.get_payload(decode=True)]
            if part.get_content_maintype() != "image"
        ]
    except Exception as error:  # The email package raises all sorts on a damaged message.
        raise InputError(f"{source.name} is a damaged email. Paste its text instead.") from error
    if body and body.get_content_subtype() == "html":
        text = _plain(text)
    return Message(source._replace(data=text.encode(errors="replace")), attachments)


def _plain(markup: str) -> str:
    """The text of a page, with a table's cells between tabs."""
    text = re.sub(r"(?i)(</(p|div)> ?)?</t[dh]>", "\t", " ".join(markup.split()))
    text = re.sub(r"(?i)<(br|/p|/div|/?tr|/li)\b[^<>]*>", "\n", text)
    return html.unescape(re.sub(r"<[^<>]*>", " ", text))


def with_columns(text: str) -> str | None:
    """The text with tabs between the columns of a table that is lined up with spaces, if it has one."""
    lines = text.splitlines()
    for gap in (r" {2,}|\t", r"\s+"):
        for at, line in enumerate(lines[:300]):
            headings = re.split(gap, line.strip()) if len(line) < 200 else []
            roles = [
                [role for role in REQUEST if rank(REQUEST, role, heading_key(each)) is not None] for each in headings
            ]
            known = sum(map(bool, roles))
            if ["quantity"] in roles and any("part" in each for each in roles) and known * 3 >= len(headings) * 2:
                rows = [re.split(gap, each.strip()) for each in lines[at:]]
                # A row with more or fewer cells cannot be lined up, so it is kept whole.
                joined = ["\t".join(row) if len(row) == len(headings) else " ".join(row) for row in rows]
                return "\n".join([*lines[:at], *joined]) if sum("\t" in row for row in joined) > 1 else None
    return None
