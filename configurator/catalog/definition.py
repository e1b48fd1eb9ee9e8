"""Checking a series whole: what its plugin declares, that this fits its tables and grammar, and that those agree."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from configurator.catalog.contents import Claim, Contents, RatingRow, Selectors
from configurator.catalog.methods import Method, WiringKind
from configurator.catalog.model import ANYWHERE, NOWHERE, SERIES_FIELD, SEVERITIES, Field, Rating, Value
from configurator.catalog.plugin import BY_SIZE, GrammarText, Plugin
from configurator.catalog.price_rules import PriceRule
from configurator.catalog.ratings import IN_DOUBT, as_cell
from configurator.catalog.rules import Rule
from configurator.intake.records import did_you_mean
from configurator.numbers.grammar import NAME_SUFFIX, Grammar

_DUTIES = ("", "stop", "hold", "start", "overhauling")
_PRIME_MOVERS = ("", "any", "nema-abc", "nema-d", "dc-shunt", "dc-compound", "dc-series", "engine")


def declaration_faults(plugin: Plugin) -> Iterator[str]:
    """What is wrong before any file is read."""
    if not isinstance(plugin.id, str) or not plugin.id.strip():
        yield "its id must be a name."
    if not isinstance(plugin.grammar, Path | GrammarText):
        yield "its grammar must be a Path."
    members = {
        "tables": Path,
        "datasheet_tables": Path,
        "rules": Rule,
        "pricing": PriceRule,
        "methods": Method,
        "wirings": WiringKind,
    }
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


def outranked_claims(contents: Contents) -> Iterator[RatingRow]:
    """A row that restores the user's rating, and puts it in doubt, wherever another table would take its place."""
    for claim in contents.claims:
        field = contents.fields[claim.field]
        value = field.held(claim.code, claim.context)
        if value is None or claim.name == IN_DOUBT or contents.rating_list.checked_name(claim.name) != claim.name:
            continue
        own = {claim.field: frozenset([claim.code])}
        if field.by and claim.context not in (ANYWHERE, NOWHERE):
            own[field.by] = frozenset([claim.context])
        for when, rating in _rivals(contents, claim, value):
            if not _agree(rating, claim.rating):
                doubt = (
                    f"{claim.place}: {claim.field} code '{claim.code}' has {claim.name} {as_cell(claim.rating)}, "
                    "but another table has another figure for the same brake. Make them agree, or keep one."
                )
                ratings = {claim.name: claim.rating, **contents.doubt_of_ratings(doubt)}
                yield RatingRow({**when, **own}, ratings, value.source, is_added=True)


def _rivals(contents: Contents, claim: Claim, value: Value) -> Iterator[tuple[Selectors, Rating]]:
    """What outranks a code's own rating: any row of ratings, and the codes of the fields that come after it."""
    by = contents.fields[claim.field].by
    context = (
        contents.fields[by].value(claim.context, None) if by and claim.context not in (ANYWHERE, NOWHERE) else None
    )
    theirs: list[Selectors] = []
    for row in reversed(contents.ratings):
        if (
            claim.name in row.ratings
            and row.admits(claim.field, value)
            and (not context or row.admits(by or "", context))
        ):
            others = {
                name: names for name, names in row.when.items() if name != claim.field and not (context and name == by)
            }
            # A user's own row for this very code is an exception that they meant.
            if row.is_added and claim.field in row.when and others:
                theirs.append(others)
            elif not _is_covered(others, theirs):
                yield others, row.ratings[claim.name]
            if not others:
                return
    names = list(contents.fields)
    for name in names[names.index(claim.field) + 1 :]:
        for each in contents.fields[name].values:
            if claim.name in each.ratings:
                yield {name: frozenset([each.code])}, each.ratings[claim.name]


def _is_covered(selectors: Selectors, by: Sequence[Selectors]) -> bool:
    choices = itertools.product(*([(name, each) for each in names] for name, names in selectors.items()))
    return all(any(all(dict(one).get(name) in names for name, names in row.items()) for row in by) for one in choices)


def _agree(first: Rating, second: Rating) -> bool:
    if isinstance(first, str | bool) or isinstance(second, str | bool):
        return first == second
    return math.isclose(first, second, rel_tol=0.03)
