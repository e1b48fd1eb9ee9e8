"""Checking a plugin whole: first what it declares, then that this fits its tables and its grammar."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from configurator.catalog.methods import Method, WiringKind
from configurator.catalog.model import SERIES_FIELD, SEVERITIES, Field, Value
from configurator.catalog.plugin import BY_SIZE, GrammarText, Plugin
from configurator.catalog.price_rules import PriceRule
from configurator.catalog.rules import Rule
from configurator.intake.documents import did_you_mean
from configurator.numbers.grammar import NAME_SUFFIX, Grammar

_DUTIES = ("", "stop", "hold", "start", "overhauling")
_PRIME_MOVERS = ("", "any", "nema-abc", "nema-d", "dc-shunt", "dc-compound", "dc-series", "engine")


def declaration_faults(plugin: Plugin) -> Iterator[str]:
    """What is wrong before any file is read."""
    if not isinstance(plugin.id, str) or not plugin.id.strip():
        yield "its id must be a name."
    if not isinstance(plugin.grammar, Path | GrammarText):
        yield "its grammar must be a Path."
    members = {"tables": Path, "rules": Rule, "pricing": PriceRule, "methods": Method, "wirings": WiringKind}
    misfits = [
        f"its {name} must be a tuple of {kind.__name__}."
        for name, kind in members.items()
        if not _is_tuple_of(getattr(plugin, name), (kind, str) if kind is Path else kind)
    ]
    yield from misfits
    if plugin.sizing is not None and not isinstance(getattr(plugin.sizing, "method", None), str):
        yield "its sizing must be a Sizing with the name of a method."
    for method in () if misfits else plugin.methods:
        yield from (f"its method '{method.id}' {fault}" for fault in _method_faults(method))


def _is_tuple_of(found: object, kind: type | tuple[type, ...]) -> bool:
    return isinstance(found, tuple | list) and all(isinstance(each, kind) for each in found)


def _method_faults(method: Method) -> Iterator[str]:
    if not method.source.strip():
        yield "names no source."
    if not 0 < method.dynamic_share <= 1:
        yield "must have a dynamic_share above 0 and at most 1."
    if not method.service_factors:
        yield "needs service_factors, with at least one FactorRow."
    if min(method.load_factor, *(row.factor for row in method.service_factors), 1) < 1:
        yield "has a factor below 1."
    for row in method.service_factors:
        if row.duty not in _DUTIES:
            yield f"names the duty '{row.duty}'. {did_you_mean(row.duty, list(_DUTIES[1:]))}"
        if row.prime_mover not in _PRIME_MOVERS:
            yield f"names the prime mover '{row.prime_mover}'. {did_you_mean(row.prime_mover, list(_PRIME_MOVERS[1:]))}"


def table_faults(plugin: Plugin, fields: Mapping[str, Field], rules: Sequence[Rule]) -> Iterator[str]:
    """What the fields, the rules and the sizing name that the tables do not have."""

    def unknown(who: str, names: Iterable[str | None], known: Iterable[str] = fields) -> Iterator[str]:
        if isinstance(names, str):
            yield f"{who} must give its fields as a tuple, as in ('{names}',)."
            return
        for name in names:
            if name and name not in known:
                yield f"{who} reads '{name}', which is no field of {plugin.id}. {did_you_mean(name, list(known))}"

    in_number = [name for name, field in fields.items() if not field.detail]
    for name, field in fields.items():
        yield from unknown(f"The field '{name}'", [field.by, field.placeholder_after], in_number)
        if not _can_be_filled(field.phrase, ""):
            yield f"The phrase of '{name}' must have only {{}} in braces."
    for rule in rules:
        yield from unknown(f"Rule '{rule.id}'", rule.fields)
        if rule.severity not in SEVERITIES:
            yield f"Rule '{rule.id}' has the severity '{rule.severity}'. Choose from: {', '.join(SEVERITIES)}."
    yield from message_faults(plugin.id, fields, rules)
    for price_rule in plugin.pricing:
        yield from unknown("A pricing rule", price_rule.fields)
        for field in filter(None, map(fields.get, price_rule.fields[:1])):
            for code in not_called(field, price_rule.only):
                yield f"A pricing rule names '{code}', which is no code or label of '{field.name}'."
    if plugin.sizing:
        if plugin.sizing.model_fields != BY_SIZE:
            yield from unknown("The sizing", plugin.sizing.model_fields, in_number)
        names = [value.name for value in fields[SERIES_FIELD].values] if SERIES_FIELD in fields else [plugin.id]
        for name in plugin.sizing.not_selected:
            if name not in names:
                yield f"The sizing leaves out '{name}', which is no series of {plugin.id}."


def message_faults(series: str, fields: Mapping[str, Field], rules: Iterable[Rule]) -> Iterator[str]:
    blanks = dict.fromkeys(fields, Value("", ""))
    for rule in rules:
        if not _can_be_filled(rule.message, **blanks):
            yield f"The message of rule '{rule.id}' of {series} cannot be filled in: braces must name a field."


def not_called(field: Field, names: Iterable[str]) -> list[str]:
    return [name for name in names if not any(value.is_called([name]) for value in field.values)]


def _can_be_filled(template: str, /, *values: object, **named: object) -> bool:
    try:
        template.format(*values, **named)
    except (LookupError, AttributeError, ValueError, TypeError):
        return False
    return True


def grammar_faults(grammar: Grammar, fields: Mapping[str, Field]) -> Iterator[str]:
    """A part of the number that no table judges would be valid whatever it held."""
    for name in dict.fromkeys(name for shape in grammar.shapes for name in shape.spans):
        if name not in fields and name.removesuffix(NAME_SUFFIX) not in fields:
            hint = did_you_mean(name, list(fields))
            yield str(
                grammar.refusal(
                    name, f"'{name}' is no field of the tables. {hint} A rule that only groups begins with _"
                )
            )


def is_named_in_code(plugin: Plugin, rating: str) -> bool:
    """Whether the plugin's own Python names a rating. Before `own_ratings`, that was all the declaration it had."""
    sizing = plugin.sizing
    functions = [
        *(rule.test for rule in plugin.rules),
        *(rule.charge for rule in plugin.pricing),
        *getattr(sizing, "checks", ()),
        *(getattr(sizing, hook, None) for hook in ("adjust", "supply", "companions")),
    ]
    files = {Path(code.co_filename) for each in functions if (code := getattr(each, "__code__", None))}
    texts = (
        path.read_text("utf-8", "replace") for path in files if path.is_file() and path.parent != Path(__file__).parent
    )
    return any(re.search(rf"""["'.]{re.escape(rating)}\b""", text) for text in texts)
