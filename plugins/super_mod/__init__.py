"""Stearns Super-Mod clutch-brakes, as far as the training program rates them."""

from pathlib import Path

from configurator.plugin import Plugin, Sizing, base

from .. import GRAMMARS, stearns

PLUGIN = Plugin(
    id="Super-Mod",
    prefixes=("SM",),
    grammar=GRAMMARS / "super_mod.lark",
    tables=(Path(__file__).with_name("tables.toml"),),
    pricing=(base("size", "style"),),
    sizing=Sizing("dc", ("size", "style")),
    maker=stearns.MAKER,
    methods=(stearns.DC,),
)
