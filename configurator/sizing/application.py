"""An application: the load, how it must be stopped, and where the brake will live."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from configurator.errors import InputError
from configurator.files import PathLike
from configurator.intake.records import read_document, structure
from configurator.sizing import quantities as q
from configurator.sizing import reference
from configurator.units import Voltage

_MOST_BRAKES = 100


@attrs.frozen(kw_only=True)
class Rotating:
    """A part that turns. Its inertia is given, or comes from its shape."""

    name: str = ""
    inertia: q.InertiaOrZero | None = None
    shape: q.Shape | None = None
    diameter: q.Length | None = None
    inner_diameter: q.Length | None = None
    length: q.Length | None = None
    width: q.Length | None = None
    thickness: q.Length | None = None
    axis: q.Axis | None = None
    material: q.Material | None = None
    weight: q.Weight | None = None
    count: int = 1
    ratio: q.Ratio | None = None
    speed: q.Speed | None = None


@attrs.frozen(kw_only=True)
class Linear:
    """A weight that a drum, wheel or pulley moves. On an incline it is taken as descending.

    `velocity` is the load's own, and a counterweight travels as fast on the same incline.
    """

    name: str = ""
    weight: q.Weight | None = None
    velocity: q.Velocity | None = None
    diameter: q.Length | None = None
    incline: q.Incline | None = None
    reeving: q.Reeving | None = None
    counterweight: q.Weight | None = None
    efficiency: q.Efficiency | None = None
    ratio: q.Ratio | None = None
    speed: q.Speed | None = None


@attrs.frozen(kw_only=True)
class Nameplate:
    """Ratings that the user knows. They fill gaps, and never raise a published figure."""

    static_torque: q.Torque | None = None
    thermal_capacity: q.Thermal | None = None
    max_speed: q.Speed | None = None
    max_energy: q.Energy | None = None
    inertia: q.Inertia | None = None
    set_time: q.Time | None = None
    cycles_per_minute: q.Factor | None = None
    ip_rating: q.IpRating | None = None


@attrs.frozen(kw_only=True)
class Application:
    """Every quantity is in the US unit that `units` names for its dimension."""

    name: str = ""
    duty: q.Duty | None = None
    speed: q.Speed | None = None
    motor_power: q.Power | None = None
    prime_mover: q.PrimeMover | None = None
    service_factor: q.Factor | None = None
    overhauling: bool = False
    holding_torque: q.Torque | None = None
    stop_time: q.Time | None = None
    start_time: q.Time | None = None
    stop_distance: q.Length | None = None
    stops_per_minute: q.Factor | None = None
    stops_per_hour: q.Factor | None = None
    test_load: q.TestLoad | None = None
    brakes: int = 1
    control_braking: q.ControlBraking | None = None
    slip: q.Slip | None = None
    friction: q.Friction | None = None
    rotating: tuple[Rotating, ...] = ()
    linear: tuple[Linear, ...] = ()
    ambient: q.Temperature | None = None
    lowest_ambient: q.Temperature | None = None
    altitude: q.Altitude | None = None
    hazardous: bool | None = None
    orientation: q.Orientation | None = None
    brass_discs: bool = False
    shaft: q.Length | None = None
    frame: str | None = None
    foot_mounted: bool = False
    supply: Voltage | None = None
    switching: q.Switching | None = None
    ip_rating: q.IpRating | None = None
    nameplate: Nameplate = Nameplate()

    @property
    def starts(self) -> bool:
        return self.duty == "start" or self.start_time is not None

    @property
    def hangs(self) -> bool:
        """Whether a known weight hangs, or stands on a slope."""
        return any(part.incline for part in self.linear)

    @property
    def weight_unknown(self) -> bool:
        return self.overhauling and not self.hangs

    @property
    def descends(self) -> bool:
        """Whether gravity, or a torque to hold, drives the load against the brake."""
        return not self.starts and (self.overhauling or self.hangs or self.holding_torque is not None)

    @property
    def counted_stops(self) -> float:
        return max(1.0, self.stops_per_minute or 1.0)

    @property
    def shaft_inches(self) -> float | None:
        return self.shaft and self.shaft * 12

    @property
    def c_face(self) -> str | None:
        return reference.c_face(self.frame) if self.frame else None


ApplicationSource = Application | Mapping[str, Any] | PathLike


def read_application(source: ApplicationSource, name: str = "The application") -> Application:
    """An application from a TOML or JSON file, or from the keys and values of one."""
    if isinstance(source, Application):
        return _by_the_minute(source)
    document, name = (dict(source), name) if isinstance(source, Mapping) else (read_document(source), str(source))
    application = structure(q.converter(), document, Application, name)
    if faults := list(_faults(application)):
        raise InputError(f"{name}: " + " ".join(faults))
    return _by_the_minute(application)


def _by_the_minute(application: Application) -> Application:
    """Every check reads `stops_per_minute`. Of a rate by the minute and one by the hour, the higher holds."""
    if application.stops_per_hour is None:
        return application
    rate = max(application.stops_per_hour / 60, application.stops_per_minute or 0)
    return attrs.evolve(application, stops_per_minute=q.Factor(rate))


def _faults(application: Application) -> Iterator[str]:
    yield from _hoist_faults(application)
    if application.start_time and (application.stop_time or application.duty not in (None, "start")):
        yield 'start_time goes with duty = "start", and without stop_time. Size a start and a stop separately.'
    if application.duty == "hold" and (application.stop_time or application.stop_distance):
        yield 'duty: "hold" contradicts stop_time and stop_distance. If the brake stops the load, write duty = "stop".'
    if application.stop_distance and not application.linear:
        yield 'stop_distance needs a load that travels, like linear = [{ weight = "500 lb", diameter = "1 ft" }].'
    if application.weight_unknown and not application.motor_power:
        yield 'overhauling needs motor_power, like "5 hp", or a linear load with an incline, like "90 deg".'
    if None not in (application.ambient, application.lowest_ambient) and (application.lowest_ambient or 0) > (
        application.ambient or 0
    ):
        yield 'lowest_ambient is above ambient. Give the highest as ambient, like "104 F".'
    for index, part in enumerate(application.rotating, 1):
        yield from (f"rotating[{index}]{fault}" for fault in _rotating_faults(part))
    for index, load in enumerate(application.linear, 1):
        if not load.weight:
            yield f'linear[{index}].weight is missing. Write it like "500 lb".'
        if not load.diameter and not load.velocity:
            yield f'linear[{index}] needs a diameter, like "1.5 ft", or a velocity, like "180 ft/min".'


def _hoist_faults(application: Application) -> Iterator[str]:
    hanging = 'Give a linear load with its incline, like incline = "90 deg".'
    if not 1 <= application.brakes <= _MOST_BRAKES:
        yield f"brakes must be 1 to {_MOST_BRAKES}, like 2."
    if application.starts and (application.test_load or application.control_braking or application.brakes > 1):
        yield "test_load, control_braking and brakes are for a brake. Size a start and a stop separately."
    if application.test_load and not application.hangs:
        yield f"test_load needs a weight that hangs. {hanging}"
    if application.control_braking and not (application.hangs or application.overhauling):
        yield f"control_braking is for a hoist. {hanging}"
    for index, load in enumerate(application.linear, 1):
        if load.counterweight and not load.incline:
            yield f'linear[{index}].counterweight needs a load that hangs. Give its incline, like "90 deg".'


def _rotating_faults(part: Rotating) -> Iterator[str]:
    if not 1 <= part.count <= 1_000_000:
        yield ".count must be 1 or more, like 2."
    is_prism = part.shape == "prism" or (not part.shape and part.width)
    foreign = ("diameter", "inner_diameter") if is_prism else ("width", "thickness")
    sizes = ("length", "width") if is_prism else ("diameter",)
    if part.inertia is not None:
        if any([part.shape, part.diameter, part.inner_diameter, part.length, part.width, part.material, part.weight]):
            yield " has both an inertia and a shape. Give one."
    elif not all(getattr(part, key) for key in sizes):
        yield f' needs an inertia, like "4 lb-ft2", or a shape with its {" and ".join(sizes)}, like "6 in".'
    elif stray := [key for key in foreign if getattr(part, key)]:
        yield f".{stray[0]} does not belong to a {'prism' if is_prism else 'cylinder'}."
    elif bool(part.weight) == bool(part.material):
        yield ' needs either a material, like "steel", or a weight, like "350 lb".'
    elif is_prism and part.material and not part.thickness:
        yield '.thickness is missing. Write it like "1 in".'
    elif not part.length and (part.material or part.axis not in (None, "own")):
        yield '.length is missing. Write it like "20 in".'
    elif (part.inner_diameter or 0) >= (part.diameter or 1):
        yield ".inner_diameter must be less than its diameter."
