"""Stearns heavy duty, styles SCE (spring-set clutch) and SCEB (spring-set brake)."""

from pathlib import Path

from configurator.plugin import SAME_BORE_IN, Charge, Plugin, PriceRule, Sizing, Value, adder, base, rule

from .. import GRAMMARS, stearns
from .checks import adjust, companions, dynamic_balancing, largest_bore, supply

_HERE = Path(__file__).parent

_DIMENSIONS = "Stearns Heavy Duty Clutches & Brakes catalog, Style SCE, Dimensional Data"


@rule(
    "bore-over-maximum",
    "consult",
    ("series", "size", "bore"),
    "A {bore} bore is larger than the table gives for size {size}.",
    _DIMENSIONS,
)
def bore_over_maximum(series: Value, size: Value, bore: Value) -> bool:
    return (bore.inches or 0) > largest_bore(series.code, size.ratings) + SAME_BORE_IN


@rule(
    "driven-bore-over-maximum",
    "consult",
    ("size", "driven_bore"),
    "A {driven_bore} driven hub bore is larger than the table gives for size {size}.",
    _DIMENSIONS,
)
def driven_bore_over_maximum(size: Value, driven_bore: Value) -> bool:
    return (driven_bore.inches or 0) > float(size.ratings["max_driven_bore_in"]) + SAME_BORE_IN


@rule(
    "mill-frame-bore",
    "invalid",
    ("mill_frame", "bore"),
    "Mill motor frame {mill_frame} does not take a {bore} bore.",
    "Stearns Heavy Duty Clutches & Brakes catalog, Style SCE with Tapered Bores, Dimensional Data",
)
def bore_differs_from_mill_frame(frame: Value, bore: Value) -> bool:
    return abs((bore.inches or 0) - float(frame.ratings["taper_bore_in"])) > SAME_BORE_IN


@rule("one-hub", "invalid", ("series", "driven_bore"), "SCEB has one hub: give its size as the bore.", _DIMENSIONS)
def brake_has_one_hub(series: Value, _: Value) -> bool:
    return series.code == "SCEB"


def _metric_bore(bore: Value) -> Charge | None:
    return Charge("adder", "bore:metric", "Adder for metric bores") if bore.label.endswith("mm") else None


_TAPERED = Charge("adder", "bore:tapered", "Adder for tapered bores")

PLUGIN = Plugin(
    id="SCE-SCEB",
    prefixes=("SCE",),
    grammar=GRAMMARS / "sce.lark",
    tables=(_HERE / "tables.toml",),
    rules=(bore_over_maximum, driven_bore_over_maximum, bore_differs_from_mill_frame, brake_has_one_hub),
    pricing=(
        base("series", "size"),
        PriceRule(("bore",), _metric_bore),
        PriceRule(("driven_bore",), _metric_bore),
        PriceRule(("bore_type",), lambda kind: _TAPERED if kind.label == "tapered" else None),
        PriceRule(("mill_frame",), lambda _: _TAPERED),
        adder("insulation", included=["B"]),
        *map(adder, ["dynamic_balancing", "through_shaft", "detachable_hub", "pilot_bearing", "housing"]),
    ),
    sizing=Sizing(
        "heavy-duty", ("series", "size"), (dynamic_balancing,), adjust=adjust, supply=supply, companions=companions
    ),
    maker=stearns.MAKER,
    methods=(stearns.HEAVY_DUTY,),
    seller_notes=("sceb-uses-sce-figures",),
    datasheet_tables=(_HERE / "datasheet.toml", stearns.HEAVY_DUTY_DATASHEET),
)
