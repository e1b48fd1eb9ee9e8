"""A maker's way of sizing a brake and of switching its coil, as a plugin declares them."""

from typing import NamedTuple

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


class Method(NamedTuple):
    """`dynamic_share` is the part of the rating that is there while slipping: 1 if the rating is dynamic.

    Below `lowest_motor_speed`, motor power does not size the unit. A method that `sizes_clutches` can size a start.
    `default_for` is `stop` or `start` on the method that sizes that duty before any brake is chosen.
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
