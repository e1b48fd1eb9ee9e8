from contextlib import suppress
from decimal import Decimal

import pytest
from helpers import AAB, DAY, FSB, book, pdf_text, quote, source
from hypothesis import given
from hypothesis import strategies as st

import configurator
from configurator import Edit, revise
from configurator.errors import InputError
from configurator.quoting.arranging import numbered_in_order, one_step
from configurator.quoting.document import document_of
from configurator.quoting.merging import merge
from configurator.quoting.seller_view import seller_view, seller_warnings

WRONG, MENDED, AAB_24V, SMALL = "333-14010-0D-KC", "333-14010-15-KC", "333-44110-0D-EA", "1705-2621"
ROWS = [f"{FSB},100,1,60", f"{FSB},90,10,60", f"{FSB},80,50,60", f"{AAB},200,1,150", f"{AAB_24V},210,1,"]
LOOK_ALIKES = [
    *(WRONG, "433-44110-0D-KC", "433-14010-0D-KC", "333-4411O-0D-KCX", "X333-44110-0D-KC", "333.14010.0D.KC"),
    *(f"PN{WRONG}", f"Stearns{WRONG}", "P/N333140100DKC", "Rectifier 4-1-2049-01K"),
    *("333 14010 0D KC", "Brake 333 14010 0D KC", f"{WRONG} brake", "2706-2621", "1706-262", "333-44110", "SCEB-1005"),
]


def priced(*rows, **more):
    return quote(*rows, prices=book(*ROWS, headings="item,price,min_qty,cost"), **more)


def order_of(made):
    return [line.line for line in made.lines]


@pytest.mark.parametrize(
    "text", ["Labour", "Commissioning, 2 days", "SKF 6205-2RS", "Travel 350 miles", "Visit on 2026-12-01", "L095"]
)
def test_a_typed_service_or_foreign_part_with_a_price_is_quoted(text, tmp_path):
    made = revise(priced(f"{FSB},1"), [Edit(part=text, quantity=2, override="45")])
    assert (made.lines[1].kind, made.total, made.outcome) == ("other", 190, "pass")
    assert "INVALID" not in pdf_text(made, tmp_path)[0]


@pytest.mark.parametrize("text", LOOK_ALIKES)
def test_a_price_never_carries_a_look_alike_past_validation(text):
    typed = revise(priced(f"{FSB},1"), [Edit(part=text, quantity=1, override="45")]).lines[1]
    labour = revise(priced(f"{FSB},1"), [Edit(part="Labour", quantity=1)])
    retyped = revise(labour, [Edit(line=2, part=text, override="45")]).lines[1]
    prices = book(f"{FSB},1", f"other:{text},45")
    read = quote(f"{FSB},1,", f"{text},1,45", headings="Part number,Qty,Price override", prices=prices).lines[1]
    assert [(each.kind, each.is_orderable, each.unit_price) for each in (typed, retyped, read)] == [
        ("catalog", False, None)
    ] * 3
    with pytest.raises(InputError, match="reads as a catalog number"):
        revise(labour, [Edit(part=text, quantity=1, override="45", kind="other")])


@pytest.mark.parametrize(("number", "status"), [(AAB, "valid"), (WRONG, "consult")])
def test_a_service_that_names_our_number_is_other_only_on_someones_word(number, status):
    edit = Edit(part=f"Repair of {number}", quantity=1, override="45")
    assert revise(priced(f"{FSB},1"), [edit]).lines[1].unit_price is None
    line = revise(priced(f"{FSB},1"), [edit, Edit(line=2, kind="other")]).lines[1]
    assert (line.status, line.unit_price) == (status, 45)


def test_typed_breaks_are_priced_each_at_its_own_quantity_and_follow_the_part():
    made = revise(priced(f"{FSB},5", f"{AAB},1"), [Edit(line=1, quantity="1/10/50")])
    assert [(line.quantity, line.unit_price, line.option_of) for line in made.lines[:3]] == [
        (1, 100, None),
        (10, 90, 1),
        (50, 80, 1),
    ]
    assert (made.total, order_of(made)) == (300, [1, 3, 4, 2])
    assert [line.quantity for line in revise(made, [Edit(line=1, quantity="1/5/10")]).lines] == [1, 5, 10, 50, 1]
    changed = revise(made, [Edit(line=1, part=AAB_24V)])
    assert [(line.part, FSB in line.substitution) for line in changed.lines[:3]] == [(AAB_24V, True)] * 3


