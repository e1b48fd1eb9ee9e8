import datetime
import json
from decimal import Decimal

import pytest
from helpers import AAB, DAY, FSB, book, cli, cli_json
from read_requests import (
    A_SCAN,
    AAB_24V,
    HOW_MANY,
    IN_CARTONS,
    IS_IT_WANTED,
    PRICES,
    WHICH_COIL,
    line,
    quoted,
    read_as,
    request,
)

import configurator
from configurator import Edit, QuoteStore, diff, revise
from configurator.errors import InputError, OrderRefusedError
from configurator.intake.place import Place
from configurator.quoting.document import document_of
from configurator.quoting.ordering import make_order
from configurator.quoting.revising import with_request
from configurator.quoting.seller_view import seller_view, seller_warnings
from configurator.requests.questions import Answer, Question

TODAY = datetime.date.fromisoformat(DAY)


def three_questions():
    return quoted(line(FSB, None, HOW_MANY), line(AAB, 3, WHICH_COIL), line(AAB, 2, IS_IT_WANTED, row=4), line(FSB, 1))


def numbers(made):
    return [question.number for question in made.questions]


def test_a_line_under_question_is_not_priced_or_ordered_even_with_an_override():
    made = quoted(line(AAB, 3, WHICH_COIL, override=Decimal(5)), line(FSB, 1))
    first, document = made.lines[0], document_of(made)
    assert (first.status, first.unit_price, first.line_total, made.total) == ("incomplete", None, None, 100)
    assert (document.lines[0].flag, made.outcome) == ("question", "fail")
    assert document.leaves_out == "The total leaves out 1 line under question (line 1)."
    with pytest.raises(OrderRefusedError, match=r"Line 1 .* is under question: 'with a 24 VDC coil'"):
        make_order(made, "PO", TODAY, acknowledged_by="Sales")
    assert make_order(made, "PO", TODAY, [2]).quote.total == 100


def test_it_is_not_pooled_until_it_is_answered():
    breaks = book(f"{FSB},100,1", f"{FSB},80,10", headings="item,price,min_qty")
    made = quoted(line(FSB, 9, IS_IT_WANTED), line(FSB, 1), prices=breaks, pool_quantities=True)
    assert made.total == 100
    assert revise(made, answers={1: "a"}).total == 800


def test_it_gets_its_companions_only_once_it_is_answered():
    made = quoted(line(AAB, 2, IS_IT_WANTED), supply="115 VAC", add_companions=True)
    assert len(made.lines) == 1
    answered = revise(made, answers={1: "a"}, add_companions=True)
    assert [(each.companion_of, each.quantity) for each in answered.lines] == [(None, 2), (1, 2)]


def test_answers_change_the_line_and_the_other_questions_keep_their_numbers():
    made = revise(three_questions(), answers={1: "B"})
    assert (made.lines[0].quantity, made.total, numbers(made)) == (8, 900, [2, 3])
    made = revise(made, answers={2: "a", 3: "leave it out"})
    assert [each.part for each in made.lines] == [FSB, AAB_24V, FSB]
    assert (made.total, made.outcome) == (900 + 3 * 210, "pass")
    assert made.skipped == ((4, AAB, "left out in answer to a question"),)


@pytest.mark.parametrize(
    ("answers", "added"), [({1: "12"}, 1200), ({2: FSB}, 300), ({2: f"part:{FSB}"}, 300), ({3: "quantity:5"}, 1000)]
)
def test_a_typed_answer(answers, added):
    assert revise(three_questions(), answers=answers).total == 100 + added


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({4: "a"}, "no open question '4'. Open: 1, 2, 3"),
        ({1: "c"}, "Give a, b or the quantity"),
        ({1: "2.5"}, "Question 1: .*not a whole number"),
        ({2: "z"}, "Give a, b or the part"),
        ({2: ""}, "no answer"),
        ({2: "quantity:4"}, "no answer"),
        ({3: "5"}, "Give a, b, quantity:VALUE or part:VALUE"),
    ],
)
def test_what_is_no_answer_is_refused(answers, words):
    with pytest.raises(InputError, match=words):
        revise(three_questions(), answers=answers)


def test_editing_a_cell_settles_only_the_questions_about_it():
    made = quoted(line(AAB, None, HOW_MANY, WHICH_COIL, IS_IT_WANTED))
    assert numbers(revise(made, [Edit(line=1, note="rush", override="9")])) == [1, 2, 3]
    assert numbers(revise(made, [Edit(line=1, quantity=4)])) == [2, 3]
    assert numbers(revise(made, [Edit(line=1, part=AAB)])) == [1, 3]
    with pytest.raises(InputError, match="one or the other"):
        revise(made, [Edit(line=1, quantity=4)], answers={1: "a"})


def test_a_fault_of_the_quantity_is_told_once_and_goes_with_the_answer():
    made = quoted(line(FSB, None, HOW_MANY, faults={"quantity": "It is no whole number."}))
    assert (made.lines[0].status, made.lines[0].reason) == ("invalid", HOW_MANY.text)
    assert revise(made, answers={1: "a"}).total == 900


def test_an_answer_that_leaves_no_quantity_leaves_no_valid_line():
    [answered] = revise(quoted(line(FSB, None, IS_IT_WANTED)), answers={1: "a"}).lines
    assert (answered.status, answered.reason) == ("invalid", "The line has no quantity.")


@pytest.mark.parametrize(
    ("change", "total", "status"),
    [
        ({"discount": Decimal(10)}, 280, "valid"),
        ({"optional": True}, 100, "valid"),
        ({"kind": "other"}, 100, "consult"),
    ],
)
def test_what_else_an_answer_may_do(change, total, status):
    question = Question(text="?", answers=(Answer(text="So", **change),))
    made = revise(quoted(line(FSB, 2, question), line(FSB, 1)), answers={1: "a"})
    assert (made.total, made.lines[0].status) == (total, status)


