"""What is still open after some choices."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import attrs

from configurator.catalog.model import NOT_HELD, Finding, Status
from configurator.configure.selection import Selection, select_series


class Option(NamedTuple):
    """`status` is the best that any completion reaches. An `invalid` option is ruled out."""

    code: str
    label: str
    status: Status


# Each answer lists every code, and finding one of these records is quicker than making it.
_option = lru_cache(maxsize=4096)(Option)


@attrs.frozen
class Options:
    series: str
    count: int
    consult_count: int
    fields: Mapping[str, tuple[Option, ...]]
    details: Mapping[str, tuple[Option, ...]]
    chosen: tuple[str, ...]
    findings: tuple[Finding, ...]

    @property
    def status(self) -> Status:
        return "valid" if self.count else "consult" if self.consult_count else "invalid"

    def to_dict(self) -> dict[str, Any]:
        return {
            "series": self.series,
            "status": self.status,
            "count": self.count,
            "consult_count": self.consult_count,
            "fields": {name: [each._asdict() for each in found] for name, found in self.fields.items()},
            "details": {name: [each._asdict() for each in found] for name, found in self.details.items()},
            "chosen": list(self.chosen),
            "findings": [attrs.asdict(finding) for finding in self.findings],
        }


def options(series: str, /, **choices: object) -> Options:
    """Every value of every field, with the best status that a whole number can still reach through it."""
    selection = select_series(series, choices)
    selection.refuse_double_readings()
    return Options(
        selection.series.id,
        selection.survey.valid,
        selection.survey.consult,
        {name: field_options(selection, name) for name in selection.series.fields},
        {name: detail_options(selection, name) for name in selection.series.details},
        tuple(selection.choices),
        () if selection.possible else (selection.conflict(),),
    )


def field_options(selection: Selection, name: str) -> tuple[Option, ...]:
    field = selection.series.fields[name]
    reach = selection.survey.reach[name]
    labels = field.only_labels
    return tuple(
        [
            _option(code, labels[code] or selection.value(name, code).label, reach.get(code, "invalid"))
            for code in dict.fromkeys([*field.offered, *reach])
        ]
    )


def detail_options(selection: Selection, name: str) -> tuple[Option, ...]:
    field = selection.series.details[name]
    chosen = selection.details.get(name)
    ruled = name in selection.series.ruled_details

    def status(code: str) -> Status:
        if chosen:
            return selection.survey.status if chosen.code == code else "invalid"
        return (selection.with_code(name, code) if ruled else selection).survey.status

    return tuple(
        _option(code, field.value(code, None).label, status(code)) for code in field.offered if code != NOT_HELD
    )
