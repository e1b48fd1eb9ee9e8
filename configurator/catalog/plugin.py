"""What a series plugin gives the engine."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple, Protocol

import attrs

from configurator.catalog.methods import Method, WiringKind
from configurator.catalog.price_rules import PriceRule
from configurator.catalog.rules import Rule

BY_SIZE = ("size",)


class SizingPlan(Protocol):
    """What the catalog needs to know of a series' `Sizing`, to check it against the tables."""

    @property
    def method(self) -> str: ...

    @property
    def model_fields(self) -> tuple[str, ...]: ...

    @property
    def not_selected(self) -> tuple[str, ...]: ...


class GrammarText(NamedTuple):
    """A grammar that is in no file."""

    name: str
    text: str


@attrs.frozen(eq=False, kw_only=True)
class Plugin:
    """The object behind an entry point of the group `configurator.series`.

    Its files are read only when a number begins with one of its `prefixes`, or when it is asked for by name.
    The `methods` and `wirings` that it brings are open to every series. `abbreviations` maps a short way of
    beginning a number to the full one. `seller_notes` are the ids of those notes that only say how the catalog was
    read, and stay off a customer's quote. `datasheet_tables` hold dimensions and cautions, and are read only for a
    datasheet.
    """

    id: str
    prefixes: tuple[str, ...]
    grammar: Path | GrammarText
    tables: tuple[Path, ...]
    rules: tuple[Rule, ...] = ()
    pricing: tuple[PriceRule, ...] = ()
    sizing: SizingPlan | None = None
    maker: str = ""
    methods: tuple[Method, ...] = ()
    wirings: tuple[WiringKind, ...] = ()
    abbreviations: Mapping[str, str] = attrs.Factory(dict)
    seller_notes: tuple[str, ...] = ()
    datasheet_tables: tuple[Path, ...] = ()
