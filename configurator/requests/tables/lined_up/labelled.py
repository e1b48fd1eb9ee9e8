"""Items that are written as blocks of labelled lines, such as "Part: ..." above "Qty: ..."."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator.intake.cells import Row, Sheet
from configurator.requests.tables.roles import NAMING, role_of, words_in
from configurator.requests.text.written import Written

_LABELLED = re.compile(r"[\s*\u2022-]*([^\W\d][^:=]{0,28}?)\s*(?:\.*[:=]|\.{3,}:?)\s*(.*)")
_ROLES = (*NAMING, "quantity", "price", "amount", "unit", "maker", "note", "discount")
_FIELDS = {"voltage", "coil", "bore", "torque"}


class _Field(NamedTuple):
    at: int
    label: str
    value: str

    @property
    def role(self) -> str:
        return role_of(self.label)

    @property
    def name(self) -> list[str]:
        """The same for "Item 1" and "Item 2"."""
        return [word for word in words_in(self.label) if not word.isdigit()]


def with_blocks_as_tables(text: Sequence[Written]) -> Iterator[Sheet | Written]:
    blocks = {block[0].at: block for block in _blocks(text) if _is_an_item(block)}
    taken = {field.at for block in blocks.values() for field in block}
    for at, line in enumerate(text):
        if at in blocks:
            yield _sheet(blocks[at], text)
        elif at not in taken:
            yield line


def _fields(at: int, line: Written) -> list[_Field]:
    """The labels of a line with their values. None of them if anything else stands on it."""
    cells = [text for _, text in line.cells] if len(line.text) < 400 and not line.struck else []
    fields = []
    while cells:
        found = _LABELLED.fullmatch(cell := cells.pop(0))
        label, value = found.groups() if found else (cell, "")
        if not found and not (role_of(label) and not re.search(r"\d", label)):
            return []
        if not value and cells and not cells[0].endswith(":"):
            value = cells.pop(0)
        if re.search(r"(?i)\b(qty|quantity|p/n|part)\b.{0,8}:", value):
            return []
        fields.append(_Field(at, label, value))
    return fields


def _blocks(text: Sequence[Written]) -> Iterator[list[_Field]]:
    labelled = [_fields(at, line) for at, line in enumerate(text)]
    is_double_spaced = not any(one and other for one, other in itertools.pairwise(labelled))
    block: list[_Field] = []
    for line, fields in zip(text, labelled, strict=True):
        if not line.text.strip() and (is_double_spaced or (line.place.page and not _is_an_item(block))):
            continue
        if not fields or fields[0].name in (each.name for each in block):
            yield block
            block = []
        if any(field.role in _ROLES or _FIELDS.intersection(words_in(field.label)) for field in fields):
            block += [field for field in fields if field.value]
    yield block


def _is_an_item(block: Sequence[_Field]) -> bool:
    return any(field.role == "quantity" for field in block) and any(field.role in NAMING for field in block)


def _sheet(block: Sequence[_Field], text: Sequence[Written]) -> Sheet:
    place = text[block[0].at].place.through(text[block[-1].at].place)
    number = place.row or 1
    rows = [Row(number - 1, [field.label for field in block]), Row(number, [field.value for field in block])]
    return Sheet(place.sheet, rows.__iter__, places={number - 1: place, number: place})
