"""The answer about one number."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.catalog.model import CODE_PREFIX, ORDERABLE, SERIES_FIELD, Decoded, Finding, Ratings, Status, Value
from configurator.decode.findings import findings_of, placed
from configurator.decode.glossary import glossary_of
from configurator.decode.lazy import lazy
from configurator.decode.reading import Reading
from configurator.decode.repair import Repair, repairs_for


@attrs.frozen(eq=False, slots=False)
class Result:
    """A verdict. The rest is worked out when it is first asked for, so that long lists stay fast."""

    input: str
    status: Status
    reading: Reading | None = attrs.field(default=None, repr=False)
    _findings: tuple[Finding, ...] = attrs.field(default=(), repr=False)
    _was_typed: bool = attrs.field(default=False, repr=False)
    _shown: str | None = attrs.field(default=None, repr=False)

    @lazy
    def values(self) -> Mapping[str, Value]:
        reading = self.reading
        if reading and reading.fired is not None:
            return glossary_of(reading.series).values(reading)
        return reading.values if reading else {}

    @lazy
    def number(self) -> str | None:
        """The canonical number. None unless it is whole, orderable and has a code for every field."""
        reading = self.reading
        if reading is None or self.status not in ORDERABLE:
            return None
        if reading.fired is not None:
            return glossary_of(reading.series).number(reading)
        values = self.values
        codes = {name: values[name].code for name in reading.series.fields if values[name].has_code}
        return reading.series.grammar.generate(codes) if len(codes) == len(reading.series.fields) else None

    @property
    def series(self) -> str | None:
        """The series as the catalog prints it."""
        return self.reading.series.printed_name(self.values) if self.reading else None

    @property
    def family(self) -> str | None:
        """The id of the plugin."""
        return self.reading.series.id if self.reading else None

    @lazy
    def fields(self) -> dict[str, Decoded]:
        if self.reading is None:
            return {}
        decoded = {}
        for name, field in self.reading.series.all_fields.items():
            if value := self.values.get(name):
                decoded[name] = Decoded(value.code if value.has_code and not field.detail else None, value.label)
            elif name in self.reading.unknown:
                decoded[name] = Decoded(self.reading.typed.get(name), "unknown")
        return decoded

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(self.reading.missing) if self.reading else ()

    @lazy
    def ratings(self) -> Ratings:
        return self.reading.series.ratings(self.values) if self.reading else Ratings(static_torque_lb_ft=None)

    @lazy
    def findings(self) -> tuple[Finding, ...]:
        reading = self.reading
        if reading and reading.fired is not None and self.status != "invalid" and not self._findings:
            return glossary_of(reading.series).findings(reading)
        found = [*self._findings, *(findings_of(reading, self.values) if reading else ())]
        return placed(found, reading) if found else ()

    @property
    def notes(self) -> tuple[str, ...]:
        """The remarks that leave the verdict as it is."""
        return tuple([each.message for each in self.findings if each.severity == "note"])

    @property
    def seller_notes(self) -> tuple[str, ...]:
        """Those of the notes that only say how we read the catalog."""
        series = self.reading.series if self.reading else None
        if series is None or not series.plugin.seller_notes:
            return ()
        rules = {f"{series.id}.{id}" for id in series.plugin.seller_notes}
        return tuple([each.message for each in self.findings if each.severity == "note" and each.rule in rules])

    @lazy
    def repairs(self) -> tuple[Repair, ...]:
        return repairs_for(self.input, self.reading) if self._was_typed and self.status == "invalid" else ()

    @property
    def suggestions(self) -> tuple[str, ...]:
        return tuple(repair.number for repair in self.repairs)

    @lazy
    def description(self) -> str:
        if self.reading is None or self.status == "invalid":
            return ""
        if self.reading.fired is not None:
            return glossary_of(self.reading.series).description(self.reading)
        return self.reading.series.describe(self.values, self.ratings)

    @property
    def reason(self) -> str:
        """Why the number is not simply valid."""
        if self.status == "valid":
            return ""
        return " ".join(finding.message for finding in self.findings if finding.severity != "note")

    @property
    def cause(self) -> str:
        """The reason, without the advice that is for our own user."""
        return (
            "" if self.status == "valid" else " ".join(each.cause for each in self.findings if each.severity != "note")
        )

    @property
    def shown(self) -> str:
        """The text to which the findings' spans refer."""
        if self.reading and self.reading.typed:
            return self.reading.written
        return self._shown or self.number or self.input

    @lazy
    def order_text(self) -> str | None:
        """The number with its order details, or a description, in a form that `validate` reads back."""
        if self.reading is None or self.status not in ORDERABLE:
            return None
        series = self.reading.series
        if self.number and not self.reading.described:
            return self.number
        named = series.details if self.number else series.all_fields
        values = {name: self.values[name] for name in named if name in self.values}
        choices = [
            f"{name}={_in_words(name, value)}"
            for name, value in values.items()
            if value.code and not value.label.startswith("standard")
        ]
        return " ".join([self.number or series.id, *choices])

    def to_dict(self) -> dict[str, Any]:
        return {
            "input": self.input,
            "status": self.status,
            "number": self.number,
            "series": self.series,
            "family": self.family,
            "description": self.description,
            "order_text": self.order_text,
            "shown": self.shown,
            "fields": {name: decoded._asdict() for name, decoded in self.fields.items()},
            "missing": list(self.missing),
            "ratings": dict(self.ratings),
            "findings": [attrs.asdict(finding) for finding in self.findings],
            "suggestions": list(self.suggestions),
            "repairs": [{"number": repair.number, "changes": list(repair.changes)} for repair in self.repairs],
        }


def _in_words(field: str, value: Value) -> str:
    if value.has_code and not value.held:
        return CODE_PREFIX + value.code
    return value.name if field == SERIES_FIELD else value.label
