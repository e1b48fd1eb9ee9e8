"""Stearns heavy duty, style E: an electrically set clutch of which only the torque range is published."""

from pathlib import Path

from configurator.plugin import Charge, Plugin, PriceRule, Sizing, Value, rule, units

from .. import GRAMMARS, stearns


@rule(
    "torque-above-range",
    "invalid",
    ("series", "size"),
    "{size} is more than any Style E clutch gives.",
    "Stearns Heavy Duty Clutches & Brakes catalog, Outline of Heavy Duty Products",
)
def torque_above_range(series: Value, size: Value) -> bool:
    return units.parse_quantity(size.label, units.TORQUE) > float(series.ratings["highest_torque_lb_ft"])


PLUGIN = Plugin(
    id="Style-E",
    prefixes=("STYLEE",),
    grammar=GRAMMARS / "style_e.lark",
    tables=(Path(__file__).with_name("tables.toml"),),
    rules=(torque_above_range,),
    pricing=(PriceRule((), lambda: Charge("factory", "", "a made-to-order Style E clutch")),),
    sizing=Sizing("heavy-duty", ("series",)),
    maker=stearns.MAKER,
    methods=(stearns.HEAVY_DUTY,),
)
