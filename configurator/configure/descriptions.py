"""A part named in words: a series or a number, then choices as `field=value`."""

import re

from configurator.catalog.model import CODE_PREFIX, Finding
from configurator.configure.building import complete
from configurator.configure.choices import choose
from configurator.configure.selection import Selection, select_series
from configurator.decode.findings import READINGS
from configurator.decode.reading import Reading, readings_of
from configurator.decode.result import Result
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
        reading = next(iter(readings_of(compact(head))), None)
        if reading is None:
            return complete(select_series(head, choices), text)
        if reading.status == "invalid":
            return Result(text, "invalid", reading)
        return complete(_added_to(reading, choices), text)
    except (ChoiceError, DefinitionError) as error:
        return Result(text, "invalid", findings=(Finding("description", "invalid", str(error), source=READINGS),))


def _added_to(reading: Reading, choices: dict[str, str]) -> Selection:
    selection = Selection(reading.series)
    for name, value in reading.values.items():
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
