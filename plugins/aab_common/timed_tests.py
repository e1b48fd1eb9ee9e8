"""The tests behind the set and release times, for a datasheet.

The conditions are from the Stearns Armature Actuated Brakes catalog, Set & Release Times.
"""

from collections.abc import Iterator

from configurator.plugin import Result

from .rectifiers import waves_for

_FULL_WAVE, _HALF_WAVE = "230 VAC, full wave", "460 VAC, half wave"
_SMALL_BRAKES = {"320": "full wave", "32X": "supply not stated"}
_SHIMMED_TORQUES = ("2", "6")


def timed_tests(brake: Result) -> Iterator[tuple[str, str, str]]:
    """Each test of a wiring that this coil can have: the wiring, the name of its times, and its conditions."""
    yield "dc", "dc", ""
    if brake.family in _SMALL_BRAKES:
        yield "ac", "ac", _SMALL_BRAKES[brake.family]
        return
    waves, coil = waves_for(brake), brake.values["voltage"]
    shimmed_size = brake.values["size"].name if brake.values["torque"].code in _SHIMMED_TORQUES else None
    if "QuickSet" in coil.label:
        yield "ac", "ac", f"{_FULL_WAVE}, without QuickSet"
    elif waves is None:
        yield "ac", "ac", _FULL_WAVE
        yield "motor", "motor", _FULL_WAVE
    else:
        # With none of the maker's rectifiers, the coil has a power supply of either wave, and not the motor's.
        if "full" in waves or not waves:
            yield "ac", "ac", _FULL_WAVE
        if "half" in waves or not waves:
            yield "ac", "ac_half_wave", f"{_HALF_WAVE}, with the shim" if shimmed_size == "145" else _HALF_WAVE
        if waves:
            yield "motor", "motor", _FULL_WAVE
    yield "quickset", "quickset", "230 VAC, across the motor"
    if coil.code == "K":
        yield "quickset", "quickrelease", "QuickRelease type, 230 VAC, across the motor, with the shim"
    yield "tor-ac", "tor_ac", f"{_FULL_WAVE}, with the shim" if shimmed_size == "230" else _FULL_WAVE
