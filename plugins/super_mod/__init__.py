"""Stearns Super-Mod clutch-brakes, as far as the training program rates them."""

from pathlib import Path

from configurator.plugin import Plugin, Sizing, base

from .. import GRAMMARS, stearns

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="Super-Mod",
    prefixes=("SM",),
    grammar=GRAMMARS / "super_mod.lark",
    tables=(_HERE / "tables.toml",),
    pricing=(base("size", "style"),),
    sizing=Sizing("dc", ("size", "style")),
    maker=stearns.MAKER,
    methods=(stearns.DC,),
    datasheet_tables=(_HERE / "datasheet.toml",),
)
