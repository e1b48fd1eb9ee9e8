"""The four invented series of examples/other-shapes. Expected values are worked out by hand from their tables."""

from decimal import Decimal

import pytest
from helpers import EXAMPLES, ROOT, book, quote, source
from third_party import SHAPE_NAMES, SHAPES, conformance, pip_installed

import configurator
from configurator import validate
from configurator.catalog.registry import registry
from configurator.errors import InputError
from configurator.plugin import Formula
from configurator.web.app import create_app

SPACED, SLASHED = "QB200-08E 24V 20H7", "16/742.011.0/24/20"
pytestmark = pytest.mark.usefixtures("other_shapes")


def test_each_passes_the_conformance_tests(tmp_path):
    conformance(" or ".join([*SHAPE_NAMES, "every_plugin"]), pip_installed(SHAPES, tmp_path), tmp_path)


def test_a_plugin_needs_only_the_one_import():
    files = [*EXAMPLES.glob("*/*/__init__.py"), *(ROOT / "plugins").rglob("*.py")]
    lines = {line.strip() for path in files for line in path.read_text().splitlines()}
    assert {line.split()[1] for line in lines if line.startswith(("from conf", "import conf"))} == {
        "configurator.plugin"
    }


@pytest.mark.parametrize(
    ("text", "status", "number"),
    [
        ("6-64001-210", "valid", "6-64001-210"),
        ("664001210r1", "valid", "6-64001-210-R1"),
        ("6-64001-210-R9", "invalid", None),
        ("6-64001-210-R", "invalid", None),
        ("6-64001", "incomplete", None),
        ("qb20008e24v20h7", "valid", SPACED),
        ("QB200-06N 6V 9H7", "valid", "QB200-06N 6V 9H7"),
        ("QB200-08E 180V 11H7", "valid", "QB200-08E 180V 11H7"),
        ("QB200-06E 24V 20H7", "invalid", None),
        ("QB200-08E 24V 21H7", "invalid", None),
        ("QB200-08E 49V 20H7", "invalid", None),
        ("QB200-08E 24V 20", "invalid", None),
        ("QB200-08E 24V", "incomplete", None),
        ("16 / 742.011.0 / 24 / 20", "valid", SLASHED),
        ("8/742.012.1/104/12.5", "valid", "8/742.012.1/104/12.5"),
        ("8/742.012.1/104/12.3", "invalid", None),
        ("16/742.011.0/24/2.0", "invalid", None),
        ("16/742.011.0", "incomplete", None),
        ("ZE2 400AC", "valid", "ZE2 400AC"),
        ("ZE2/H/DU/HR 400AC", "valid", "ZE2/HR/DU/H 400AC"),
        ("ZE2/HR/HR 400AC", "invalid", None),
        ("ZE2/HR/DU/HF 400AC", "invalid", None),
        ("ZE2/HR/XY 400AC", "invalid", None),
        ("ZE1/DU/HR 400AC", "invalid", None),
        ("ZE2/DU/HR", "incomplete", None),
    ],
)
def test_verdict_and_canonical_number(text, status, number):
    assert (validate(text).status, validate(text).number) == (status, number)


def test_a_fault_is_put_in_the_series_own_terms():
    assert validate("QB200-06E 49V 12H7").findings[0].allowed == ("6 VDC to 48 VDC", "180 VDC")
    assert validate("8/742.011.0/24/30").findings[0].allowed == ("2 mm to 24 mm in steps of 0.5",)
    assert validate("QB200-06E 24V 20H7").suggestions[0] == "QB200-06E 24V 15H7"
    assert validate("ZE2/HR/DU/HF 400AC").reason == "The release is given twice."
    assert "{size}/742.{design}/{voltage}/{bore}" in validate("16/742/24/20").reason


