"""Rules: written once, then tabulated into the combinations of codes on which they fire."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping

import attrs

from configurator import limits
from configurator.catalog.model import ANYWHERE, NOT_HELD, Field, Remark, Severity, Value
from configurator.catalog.tables import RuleSpec
from configurator.errors import DefinitionError

# A box holds when each field that it names has one of the codes given for it.
Box = Mapping[str, frozenset[str]]


@attrs.frozen(eq=False)
class Rule:
    """A rule fires where one of its `boxes` holds, or where `test` is true of the values of its `fields`.

    The message may name those fields, as in "no {bore} bore on size {size}". The last field takes the blame.
    A rule of a table keeps how it was `stated`.
    """

    id: str
    severity: Severity
    fields: tuple[str, ...]
    message: str
    source: str
    test: Callable[..., bool] | None = None
    boxes: tuple[Box, ...] = ()
    stated: RuleSpec | None = None


def rule(
    id: str, severity: Severity, fields: tuple[str, ...], message: str, source: str
) -> Callable[[Callable[..., bool]], Rule]:
    """Make a rule of a function that takes one Value for each field and says whether the rule fires."""
    return lambda test: Rule(id, severity, fields, message, source, test)


def domain(field: Field) -> tuple[str, ...]:
    return (*field.meanings, NOT_HELD) if field.open else tuple(field.meanings)


def tabulate(rule: Rule, fields: Mapping[str, Field], details: Mapping[str, Value]) -> list[Box]:
    """The boxes, over fields of the number, where `rule` fires once the order details are as given."""
    if any(fields[name].detail and name not in details for name in rule.fields):
        return []
    if rule.test is None:
        return [
            {name: codes for name, codes in box.items() if name not in details}
            for box in rule.boxes
            if all(details[name].code in codes for name, codes in box.items() if name in details)
        ]
    test = rule.test
    free = tuple(name for name in rule.fields if name not in details)
    return boxes_where(lambda values: test(*({**values, **details}[name] for name in rule.fields)), free, fields)


def combinations(
    names: tuple[str, ...], fields: Mapping[str, Field]
) -> Iterator[tuple[dict[str, str], dict[str, Value]]]:
    """Every combination of codes of these fields, and of the fields on which their meanings depend."""
    contexts = [by for name in names if (by := fields[name].by)]
    read = tuple(dict.fromkeys([*contexts, *names]))
    if math.prod(len(domain(fields[name])) for name in read) > limits.RULE_COMBINATIONS:
        raise DefinitionError(
            f"A rule reads {', '.join(read)}, which have more than {limits.RULE_COMBINATIONS:,} combinations. "
            "Split it into rules that read fewer fields."
        )
    for combination in itertools.product(*(domain(fields[name]) for name in read)):
        codes = dict(zip(read, combination, strict=True))
        yield codes, {name: fields[name].value(codes[name], codes.get(fields[name].by or "")) for name in read}


def boxes_where(
    test: Callable[[Mapping[str, Value]], bool], names: tuple[str, ...], fields: Mapping[str, Field]
) -> list[Box]:
    hits = [codes for codes, values in combinations(names, fields) if test(values)]
    if not names or not hits:
        return [{} for _ in hits]
    *leading, last = hits[0]
    grouped: dict[tuple[str, ...], set[str]] = {}
    for codes in hits:
        grouped.setdefault(tuple(codes[name] for name in leading), set()).add(codes[last])
    return [
        {**{name: frozenset([code]) for name, code in zip(leading, key, strict=True)}, last: frozenset(codes)}
        for key, codes in grouped.items()
    ]


def table_rules(field: Field, fields: Mapping[str, Field]) -> Iterator[Rule]:
    """The rules that a field's table states by its empty cells and its marks."""
    read = (field.by, field.name) if field.by else (field.name,)
    contexts = domain(fields[field.by]) if field.by else (ANYWHERE,)
    # Our tables do not say what is made on a size that only the factory can decode.
    custom = fields[field.by].custom_codes if field.by and not field.open else ()
    empty: dict[str, set[str]] = {}
    marked: dict[Remark, dict[str, set[str]]] = {}
    for code in field.meanings:
        for context in contexts:
            value = field.held(code, context)
            if value is None and context not in custom:
                empty.setdefault(context, set()).add(code)
            for remark in value.remarks if value else ():
                marked.setdefault(remark, {}).setdefault(context, set()).add(code)
    source, title = "; ".join(field.sources), field.title.lower()
    if empty and not (field.open and field.detail):
        value_name, where = f"{{{field.name}.name}}", f"{fields[read[0]].title.lower()} {{{field.by}.name}}"
        noun = {"length": title, "voltage": "coil"}.get(field.kind or "")
        message = (
            f"No {value_name} {noun} on {where}." if noun else f"{field.title} '{value_name}' is not made on {where}."
        )
        marked[Remark(f"{field.name}-not-made", "invalid", message, source)] = empty
    if field.open and not field.detail:
        message = f"We hold no table entry for {title} {{{field.name}.name}}."
        marked[Remark(f"{field.name}-not-held", "consult", message, source)] = {each: {NOT_HELD} for each in contexts}
    for remark, cells in marked.items():
        everywhere = len(cells) == len(contexts) and len({frozenset(codes) for codes in cells.values()}) == 1
        boxes: tuple[Box, ...]
        if everywhere:
            boxes = ({field.name: frozenset(cells[contexts[0]])},)
        else:
            boxes = tuple({read[0]: frozenset([key]), field.name: frozenset(codes)} for key, codes in cells.items())
        yield Rule(remark.id, remark.severity, read[-1:] if everywhere else read, *remark[2:], boxes=boxes)
