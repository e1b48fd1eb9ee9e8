"""Stearns heavy duty, style E: an electrically set clutch of which only the torque ranges are published."""

from pathlib import Path

from configurator.plugin import Charge, Plugin, PriceRule, Sizing, Value, rule, units

from .. import GRAMMARS, stearns

_HERE = Path(__file__).parent
_TRAINING = "Stearns DC Products training program, Style E electrically engaged clutch"
_TOP_IN_THE_TRAINING_LB_FT = 60_000


def _torque(size: Value) -> float:
    return units.parse_quantity(size.label, units.TORQUE)


@rule(
    "torque-above-range",
    "invalid",
    ("series", "size"),
    "{size} is more than any Style E clutch gives.",
    "Stearns Heavy Duty Clutches & Brakes catalog, Outline of Heavy Duty Products",
)
def torque_above_range(series: Value, size: Value) -> bool:
    return _torque(size) > float(series.ratings["highest_torque_lb_ft"])


@rule("torque-below-range", "consult", ("series", "size"), "{size} is below every range of Style E.", _TRAINING)
def torque_below_range(series: Value, size: Value) -> bool:
    return _torque(size) < float(series.ratings["lowest_torque_lb_ft"])


@rule(
    "torque-outside-class",
    "consult",
    ("clutch_class", "size"),
    "{size} is outside the published range of Style E, {clutch_class}.",
    _TRAINING,
)
def torque_outside_class(clutch_class: Value, size: Value) -> bool:
    lowest, highest = (float(clutch_class.ratings[f"{end}_torque_lb_ft"]) for end in ("lowest", "highest"))
    return not lowest <= _torque(size) <= highest


@rule(
    "torque-in-dispute",
    "consult",
    ("series", "size"),
    "The heavy-duty catalog allows {size} in Class M, "
    f"but the training program stops at {_TOP_IN_THE_TRAINING_LB_FT:,} lb-ft.",
    _TRAINING,
)
def torque_in_dispute(series: Value, size: Value) -> bool:
    return _TOP_IN_THE_TRAINING_LB_FT < _torque(size) <= float(series.ratings["highest_torque_lb_ft"])


PLUGIN = Plugin(
    id="Style-E",
    prefixes=("STYLEE",),
    grammar=GRAMMARS / "style_e.lark",
    tables=(_HERE / "tables.toml",),
    rules=(torque_above_range, torque_below_range, torque_outside_class, torque_in_dispute),
    pricing=(PriceRule((), lambda: Charge("factory", "", "a made-to-order Style E clutch")),),
    sizing=Sizing("heavy-duty", ("series",)),
    maker=stearns.MAKER,
    methods=(stearns.HEAVY_DUTY,),
    datasheet_tables=(_HERE / "datasheet.toml", stearns.HEAVY_DUTY_DATASHEET),
)
