"""What the words in a cell name in a series, as people type them."""

import re
from functools import lru_cache

from configurator import units
from configurator.catalog.contents import literal
from configurator.catalog.model import CODE_PREFIX, Field
from configurator.catalog.workbook.entries import plain
from configurator.errors import InputError, quoted
from configurator.intake.records import did_you_mean


def names_for(field: Field, text: str) -> frozenset[str]:
    """The codes or labels that a cell means, as the tables spell them."""
    code = text[len(CODE_PREFIX) :].strip() if text.casefold().startswith(CODE_PREFIX) else text
    as_code = code.upper() if code.upper() in field.meanings else None
    values = field.values if code == text else []
    if field.kind == "length" and re.fullmatch(r"([0-9]+[ -])?[0-9]+/[0-9]+", text):
        text += " in"
    values = list({(each.code, each.label): each for each in values}.values())
    called = [(each, name) for each in values for name in (each.label, each.name) if _alike(name, text)]
    if not called and as_code is None:
        called = [(each, each.label) for each in values if any(_alike(word, text) for word in each.say)]
    if as_code is not None:
        # A leading zero marks a code: nobody says "07" for seven.
        others = [name for value, name in called if value.code != as_code]
        if others and text in others:
            return frozenset([text])
        if others and not text.startswith("0"):
            raise InputError(
                f"{quoted(text)} could be the {field.name} code {as_code}, or {others[0]}. "
                f"Write {CODE_PREFIX}{as_code} for the first, or {others[0]} as text for the second."
            )
        return frozenset([as_code])
    if not called:
        hint = did_you_mean(text, list(dict.fromkeys(each.name for each in field.values))[:40]) if field.values else ""
        raise InputError(f"{quoted(text)} is no code or meaning of {field.name}. {hint}".strip())
    return frozenset(name for _, name in called)


def our_spelling(field: Field, meaning: str) -> str:
    """Ratings and rules go by labels, so "6 ft-lb" must become the "6 lb-ft" that the tables have."""
    labels = list(dict.fromkeys(value.label for value in field.values))
    label = (
        meaning
        if meaning in labels
        else next((each for each in labels if _alike(each, meaning, bare_numbers=False)), meaning)
    )
    name = label.partition(", ")[0]
    if field.kind == "voltage" and not units.find_voltages(label):
        raise InputError(f"{quoted(meaning)} is no voltage with AC or DC. Write it like 24 VDC or 460 VAC 60 Hz.")
    if field.kind == "length" and _measure(name, units.LENGTH) is None:
        raise InputError(f"{quoted(meaning)} is no length with a unit. Write it like 7/8 in or 22 mm.")
    are_torques = labels and all(_measure(each, units.TORQUE) for each in labels)
    if (field.kind == "torque" or are_torques) and _measure(name, units.TORQUE) is None:
        raise InputError(f"{quoted(meaning)} is no torque with a unit. Write it like 25 lb-ft.")
    return label


def as_message(text: str, fields: dict[str, Field]) -> str:
    """A message in which [size] stands for the brake's size."""
    return re.sub(r"\[(\w+)\]", lambda found: f"{{{found[1]}}}" if found[1] in fields else found[0], literal(text))


@lru_cache(maxsize=16_384)
def _alike(ours: str, theirs: str, bare_numbers: bool = True) -> bool:
    if plain(ours).replace(" ", "") == plain(theirs).replace(" ", "") and "/" not in ours + theirs:
        return True
    if plain(ours) == plain(theirs):
        return True
    # A spreadsheet makes 2 of 2.0, and 50 of 050.
    if all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", each) for each in (ours, theirs)):
        return bare_numbers and float(ours) == float(theirs)
    measures = ((_measure(ours, each), _measure(theirs, each)) for each in (units.LENGTH, units.TORQUE))
    return any(first is not None and first == second for first, second in measures)


def _measure(text: str, dimension: units.Dimension) -> tuple[float, float] | None:
    """An amount, and the size of its unit."""
    amount, unit = units.split_amount(text) or (0, "")
    return (amount, dimension.factors[unit]) if amount > 0 and unit in dimension.factors else None
