"""Checking a price book: what is wrong with it, and how much of each series it prices."""

import datetime
import itertools
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.catalog.rules import Rule
from configurator.catalog.series import Series
from configurator.catalog.space import Space, Term
from configurator.configure.parts import validate
from configurator.errors import quoted
from configurator.files import PathLike
from configurator.intake.source import Source
from configurator.intake.table import Layout
from configurator.pricing.book import MULTIPLIER, OTHER, PriceBook, PriceRow, family_of, is_adder, key_of
from configurator.pricing.book_file import read_leniently
from configurator.pricing.charges import Use, all_uses, full_key, keys_for
from configurator.pricing.wildcards import Wildcard, Wildcards, apart, wildcards_of
from configurator.requests.customer_names import name_key

_UNPRICED = Rule("unpriced", "invalid", (), "", "")
ProblemKind = Literal["unreadable", "unknown", "tie", "overlap", "dearer-break", "zero", "gap"]


class BookProblem(NamedTuple):
    kind: ProblemKind
    rows: tuple[int, ...]
    message: str


class Coverage(NamedTuple):
    """Of a series' valid numbers, how many have a list price on the day, at some quantity and in some currency."""

    series: str
    valid: int
    priced: int
    missing_keys: tuple[str, ...]


@attrs.frozen
class BookReport:
    account: str
    rows: int
    problems: tuple[BookProblem, ...]
    coverage: tuple[Coverage, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "rows": self.rows,
            "problems": [each._asdict() for each in self.problems],
            "coverage": [each._asdict() for each in self.coverage],
        }


def check_prices(
    place: PathLike | Source, layout: Layout | None = None, on: datetime.date | None = None, home_currency: str = "USD"
) -> BookReport:
    book, faults = read_leniently(place, layout)
    return check_book(book, on, home_currency, faults)


def check_book(
    book: PriceBook,
    on: datetime.date | None = None,
    home_currency: str = "USD",
    faults: Sequence[tuple[int, str]] = (),
) -> BookReport:
    """`faults` are the rows of its file that could not be read."""
    uses = {series: list(all_uses(series)) for series in registry().all()}
    day = on or datetime.date.today()
    priced = {row.item for row in book.rows if row.holds_on(day) and not row.customer and _is_figure(row)}
    wildcards = wildcards_of(book)
    problems = [
        *(BookProblem("unreadable", (row,), fault) for row, fault in faults),
        *_unknown_items(book, uses),
        *_not_percentages(book, uses),
        *(problem for rows in book.by_item.values() for problem in _clashes(rows, home_currency)),
        *itertools.islice(_crossing(book, wildcards), 50),
    ]
    coverage = tuple(_coverage(series, found, priced, wildcards) for series, found in uses.items())
    return BookReport(book.account, len(book.rows), tuple(sorted(problems, key=lambda each: each.rows)), coverage)


def _problem(kind: ProblemKind, rows: Sequence[PriceRow], message: str) -> BookProblem:
    if sheets := [quoted(sheet) for sheet in dict.fromkeys(row.sheet for row in rows) if sheet]:
        message = f"Sheet {' and '.join(sheets)}: {message}"
    return BookProblem(kind, tuple(sorted({row.row for row in rows})), message)


def _is_figure(row: PriceRow) -> bool:
    return row.price is not None and (is_adder(row.item) or row.price > 0)


def _unknown_items(book: PriceBook, uses: dict[Series, list[Use]]) -> Iterator[BookProblem]:
    known = {MULTIPLIER}
    for series, found in uses.items():
        field = series.fields.get("size")
        sizes = {value.name: value for each in field.meanings.values() for value in each.values()} if field else {}
        for charge in {use.charge for use in found if use.charge.kind != "factory"}:
            known.update(key for size in [None, *sizes.values()] for key in keys_for(series, charge, size))
    for item, rows in book.by_item.items():
        is_known = item in known or rows[0].is_wildcard or item.startswith(OTHER)
        if not is_known and (result := validate(item)).status not in ORDERABLE:
            why = (
                "is no base or adder key of any series." if ":" in item else f"is no orderable number. {result.reason}"
            )
            yield _problem("unknown", rows, f"{quoted(item)} {why}")
        elif zeros := [row for row in rows if row.price is not None and not _is_figure(row)]:
            yield _problem("zero", zeros, f"{item} is priced at 0, which is taken as no price.")


def _not_percentages(book: PriceBook, uses: dict[Series, list[Use]]) -> Iterator[BookProblem]:
    keys = {key_of(full_key(series, use.charge)) for series in uses for use in uses[series] if use.charge.is_percentage}
    for row in book.rows:
        if row.price and not row.is_percentage and not keys.isdisjoint([row.item, row.item.rpartition(":")[0]]):
            yield _problem("unreadable", [row], f"{row.item} must be a percentage, like 12%.")


