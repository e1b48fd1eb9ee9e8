"""The short cuts that a long list takes, held to the long way round."""

import csv
import datetime
import gc
import io
import random

import pytest
from helpers import AAB, FSB, source
from hypothesis import example, given, settings
from hypothesis import strategies as st

import configurator
from configurator import limits
from configurator.catalog.registry import registry
from configurator.intake.cells import Percent, text_of
from configurator.requests.collecting import collector_paused
from configurator.requests.csv_rows import RowWriter
from configurator.requests.tables.asked_parts import asked_for
from configurator.spreadsheet import csv_text
from configurator.testing.sampling import random_codes

TEXTS = st.text("ab1 ,\"'=+-@\t\r\n\x00\x1f\xa0\xe9\u2028\ufffe", max_size=4) | st.from_regex(r'\A[a1][ ,"=-]{0,3}\Z')
CELLS = TEXTS | st.sampled_from([None, 4, -4, -1.5, True, Percent(0.05), datetime.date(2026, 6, 1)])


@given(st.lists(CELLS, max_size=4))
@example([""])
@example(["a", " =1"])
@example(["a" * (limits.CELL_LENGTH + 1), "b"])
@settings(max_examples=600)
def test_a_row_is_written_as_if_each_cell_were_escaped(cells):
    ours, expected = io.StringIO(newline=""), io.StringIO(newline="")
    RowWriter(ours).write(cells)
    csv.writer(expected).writerow([csv_text(cell) if isinstance(cell, str) else text_of(cell) for cell in cells])
    assert ours.getvalue() == expected.getvalue()


def test_the_report_says_what_each_result_does(tmp_path):
    chance = random.Random(1)
    drawn = [(series, random_codes(series, chance, "valid")) for series in registry().all() for _ in range(20)]
    results = [configurator.validate(series.grammar.generate(codes)) for series, codes in drawn if codes]
    listed = source("\n".join(["Part number,Qty", *(f"{each.input},1" for each in results)]))
    configurator.validate_file(listed).write_report(tmp_path / "report.csv")
    with (tmp_path / "report.csv").open(newline="", encoding="utf-8-sig") as stream:
        written = [row[2:7] for row in csv.reader(stream)][1:]
    assert written == [["valid", each.number, each.description, " ".join(each.notes), ""] for each in results]


def test_a_row_is_judged_with_the_choices_beside_it():
    rows = [f"{FSB},1,,,,Spare", f"{AAB},1,,24 VDC,,", f"{AAB},1,,,conduit_box=yes,", ",1,333,24 VDC,,", "1706,1,,,,x"]
    checked = configurator.validate_file(source("\n".join(["Part number,Qty,Series,Voltage,Options,Colour", *rows])))
    expected = [FSB, f"{AAB} voltage=24 VDC", f"{AAB} conduit_box=yes", "333 voltage=24 VDC", "1706"]
    assert [result.input for _, result in checked] == expected
    assert [asked_for(checked.table, row, {})[0] for row, _ in checked] == expected


@pytest.mark.parametrize("is_on", [True, False])
def test_the_collector_is_left_as_it_was_even_after_an_error(is_on, request):
    request.addfinalizer(gc.enable)
    gc.enable() if is_on else gc.disable()
    with pytest.raises(ZeroDivisionError), collector_paused():
        assert not gc.isenabled()
        _ = 1 / 0
    assert gc.isenabled() == is_on
