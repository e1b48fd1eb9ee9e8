"""The short cuts that a long quote takes, held to the long way round."""

import random

import attrs
import pytest
from helpers import SAMPLE_BOOK, quote

import configurator
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.quoting.lines import LineMaker
from configurator.testing.sampling import random_codes


@pytest.fixture(scope="module")
def rows():
    chance = random.Random(1)
    drawn = [(series, random_codes(series, chance)) for series in registry().all() for _ in range(25)]
    numbers = [series.grammar.generate(codes) for series, codes in drawn if codes]
    numbers += ["333-14010-0D-KC", "333-44110", "333-44110-0D-KC conduit_box=yes", "Site visit"]
    return [f"{number},{chance.choice([1, 12, '2/10', ''])},{chance.choice(['', '5%'])}" for number in numbers]


def quoted(rows):
    return quote(*rows, prices=SAMPLE_BOOK, headings="Part number,Qty,Discount", supply="230 VAC", add_companions=True)


def test_lines_that_are_priced_at_once_cost_what_they_would_afterwards(rows):
    made = quoted(rows)
    assert any(line.unit_price and line.companion_of for line in made.lines)
    unpriced = [attrs.evolve(line, price=configurator.price("", made)) for line in made.lines]
    assert made.lines == tuple(LineMaker(made).repriced(unpriced))


def test_a_plain_reading_is_quoted_as_any_other_would_be(rows, monkeypatch):
    quickly = quoted(rows)
    monkeypatch.setattr(Series, "fired_if_plain", lambda *_: None)
    assert quickly.lines == quoted(rows).lines
