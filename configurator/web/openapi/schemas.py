"""Python types as JSON Schema."""

import datetime
import inspect
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from types import GenericAlias, NoneType, UnionType
from typing import (
    Any,
    Literal,
    NewType,
    NotRequired,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

import attrs

from configurator.quoting.exporting import exporters
from configurator.sizing import quantities
from configurator.sizing.application import Application
from configurator.store.summaries import Listing
from configurator.units import Voltage
from configurator.web import api_bodies as bodies

Schema = dict[str, Any]
Answer = TypeVar("Answer", bound=type)
File = NewType("File", bytes)

_PLAIN: dict[object, Schema] = {
    Any: {},
    NoneType: {"type": "null"},
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": "number"},
    str: {"type": "string"},
    Decimal: {"type": "string", "pattern": r"^-?[0-9]+(\.[0-9]+)?$"},
    datetime.date: {"type": "string", "format": "date"},
    File: {"type": "string", "format": "binary", "contentMediaType": "application/octet-stream"},
}
_MAY_BE_BARE = (
    *(quantities.Ratio, quantities.Reeving, quantities.Efficiency, quantities.IpRating),
    *(quantities.InertiaOrZero, quantities.Incline, quantities.Altitude),
)
# Any other NewType is sent as text, such as "5 hp".
_SENT_AS: dict[object, object] = {
    bodies.Application: Application,
    bodies.Count: int | str,
    quantities.Factor: float,
    Voltage: str,
    **dict.fromkeys(_MAY_BE_BARE, str | float),
}
_BORROWED: dict[type, dict[str, Any]] = {}


def with_keys_of(record: type, without: Sequence[str] = ()) -> Callable[[Answer], Answer]:
    """For an answer that holds a record's fields beside its own keys."""

    def note(answer: Answer) -> Answer:
        _BORROWED[answer] = {name: kind for name, kind in get_type_hints(record).items() if name not in without}
        return answer

    return note


@attrs.define
class Schemas:
    """Bodies and the answers' TypedDicts get a name, and are gathered in `named`."""

    named: dict[str, Schema] = attrs.Factory(dict)

    def of(self, kind: Any, is_input: bool = False) -> Schema:
        kind = _SENT_AS.get(kind, kind)
        if kind in _PLAIN:
            return dict(_PLAIN[kind])
        if kind is bodies.Format:
            return {"type": "string", "enum": sorted(exporters())}
        if isinstance(kind, NewType):
            return {"type": "string"}
        if get_origin(kind):
            return self._generic(get_origin(kind), get_args(kind), is_input)
        if is_input:
            return self._reference(f"{kind.__name__}Input", kind, self._input(kind))
        if is_typeddict(kind):
            keys = {**_BORROWED.get(kind, {}), **get_type_hints(kind, include_extras=True)}
            return self._reference(kind.__name__, kind, self._answer(keys))
        if attrs.has(kind) or hasattr(kind, "_fields"):
            return self._answer(get_type_hints(kind))
        raise TypeError(f"There is no JSON Schema for {kind}.")

    def _generic(self, origin: object, arguments: tuple[Any, ...], is_input: bool) -> Schema:
        if origin is Literal:
            return {"type": "string", "enum": list(arguments)}
        if origin is Listing:
            return self._answer({"items": GenericAlias(list, arguments), "page": int, "has_more": bool})
        inner = [self.of(each, is_input) for each in arguments if each is not ...]
        if origin is NotRequired:
            return inner[0]
        if origin in (Union, UnionType):
            return {"anyOf": inner}
        if origin in (dict, Mapping):
            return {"type": "object", "additionalProperties": inner[1]}
        if origin is tuple and ... not in arguments:
            return {"type": "array", "prefixItems": inner, "minItems": len(inner), "maxItems": len(inner)}
        if origin in (list, tuple, Sequence):
            return {"type": "array", "items": inner[0]}
        raise TypeError(f"There is no JSON Schema for {origin}.")

    def _input(self, record: type) -> Schema:
        """Closed, because the server refuses a key that it does not know."""
        kinds = get_type_hints(record)
        return {
            "type": "object",
            "properties": {name: self.of(kind, is_input=True) for name, kind in kinds.items()},
            "required": [field.name for field in attrs.fields(record) if field.default is attrs.NOTHING],
            "additionalProperties": False,
        }

    def _answer(self, keys: Mapping[str, Any]) -> Schema:
        """Open, because a later version may add keys."""
        return {
            "type": "object",
            "properties": {name: self.of(kind) for name, kind in keys.items()},
            "required": [name for name, kind in keys.items() if get_origin(kind) is not NotRequired],
        }

    def _reference(self, name: str, kind: type, schema: Schema) -> Schema:
        # The docstring of a record from further down speaks to Python's users.
        if kind.__doc__ and kind.__module__.startswith("configurator.web."):
            schema = {"description": inspect.cleandoc(kind.__doc__), **schema}
        if self.named.setdefault(name, schema) != schema:
            raise TypeError(f"Two schemas are called {name}.")
        return {"$ref": f"#/components/schemas/{name}"}