def test_an_alternative_stands_under_its_line_and_is_checked_against_the_same_job():
    job = {"motor_power": "5 hp", "speed": "1750 rpm"}
    made = revise(
        priced(f"{AAB},2", f"{FSB},1"), [Edit(line=1, application=job), Edit(part=FSB, quantity=2, alternative_to=1)]
    )
    assert (order_of(made), made.total) == ([1, 3, 2], 500)
    assert [line.assessment and line.assessment.verdict for line in made.lines] == ["pass", "fail", None]
    assert "An alternative to line 1." in document_of(made).lines[1].remarks
    assert "alternative" not in document_of(revise(made, [Edit(line=1, remove=True)])).lines[0].remarks


def test_a_request_gives_alternatives_and_lead_times(tmp_path):
    rows = [f"{AAB},2,,3", f"{AAB_24V},2,yes,stock", f"{FSB},2/10,,6-8"]
    made = priced(
        *rows, headings="Part number,Qty,Alternative,Lead time (weeks)", salesperson="Desk 2", lead_time="4 weeks"
    )
    told = [(line.option_of, line.request.lead_time) for line in made.lines]
    assert told == [(None, "3 weeks"), (1, "stock"), (None, "6-8 weeks"), (3, "6-8 weeks")]
    assert (made.total, made.questions) == (600, ())
    printed = pdf_text(made, tmp_path)[0]
    assert [each for each in ("3 weeks 2", "stock 2", "6-8 weeks 10", "Desk 2") if each not in printed] == []


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_a_whole_quote_sent_back_gives_the_same_lines(desk, tmp_path, extension):
    desk.customers.set(
        "Acme", configurator.CustomerEdit(address="12 Dock Road\nAnytown 44000", contact="Buying", terms="Net 30")
    )
    made = priced(
        f"{FSB},2/10,3 weeks", f"{AAB},1,", headings="Part,Qty,Lead time", customer="Acme", customers=desk.customers.get
    )
    configurator.export(made, tmp_path / f"quote.{extension}")
    again = configurator.quote(tmp_path / f"quote.{extension}")
    assert [(line.part, line.quantity, line.option_of, line.request.lead_time) for line in again.lines] == [
        *((FSB, 2, None, "3 weeks"), (FSB, 10, 1, "3 weeks"), (AAB, 1, None, ""))
    ]


@pytest.mark.parametrize(
    ("asked", "offered", "words"),
    [
        (WRONG, MENDED, "DIFFERENT BORE: 15 mm instead of 7/8 in"),
        (AAB, AAB_24V, "DIFFERENT VOLTAGE: 24 VDC instead of 103 VDC"),
        (FSB, SMALL, "DIFFERENT TORQUE: 35 lb-in instead of 50 lb-in"),
        (AAB, FSB, "DIFFERENT SERIES: FSB instead of 333"),
        ("33H-444G0-0D-KA", AAB, "Loses the IP54 enclosure"),
        (f"{AAB} encoder_mount=yes", AAB, "encoder mount: none instead of yes"),
        ("Dodge DBSS brake 031351", AAB, "Please check that it is what you need"),
        (AAB, "Dodge DBSS brake", "Please check that it is what you need"),
    ],
)
def test_a_substitution_is_disclosed(tmp_path, asked, offered, words):
    made = revise(priced(f"{asked},1"), [Edit(line=1, part="1706-1521"), Edit(line=1, part=offered)])
    printed = pdf_text(made, tmp_path)[0]
    assert (f"You asked for {asked}," in printed, words in printed) == (True, True)


def test_another_spelling_or_a_change_back_is_no_substitution():
    for parts in (["17062621"], [SMALL, FSB]):
        assert revise(priced(f"{FSB},1"), [Edit(line=1, part=part) for part in parts]).lines[0].substitution == ""


def test_only_a_line_that_we_typed_can_be_called_our_own_slip():
    made = revise(
        priced(f"{WRONG},1"), [Edit(part=WRONG, quantity=1), Edit(line=1, part=MENDED), Edit(line=2, part=MENDED)]
    )
    assert [bool(line.substitution) for line in revise(made, [Edit(line=2, was_mistyped=True)]).lines] == [True, False]
    with pytest.raises(InputError, match="from the customer's request"):
        revise(made, [Edit(line=1, was_mistyped=True)])


def test_a_line_moves_with_its_options_and_steps_past_whole_groups():
    made = priced(f"{FSB},1/10", f"{AAB},1", f"{AAB_24V},1")
    assert order_of(revise(made, [Edit(line=1, after=4)])) == [3, 4, 1, 2]
    assert order_of(revise(made, [Edit(line=4, after=0)])) == [4, 1, 2, 3]
    steps = [(3, True), (1, False), (1, True), (4, False)]
    moved = [
        order_of(revise(made, [Edit(line=line, after=one_step(made.lines, line, is_up))])) for line, is_up in steps
    ]
    assert moved == [[3, 1, 2, 4], [3, 1, 2, 4], [1, 2, 3, 4], [1, 2, 3, 4]]
    assert (None, "order of lines", "1, 2, 3, 4", "4, 1, 2, 3") in configurator.diff(
        made, revise(made, [Edit(line=4, after=0)])
    )


