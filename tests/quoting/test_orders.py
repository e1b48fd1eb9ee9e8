import datetime
from decimal import Decimal

import pytest
from helpers import AAB, DAY, FSB, book, cli_json, quote
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator import Edit, revise
from configurator.errors import InputError, OrderRefusedError, RepeatOrderError
from configurator.quoting.document import document_of
from configurator.quoting.ordering import make_order
from configurator.quoting.orders.ordered import Ordered

PRICES = [f"{FSB},100", f"{AAB},200"]
TODAY = datetime.date.fromisoformat(DAY)
PASSING = {"motor_power": "5 hp", "speed": "1750 rpm"}
TOO_COLD_TO_TELL = {**PASSING, "ambient": "-30 C"}
TOO_STRONG = {"motor_power": "50 hp", "speed": "1750 rpm"}


def two_lines(**terms):
    return quote(f"{FSB},1", f"{AAB},1", prices=book(*PRICES), **terms)


def checked(application):
    return revise(two_lines(), [Edit(line=2, application=application)], date=DAY)


@pytest.mark.parametrize(
    ("lines", "discount", "total"), [([1], "16.67", "83.33"), ([2], "33.33", "166.67"), (None, "50", "250")]
)
def test_an_order_takes_its_lines_share_of_an_amount_off(lines, discount, total):
    totals = make_order(two_lines(order_discount="50.00"), "PO", TODAY, lines).quote.totals
    assert (totals.discount, totals.total) == (Decimal(discount), Decimal(total))


@pytest.mark.parametrize("discount", ["10%", "30.00"])
def test_an_order_for_some_lines_bears_the_whole_freight_and_its_own_tax(discount):
    order = make_order(two_lines(order_discount=discount, freight="20", tax="10%"), "PO", TODAY, [1])
    assert order.quote.totals == (100, 10, 20, 11, 121)


def test_an_order_of_free_lines_comes_to_nothing():
    made = quote(f"{FSB},1,100%", prices=book(*PRICES), headings="Part,Qty,Discount")
    assert make_order(made, "PO", TODAY).quote.total == 0


def test_an_order_holds_only_the_lines_asked_for():
    made = quote(f"{FSB},1", f"{AAB},3", "Total,4", prices=book(*PRICES))
    order = make_order(made, " PO-7 ", TODAY, [2])
    assert [(line.line, line.quantity, line.line_total) for line in order.quote.lines] == [(2, 3, 600)]
    assert (order.purchase_order, order.date) == ("PO-7", TODAY)
    assert (len(made.skipped), order.quote.skipped) == (1, ())


@pytest.mark.parametrize(("lines", "words"), [([1, 3], "no line 3"), ([], "no line to order")])
def test_an_order_for_lines_that_are_not_there_is_refused(lines, words):
    with pytest.raises(InputError, match=words):
        make_order(two_lines(), "PO", TODAY, lines)


@pytest.mark.parametrize(("application", "verdict"), [(TOO_COLD_TO_TELL, "consult"), (TOO_STRONG, "fail")])
def test_a_valid_line_whose_check_did_not_pass_needs_an_acknowledgement(application, verdict):
    made = checked(application)
    assert (made.lines[1].status, made.lines[1].assessment.verdict, made.outcome) == ("valid", verdict, verdict)
    for nobody in ({}, {"acknowledged_by": " "}):
        with pytest.raises(OrderRefusedError, match=r"Line 2 .* needs an acknowledgement"):
            make_order(made, "PO", TODAY, **nobody)
    [recorded] = make_order(made, "PO", TODAY, acknowledged_by="Engineering").acknowledgements
    assert (recorded.line, recorded.by) == (2, "Engineering")
    assert "application check" in recorded.doubt.lower()


def test_a_line_whose_check_passed_needs_no_acknowledgement():
    made = checked(PASSING)
    order = make_order(made, "PO", TODAY)
    assert (made.outcome, order.acknowledgements, order.quote.total) == ("pass", (), 300)


def test_a_doubt_about_a_line_that_is_not_ordered_needs_no_acknowledgement():
    order = make_order(checked(TOO_COLD_TO_TELL), "PO", TODAY, [1])
    assert (order.acknowledgements, order.quote.total) == ((), 100)


def test_a_line_added_with_an_application_is_checked_on_that_alone():
    made = revise(two_lines(), [Edit(part=AAB, quantity=1, application=PASSING)], date=DAY)
    assert (made.lines[2].request.frame, made.lines[2].assessment.verdict) == ("", "pass")


def stored(desk, *rows, prices=None, **terms):
    desk.store.save(quote(*rows, prices=prices or book(*PRICES), **terms))
    return lambda po, **more: desk.store.order("Q-000001", po, date=DAY, **more)


@pytest.mark.parametrize("again", ["PO 4500123", "P.O. #4500-123", "po4500123", "004500123", "Order no. 4500123"])
def test_the_same_po_in_other_words_asks_even_for_the_rest_of_a_line(desk, again):
    order = stored(desk, f"{FSB},10")
    order("4500123", quantities={1: 6})
    with pytest.raises(RepeatOrderError, match="O-000001, under the same PO number, with a quantity of 6"):
        order(again, quantities={1: 4})