def _clashes(rows: Sequence[PriceRow], home_currency: str) -> Iterator[BookProblem]:
    def audience(row: PriceRow) -> tuple[str, ...]:
        symbol = key_of(row.discount_symbol) if row.item == MULTIPLIER else ""
        return row.currency or home_currency, name_key(row.customer), symbol

    for _, group in itertools.groupby(sorted(rows, key=audience), key=audience):
        ordered = sorted(group, key=lambda row: row.min_qty)
        yield from _gaps(ordered)
        pairs = itertools.combinations(ordered, 2)
        # A book that repeats one item a thousand times needs no half a million messages.
        yield from itertools.islice(filter(None, itertools.starmap(_clash, pairs)), 50)


def _gaps(ordered: list[PriceRow]) -> Iterator[BookProblem]:
    for first, second in itertools.pairwise(ordered):
        if first.max_qty and first.max_qty + 1 < second.min_qty and first.valid_to == second.valid_to:
            missing = f"from {first.max_qty + 1} to {second.min_qty - 1}"
            yield _problem("gap", (first, second), f"{first.item} has no price {missing}.")


def _crossing(book: PriceBook, wildcards: Wildcards) -> Iterator[BookProblem]:
    for first, second in wildcards.crossing():
        for one, other in itertools.product(book.by_item[first.item][:20], book.by_item[second.item][:20]):
            starts = max(one.valid_from or datetime.date.min, other.valid_from or datetime.date.min)
            is_for_the_same = name_key(one.customer) == name_key(other.customer) and one.price != other.price
            if is_for_the_same and one.holds_on(starts) and other.holds_on(starts):
                message = f"Some numbers fit both {first.item} and {second.item}, and neither is the narrower."
                yield _problem("tie", (one, other), message)
                break


def _clash(first: PriceRow, second: PriceRow) -> BookProblem | None:
    starts = max(first.valid_from or datetime.date.min, second.valid_from or datetime.date.min)
    if not (first.holds_on(starts) and second.holds_on(starts)):
        return None
    both = (first, second)
    if first.min_qty != second.min_qty:
        if first.max_qty and first.max_qty >= second.min_qty and first.price != second.price:
            return _problem("overlap", both, f"{first.item} has two ranges that hold for {second.min_qty}.")
        if first.price is not None and second.price is not None and second.price > first.price:
            higher, lower = (f"from {row.min_qty} ({row.price})" for row in (second, first))
            return _problem("dearer-break", both, f"{first.item} is dearer {higher} than {lower}.")
        return None
    if (first.valid_from, first.valid_to) == (second.valid_from, second.valid_to):
        return _problem("tie", both, f"{first.item} has two rows for the same break and period.")
    return _problem("overlap", both, f"{first.item} has two periods that overlap.")


def _coverage(series: Series, uses: list[Use], priced: set[str], wildcards: Wildcards) -> Coverage:
    valid = series.space.survey(series.offered).valid
    terms = [Term(_UNPRICED, box) for use in uses if not use.by_detail for box in _unpriced_boxes(series, use, priced)]
    has_base = any(use.charge.kind == "base" for use in uses)
    by_keys = series.space.extended(terms)
    count = by_keys.survey(series.offered).valid if has_base else 0
    models = [each for each in wildcards.all if each.series is series and each.item in priced]
    spaces = {each.item: _priced_by(each, uses, priced) for each in models}
    for model, box in apart(models):
        count += spaces[model.item].survey(box).valid - (by_keys.survey(box).valid if has_base else 0)
    for item in priced - spaces.keys():
        result = validate(item) if ":" not in item else None
        if (
            result
            and result.reading
            and result.family == series.id
            and result.status == "valid"
            and item == result.number
        ):
            fitting = [spaces[each.item] for each in wildcards.fitting(result) if each.item in spaces]
            counted = fitting or ([by_keys] if has_base else [])
            count += not any(space.status(space.fired(result.reading.codes)) == "valid" for space in counted)
    keyed = (use.charge for use in uses if use.charge.kind != "factory" and not use.charge.list_price)
    missing = dict.fromkeys(key for charge in keyed if key_of(key := full_key(series, charge)) not in priced)
    return Coverage(series.id, valid, count, tuple(missing))


def _priced_by(model: Wildcard, uses: list[Use], priced: set[str]) -> Space:
    """The numbers that lack nothing but a price in place of their base."""
    families = {family_of(item) for item in priced if is_adder(item)}
    series = model.series
    needed = [
        use
        for use in uses
        if not use.by_detail
        and not model.open.keys().isdisjoint(use.box)
        and (use.charge.kind == "factory" or family_of(key_of(full_key(series, use.charge))) in families)
    ]
    return series.space.extended(
        [Term(_UNPRICED, box) for use in needed for box in _unpriced_boxes(series, use, priced)]
    )


def _unpriced_boxes(series: Series, use: Use, priced: set[str]) -> Iterator[dict[str, frozenset[str]]]:
    charge, field = use.charge, series.fields.get("size")
    if charge.kind != "factory" and (charge.list_price or priced.intersection(keys_for(series, charge, None))):
        return
    if charge.kind != "adder" or field is None or field.by:
        yield dict(use.box)
        return
    sizes = use.box.get("size", field.offered)
    lacking = [code for code in sizes if not priced.intersection(keys_for(series, charge, field.value(code, None)))]
    yield {**use.box, "size": frozenset(lacking)}
