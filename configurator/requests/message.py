"""A saved email, and a table that was typed into one."""

import email
import email.policy
import html
import re
from typing import NamedTuple

from configurator import limits
from configurator.errors import InputError
from configurator.intake.headings import Roles, heading_key, rank
from configurator.intake.source import Source

# A style sheet or a comment, which is not shown; a tag; or text.
_MARKUP = re.compile(r"(?i)<style\b.*?(?:</style>|$)|<!--.*?(?:-->|$)|<(/?)([a-z!?][\w:]{0,20})[^<>]*>|(<?[^<]+)")
_WITHIN_A_WORD = ("span", "font", "b", "i", "u", "strong", "em", "a", "wbr")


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
    text: list[str] = []
    for closing, tag, words in _MARKUP.findall(" ".join(markup.split())):
        tag = tag.lower()
        if words:
            text.append(html.unescape(words))
        elif closing and tag in ("td", "th"):
            # Outlook ends each cell with a paragraph, which is no line of its own.
            while text and text[-1] != "\t" and not text[-1].strip():
                text.pop()
            text.append("\t")
        elif tag in ("br", "tr") or (closing and tag in ("p", "div", "li")):
            text.append("\n")
        elif tag not in _WITHIN_A_WORD:
            text.append(" ")
    return "".join(text)


def with_columns(text: str, known_roles: Roles) -> str | None:
    """The text with tabs between the columns of a table that is lined up with spaces, if it has one."""
    lines = text.splitlines()
    for gap in (r" {2,}|\t", r"\s+"):
        for at, line in enumerate(lines[:300]):
            headings = re.split(gap, line.strip()) if len(line) < 200 else []
            roles = [
                [role for role in known_roles if rank(known_roles, role, heading_key(each)) is not None]
                for each in headings
            ]
            known = sum(map(bool, roles))
            if ["quantity"] in roles and any("part" in each for each in roles) and known * 3 >= len(headings) * 2:
                rows = [re.split(gap, each.strip()) for each in lines[at:]]
                # A row with more or fewer cells cannot be lined up, so it is kept whole.
                joined = ["\t".join(row) if len(row) == len(headings) else " ".join(row) for row in rows]
                return "\n".join([*lines[:at], *joined]) if sum("\t" in row for row in joined) > 1 else None
    return None
