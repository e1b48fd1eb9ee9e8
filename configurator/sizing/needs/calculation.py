"""One pass through a maker's method, keeping each step."""

import math
from functools import cached_property

from configurator import units
from configurator.catalog.methods import Demand, Formula, Method, MotorDemand, StopDemand
from configurator.sizing import formulas
from configurator.sizing.application import Application
from configurator.sizing.load import Load, Working, missing_speed, n
from configurator.sizing.methods import ServiceFactor, motor_service_factor
from configurator.sizing.outcomes import plugin_code
from configurator.sizing.stopping import Motion, Stop, stop

CRANE_STEP = "Rating by the US crane rule"


class Calculation:
    """`rating` is the brake's torque, if one is known. `required` is None where nothing fixes a torque.

    A brake that only holds has no `motion`. It has a `power_failure` if the load may be moving when the power goes.
    """

    def __init__(
        self, application: Application, load: Load, method: Method, rating: float | None, brake_inertia: float
    ) -> None:
        self.application, self.load, self.method, self.rating = application, load, method, rating
        self.brake_inertia = brake_inertia
        self.working = Working(load.steps)
        self.inertia = load.inertia
        if load.inertia and brake_inertia:
            numbers = f"{n(load.inertia)} + {n(brake_inertia)}"
            self.inertia = self.working.note(
                "Total inertia", "load + brake", numbers, load.inertia + brake_inertia, "lb-ft2"
            )
        self.motion = self._motion()
        self.power_failure = self._power_failure()
        self.target_time = self._target_time()
        self.decelerating: float | None = None
        self.motor_factor: ServiceFactor | None = None
        self.from_load, self.from_motor, self.holding = self._from_load(), self._from_motor(), self._holding()
        # Load data outranks the motor, unless the weight that overhauls is missing from it.
        trusts_load = self.from_load is not None and not application.weight_unknown
        self.basis = "load" if trusts_load else "motor" if self.from_motor else None
        self.by_method = self.from_load if trusts_load else self.from_motor
        if application.duty == "hold" and self.holding is not None and self.holding >= (self.by_method or 0):
            self.basis, self.by_method = "holding", self.holding
        self.required = None if self.by_method is None else max(self.by_method, self.holding or 0)
        self.crane_share = formulas.crane_share(application.control_braking, application.brakes)
        self.crane_rule = self._crane_rule()
        self.stop = self._stop(self.motion, rating)
        self.power_failure_stop = self._stop(self.power_failure, rating or self.required, " in a power failure")
        self.heat_per_stop = self._heat_per_stop()

    @cached_property
    def cases(self) -> dict[str, "Calculation"]:
        """The same calculation for each other load on the hook."""
        return {
            case.name: Calculation(case.application, case.load, self.method, self.rating, self.brake_inertia)
            for case in self.load.cases
        }

    @property
    def required_of_all(self) -> float | None:
        """The rating for the rated load, or for another load on the hook that decides and asks more."""
        others = [self.cases[case.name].required or 0 for case in self.load.cases if case.decides]
        return None if self.required is None else max([self.required, *others])

    @property
    def braked_motion(self) -> Motion | None:
        """The motion that the brake may have to stop, in its work or in a power failure."""
        return self.motion or self.power_failure

    @property
    def motor_torque(self) -> float | None:
        power, speed = self.application.motor_power, self.load.nominal_speed
        return formulas.motor_torque(power, speed) if power and speed else None

    @property
    def never_stops(self) -> bool:
        return self.rating is not None and self.motion is not None and self.stop is None

    @property
    def service_factor(self) -> float | None:
        if self.basis == "motor" and self.motor_factor:
            return self.motor_factor.factor
        if self.basis == "holding":
            return max(formulas.HOLDING_FACTOR, self.application.service_factor or 0)
        return self.application.service_factor or (self.method.load_factor if self.basis else None)

    def _motion(self) -> Motion | None:
        application, load = self.application, self.load
        if application.duty == "hold" or self.inertia is None:
            return None
        if load.speed is None:
            raise missing_speed("stopping the load")
        friction = (application.friction or 0) * (-1 if application.starts else 1)
        return Motion(self.inertia, load.speed, load.overhauling, friction, load.arm)

    def _power_failure(self) -> Motion | None:
        application, load = self.application, self.load
        if application.duty != "hold" or not application.descends or application.weight_unknown:
            return None
        if self.inertia is None or load.speed is None:
            return None
        return Motion(self.inertia, load.speed, load.overhauling, application.friction or 0, load.arm)

    def _target_time(self) -> float | None:
        application, motion = self.application, self.motion
        times: list[float] = [time for time in (application.stop_time, application.start_time) if time]
        if application.stop_distance and motion and motion.arm:
            velocity = motion.arm * 2 * math.pi * motion.speed / 60
            numbers, time = (
                f"2 x {n(application.stop_distance)} / {n(velocity)}",
                2 * application.stop_distance / velocity,
            )
            times.append(self.working.note("Time for the stop distance", "2 s / v", numbers, time, "s"))
        return min(times, default=None)

    def _from_load(self) -> float | None:
        motion, time, note = self.motion, self.target_time, self.working.note
        if motion is None or time is None:
            return None
        name = "Accelerating torque" if self.application.starts else "Decelerating torque"
        numbers = f"{n(motion.inertia)} x {n(motion.speed)} / (308 x {n(time)})"
        torque = formulas.decelerating_torque(motion.inertia, motion.speed, time)
        torque = note(name, "Wk2 N / (308 t)", numbers, torque, "lb-ft")
        if motion.friction:
            sign = "-" if motion.friction > 0 else "+"
            numbers, less = f"{n(torque)} {sign} {n(abs(motion.friction))}", max(0.0, torque - motion.friction)
            torque = note(f"{name} with friction", f"Td {sign} friction", numbers, less, "lb-ft")
        self.decelerating = torque
        factor, share = self.application.service_factor or self.method.load_factor, self.method.dynamic_share
        if own := self.method.from_load:
            newton_metres = units.NEWTON_METRES_PER_LB_FT
            inertia, against = motion.inertia * units.KG_M2_PER_LB_FT2, motion.overhauling * newton_metres
            demand = StopDemand(inertia, motion.speed, time, against, motion.friction * newton_metres, factor)
            return self._by_own_formula("Rating from the load", own, demand)
        formula, numbers = f"(Td + To){_over(share)}", f"({n(torque)} + {n(motion.overhauling)}){_over(share)}"
        if factor != 1:
            formula, numbers = f"{formula} x SF", f"{numbers} x {n(factor)}"
        return note("Rating from the load", formula, numbers, (torque + motion.overhauling) / share * factor, "lb-ft")

    def _from_motor(self) -> float | None:
        power, speed = self.application.motor_power, self.load.nominal_speed
        if power is None:
            return None
        if speed is None:
            raise missing_speed("motor_power")
        self.motor_factor = motor_service_factor(self.method, self.application)
        factor = self.motor_factor.factor
        if own := self.method.from_motor:
            demand = MotorDemand(power * units.WATTS_PER_HP / 1000, speed, factor)
            return self._by_own_formula(f"Rating from the motor (SF: {self.motor_factor.why})", own, demand)
        torque = formulas.motor_torque(power, speed) * factor
        share = self.method.dynamic_share if self.method.motor_torque_is_dynamic else 1
        if self.method.motor_torque_is_dynamic and self.decelerating is None:
            self.decelerating = torque
        tail = _over(share)
        name, numbers = (
            f"Rating from the motor (SF: {self.motor_factor.why})",
            f"5252 x {n(power)} / {n(speed)} x {n(factor)}",
        )
        return self.working.note(name, f"5252 P / N x SF{tail}", numbers + tail, torque / share, "lb-ft")

    def _by_own_formula(self, name: str, formula: Formula[Demand], demand: Demand) -> float:
        with plugin_code(self.method.title):
            rating = float(formula.rating_nm(demand))
            if not 0 <= rating < math.inf:
                raise ValueError(f"its formula gives a rating of {rating} N-m")
        given = ", ".join(f"{key} {n(each)}" for key, each in demand._asdict().items())
        return self.working.note(
            name, formula.text, f"{n(rating)} N-m ({given})", rating / units.NEWTON_METRES_PER_LB_FT, "lb-ft"
        )

    def _holding(self) -> float | None:
        torque = self.load.overhauling
        if not torque and not self.application.hangs:
            return None
        factor = formulas.HOLDING_FACTOR
        if self.application.duty == "hold":
            factor = max(factor, self.application.service_factor or 0)
        return self.working.note(
            "Rating to hold the load", "To x SF", f"{n(torque)} x {n(factor)}", torque * factor, "lb-ft"
        )

    def _crane_rule(self) -> float | None:
        application = self.application
        if application.starts or not (application.hangs or application.overhauling):
            return None
        hoisting = self.motor_torque if application.weight_unknown else self.load.hoisting
        if not hoisting:
            return None
        formula, numbers = "hoisting torque x share", f"{n(hoisting)} x {n(self.crane_share)}"
        return self.working.note(CRANE_STEP, formula, numbers, hoisting * self.crane_share, "lb-ft")

    def _stop(self, motion: Motion | None, rating: float | None, when: str = "") -> Stop | None:
        def note(name: str, formula: str, numbers: str, value: float, unit: str) -> None:
            self.working.note(name + when, formula, numbers, value, unit)

        if motion is None:
            return None
        if rating is not None:
            dynamic = rating * self.method.dynamic_share
        elif self.target_time and self.decelerating:
            dynamic = self.decelerating + motion.overhauling
        else:
            return None
        result = stop(motion, dynamic)
        if result is None:
            return None
        net, time = dynamic - motion.overhauling + motion.friction, result.braking_time_s
        if rating is not None:
            numbers = f"{self.method.dynamic_share} x {n(rating)} - {n(motion.overhauling)} + {n(motion.friction)}"
            note("Torque left to decelerate", f"{self.method.dynamic_share} Ts - To + friction", numbers, net, "lb-ft")
            note(
                "Stop time", "Wk2 N / (308 T)", f"{n(motion.inertia)} x {n(motion.speed)} / (308 x {n(net)})", time, "s"
            )
        note("Revolutions", "t N / 120", f"{n(time)} x {n(motion.speed)} / 120", result.revolutions, "")
        formula, numbers = "Wk2 N^2 / 5875", f"{n(motion.inertia)} x {n(motion.speed)}^2 / 5875"
        if against := motion.overhauling + max(0.0, -motion.friction):
            formula, numbers = f"{formula} + To 2 pi revs", f"{numbers} + {n(against)} x 2 pi x {n(result.revolutions)}"
        note("Energy of one stop", formula, numbers, result.energy_ft_lb, "ft-lb")
        return result

    def _heat_per_stop(self) -> float | None:
        """In hp-sec."""
        motion, stops = self.motion, self.application.counted_stops
        if motion is None:
            return None
        if motion.overhauling or motion.friction < 0:
            if self.stop is None:
                return None
            formula, numbers = "E n / 550", f"{n(self.stop.energy_ft_lb)} x {n(stops)} / 550"
            heat = self.stop.energy_ft_lb / formulas.FT_LB_PER_HP_SEC
        else:
            constant = self.method.thermal_constant
            formula = f"Wk2 N^2 n / {constant / 1e6:.3g}e6"
            numbers = f"{n(motion.inertia)} x {n(motion.speed)}^2 x {n(stops)} / {constant / 1e6:.3g}e6"
            heat = formulas.thermal_load(motion.inertia, motion.speed, 1, constant)
        self.working.note("Thermal load", formula, numbers, heat * stops, "hp-sec/min")
        return heat


def _over(share: float) -> str:
    return "" if share == 1 else f" / {share}"
