"""The part that a row asks for: its number, or the customer's own, with the choices in the cells beside it."""

from collections.abc import Callable

from configurator.catalog.model import Field
from configurator.catalog.registry import registry
from configurator.configure.choices import choose
from configurator.configure.parts import validate
from configurator.decode.reading import Reading
from configurator.decode.result import Result
from configurator.errors import ChoiceError, DefinitionError
from configurator.intake.cells import Row, text_of
from configurator.intake.table import PART, Table
from configurator.numbers.cleaning import compact
from configurator.requests.cross_reference import CrossReference
from configurator.requests.recognition import part_text


def asked_for(table: Table, row: Row, cross_reference: CrossReference) -> tuple[str, str]:
    """The part that a row asks for, in words that `validate` reads, and the customer's own number for it."""
    part, theirs = _named(table, row, cross_reference)
    return _with_choices(table, row, part, validate) if _may_have_choices(table, part) else part, theirs


def judged(table: Table, row: Row, cross_reference: CrossReference) -> Result:
    """The verdict on what is `asked_for`. A number to which the other cells add nothing is judged only once."""
    part, _ = _named(table, row, cross_reference)
    result = validate(part)
    if _may_have_choices(table, part) and (in_full := _with_choices(table, row, part, lambda _: result)) != part:
        return validate(in_full)
    return result


def _named(table: Table, row: Row, cross_reference: CrossReference) -> tuple[str, str]:
    part = part_text(table.cell(row, PART))
    theirs = part_text(table.cell(row, "customer_part")) if "customer_part" in table.columns else ""
    if table.parts_are_in_text and "=" not in part and len(words := table.kind.numbers_in(part)) == 1:
        part = words[0]
    if cross_reference:
        if (key := compact(part[:200])) in cross_reference:
            part, theirs = cross_reference[key], theirs or part
        elif not part:
            part = cross_reference.get(compact(theirs[:200]), "")
    return part, theirs


def _may_have_choices(table: Table, part: str) -> bool:
    return "options" in table.columns or bool(table.other_columns) or not part


def _with_choices(table: Table, row: Row, part: str, judge: Callable[[str], Result]) -> str:
    choices = _choices(table, row, part, judge)
    return " ".join(filter(None, [part or table.text(row, "series"), *choices])) if choices or not part else part


def _choices(table: Table, row: Row, part: str, judge: Callable[[str], Result]) -> list[str]:
    """The options cell, and each cell under a heading that is one of the series' fields."""
    options = table.text(row, "options")
    written = [options] if "=" in options or not part else []
    columns = [(at, heading) for at, heading in table.other_columns if at < len(row.cells) and text_of(row.cells[at])]
    if not part and "frame" in table.columns and table.text(row, "frame"):
        columns.append((table.columns["frame"], "frame"))
    if not columns:
        return written
    try:
        reading = judge(part).reading if part else None
        series = reading.series if reading else registry().find(table.text(row, "series"))[0] if not part else None
    except (ChoiceError, DefinitionError):
        series = None
    chosen = [
        f"{field.name}={text_of(row.cells[at])}"
        for at, heading in columns
        if series
        and (field := series.field_called(heading))
        and (
            not reading
            or field.detail
            or field.name in reading.missing
            or _contradicts(field, text_of(row.cells[at]), reading)
        )
    ]
    return [*chosen, *written]


def _contradicts(field: Field, text: str, reading: Reading) -> bool:
    """Whether a cell names another bore, coil or option than the number has. An AC supply is no other DC coil."""
    in_number = reading.values.get(field.name)
    is_optional = field.held("", None) is not None
    if in_number is None or not (field.kind or is_optional):
        return False
    if is_optional and text.casefold() in ("yes", "y", "x", "true"):
        return not in_number.code
    try:
        choice = choose(field, text)
    except ChoiceError:
        return False
    currents = {each.current for code in choice.matches for each in field.value(code, None).voltages}
    same_kind = not currents or not currents.isdisjoint(each.current for each in in_number.voltages)
    return bool(choice.matches) and same_kind and not choice.means(in_number.code, reading.codes.get(field.by or ""))
