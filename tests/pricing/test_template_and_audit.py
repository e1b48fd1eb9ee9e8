import random

import openpyxl
import pytest
from helpers import FSB, SAMPLE_BOOK, source

import configurator
from configurator.catalog.registry import registry
from configurator.testing.sampling import random_codes


def audit(*rows):
    return configurator.check_prices(source("\n".join(["item,price,min_qty,valid_from,valid_to", *rows])))


@pytest.mark.parametrize(
    ("rows", "kind", "numbers"),
    [
        ([f"{FSB},9,,,", "17062621,8,1,,"], "tie", (2, 3)),
        ([f"{FSB},9,,,2026-12-31", f"{FSB},8,,2026-12-31,"], "overlap", (2, 3)),
        ([f"{FSB},9,,,", f"{FSB},10,5,,"], "dearer-break", (2, 3)),
        ([f"{FSB},9,,,", "33X:base:133,5,,,"], "unknown", (3,)),
        ([f"{FSB},9,,,", "333-14010-0D-KC,5,,,"], "unknown", (3,)),
        ([f"{FSB},9,,,", f"{FSB},8,few,,"], "unreadable", (3,)),
        (["33X:base:132,0,,,"], "zero", (2,)),
    ],
)
def test_a_problem_names_its_rows(rows, kind, numbers):
    assert [(each.kind, each.rows) for each in audit(*rows).problems] == [(kind, numbers)]


def test_adjoining_periods_and_the_sample_book_are_sound():
    assert audit(f"{FSB},9,,,2026-12-31", f"{FSB},8,,2027-01-01,").problems == ()
    assert configurator.check_prices(SAMPLE_BOOK).problems == ()


def test_coverage_counts_the_numbers_that_get_a_price():
    report = audit("FSB-FSBR:base:FSB:050,80,,,", "1701-2121,20,,,")
    # Size 050 has four bores and three DC coils, with hex drive and lead wires. One more is priced outright.
    assert next(each.priced for each in report.coverage if each.series == "FSB-FSBR") == 4 * 3 + 1


def test_a_filled_template_prices_all_that_the_factory_need_not(tmp_path):
    path = tmp_path / "prices.xlsx"
    configurator.write_price_template(path)
    workbook = openpyxl.load_workbook(path)
    for row in workbook["Prices"].iter_rows(min_row=2):
        assert row[1].value
        row[2].value = 10
    workbook.save(path)

    assert configurator.check_prices(path).problems == ()
    empty_quote, chance = configurator.quote(source(f"{FSB},1"), path), random.Random(1)
    for series in registry().all():
        for _ in range(30):
            price = configurator.price(series.grammar.generate(random_codes(series, chance)), empty_quote)
            assert price.unit_price or price.reason.startswith("Only the factory"), price.reason


def test_the_sample_book_is_all_stamped():
    assert all(row.sample for row in configurator.read_prices(SAMPLE_BOOK).rows)
