import pytest
from helpers import AAB, DAY, FSB, book, quote
from read_requests import HOW_MANY, IN_CARTONS, line, quoted, request

from configurator import Edit, revise
from configurator.errors import InputError
from configurator.quoting.merging import merge
from configurator.quoting.revising import with_request

SMALL = "1705-2621"


@pytest.fixture
def base():
    return quote(f"{FSB},2", f"{AAB},1", prices=book(f"{FSB},100", f"{AAB},200", f"{SMALL},50"))


def lines(made):
    return [(each.line, each.part, each.quantity, each.unit_price) for each in made.lines]


def test_edits_to_different_things_all_stand(base):
    mine = revise(base, [Edit(line=1, quantity=3), Edit(part=SMALL, quantity="1/5")], freight="10")
    theirs = revise(base, [Edit(line=1, discount="10%"), Edit(part="Labour", quantity=1, override="7")], reference="R")
    merged, clashes = merge(base, mine, theirs)
    assert lines(merged) == [(1, FSB, 3, 90), (2, AAB, 1, 200), (3, None, 1, 7), (4, SMALL, 1, 50), (5, SMALL, 5, 50)]
    assert (merged.total, merged.reference, merged.lines[4].option_of, merged.last_line, clashes) == (
        537,
        "R",
        4,
        5,
        (),
    )


def test_where_both_changed_one_thing_mine_stands_and_is_named(base):
    merged, clashes = merge(base, *(revise(base, [Edit(line=1, quantity=count)], tax=f"{count}%") for count in (3, 9)))
    assert (merged.lines[0].quantity, merged.terms.tax_percent) == (3, 3)
    assert clashes == ("Tax: they have 9, and your 3 stands.", "Line 1, quantity: they have 9, and your 3 stands.")


def test_my_price_never_lands_on_their_part(base):
    merged, [clash] = merge(base, revise(base, [Edit(line=1, override="70")]), revise(base, [Edit(line=1, part=AAB)]))
    assert (lines(merged)[0], AAB in clash) == ((1, FSB, 2, 70), True)


def test_a_removal_against_a_change(base):
    changed, removed = (revise(base, [edit]) for edit in (Edit(line=1, quantity=3), Edit(line=1, remove=True)))
    assert [
        (list(merged.by_line), len(clashes))
        for merged, clashes in (merge(base, changed, removed), merge(base, removed, changed))
    ] == [*(([1, 2], 1), ([2], 1))]
    assert list(merge(base, base, removed).quote.by_line) == [2]


def test_their_new_prices_price_my_lines_and_my_order_of_lines_stands(base):
    mine = revise(base, [Edit(part=SMALL, quantity=1), Edit(line=2, after=0)])
    theirs = revise(base, prices=book(f"{FSB},101", f"{AAB},202", f"{SMALL},55"), date=DAY)
    assert lines(merge(base, mine, theirs).quote) == [(2, AAB, 1, 202), (1, FSB, 2, 101), (3, SMALL, 1, 55)]


def test_an_amount_is_never_carried_into_another_currency(base):
    with pytest.raises(InputError, match="is in EUR, and your draft in USD"):
        merge(base, revise(base, freight="10"), revise(base, currency="EUR", rates={"USD": "0.9"}))


def test_questions_stay_open_until_one_of_the_two_has_answered():
    base = quoted(line(FSB, None, HOW_MANY), line(AAB, None, HOW_MANY))
    mine = with_request(revise(base, answers={1: "a"}), request(line(FSB, 1), questions=(IN_CARTONS,)))
    merged = merge(base, mine, with_request(base, request(line(AAB, None, HOW_MANY)))).quote
    assert [(each.number, each.line) for each in merged.questions] == [(2, 2), (3, 3), (4, None)]
    assert [(each.line_total, each.is_under_question) for each in merged.lines] == [(900, False), *[(None, True)] * 3]
