"""What a series plugin gives the engine."""

from pathlib import Path
from typing import TYPE_CHECKING

import attrs

from configurator.catalog.rules import Rule

if TYPE_CHECKING:
    from configurator.pricing.rules import PriceRule
    from configurator.sizing.hooks import Sizing


@attrs.frozen(eq=False, kw_only=True)
class Plugin:
    """The object behind an entry point of the group `configurator.series`.

    Its files are read only when a number begins with one of its `prefixes`, or when it is asked for by name.
    """

    id: str
    prefixes: tuple[str, ...]
    grammar: Path
    tables: tuple[Path, ...]
    rules: tuple[Rule, ...] = ()
    pricing: "tuple[PriceRule, ...]" = ()
    sizing: "Sizing | None" = None
