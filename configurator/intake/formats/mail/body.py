"""The body of an email, which may come in several pieces."""

from collections.abc import Sequence

from configurator import limits
from configurator.intake.document import Unread
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents, Enclosure
from configurator.intake.formats.common.flow import Item, Line, is_filled
from configurator.intake.formats.web.page import read_page


class Body:
    def __init__(self, name: str) -> None:
        self._name = name
        self._items: list[Item] = []
        self.unread: list[Unread] = []
        self.shown: dict[str, tuple[float, float]] = {}

    def add_text(self, text: str) -> bool:
        """Whether there was anything to add."""
        lines = text.splitlines()
        limits.refuse_above(limits.LIST_ROWS, len(self._items) + len(lines), "lines", self._name)
        return self._add([Line(line) for line in lines])

    def add_html(self, markup: str) -> bool:
        page = read_page(markup, self._name)
        self.unread += page.unread
        self.shown |= page.shown
        return self._add(page.items)

    def _add(self, items: list[Item]) -> bool:
        if not any(map(is_filled, items)):
            return False
        self._items += [Line(""), *items] if self._items else items
        return True

    def contents(self, enclosures: Sequence[Enclosure], subject: str, sender: str) -> Contents:
        headers = {"subject": " ".join(subject.split()), "from": " ".join(sender.split())}
        return Contents(blocks_of(self._items, self._name), enclosures, self.unread, headers, is_mail=True)


def unflowed(text: str, deletes_space: bool) -> str:
    """Text in format=flowed (RFC 3676), with the lines that the mail program broke joined again."""
    paragraphs: list[tuple[int, list[str]]] = []
    is_open = False
    for line in text.splitlines():
        depth = len(line) - len(line.lstrip(">"))
        words = line[depth:].removeprefix(" ")
        if not is_open or depth != paragraphs[-1][0] or words == "-- ":
            paragraphs.append((depth, []))
        is_open = words.endswith(" ") and words != "-- "
        paragraphs[-1][1].append(words[:-1] if is_open and deletes_space else words)
    return "\n".join((">" * depth + " " if depth else "") + "".join(pieces) for depth, pieces in paragraphs)