@pytest.mark.parametrize("about", ["part", "discount", "line"])
def test_a_question_that_brings_no_answer_can_still_be_settled(about):
    made = quoted(line(FSB, 2, Question(text="?", about=about)))
    assert [revise(made, answers={1: letter}).total for letter in "ab"] == [200, None]


def test_an_answer_with_another_part_drops_the_override():
    made = quoted(line(AAB, 1, WHICH_COIL, override=Decimal(5)))
    assert [revise(made, answers={1: letter}).total for letter in "ab"] == [210, 5]


def test_a_question_about_the_file_holds_that_files_lines_alone():
    made = with_request(quoted(line(AAB, 1)), request(line(FSB, 2), line(FSB, 3), questions=(IN_CARTONS,)))
    made = revise(made, [Edit(part=FSB, quantity=1), Edit(line=2, quantity=4)])
    assert [each.status for each in made.lines] == ["valid", "incomplete", "incomplete", "valid"]
    answered = revise(made, answers={1: "b"})
    assert (len(answered.lines), answered.total, answered.skipped) == (4, 200 + 800, ())


def test_any_question_about_the_file_stops_a_pass_and_an_order():
    made = quoted(line(FSB, 1), questions=(A_SCAN,))
    assert (made.total, made.outcome) == (100, "consult")
    with pytest.raises(OrderRefusedError, match="Question 1 is open: Page 2 is a scan"):
        make_order(made, "PO", TODAY, [1], "Sales")
    assert revise(made, answers={1: "a"}).outcome == "pass"


def test_questions_are_saved_and_show_in_a_diff():
    store, place = QuoteStore(), Place(file="po.pdf", page=1, box=(1, 2, 3.5, 4))
    saved = store.save(quoted(line(FSB, None, HOW_MANY, source=place), questions=(IN_CARTONS,)))
    assert (store.load(saved.number), store.list()[0].questions) == (saved, 2)
    answered = revise(store.load(saved.number), answers={1: "a", 2: "a"})
    assert answered.total == 900
    assert {(None, "question 1", IN_CARTONS.text, "settled"), (1, "question 2", HOW_MANY.text, "settled")} < set(
        diff(saved, answered)
    )


def test_the_json():
    place = Place(file="list.xlsx", sheet="Needs", row=7)
    made = quoted(line(FSB, None, HOW_MANY, source=place, their_price=Decimal("9.125")), questions=(A_SCAN,))
    view = json.loads(json.dumps(seller_view(made)))
    assert [each["line"] for each in view["questions"]] == [None, 1]
    assert view["questions"][1] == {"number": 2, "line": 1, "text": HOW_MANY.text, "answers": ["9 in all", "8 only"]}
    [cells] = view["lines"]
    assert (cells["kind"], cells["optional"], cells["their_price"]) == ("catalog", False, "9.125")
    assert cells["source"] == {"file": "list.xlsx", "sheet": "Needs", "row": 7, "page": None, "box": None, "span": None}
    assert "their_price" not in document_of(made).to_dict()["lines"][0]
    assert seller_view(quoted(line(FSB, 1)))["questions"] == []


def test_their_price_is_never_ours_and_a_difference_is_told():
    made = quoted(line(FSB, 1, their_price=Decimal(90)), line(AAB, 1, their_price=Decimal("200.0")))
    assert made.total == 300
    assert seller_warnings(made) == [
        "Line 1: the customer's document has a unit price of 90.00, and ours is 100.00 USD."
    ]


def test_the_requests_customer_and_reference_fill_what_the_user_left_out():
    prices = book(f"{FSB},100,", f"{FSB},70,Acme Cranes", headings="item,price,customer")
    order = request(line(FSB, 1), customer="Acme Cranes", reference="RFQ-1", purchase_order="4500")
    blank = configurator.quote(request(), prices)
    for made in (configurator.quote(order, prices), with_request(blank, order)):
        assert (made.customer, made.reference, made.total) == ("Acme Cranes", "4500", 70)
    made = configurator.quote(order, prices, customer="Other", reference="Mine")
    assert (made.customer, made.reference, made.total) == ("Other", "Mine", 100)
    assert seller_view(made)["request"] == {"customer": "Acme Cranes", "reference": "RFQ-1", "purchase_order": "4500"}


def test_answering_and_ordering_by_command(monkeypatch, tmp_path):
    read_as(monkeypatch, request(line(FSB, None, HOW_MANY), line(AAB, 3, WHICH_COIL), purchase_order="4500"))
    (tmp_path / "book.csv").write_text("\n".join(["item,price", *PRICES]))
    words = ["quote", "-", "--prices", tmp_path / "book.csv"]
    asked = cli(*words, stdin="any")
    assert (asked.exit_code, asked.stdout.count(HOW_MANY.text)) == (1, 1)
    assert "b) 8 only" in asked.stdout
    assert "not the number of a question" in cli(*words, "--answer", "x=a", stdin="any").stderr
    assert cli_json(*words, "--answer", "1=12", "--save", stdin="any")[0]["total"] == "1200.00"
    assert "1 open question" in cli("quotes", "list").stdout
    assert cli("quotes", "order", "Q-000001").exit_code == 1
    assert cli("quotes", "revise", "Q-000001", "--answer", "2=b").exit_code == 0
    [order] = cli_json("quotes", "order", "Q-000001")
    assert (order["purchase_order"], order["total"]) == ("4500", "1800.00")
