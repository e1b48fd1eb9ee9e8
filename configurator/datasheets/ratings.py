"""The sections of ratings and coil data.

A rating is shown only if it is named here or in the plugin's datasheet tables, so a price never is.
"""

from collections.abc import Iterator, Mapping

from configurator.catalog.dimension_cells import temperature, with_square
from configurator.catalog.model import TORQUE
from configurator.catalog.ratings import as_cell
from configurator.datasheets.listings import printed_in_si
from configurator.datasheets.model import Section
from configurator.datasheets.subject import Subject
from configurator.decode.rating_words import METRIC_UNITS, split_unit
from configurator.units import show

_THERMAL = "thermal_capacity_hp_sec_per_min"
_RATINGS = {
    TORQUE: "Static torque",
    "dynamic_torque_lb_ft": "Dynamic torque",
    "lowest_torque_lb_ft": "Lowest torque made",
    "highest_torque_lb_ft": "Highest torque made",
    "holding_only": "Holding only",
    "spring_set": "Spring-set",
    "max_speed_rpm": "Top speed",
    "max_speed_vertical_rpm": "Top speed, vertical",
    "inertia_lb_ft2": "Inertia",
    _THERMAL: "Thermal capacity",
    "max_energy_ft_lb": "Energy of one stop",
    "discs": "Friction discs",
    "weight_lb": "Approximate weight",
    "keyway": "Keyway",
    "max_bore_in": "Largest bore",
    "taper_bore_in": "Tapered bore",
    "mounting_style": "Mounting",
    "vertical": "Vertical use",
    "ip_rating": "Protection",
    "hazardous_listing": "Hazardous location",
    "min_ambient_f": "Lowest ambient",
    "max_ambient_f": "Highest ambient",
    "max_altitude_ft": "Highest altitude",
}
_COIL = {
    "coil_current_a": "Current",
    "inrush_current_a": "Inrush current",
    "coil_resistance_ohm": "Resistance",
    "power_w": "Power",
    "solenoid_cycles_per_min": "Solenoid cycles",
    "coil_class": "Insulation class",
    "rectifier_max_ambient_f": "Rectifier's highest ambient",
}
_REWORDED = {"modified": "with a modification", "possible, but not held": "ask the maker"}


def ratings_section(subject: Subject) -> Section:
    rows = list(_rows(subject, "ratings", _RATINGS, _expected(subject)))
    notes = subject.notes_under("ratings")
    for at, (label, text) in enumerate(rows):
        if any(note.startswith(f"Note on {label}.") for note in notes):
            rows[at] = label, f"{text} (see note)"
    return Section(key="ratings", title="Ratings", rows=tuple(rows), notes=notes)


def coil_section(subject: Subject) -> Section:
    has_coil = subject.series.plugin.sizing is not None
    rows = tuple(_rows(subject, "coil", _COIL, ["coil_current_a"] if has_coil else []))
    if voltage := subject.result.values.get("voltage"):
        rows = (("Voltage", voltage.label if voltage.held or not voltage.has_code else subject.lacking), *rows)
    return Section(key="coil", title="Coil" if has_coil else "Electrical", rows=rows, notes=subject.notes_under("coil"))


def _expected(subject: Subject) -> list[str]:
    """The ratings that a reader looks for, and must be told that we lack."""
    ratings = subject.ratings
    if subject.series.plugin.sizing is None:
        return []
    expected = ["max_speed_rpm", "inertia_lb_ft2", "weight_lb"]
    if "dynamic_torque_lb_ft" not in ratings:
        expected.append(TORQUE)
    if not ratings.get("holding_only") and "heat_checked_as" not in ratings:
        expected.append(_THERMAL)
    return expected


def _rows(subject: Subject, section: str, usual: Mapping[str, str], expected: list[str]) -> Iterator[tuple[str, str]]:
    own = {each.name: each.label for each in subject.tables.ratings if each.under == section and subject.meets(each)}
    for name, label in {**usual, **own}.items():
        if subject.ratings.get(name) is not None:
            subject.cite_rating(name)
            yield label, rating_text(subject, name)
        elif name in expected:
            yield label, subject.lacking


def rating_text(subject: Subject, name: str) -> str:
    """A figure as the catalog prints it in the units that are asked for, or else converted."""
    rating = subject.ratings[name]
    if isinstance(rating, str | bool):
        return _REWORDED.get(as_cell(rating), as_cell(rating))
    stem, unit = split_unit(name)
    if unit == "F":
        return temperature(rating, subject.si)
    stated = _as_stated(subject, stem, subject.si)
    if subject.si and not stated and (us_figure := _as_stated(subject, stem, si=False)):
        stated = printed_in_si(subject, us_figure)
    return with_square(stated or show(rating, unit, subject.si))


def _as_stated(subject: Subject, stem: str, si: bool) -> str | None:
    for name, amount in subject.series.rating_list.as_stated(subject.ratings).items():
        stated_stem, unit = split_unit(name)
        if stated_stem == stem and unit and (unit in METRIC_UNITS) == si:
            return show(float(amount), unit)
    return None
