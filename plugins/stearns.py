"""What the Stearns series share: the maker's three sizing methods, its cautions, and its own rectifiers as wirings.

Of a printed range of service factors we take the top, except where the catalog's own charts use a figure inside it.
"""

from pathlib import Path

from configurator.plugin import FactorRow, Method, WiringKind

MAKER = "Stearns"

_HERE = Path(__file__).parent
SPRING_SET_DATASHEET = (_HERE / "stearns_spring_set.toml", _HERE / "nema_frames.toml")
HEAVY_DUTY_DATASHEET = _HERE / "stearns_heavy_duty.toml"

SPRING_SET = Method(
    "spring-set",
    "Stearns spring-set",
    highest_advised_factor=2.0,
    default_for="stop",
    source="Stearns Armature Actuated Brakes catalog, Selection of Service Factor",
    service_factors=(
        FactorRow(1.4, "1.2 to 1.4", "stop"),
        FactorRow(1.8, "1.4 to 1.8", "overhauling"),
    ),
)
HEAVY_DUTY = Method(
    "heavy-duty",
    "Stearns heavy duty",
    goes_by_prime_mover=True,
    sizes_clutches=True,
    source="Stearns Heavy Duty Clutches & Brakes catalog, Selection",
    service_factors=(
        FactorRow(1.5, "1.5", "stop"),
        FactorRow(2.8, "2.8 for a NEMA design A, B or C motor", "overhauling", prime_mover=""),
        FactorRow(2.8, "2.8 for a NEMA design A, B or C motor", "start", prime_mover=""),
        FactorRow(2.8, "2.8", prime_mover="nema-abc"),
        FactorRow(3.5, "3.5", prime_mover="nema-d"),
        FactorRow(4.5, "4.5", prime_mover="dc-shunt"),
        FactorRow(5.0, "5.0", prime_mover="dc-compound"),
        FactorRow(8.0, "8.0", prime_mover="dc-series"),
        FactorRow(5.0, "5.0", prime_mover="engine"),
    ),
)
DC = Method(
    "dc",
    "Stearns DC",
    dynamic_share=1.0,
    motor_torque_is_dynamic=True,
    thermal_constant=3.22e6,
    goes_by_prime_mover=True,
    lowest_motor_speed=300,
    sizes_clutches=True,
    default_for="start",
    source="Stearns DC Products training program, Table 7-3",
    service_factors=(
        FactorRow(2.75, "2.75 for a NEMA design B motor", "start", prime_mover=""),
        FactorRow(2.5, "1.5 to 2.5 for a brake that stops and holds", "stop"),
        FactorRow(1.0, "1.0 for a brake that only holds", "hold"),
        FactorRow(2.75, "2 to 4", prime_mover="nema-abc"),
        FactorRow(5, "3 to 5", prime_mover="nema-d"),
        FactorRow(10, "5 to 10", prime_mover="engine"),
    ),
)

# On a coil that cannot have them, what is left of QuickSet is the motor's contact, and of TOR-AC the brake's own.
RECTIFIER_WIRINGS = (
    WiringKind("quickset", "a QuickSet rectifier", "QuickSet", ("quick set",), instead="motor"),
    WiringKind("tor-ac", "a TOR-AC rectifier", "TOR AC", ("torac",), instead="ac"),
)
