"""Random numbers of a series, for tests and benchmarks."""

import random

from configurator.catalog.model import Status
from configurator.catalog.series import Series


def coded(series: Series) -> dict[str, tuple[str, ...]]:
    """The codes on offer, without the values that can only be ordered by description."""
    return {
        name: tuple(code for code in codes if series.fields[name].value(code, None).has_code)
        for name, codes in series.offered.items()
    }


def random_codes(series: Series, chance: random.Random, at_worst: Status = "consult") -> dict[str, str] | None:
    """The codes of a number that is no worse than `at_worst`, or None if the series has none."""
    allowed = coded(series)
    for name in chance.sample(list(allowed), len(allowed)):
        reach = series.space.survey(allowed).reach[name]
        codes = [code for code, status in reach.items() if status in ("valid", at_worst)]
        if not codes:
            return None
        allowed[name] = (chance.choice(codes),)
    return {name: codes[0] for name, codes in allowed.items()}
