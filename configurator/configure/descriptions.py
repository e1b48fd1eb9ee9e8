"""A part named in words: a series or a number, then choices as `field=value`."""

import re
from contextlib import suppress
from typing import Literal

from configurator.catalog.model import CODE_PREFIX, Finding
from configurator.catalog.registry import registry
from configurator.configure.building import complete
from configurator.configure.choices import choose
from configurator.configure.selection import Selection, select_series
from configurator.decode.findings import READINGS
from configurator.decode.reading import Reading, readings_of
from configurator.decode.result import Result
from configurator.decode.validation import validate_number
from configurator.errors import ChoiceError, DefinitionError, quoted
from configurator.numbers.cleaning import compact


def from_description(text: str) -> Result | None:
    """The result for a text of this form, or None for any other text."""
    head, *rest = re.split(r"[\s,;]+([A-Za-z][\w-]*)\s*=\s*", text.strip())
    if not rest or "=" in head:
        return None
    try:
        choices = {name.lower(): value.strip(" ,;'") for name, value in zip(rest[::2], rest[1::2], strict=True)}
        if len(choices) < len(rest) // 2:
            raise ChoiceError("A field is chosen twice.")
        reading = _number_in(head)
        if reading is None:
            return complete(select_series(head, choices), text)
        if reading.status == "invalid":
            return Result(text, "invalid", reading)
        return complete(_added_to(reading, choices), text)
    except (ChoiceError, DefinitionError) as error:
        # A broken plugin says nothing about the part.
        is_unjudged = isinstance(error, DefinitionError) or (registry().unplaced and not _is_ours(head))
        status: Literal["consult", "invalid"] = "consult" if is_unjudged else "invalid"
        return Result(text, status, findings=(Finding("description", status, str(error), source=READINGS),))


def _is_ours(head: str) -> bool:
    with suppress(ChoiceError):
        return bool(readings_of(compact(head)) or registry().id_of(head))
    return False


def _number_in(head: str) -> Reading | None:
    """None if the head is a series' name, or nothing that we know."""
    result = validate_number(head)
    if result.reading is None and result.status == "consult" and readings_of(compact(head)):
        raise ChoiceError(result.reason)
    if result.reading and result.reading.is_cut_short:
        with suppress(ChoiceError):
            registry().find(head)
            return None
    return result.reading


def _added_to(reading: Reading, choices: dict[str, str]) -> Selection:
    selection = Selection(reading.series)
    asked = {field.name for name in choices if reading.missing and (field := reading.series.field_called(name))}
    for name, value in reading.values.items():
        # An option that the number leaves out may still be asked for in words.
        if value.code or name not in asked:
            selection = selection.choosing(name, CODE_PREFIX + value.code)
    for name, said in choices.items():
        field = reading.series.field_called(name)
        if field and field.name in selection.choices:
            fixed = reading.values[field.name]
            if not choose(field, said).means(fixed.code, reading.codes.get(field.by or "")):
                raise ChoiceError(
                    f"The number has {field.title.lower()} {fixed.name}, but {quoted(said)} is asked for."
                )
            continue
        selection = selection.choosing(name, said)
    return selection
