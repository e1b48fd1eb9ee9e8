"""A series plugin for an invented brake, with one validation rule and one pricing rule of its own."""

from pathlib import Path

from configurator.plugin import Charge, Plugin, PriceRule, Sizing, Value, base, rule

_HERE = Path(__file__).parent
_MARINE_VOLTS = 50


@rule(
    "marine-low-voltage",
    "invalid",
    ("finish", "voltage"),
    "The marine finish takes a low-voltage coil, not {voltage}.",
    "Invented for this example",
)
def marine_needs_low_voltage(finish: Value, voltage: Value) -> bool:
    return finish.label == "marine" and voltage.voltages[0].volts > _MARINE_VOLTS


def marine_adder(finish: Value, size: Value) -> Charge | None:
    if finish.label != "marine":
        return None
    group = "large" if int(size.label) > 20 else "small"
    return Charge("adder", f"marine:{group}", f"Adder for the marine finish on a {group} brake")


PLUGIN = Plugin(
    id="ACME",
    prefixes=("ACME",),
    grammar=_HERE / "grammar.lark",
    tables=(_HERE / "tables.toml",),
    rules=(marine_needs_low_voltage,),
    pricing=(base("size"), PriceRule(("finish", "size"), marine_adder)),
    sizing=Sizing("spring-set"),
    datasheet_tables=(_HERE / "datasheet.toml",),
)
