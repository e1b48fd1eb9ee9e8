"""TOML and JSON documents, structured strictly into attrs records."""

import json
import re
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import attrs
import cattrs

from configurator import limits
from configurator.errors import InputError, LimitError, quoted
from configurator.files import PathLike, read_file
from configurator.intake.encoding import decode

Record = TypeVar("Record")


def read_document(path: PathLike) -> dict[str, Any]:
    return parse_document(decode(read_file(path, limits.DOCUMENT_BYTES), str(path)), str(path))


def parse_document(text: str, name: str) -> dict[str, Any]:
    limits.refuse_above(limits.DOCUMENT_BYTES, len(text), "bytes", name)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    is_json = text.lstrip().startswith("{") or Path(name).suffix.lower() == ".json"
    if not is_json and re.search(rf"(?m)^[ \t\[]*(?:[\w\"' -]+\.){{{limits.NESTING}}}", text):
        raise _too_deep(name)
    try:
        document = json.loads(text, object_pairs_hook=_unique_keys) if is_json else tomllib.loads(text)
    except RecursionError:
        raise _too_deep(name) from None
    except ValueError as error:
        raise InputError(f"{name} is not valid {'JSON' if is_json else 'TOML'}: {error}.") from None
    if not isinstance(document, dict):
        raise InputError(f"{name} must hold keys and values, not a list or a single value.")
    _limit_nesting(document, name)
    return document


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in pairs:
        if key in document:
            raise ValueError(f"the key {quoted(key)} is given twice")
        document[key] = value
    return document


def _too_deep(name: str) -> LimitError:
    return LimitError(f"{name}: nested more than {limits.NESTING} levels deep, which is the limit.")


def _limit_nesting(node: object, name: str, depth: int = 0) -> None:
    if depth > limits.NESTING:
        raise _too_deep(name)
    if isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            _limit_nesting(child, name, depth + 1)


def _only(kind: type, words: str) -> Callable[[object, object], object]:
    def hook(value: object, _: object) -> object:
        if type(value) is not kind:
            raise InputError(f"{quoted(value)} is not {words}.")
        return value

    return hook


def strict_converter() -> cattrs.Converter:
    """A converter that refuses unknown keys and never coerces: 2.7 is not 2, nor "false" True."""
    converter = cattrs.Converter(forbid_extra_keys=True)
    converter.register_structure_hook(str, _only(str, "text in quotes"))
    converter.register_structure_hook(int, _only(int, "a whole number"))
    converter.register_structure_hook(bool, _only(bool, "true or false"))
    converter.register_structure_hook_factory(attrs.has, lambda kind: _table_hook(converter, kind))
    converter.register_structure_hook_factory(
        lambda kind: getattr(kind, "__origin__", None) is tuple, lambda kind: _list_hook(converter, kind)
    )
    return converter


def _table_hook(converter: cattrs.Converter, kind: type) -> Callable[[Any, Any], Any]:
    convert: Callable[[Any, Any], Any] = converter.gen_structure_attrs_fromdict(kind)

    def hook(value: Any, kind: Any) -> Any:
        if not isinstance(value, dict):
            raise InputError(f"{quoted(value)} is not a table of keys and values.")
        return convert(value, kind)

    return hook


def _list_hook(converter: cattrs.Converter, kind: type) -> Callable[[Any, Any], Any]:
    # cattrs would take a text apart into its letters.
    def hook(value: Any, kind: Any) -> Any:
        if not isinstance(value, list | tuple):
            raise InputError(f"{quoted(value)} is not a list in square brackets.")
        return tuple(converter.structure(value, list[kind.__args__[0]]))

    return hook


def structure(converter: cattrs.Converter, document: object, kind: type[Record], name: str) -> Record:
    """`document` as a `kind`, or one error that names every faulty key."""
    try:
        return converter.structure(document, kind)
    except (cattrs.BaseValidationError, InputError) as error:
        raise InputError(f"{name}: " + " ".join(_faults(error, ""))) from None


def _faults(error: BaseException, path: str) -> Iterator[str]:
    if isinstance(error, cattrs.IterableValidationError):
        noted, unnoted = error.group_exceptions()
        for inner, item in noted:
            yield from _faults(inner, f"{path}[{item.index + 1 if isinstance(item.index, int) else item.index}]")
        for inner in unnoted:
            yield from _faults(inner, path)
    elif isinstance(error, cattrs.ClassValidationError):
        named, unnamed = error.group_exceptions()
        for inner, attribute in named:
            yield from _faults(inner, f"{path}.{attribute.name}".lstrip("."))
        for inner in unnamed:
            yield from _faults(inner, path)
    elif isinstance(error, cattrs.ForbiddenExtraKeysError):
        known = [field.name for field in attrs.fields(error.cl)]
        for key in sorted(map(str, error.extra_fields)):
            fault = f"{quoted(key)} is not a key. {did_you_mean(key, known)}"
            yield f"{path}: {fault}" if path else fault
    elif isinstance(error, KeyError):
        yield f"{path} is missing."
    elif isinstance(error, InputError):
        yield f"{path}: {error}" if path else str(error)
    else:
        yield f"{path} has the wrong form."


def did_you_mean(word: str, known: list[str]) -> str:
    import difflib

    close = difflib.get_close_matches(word[:100], known, n=1)
    return f"Did you mean '{close[0]}'?" if close else f"Choose from: {', '.join(known)}."
