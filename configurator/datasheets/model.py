"""A datasheet, in words. Each front end only lays it out."""

from typing import Any, Literal

import attrs

Units = Literal["us", "si"]


@attrs.frozen(kw_only=True)
class Section:
    """A titled table. With no `headings`, each row is a label and its value. `notes` stand under it."""

    key: str
    title: str
    headings: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    notes: tuple[str, ...] = ()


@attrs.frozen(kw_only=True)
class Datasheet:
    """`doubts` say why the part is not simply valid, and come first. `cautions` are the catalog's own."""

    part: str
    description: str
    status: str
    units: Units
    doubts: tuple[str, ...] = ()
    sections: tuple[Section, ...] = ()
    cautions: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return attrs.asdict(self)