def test_building_from_words():
    assert configurator.build("SPACES", size="08", design="E", voltage="24VDC", bore="20mm").number == SPACED
    assert configurator.build("SUFFIX", size="41", voltage="24VDC").number == "6-64001-210"
    assert configurator.build("OPTIONS", size=2, monitor="DU", release="HF", voltage="24VDC").number == "ZE2/HF/DU 24DC"
    # 2 designs and 44 coils, on 7 bores of size 06 and 10 of size 08.
    assert configurator.options("SPACES").count == 2 * 44 * (7 + 10)
    assert "6 VDC to 48 VDC, 180 VDC" in create_app().test_client().get("/configure/SPACES").text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"Please quote 4 x {SLASHED}, and two {SPACED}.", [(SLASHED, 4), (SPACED, 2)]),
        (f"We need 3 Quillon brakes {SPACED} for the line.", [(SPACED, 3)]),
        ("Please price 8/742.011.0/24/2 4 pcs today.", [("8/742.011.0/24/2", 4)]),
        ("Please send 2 x ZE2/DU/HR 400AC and 5 x 6-64001-210-R1.", [("ZE2/HR/DU 400AC", 2), ("6-64001-210-R1", 5)]),
        ("Please quote 5 x 6-64001-210 R1 today.", [("6-64001-210-R1", 5)]),
        (f"Please quote 4x{SLASHED} and 3 x 32/742.011.0/24/20 today.", [(SLASHED, 4), (None, 3)]),
        (
            "Please quote 5 x 6-64001-210 EA, and 2 x 6-64001-530 as well.",
            [("6-64001-210", 5), ("6-64001-530", 2)],
        ),
        *(
            (f"Please quote 2 x {text} today.", [(None, 2)])
            for text in ("ZE2/XX 400AC", "ZE2 400AC/HR", "6-64001-210/R1", "6-64001-210 R3", f"{SLASHED},5")
        ),
        (f"Please quote 2 x {SLASHED}/5 today.", [(None, 2)]),
        ("Please quote 2 x QB200-08E 24V 99H7 today.", [(None, 2)]),
        ("Please quote 2 x 16/742.011.0 today.", [(None, 2)]),
        (f"Please quote 2 x {SLASHED} cable=2m today.", [(SLASHED, 2)]),
    ],
)
def test_in_an_email(text, expected):
    lines = configurator.quote(source(text, "mail.txt")).lines
    assert [(line.number, line.quantity) for line in lines] == expected


def test_inside_a_description():
    made = quote(f"Spare brake {SLASHED} for hoist,2", "Brake ZE2/DU/HR 400AC,1", headings="Description,Qty")
    assert [line.number for line in made.lines] == [SLASHED, "ZE2/HR/DU 400AC"]


def test_a_loose_figure_is_no_part_of_a_code():
    lines = quote("Item 1 6/742.011.0/24/20,2", f"Brake {SLASHED},1", headings="Description,Qty").lines
    assert [line.number for line in lines] == [None, SLASHED]


@pytest.mark.parametrize(("cell", "status"), [("HR", "invalid"), ("yes", "invalid"), ("no", "valid"), ("", "valid")])
def test_a_column_that_asks_for_an_option_which_the_number_lacks(cell, status):
    assert quote(f"ZE2 400AC,1,{cell}", headings="Part,Qty,Release").lines[0].status == status


def test_a_free_length_needs_its_unit_and_keeps_it():
    assert "has no unit" in validate(f"{SLASHED} cable=2").reason
    assert validate(f"{SLASHED} cable=0.2m").order_text == f"{SLASHED} cable=0.2 m"


@pytest.mark.parametrize(
    ("part", "price"),
    [
        ("6-64001-210", "80.00"),
        ("6-64001-210-R1", "85.00"),
        (SPACED, "224.00"),
        ("QB200-08N 24V 20H7", "200.00"),
        ("ZE2/H/DU/HR 400AC", "510.00"),
        (f"{SLASHED} cable=3m", "310.00"),
        (f"{SLASHED} cable=1250mm", "303.00"),
        (f"{SLASHED} cable=10ft", "310.19"),
        (f"{SLASHED} cable=0.4m", "300.00"),
    ],
)
def test_prices(part, price):
    assert configurator.price(part, SHAPES / "prices.csv").unit_price == Decimal(price)
    assert configurator.price(validate(part).order_text, SHAPES / "prices.csv").unit_price == Decimal(price)


def price_of(*rows, part=SPACED, **more):
    prices = book(*rows, headings="item,price,customer,currency,discount_symbol")
    return quote(f"{part},1", prices=prices, customer="Acme", **more).lines[0].price


