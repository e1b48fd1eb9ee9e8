"""What differs between two numbers, in words. A different torque, bore or voltage is said in capitals."""

from collections.abc import Iterator, Mapping

from configurator.catalog.model import TORQUE, Value
from configurator.catalog.series import Series
from configurator.catalog.wording import torque_words
from configurator.decode.reading import Reading

_FIT = ("bore", "voltage")


def differences(asked: Reading, series: Series, offered: Mapping[str, Value]) -> Iterator[str]:
    if series.id == asked.series.id:
        yield from _within_a_series(asked, offered)
    else:
        yield from _across_series(asked, series, offered)
    old, new = asked.series.ratings(asked.values), series.ratings(offered)
    if old[TORQUE] != new[TORQUE] and new[TORQUE]:
        yield f"DIFFERENT TORQUE: {torque_words(new)} instead of {torque_words(old) or 'an unknown rating'}"
    if new.get("holding_only") and not old.get("holding_only"):
        yield "HOLDING ONLY"


def _within_a_series(asked: Reading, offered: Mapping[str, Value]) -> Iterator[str]:
    for name, field in asked.series.all_fields.items():
        old, new = asked.values.get(name), offered.get(name)
        if (old and (old.code, old.label)) == (new and (new.code, new.label)):
            continue
        title = f"DIFFERENT {name.upper()}" if name in _FIT else field.title.lower()
        if old and new and old.label == new.label:
            yield f"{field.title.lower()}: code {new.code} instead of {old.code}"
        elif new and not old and (name in asked.missing or field.detail):
            yield f"{field.title.lower()}: {new.label}, which was not stated"
        else:
            was = old.label if old else f"'{asked.typed.get(name, '')}'"
            yield f"{title}: {new.label if new else 'none'} instead of {was}"


def _across_series(asked: Reading, series: Series, offered: Mapping[str, Value]) -> Iterator[str]:
    new, old = series.printed_name(offered), asked.series.printed_name(asked.values)
    yield f"DIFFERENT SERIES: {new} instead of {old}, so check the mounting and the options"
    for name in _FIT:
        was, now = asked.values.get(name), offered.get(name)
        if was and (now is None or was.label != now.label):
            yield f"DIFFERENT {name.upper()}: {now.label if now else 'none'} instead of {was.label}"