def test_a_line_is_called_off_in_parts_and_then_asks_and_freight_is_charged_once(desk):
    order = stored(desk, f"{FSB},10", freight="25")
    totals = [order("A", quantities={1: 6}).quote.total, order("B", quantities={1: 4}).quote.total]
    with pytest.raises(RepeatOrderError, match="already on order O-000001, under PO A"):
        order("C", quantities={1: 1})
    assert Ordered(desk.store.orders_of("Q-1")).on(desk.store.load("Q-1").lines[0]) == {FSB: 10}
    assert [*totals, order("C", quantities={1: 1}, repeat=True).quote.total] == [625, 400, 100]


def test_a_cancelled_order_frees_its_lines_and_its_freight(desk):
    order = stored(desk, f"{FSB},1", freight="25")
    cancelled = desk.store.cancel(order("A").number, "Entered twice", date=DAY)
    assert (document_of(cancelled).title, desk.store.standing("Q-1", date=DAY).status) == ("Cancelled order", "open")
    assert (order("A").quote.total, desk.store.load_order("O-000001")) == (125, cancelled)
    with pytest.raises(InputError, match="already cancelled"):
        desk.store.cancel("O-000001")


def test_ten_off_three_equal_lines_makes_ten(desk):
    order = stored(desk, *[f"{FSB},1"] * 3, order_discount="10.00")
    assert [str(order(f"PO {line}", lines=[line]).quote.totals.discount) for line in (1, 2, 3)] == [
        "3.33",
        "3.34",
        "3.33",
    ]


@settings(max_examples=25)
@given(st.lists(st.integers(1, 40), min_size=2, max_size=6), st.integers(1, 9999))
def test_the_orders_of_a_quote_add_up_to_it(quantities, cents_off):
    made = quote(
        *(f"{FSB},{count}" for count in quantities),
        prices=book(f"{FSB},82.57"),
        order_discount=f"{cents_off / 100:.2f}",
        freight="9",
    )
    orders = []
    for number in reversed(made.by_line):
        orders.append(make_order(made, f"PO {number}", TODAY, [number], earlier=orders))
    assert sum(each.quote.total for each in orders) == sum(quantities) * Decimal("82.57") - Decimal(cents_off) / 100 + 9


def test_a_quantity_under_another_break_keeps_the_quoted_price_only_on_someones_word(desk):
    order = stored(desk, f"{FSB},10", prices=book(f"{FSB},100,1", f"{FSB},90,10", headings="item,price,min_qty"))
    with pytest.raises(OrderRefusedError, match=r"quoted at 90\.00 for 10\. For 6 the price is 100\.00"):
        order("A", quantities={1: 6})
    assert order("A", quantities={1: 6}, acknowledged_by="Sales").quote.total == 540
    assert (order("B", quantities={1: 4}).quote.total, order("C", quantities={1: 12}, repeat=True).quote.total) == (
        360,
        1080,
    )


def test_a_quantity_is_held_against_breaks_that_were_priced_by_hand():
    made = revise(quote(f"{FSB},1/10"), [Edit(line=1, override="100"), Edit(line=2, override="90")], date=DAY)
    with pytest.raises(OrderRefusedError, match=r"For 9 the price is 100\.00"):
        make_order(made, "PO", TODAY, [2], quantities={2: 9})
    assert make_order(made, "PO", TODAY, [2], quantities={2: 11}).quote.total == 990


def test_a_line_and_its_other_quantity_are_not_both_ordered_unasked(desk):
    order = stored(desk, f"{FSB},1/10")
    with pytest.raises(RepeatOrderError, match="Line 2 was offered in place of line 1"):
        order("A", lines=[1, 2])
    order("A", lines=[2])
    with pytest.raises(RepeatOrderError, match="Line 1 would take the place of line 2"):
        make_order(desk.store.load("Q-1"), "B", TODAY, earlier=desk.store.orders_of("Q-1"))


@pytest.mark.parametrize(
    ("quantities", "words"),
    [({1: "0"}, "1 or more"), ({1: "2.5"}, "whole"), ({2: 1}, "not among"), ({3: 1}, "no line 3")],
)
def test_a_quantity_that_cannot_be_meant_is_refused(quantities, words):
    with pytest.raises(InputError, match=words):
        make_order(two_lines(), "PO", TODAY, [1], quantities=quantities)


def test_a_line_that_has_become_another_part_is_not_shown_as_ordered_but_asks(desk):
    order = stored(desk, f"{FSB},2")
    first = order("A", quantities={1: 1})
    [changed] = desk.store.save(revise(desk.store.load("Q-1"), [Edit(line=1, part=AAB)], date=DAY)).lines
    assert Ordered([first]).on(changed) == {FSB: 1}
    with pytest.raises(RepeatOrderError, match=f"Line 1, as {FSB}, is already on"):
        order("B", quantities={1: 1})


def test_the_command_orders_a_further_quantity_alone(desk):
    stored(desk, f"{FSB},1/10")
    [order] = cli_json("quotes", "order", "Q-000001", "--po", "A", "--lines", "2", "--ship-to", "Dock 4", "--date", DAY)
    assert (order["total"], order["ship_to"], order["lines"][0]["remarks"]) == ("1000.00", "Dock 4", "")


def test_a_quote_with_no_cost_or_no_price_left_has_no_margin():
    prices = book(f"{FSB},100,60", f"{AAB},200,", headings="item,price,cost")
    assert [
        quote(f"{part},1", prices=prices, order_discount=off).margin for part, off in [(AAB, "0"), (FSB, "100%")]
    ] == [None] * 2
