"""The whole load as the brake shaft sees it."""

import math
from typing import NamedTuple

from configurator import units
from configurator.errors import InputError
from configurator.sizing import formulas, reference
from configurator.sizing.application import Application, Linear, Rotating

_SPEEDS_AGREE = 0.02
_CUBIC_INCHES = 12**3


class Step(NamedTuple):
    """One line of a calculation that an engineer can check by hand. `numbers` are in US units."""

    name: str
    formula: str
    numbers: str
    value: float
    unit: str


class Working(list[Step]):
    def note(self, name: str, formula: str, numbers: str, value: float, unit: str) -> float:
        self.append(Step(name, formula, numbers, value, unit))
        return value


def n(amount: float) -> str:
    """A number inside a step: enough digits to get the same result by hand."""
    return f"{amount:.0f}" if 1e4 <= abs(amount) < 1e12 else f"{amount:.4g}"


class Load(NamedTuple):
    """`arm` is the farthest that a linear load moves for each radian of the brake shaft, in feet."""

    nominal_speed: float | None
    speed: float | None
    inertia: float | None
    overhauling: float
    arm: float | None
    steps: tuple[Step, ...]


def reflect(application: Application) -> Load:
    working = Working()
    nominal = _brake_speed(application, working)
    inertias = [_rotating(part, f"rotating[{at}]", nominal, working) for at, part in enumerate(application.rotating, 1)]
    arms = []
    overhauling = 0.0
    for at, part in enumerate(application.linear, 1):
        key, weight = f"linear[{at}]", part.weight or 0
        arm, label = _arm(part, key, nominal, working), part.name or key
        arms.append(arm)
        numbers = f"{n(weight)} x {n(arm)}^2"
        inertias.append(working.note(f"Inertia of {label} at the brake", "W r^2", numbers, weight * arm**2, "lb-ft2"))
        if part.incline:
            torque = formulas.overhauling_torque(weight, arm, part.incline)
            numbers = f"{n(weight)} x sin {n(part.incline)} deg x {n(arm)}"
            overhauling += working.note(f"Overhauling torque of {label}", "W sin(incline) r", numbers, torque, "lb-ft")
    if len(inertias) > 1:
        working.note("Load inertia", "sum of Wk2", " + ".join(map(n, inertias)), sum(inertias), "lb-ft2")
    speed = nominal
    if nominal and application.slip and application.descends:
        numbers = f"{n(nominal)} x (1 + {n(application.slip)})"
        speed = working.note("Speed descending", "N (1 + slip)", numbers, nominal * (1 + application.slip), "rpm")
    return Load(nominal, speed, sum(inertias) or None, overhauling, max(arms, default=None), tuple(working))


def _brake_speed(application: Application, working: Working) -> float | None:
    """The brake's speed, after making sure that every part that implies one agrees."""
    implied: list[tuple[str, float]] = [("speed", application.speed)] if application.speed else []
    for at, part in enumerate(application.rotating, 1):
        if part.speed and part.ratio:
            implied.append((f"rotating[{at}].speed and ratio", part.speed * part.ratio))
    for at, load in enumerate(application.linear, 1):
        drum = load.velocity / (math.pi * load.diameter) if load.velocity and load.diameter else None
        if drum and load.speed:
            _must_agree((f"linear[{at}].speed", load.speed), (f"linear[{at}].velocity and diameter", drum))
        if load.speed and load.ratio:
            implied.append((f"linear[{at}].speed and ratio", load.speed * load.ratio))
        elif drum and not load.speed:
            implied.append((f"linear[{at}].velocity, diameter and ratio", drum * (load.ratio or 1)))
            if len(implied) == 1:
                numbers = f"{n(load.velocity or 0)} / (pi x {n(load.diameter or 0)}) x {n(load.ratio or 1)}"
                working.note("Brake speed", "V / (pi D) x ratio", numbers, implied[0][1], "rpm")
    for other in implied[1:]:
        _must_agree(implied[0], other)
    return implied[0][1] if implied else None


def _must_agree(first: tuple[str, float], second: tuple[str, float]) -> None:
    if abs(second[1] / first[1] - 1) > _SPEEDS_AGREE:
        raise InputError(
            f"The speeds contradict each other: {units.figure(first[1])} rpm from {first[0]}, but "
            f"{units.figure(second[1])} rpm from {second[0]}. Leave one out, or give the reduction, like ratio = 20."
        )


def missing_speed(why: str) -> InputError:
    return InputError(f'speed is missing, and {why} needs it. Give the brake shaft\'s speed, like speed = "1750 rpm".')


def _ratio(part: Rotating | Linear, key: str, speed: float | None) -> float:
    if part.ratio or not part.speed:
        return part.ratio or 1.0
    if speed is None:
        raise missing_speed(f"{key}.speed")
    return speed / part.speed


def _arm(part: Linear, key: str, speed: float | None, working: Working) -> float:
    name = f"Arm of {part.name or key}"
    if part.diameter:
        ratio = _ratio(part, key, speed)
        return working.note(
            name, "D / 2 / ratio", f"{n(part.diameter)} / 2 / {n(ratio)}", part.diameter / 2 / ratio, "ft"
        )
    if speed is None or part.velocity is None:
        raise missing_speed(f"{key}.velocity")
    numbers = f"{n(part.velocity)} / (2 pi x {n(speed)})"
    return working.note(name, "V / (2 pi N)", numbers, formulas.arm(part.velocity, speed), "ft")


def _rotating(part: Rotating, key: str, speed: float | None, working: Working) -> float:
    label, ratio = part.name or key, _ratio(part, key, speed)
    own = part.inertia or _of_shape(part, label, working)
    reflected = formulas.reflected_inertia(own * part.count, ratio)
    numbers = f"{part.count} x " * (part.count > 1) + f"{n(own)} / {n(ratio)}^2"
    return working.note(f"Inertia of {label} at the brake", "Wk2 / ratio^2", numbers, reflected, "lb-ft2")


def _of_shape(part: Rotating, label: str, working: Working) -> float:
    length, bore = part.length or 0, part.inner_diameter or 0
    if part.diameter:
        volume = math.pi / 4 * (part.diameter**2 - bore**2) * length
        gyration = formulas.cylinder_gyration(part.diameter, bore, length, part.axis or "own")
    else:
        volume = length * (part.width or 0) * (part.thickness or 0)
        gyration = formulas.prism_gyration(length, part.width or 0, part.axis or "center")
    weight: float = part.weight or 0
    if part.material:
        density, cubic_inches = reference.densities()[part.material], volume * _CUBIC_INCHES
        numbers = f"{n(cubic_inches)} in3 x {n(density)} lb/in3"
        weight = working.note(f"Weight of {label}", "volume x density", numbers, cubic_inches * density, "lb")
    return working.note(f"Inertia of {label}", "W K^2", f"{n(weight)} x {n(gyration)}", weight * gyration, "lb-ft2")
