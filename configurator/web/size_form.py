"""The Size page's form, and the application that it describes."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator import units
from configurator.sizing import reference
from configurator.sizing.job import SWITCHING_WORDS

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


def _same(key: str, title: str, unit: str) -> Input:
    return Input(key, title, unit, unit)


_YES = {"": "no", "true": "yes"}
_RATIO = Input("ratio", "Reduction ratio", plain=True, example="1")
SECTIONS = {
    "Duty": (
        Input("duty", "Job", choices={"": "stop a load", "hold": "hold a load", "start": "start a load (clutch)"}),
        _same("speed", "Brake speed", "rpm"),
        Input("motor_power", "Motor power", "hp", "kW"),
        _same("stop_time", "Stop within", "s"),
        Input("stop_distance", "Stop distance", "in", "mm"),
        Input("stops_per_minute", "Stops a minute", plain=True),
    ),
    "Installation": (
        Input("shaft", "Shaft diameter", "in", "mm"),
        Input("frame", "NEMA frame", example="184TC"),
        Input("supply", "Supply", example="460 VAC"),
        Input("switching", "Switching", choices={"": "not known"} | dict(list(SWITCHING_WORDS.items())[:-1])),
        Input("ambient", "Highest ambient", "F", "C"),
        Input(
            "orientation", "Orientation", choices={"": "not known", "horizontal": "horizontal", "vertical": "vertical"}
        ),
        Input("ip_rating", "IP rating", example="IP54"),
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
PARTS = {
    "rotating": (
        Input("name", "Name"),
        Input("inertia", "Inertia", "lb-ft2", "kg-m2"),
        _RATIO,
        Input("diameter", "Or diameter", "in", "mm"),
        Input("inner_diameter", "Inner diameter", "in", "mm"),
        Input("length", "Length", "in", "mm"),
        Input("material", "Material", choices={"": ""} | {name: name for name in reference.densities()}),
    ),
    "linear": (
        Input("name", "Name"),
        Input("weight", "Weight", "lb", "kg"),
        _RATIO,
        Input("diameter", "Drum diameter", "in", "mm"),
        Input("velocity", "Velocity", "ft/min", "m/s"),
        Input("incline", "Incline", "deg", "deg", example="90 for a hoist"),
    ),
}


class Form(NamedTuple):
    """What was typed, with its unit after every bare number: a later change of units then changes no quantity."""

    texts: dict[str, str]
    parts: dict[str, list[dict[str, str]]]

    @property
    def is_blank(self) -> bool:
        return not self.texts and not any(self.parts.values())

    def application(self) -> dict[str, Any]:
        document = _values([each for section in SECTIONS.values() for each in section], self.texts)
        return document | {
            kind: [_values(PARTS[kind], row) for row in rows] for kind, rows in self.parts.items() if rows
        }


def read_form(query: Mapping[str, str], si: bool) -> Form:
    texts = _texts([each for section in SECTIONS.values() for each in section], query, "", si)
    parts = {
        kind: [row for at in range(MOST_PARTS) if (row := _texts(list(inputs), query, f"{kind}-{at}-", si))]
        for kind, inputs in PARTS.items()
    }
    return Form(texts, parts)


def _texts(inputs: list[Input], query: Mapping[str, str], prefix: str, si: bool) -> dict[str, str]:
    texts = {}
    for each in inputs:
        if text := query.get(prefix + each.key, "").strip():
            amount = units.split_amount(text) if each.us else None
            texts[each.key] = f"{text} {each.si if si else each.us}" if amount and not amount[1] else text
    return texts


def _values(inputs: list[Input] | tuple[Input, ...], texts: Mapping[str, str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for each in inputs:
        if text := texts.get(each.key):
            is_number = each.plain and re.fullmatch(r"(?a)\d{1,9}(\.\d+)?|\.\d+", text)
            values[each.key] = float(text) if is_number else True if each.choices is _YES and text == "true" else text
    return values
