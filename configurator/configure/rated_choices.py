"""Choosing by a torque, such as `torque=25 lb-ft`, where the table's own labels are sizes or "standard"."""

import math

from configurator import units
from configurator.catalog.model import TORQUE, Field
from configurator.catalog.rules import combinations
from configurator.catalog.series import Series
from configurator.configure.choices import Choice, choose


def choose_by_rating(series: Series, field: Field | None, said: object) -> Choice | None:
    """The codes that are rated at this torque. A series with no torque field is chosen by its size."""
    field, text = field or series.fields.get("size"), str(said).strip()
    amount, unit = units.split_amount(text[:100]) or (0, "")
    if field is None or field.open or unit not in units.TORQUE.factors or choose(field, text).matches:
        return None
    others = {
        name: each.standard[0] for name, each in series.fields.items() if name in series.torque_fields and each.standard
    }
    matches: dict[str, frozenset[str]] = {}
    for codes, _ in combinations((field.name,), series.fields):
        rating = series.ratings(series.values({**others, **codes}))[TORQUE]
        if rating and math.isclose(rating, amount * units.TORQUE.factors[unit], rel_tol=1e-3):
            code = codes[field.name]
            matches[code] = matches.get(code, frozenset()) | {codes.get(field.by or "", "")}
    return Choice(field, text, {code: contexts if field.by else None for code, contexts in matches.items()})
