import datetime
from decimal import Decimal

import pytest
from helpers import AAB, DAY, FSB, book, quote

from configurator import Edit, revise
from configurator.quoting.model import Offer, Quote
from configurator.requests.line import RequestLine

RECTIFIER = "4-1-20291-01K"
NOT_MADE, IN_DOUBT = "333-14010-0D-KC", "333-43010-0D-EA"
OVERRIDES = "Part,Qty,Price override"


def prices():
    rows = [f"{FSB},100,", f"{FSB},90,5", f"{FSB},80,6", f"{AAB},200,", f"{IN_DOUBT},500,", f"{RECTIFIER},40,"]
    return book(*rows, headings="item,price,min_qty")


def unit_prices(made):
    return [line.unit_price for line in made.lines]


def with_companions(*rows, **more):
    return quote(*rows, prices=prices(), supply="115 VAC", add_companions=True, **more)


def added(made):
    """Each companion's line, the line that it serves, and its quantity."""
    return [(line.line, line.companion_of, line.quantity) for line in made.lines if line.companion_of]


@pytest.mark.parametrize(
    ("second", "outcome"), [(AAB, "pass"), (IN_DOUBT, "consult"), ("1701-2121", "consult"), (NOT_MADE, "fail")]
)
def test_the_worst_line_decides_the_outcome(second, outcome):
    assert quote(f"{FSB},1", f"{second},1", prices=prices()).outcome == outcome


def test_a_new_quote_is_revision_1():
    assert quote(f"{FSB},1").revision == 1


def test_a_quote_with_nothing_stated_starts_at_line_1_and_does_not_pool():
    day, basis = datetime.date.fromisoformat(DAY), quote(f"{FSB},1").basis
    blank = Quote(date=day, valid_until=day, basis=basis, book=prices())
    made = revise(blank, [Edit(part=FSB, quantity=3), Edit(part=FSB, quantity=3)], date=DAY)
    assert [(line.line, line.unit_price) for line in made.lines] == [(1, 100), (2, 100)]


@pytest.mark.parametrize("override", ["75.00", "USD 75.00"])
def test_an_override_in_the_quotes_currency_is_the_price(override):
    assert quote(f"{FSB},2,{override}", prices=prices(), headings=OVERRIDES).total == 150


def test_an_override_in_another_currency_makes_the_line_invalid_and_unpriced():
    [line] = quote(f"{FSB},2,EUR 75.00", prices=prices(), headings=OVERRIDES).lines
    assert (line.status, line.unit_price) == ("invalid", None)
    assert line.reason == "The price override is in EUR, but the quote is in USD."


def test_an_unreadable_supply_makes_the_line_invalid_and_unpriced():
    [line] = quote(f"{AAB},2,115", prices=prices(), headings="Part,Qty,Supply").lines
    assert (line.status, line.unit_price) == ("invalid", None)
    assert "not one voltage with AC or DC" in line.reason


def test_a_line_keeps_its_numbers_notes():
    [line] = quote("331-54010-0D-EA,1").lines
    assert any("non-standard bore" in note for note in line.notes)


def test_a_line_is_described_and_an_invalid_one_comes_with_suggestions():
    valid, invalid = quote(f"{AAB},1", f"{NOT_MADE},1").lines
    assert "103 VDC" in valid.description
    assert "333-14010-15-KC" in invalid.suggestions


def test_an_invalid_line_stays_unpriced_when_the_quote_is_repriced():
    made = quote(f"{FSB},2,EUR 75.00", f"{FSB},1,", prices=prices(), headings=OVERRIDES)
    assert unit_prices(revise(made, prices=book(f"{FSB},110"), date=DAY)) == [None, 110]


def test_a_revision_reprices_the_changed_line_and_keeps_its_discount():
    made = quote(f"{FSB},1,10%", f"{FSB},1,", prices=prices(), headings="Part,Qty,Discount")
    assert unit_prices(revise(made, [Edit(line=1, quantity=5)], date=DAY)) == [81, 100]


def test_pooling_counts_the_orderable_lines_of_one_number():
    rows = [f"{FSB},2,", f"{FSB},3,", f"{FSB},9,EUR 75.00", f"{AAB},7,"]
    made = quote(*rows, prices=prices(), headings=OVERRIDES, pool_quantities=True)
    assert unit_prices(made) == [90, 90, None, 200]
    assert made.lines[0].price.steps[0] == "Quantity pooled over the quote: 5"


def test_a_pooled_line_keeps_its_discount():
    made = quote(f"{FSB},2,5%", f"{FSB},3,", prices=prices(), headings="Part,Qty,Discount", pool_quantities=True)
    assert unit_prices(made) == [Decimal("85.50"), 90]


def test_changing_one_pooled_line_reprices_the_other():
    made = quote(f"{FSB},2", f"{FSB},3", prices=prices(), pool_quantities=True)
    assert unit_prices(revise(made, [Edit(line=2, quantity=4)], date=DAY)) == [80, 80]


def test_companions_take_the_next_line_numbers_and_the_row_of_their_brake():
    made = with_companions(f"{AAB},4", f"{AAB},2")
    assert added(made) == [(3, 1, 4), (4, 2, 2)]
    assert [line.row for line in made.lines] == [2, 2, 3, 3]
    assert made.total == 6 * (200 + 40)


def test_companions_that_the_customer_asked_for_are_used_up_in_line_order():
    made = with_companions(f"{AAB},4", f"{AAB},3", f"{AAB},2", f"{RECTIFIER},2", f"{RECTIFIER},3")
    assert added(made) == [(6, 2, 2), (7, 3, 2)]


def test_one_lines_companions_are_not_spare_for_a_new_line():
    made = revise(with_companions(f"{AAB},4"), [Edit(part=AAB, quantity=3, supply="115 VAC")], add_companions=True)
    assert added(made) == [(2, 1, 4), (4, 3, 3)]


def test_a_companion_with_no_quantity_covers_nothing():
    assert added(with_companions(f"{AAB},4", f"{RECTIFIER},")) == [(3, 1, 4)]


def test_an_invalid_line_gets_no_companion():
    assert added(with_companions(f"{AAB},4,EUR 75.00", headings=OVERRIDES)) == []


def test_a_line_with_no_quantity_adds_nothing_to_a_pool_and_needs_no_companion():
    made = quote(f"{FSB},4", f"{RECTIFIER},1", prices=prices(), pool_quantities=True)
    unsized = [RequestLine(row=0, input=FSB), RequestLine(row=0, input=AAB, supply="115 VAC")]
    revised = revise(made, unsized, add_companions=True, date=DAY)
    assert (unit_prices(revised), added(revised)) == ([100, 40, None, None], [])


def test_the_frame_column_brings_its_adapter():
    made = quote("1-087-081-00-BFF,2,324TC", headings="Part,Qty,Frame", add_companions=True)
    assert [(line.number, line.quantity) for line in made.lines[1:]] == [("5-55-7046-00", 2)]


@pytest.mark.parametrize(
    ("number", "needed", "present", "is_lacking"),
    [
        (RECTIFIER, True, [AAB], True),
        (RECTIFIER, True, [RECTIFIER], False),
        (RECTIFIER, False, [], False),
        (None, True, [], False),
    ],
)
def test_an_offer_is_lacking_when_it_is_known_needed_and_absent(number, needed, present, is_lacking):
    assert Offer(number=number, reason="", needed=needed).is_lacking(present) is is_lacking