@given(st.lists(st.tuples(st.integers(1, 5), st.integers(0, 5)), max_size=6))
def test_no_move_loses_a_line_or_changes_the_total(moves):
    made = revise(
        priced(f"{FSB},1/10/50", f"{AAB},1", f"{AAB_24V},1"), [Edit(line=line, after=after) for line, after in moves]
    )
    assert (sorted(order_of(made)), made.total) == ([1, 2, 3, 4, 5], 510)


def test_a_companion_is_optional_with_its_line_or_on_someones_word():
    made = priced(f"{AAB},1", supply="115 VAC", add_companions=True)
    assert [line.optional for line in revise(made, [Edit(line=1, optional=True)]).lines] == [True, True]
    alone = revise(made, [Edit(line=2, optional=True), Edit(line=1, quantity=3)])
    assert [(line.quantity, line.optional) for line in alone.lines] == [(3, False), (3, True)]


_EDITS = st.fixed_dictionaries(
    {"line": st.integers(1, 6)},
    optional={
        "part": st.sampled_from([AAB, FSB, WRONG, "Labour"]),
        "quantity": st.sampled_from(["2", "1/10/50"]),
        "optional": st.booleans(),
        "alternative_to": st.integers(1, 6),
        "after": st.integers(0, 6),
        "remove": st.booleans(),
    },
)


@given(st.lists(_EDITS, max_size=6), st.lists(_EDITS, max_size=3))
def test_whatever_is_edited_or_merged_the_quote_stays_whole(mine, theirs):
    base = priced(f"{AAB},1/10", f"{FSB},2", supply="115 VAC", add_companions=True)
    sides = [base, base]
    for at, edits in enumerate([mine, theirs]):
        for edit in edits:
            with suppress(InputError):
                sides[at] = revise(sides[at], [Edit(**edit)])
    for made in (*sides, merge(base, *sides).quote, numbered_in_order(sides[0])):
        assert {each for line in made.lines for each in (line.option_of, line.companion_of)} <= {None, *made.by_line}
        assert all(line.optional and line.option_of != line.line for line in made.lines if line.option_of)
        assert all(line.unit_price is None for line in made.lines if line.input == WRONG)
        assert len(seller_view(made, explain=True)["lines"]) == len(made.by_line)


def test_numbering_in_order_keeps_what_belongs_together():
    made = priced(f"{AAB},1", f"{FSB},1", supply="115 VAC", add_companions=True)
    made = numbered_in_order(revise(made, [Edit(line=2, quantity="1/10"), Edit(part="Labour", quantity=1, after=0)]))
    assert [(line.line, line.companion_of, line.option_of) for line in made.lines] == [
        *((1, None, None), (2, None, None), (3, 2, None), (4, None, None), (5, None, 4))
    ]
    assert made.lines[2].request.note.startswith("For line 2:")
    assert [line for line in range(1, 7) if made.originals[0].holds(line)] == [2, 4]


def test_the_margin_is_on_the_counted_lines_after_the_order_discount():
    # They cost 2 x 60 + 150, and sell for 400 less 40.
    assert priced(f"{FSB},2/10", f"{AAB},1", order_discount="10%").margin == Decimal(25)
    in_part = priced(f"{FSB},2", f"{AAB_24V},1")
    assert (in_part.margin, [line.line for line in in_part.uncosted]) == (40, [2])


def test_a_discount_passes_to_the_breaks_and_a_break_that_is_dearer_is_a_warning():
    made = priced(f"{FSB},1/10")
    assert [line.unit_price for line in revise(made, [Edit(line=1, discount="20%")]).lines] == [80, 72]
    assert seller_warnings(revise(made, [Edit(line=1, override="85")], date=DAY)) == [
        "Line 2: 10 pieces cost more each than the 1 of line 1."
    ]


def test_a_rate_does_not_outlive_the_currency_that_it_led_to():
    prices = book(f"{FSB},100,EUR", headings="item,price,currency")
    made = quote(f"{FSB},1", prices=prices, currency="USD", rates={"EUR": "1.10"})
    assert (made.total, revise(made, currency="GBP").total) == (110, None)


def test_a_quote_begun_before_the_settings_takes_them_at_its_next_revision(desk):
    first = desk.store.save(desk.quote(source(f"Part,Qty\n{FSB},1"), date=DAY))
    desk.set_company(configurator.CompanyEdit(name="First Name"))
    second = desk.store.save(revise(first))
    desk.set_company(configurator.CompanyEdit(name="Second Name"))
    assert [each.seller.name for each in (desk.store.load("Q-1", 1), second, revise(second))] == [
        "",
        *["First Name"] * 2,
    ]