@pytest.mark.parametrize(
    ("rows", "price"),
    [
        (["SPACES:base:08,200", "SPACES:design:E,12%", "multiplier,0.5"], "112.00"),
        (["SPACES:base:08,200,,,A", "SPACES:design:E,10%,,,B", "multiplier,0.5,,,A", "multiplier,0.8,,,B"], "116.00"),
        (["SPACES:base:08,150,Acme", "SPACES:design:E,10%", "multiplier,0.5"], "165.00"),
        (["SPACES:base:08,200", "SPACES:design:E,10%", "SPACES:design:E,4%,Acme", "multiplier,0.5"], "104.00"),
        (["SPACES:base:08,200", "SPACES:design:E,-5%"], "190.00"),
        (["SPACES:base:08,200", "SPACES:design:E,0"], "200.00"),
    ],
)
def test_a_percentage_among_multipliers_and_net_prices(rows, price):
    assert price_of(*rows).unit_price == Decimal(price)


def test_a_percentage_holds_in_any_currency():
    rows = ("SPACES:base:08,200,,EUR", "SPACES:design:E,10%")
    assert price_of(*rows).unit_price == Decimal("220.00")
    assert price_of(*rows, currency="GBP", rates={"EUR": "0.5"}).unit_price == Decimal("110.00")


def test_a_percentage_is_never_guessed():
    assert (
        "must be a percentage"
        in configurator.check_prices(source("item,price\nSPACES:design:E,12")).problems[0].message
    )
    assert "as a percentage" in price_of("SPACES:base:08,200", "SPACES:design:E,12").reason
    assert "No price for SPACES:base:08" in price_of("SPACES:design:E,12%").reason
    assert "disagree" in price_of("SPACES:base:08,200", "SPACES:design:E,12%", "SPACES:design:E,12").reason
    rows = ("333-44110-0D-KC,500", "33X:encoder_mount:YES,10%")
    assert "no base price" in price_of(*rows, part="333-44110-0D-KC encoder_mount=yes").reason
    for row in ("SPACES:base:08,12%", "SPACES:design:E,1200%"):
        with pytest.raises(InputError, match="Row 2"):
            book(row)


STOP = {"speed": "1500 rpm", "stop_time": "0.5 s", "rotating": [{"inertia": "0.01 kg-m2"}]}
NM = 1.3558179


def test_the_makers_own_method_in_si():
    assert configurator.size(STOP, method="metric").static_torque_lb_ft * NM == pytest.approx(2 * 15 / (9.55 * 0.5))
    motor = {"motor_power": "0.55 kW", "speed": "1500 rpm"}
    assert configurator.size(motor, method="SPACES").static_torque_lb_ft * NM == pytest.approx(2 * 9550 * 0.55 / 1500)
    assert [configurator.check(each, motor).verdict for each in (SPACED, "QB200-06N 24V 12H7")] == ["pass", "fail"]


def test_the_makers_own_method_is_given_the_pull_and_the_friction_in_si(monkeypatch):
    given = []
    formula = Formula("spy", lambda demand: given.append(demand) or 1.0)
    methods = registry().methods
    monkeypatch.setitem(methods, "metric", methods["metric"]._replace(from_load=formula))
    hanging = {"weight": "100 N", "diameter": "0.2 m", "incline": "90 deg"}
    configurator.size({**STOP, "linear": [hanging]}, method="metric")
    assert given[0].overhauling_nm == pytest.approx(100 * 0.1)
    given.clear()
    configurator.size({**STOP, "friction": "2 N-m"}, method="metric")
    assert given[0].friction_nm == pytest.approx(2)


def test_the_makers_own_wiring():
    report = configurator.check(SPACED, {**STOP, "switching": "snap"})
    assert (report.verdict, report.wiring, report.stops["snap"].set_time_s) == ("pass", "a Snap rectifier", 0.02)
    chosen = configurator.select({**STOP, "switching": "snap", "shaft": "20 mm", "supply": "24 VDC"})
    assert "QB200-08N 24V 20H7" in [each.number for each in chosen]
    assert 'value="snap"' in create_app().test_client().get("/size").text
