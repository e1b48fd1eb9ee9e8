"""What a quote remembers of the requests that it was read from. A saved quote holds these records."""

import hashlib

import attrs

from configurator.intake.source import Source


@attrs.frozen(kw_only=True)
class RequestHeading:
    """What the request said of itself, whatever the user has since made of it."""

    customer: str = ""
    reference: str = ""
    purchase_order: str = ""


@attrs.frozen(kw_only=True)
class Original:
    """A request's file, whose lines run from `first_line` to `last_line`, or are `lines` once they are renumbered.

    Only a file that was just read has its `data`. The store keeps that apart, under `id`.
    """

    id: str
    name: str
    encoding: str | None = None
    first_line: int = 0
    last_line: int = 0
    data: bytes = attrs.field(default=b"", repr=False, eq=False)
    lines: tuple[int, ...] = ()

    def holds(self, line: int) -> bool:
        return self.first_line <= line <= self.last_line or line in self.lines


def original_of(source: Source, encoding: str | None = None) -> Original:
    return Original(id=hashlib.sha256(source.data).hexdigest(), name=source.name, encoding=encoding, data=source.data)
