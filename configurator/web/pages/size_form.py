"""The Size page's form, and the application that it describes."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from configurator import units
from configurator.catalog.registry import registry
from configurator.sizing import reference

MOST_PARTS = 20


class Input(NamedTuple):
    """`us` and `si` are the units that a bare number takes. A `plain` number has none."""

    key: str
    title: str
    us: str = ""
    si: str = ""
    plain: bool = False
    choices: Mapping[str, str] = {}
    example: str = ""

    @property
    def offered(self) -> Mapping[str, str]:
        """The choices, with the wirings that the plugins bring."""
        if self.key != "switching":
            return self.choices
        return {**self.choices, **{each.id: each.words for each in registry().wirings.values()}}


def _same(key: str, title: str, unit: str) -> Input:
    return Input(key, title, unit, unit)


_YES = {"": "no", "true": "yes"}
_TRUTHS = {"true": True, "false": False}
_RATIO = Input("ratio", "Reduction ratio", plain=True, example="1")
SECTIONS = {
    "Duty": (
        Input("duty", "Job", choices={"": "stop a load", "hold": "hold a load", "start": "start a load (clutch)"}),
        _same("speed", "Brake speed", "rpm"),
        Input("motor_power", "Motor power", "hp", "kW"),
        _same("stop_time", "Stop within", "s"),
        Input("stop_distance", "Stop distance", "in", "mm"),
        Input("stops_per_minute", "Stops a minute", plain=True),
        Input("stops_per_hour", "Or stops an hour", plain=True),
    ),
    "Hoist or crane": (
        Input("test_load", "Test load", "%", "%", example="none, or 150"),
        Input("brakes", "Number of brakes", plain=True, example="1"),
        Input(
            "control_braking",
            "Crane's control braking",
            choices={"": "not a crane", "power": "power", "mechanical": "mechanical"},
        ),
    ),
    "Installation": (
        Input("shaft", "Shaft diameter", "in", "mm"),
        Input("frame", "NEMA frame", example="184TC"),
        Input("supply", "Supply", example="460 VAC"),
        Input("switching", "Switching", choices={"": "not known"}),
        Input("ambient", "Highest ambient", "F", "C"),
        Input(
            "orientation", "Orientation", choices={"": "not known", "horizontal": "horizontal", "vertical": "vertical"}
        ),
        Input("ip_rating", "IP rating", example="IP54"),
        Input("altitude", "Altitude", "ft", "m"),
        Input("hazardous", "Hazardous location", choices={"": "not known", "false": "no", "true": "yes"}),
    ),
    "More": (
        Input("service_factor", "Service factor", plain=True),
        Input("overhauling", "Load of unknown weight overhauls", choices=_YES),
        Input("holding_torque", "Torque to hold", "lb-ft", "N-m"),
        _same("start_time", "Start within", "s"),
        _same("slip", "Motor slip", "%"),
        Input("friction", "System friction", "lb-ft", "N-m"),
        Input("prime_mover", "Prime mover", example="nema-d"),
        Input("lowest_ambient", "Lowest ambient", "F", "C"),
        Input("brass_discs", "Brass discs", choices=_YES),
        Input("foot_mounted", "Foot mounted", choices=_YES),
    ),
}
_GENERAL = tuple(each for section in SECTIONS.values() for each in section)
NAMEPLATE = (
    Input("static_torque", "Static torque", "lb-ft", "N-m"),
    Input("thermal_capacity", "Thermal capacity", "hp-sec/min", "W"),
    _same("max_speed", "Top speed", "rpm"),
    Input("max_energy", "Energy of one stop", "ft-lb", "J"),
    Input("inertia", "Brake's inertia", "lb-ft2", "kg-m2"),
    _same("set_time", "Set time", "ms"),
    Input("cycles_per_minute", "Cycles a minute", plain=True),
    Input("ip_rating", "Brake's IP rating", example="IP54"),
)
# These stand apart, for a part whose inertia is not known.
SHAPE = (
    Input("shape", "Shape", choices={"": "cylinder", "prism": "prism"}),
    Input("diameter", "Diameter", "in", "mm"),
    Input("inner_diameter", "Inner diameter", "in", "mm"),
    Input("length", "Length", "in", "mm"),
    Input("width", "Prism's width", "in", "mm"),
    Input("thickness", "Prism's thickness", "in", "mm"),
    Input("material", "Material", choices={"": ""} | {name: name for name in reference.densities()}),
    Input("weight", "Or weight", "lb", "kg"),
    Input("axis", "Turns about", choices={"": "its own axis", "center": "its middle, crosswise", "end": "one end"}),
)
PARTS = {
    "rotating": (
        Input("name", "Name"),
        Input("inertia", "Inertia", "lb-ft2", "kg-m2"),
        _RATIO,
        Input("count", "How many", plain=True, example="1"),
        *SHAPE,
    ),
    "linear": (
        Input("name", "Name"),
        Input("weight", "Weight", "lb", "kg"),
        _RATIO,
        Input("diameter", "Drum diameter", "in", "mm"),
        Input("velocity", "Velocity", "ft/min", "m/s"),
        Input("incline", "Incline", "deg", "deg", example="90 for a hoist"),
        Input("reeving", "Parts of line", plain=True, example="1"),
        Input("counterweight", "Counterweight", "lb", "kg"),
        _same("efficiency", "Gear efficiency", "%"),
    ),
}


class Form(NamedTuple):
    """What was typed, with its unit after every bare number: a later change of units then changes no quantity."""

    texts: dict[str, str]
    parts: dict[str, list[dict[str, str]]]
    nameplate: dict[str, str]
    number: str

    @property
    def is_blank(self) -> bool:
        return not (self.texts or any(self.parts.values()) or self.nameplate or self.number)

    def application(self) -> dict[str, Any]:
        document = _values(_GENERAL, self.texts)
        document |= {kind: [_values(PARTS[kind], row) for row in rows] for kind, rows in self.parts.items() if rows}
        if self.nameplate:
            document["nameplate"] = _values(NAMEPLATE, self.nameplate)
        return document


def read_form(query: Mapping[str, str], si: bool) -> Form:
    parts = {
        kind: [row for at in range(MOST_PARTS) if (row := _texts(inputs, query, f"{kind}-{at}-", si))]
        for kind, inputs in PARTS.items()
    }
    nameplate = _texts(NAMEPLATE, query, "nameplate-", si)
    return Form(_texts(_GENERAL, query, "", si), parts, nameplate, query.get("number", "").strip())


def _texts(inputs: Iterable[Input], query: Mapping[str, str], prefix: str, si: bool) -> dict[str, str]:
    texts = {}
    for each in inputs:
        if text := query.get(prefix + each.key, "").strip():
            amount = units.split_amount(text) if each.us else None
            texts[each.key] = f"{text} {each.si if si else each.us}" if amount and not amount[1] else text
    return texts


def _values(inputs: Iterable[Input], texts: Mapping[str, str]) -> dict[str, Any]:
    return {each.key: _value(each, texts[each.key]) for each in inputs if each.key in texts}


def _value(box: Input, text: str) -> object:
    if box.plain and re.fullmatch(r"(?a)\d{1,9}(\.\d+)?|\.\d+", text):
        return int(text) if text.isdigit() else float(text)
    return _TRUTHS.get(text, text) if "true" in box.choices else text
