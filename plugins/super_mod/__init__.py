"""Stearns Super-Mod clutch-brakes, as far as the training program rates them."""

from pathlib import Path

from configurator.catalog.plugin import Plugin
from configurator.catalog.price_rules import base
from configurator.sizing.hooks import Sizing

from .. import GRAMMARS

PLUGIN = Plugin(
    id="Super-Mod",
    prefixes=("SM",),
    grammar=GRAMMARS / "super_mod.lark",
    tables=(Path(__file__).with_name("tables.toml"),),
    pricing=(base("size", "style"),),
    sizing=Sizing("dc", ("size", "style")),
)
