"""Finding a maker's method among those that the plugins bring, and its service factor."""

from typing import NamedTuple

from configurator.catalog.methods import ANY_PRIME_MOVER, Method
from configurator.catalog.registry import registry
from configurator.errors import ChoiceError, quoted
from configurator.sizing.application import Application


class ServiceFactor(NamedTuple):
    factor: float
    why: str
    assumed: bool = False


def method_for(application: Application, name: str | None = None) -> Method:
    """The method that sizes an application before any brake is chosen: the one named, or the one for its duty."""
    return method_called(name) if name else _default_for("start" if application.starts else "stop")


def _default_for(duty: str) -> Method:
    for method in registry().methods.values():
        if method.default_for == duty:
            return method
    raise ChoiceError(f"No installed series brings a method for sizing a {duty}. Name one.")


def method_called(name: str | None) -> Method:
    """A method by its id or title, or by a series that uses it."""
    if not name:
        return _default_for("stop")
    installed = registry()
    if method := installed.method_called(name):
        return method
    try:
        sizing = installed.find(name)[0].plugin.sizing
    except ChoiceError:
        sizing = None
    if sizing is None or (method := installed.method_called(sizing.method)) is None:
        known = ", ".join(installed.methods)
        raise ChoiceError(f"No sizing method is called {quoted(name)}. Choose {known}, or name a series.")
    return method


def motor_service_factor(method: Method, application: Application) -> ServiceFactor:
    if application.service_factor:
        return ServiceFactor(application.service_factor, "as given")
    rows = method.service_factors
    overhauls = application.overhauling or (application.descends and application.duty != "hold")
    duty = "start" if application.starts else "overhauling" if overhauls else application.duty or "unstated"
    usual = next((row for row in rows if row.duty == duty), rows[0])
    if usual.prime_mover == ANY_PRIME_MOVER:
        return ServiceFactor(usual.factor, f"the table gives {usual.printed}")
    for row in rows:
        if row.prime_mover and row.prime_mover == application.prime_mover:
            return ServiceFactor(row.factor, f"for {row.prime_mover}; the table gives {row.printed}")
    assumed = application.prime_mover is not None or usual is not rows[0]
    return ServiceFactor(usual.factor, f"the table gives {usual.printed}", assumed)
