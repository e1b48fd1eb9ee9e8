"""A maker's way of sizing a brake and of switching its coil, as a plugin declares them."""

from collections.abc import Callable, Iterable
from typing import Generic, NamedTuple, TypeVar

from configurator.catalog.model import name_key

DYNAMIC_SHARE = 0.8
ANY_PRIME_MOVER = "any"


class FactorRow(NamedTuple):
    """A row of a maker's table of service factors for motor power. `printed` is the figure or range in its words.

    A row with a `duty` (stop, hold, start or overhauling) is the default for that duty, and with the prime mover
    `any` it holds whatever drives the load. The first row serves every other duty.
    """

    factor: float
    printed: str
    duty: str = ""
    prime_mover: str = ANY_PRIME_MOVER


class StopDemand(NamedTuple):
    """A stop, in SI and at the brake's shaft. The inertia includes the brake's own, and friction helps the stop."""

    inertia_kg_m2: float
    speed_rpm: float
    time_s: float
    overhauling_nm: float
    friction_nm: float
    service_factor: float


class MotorDemand(NamedTuple):
    power_kw: float
    speed_rpm: float
    service_factor: float


Demand = TypeVar("Demand", StopDemand, MotorDemand)


class Formula(NamedTuple, Generic[Demand]):
    """A maker's own formula: its `text` for the list of steps, and the rating that it asks for, in N-m."""

    text: str
    rating_nm: Callable[[Demand], float]


class Method(NamedTuple):
    """`dynamic_share` is the part of the rating that is there while slipping: 1 if the rating is dynamic.

    Below `lowest_motor_speed`, motor power does not size the unit. A method that `sizes_clutches` can size a start.
    `default_for` is `stop` or `start` on the method that sizes that duty before any brake is chosen.
    `from_load` and `from_motor` take the place of the usual formulas for the required rating.
    """

    id: str
    title: str
    dynamic_share: float = DYNAMIC_SHARE
    motor_torque_is_dynamic: bool = False
    load_factor: float = 1.0
    thermal_constant: float = 3.2e6
    highest_advised_factor: float | None = None
    goes_by_prime_mover: bool = False
    lowest_motor_speed: float = 0
    sizes_clutches: bool = False
    service_factors: tuple[FactorRow, ...] = ()
    source: str = ""
    default_for: str = ""
    from_load: Formula[StopDemand] | None = None
    from_motor: Formula[MotorDemand] | None = None


class WiringKind(NamedTuple):
    """A way of switching a coil. `id` is its value of `switching`, and `say` has other spellings.

    `words` name it in a sentence, and `title` in the name of a rating. A coil that cannot have it is judged with the
    wiring `instead`.
    """

    id: str
    words: str
    title: str = ""
    say: tuple[str, ...] = ()
    instead: str = ""


COMMON_WIRINGS = (
    WiringKind("dc", "DC-side switching", "DC", ("dc side", "dc side switching"), instead="ac"),
    WiringKind("ac", "AC-side switching", "AC", ("ac side", "ac side switching")),
    WiringKind("motor", "wiring across the motor", say=("across motor", "across the motor", "motor terminals")),
    WiringKind("diode", "diode suppression", instead="ac"),
    WiringKind("mov", "MOV suppression", "MOV", ("varistor",), instead="ac"),
)


def method_among(methods: Iterable[Method], name: str) -> Method | None:
    """The method that has this id or title."""
    key = name_key(name)
    return next((each for each in methods if key in map(name_key, (each.id, each.title))), None)
