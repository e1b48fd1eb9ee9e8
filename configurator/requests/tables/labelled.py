"""Items that are written as blocks of labelled lines, such as "Part: ..." above "Qty: ..."."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator.intake.cells import Row, Sheet
from configurator.requests.tables.roles import NAMING, role_of, words_in
from configurator.requests.text.sentences import Written

_LABELLED = re.compile(r"[\s*\u2022-]*([^\W\d][^:\t=]{0,28}?)\s*(?:[:=]\s*|\t\s*|\.{3,}\s*)([^\t]*\w[^\t]*?)\s*")
_ROLES = (*NAMING, "quantity", "price", "amount", "unit", "maker", "note", "discount")
_FIELDS = {"voltage", "coil", "bore", "torque"}


class _Field(NamedTuple):
    at: int
    label: str
    value: str

    @property
    def role(self) -> str:
        return role_of(self.label)


def with_blocks_as_tables(text: Sequence[Written]) -> Iterator[Sheet | Written]:
    blocks = {block[0].at: block for block in _blocks(text) if _is_an_item(block)}
    taken = {field.at for block in blocks.values() for field in block}
    for at, line in enumerate(text):
        if at in blocks:
            yield _sheet(blocks[at], text)
        elif at not in taken:
            yield line


def _field(at: int, line: Written) -> _Field | None:
    found = _LABELLED.fullmatch(line.text) if len(line.text) < 400 and not line.struck else None
    if found is None or re.search(r"(?i)\b(qty|quantity|p/n|part)\b.{0,8}:", found[2]):
        return None
    return _Field(at, found[1], found[2])


def _blocks(text: Sequence[Written]) -> Iterator[list[_Field]]:
    fields = [_field(at, line) for at, line in enumerate(text)]
    is_double_spaced = not any(one and other for one, other in itertools.pairwise(fields))
    block: list[_Field] = []
    for line, field in zip(text, fields, strict=True):
        if field is None and not line.text.strip() and is_double_spaced:
            continue
        if field is None or any(words_in(each.label) == words_in(field.label) for each in block):
            yield block
            block = []
        if field and (field.role in _ROLES or _FIELDS.intersection(words_in(field.label))):
            block.append(field)
    yield block


def _is_an_item(block: Sequence[_Field]) -> bool:
    return any(field.role == "quantity" for field in block) and any(field.role in NAMING for field in block)


def _sheet(block: Sequence[_Field], text: Sequence[Written]) -> Sheet:
    place = text[block[0].at].place.through(text[block[-1].at].place)
    number = place.row or 1
    rows = [Row(number - 1, [field.label for field in block]), Row(number, [field.value for field in block])]
    return Sheet(place.sheet, rows.__iter__, places={number - 1: place, number: place})
