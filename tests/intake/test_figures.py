from decimal import Decimal

import pytest
from helpers import AAB, FSB, quote, source

from configurator import Layout, read_prices, units
from configurator.errors import InputError


def price(text, delimiter=";", layout=None):
    return read_prices(source(f'item{delimiter}price\n{FSB}{delimiter}"{text}"'), layout).rows[0].price


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("2,4", "2.40"),
        ("8.250E+01", "82.5"),
        ("\uff18\uff12\uff0e\uff15", "82.5"),
        ("1.234,56", "1234.56"),
        ("$1,234.56", "1234.56"),
        ("1 234,56 €", "1234.56"),
    ],
)
def test_money(text, amount):
    assert price(text) == Decimal(amount)


@pytest.mark.parametrize("text", ["1,234", "1.234"])
def test_an_ambiguous_price_is_refused_by_name(text):
    with pytest.raises(InputError, match=rf"Row 2: The price '{text}' could be 1234 or 1\.234"):
        price(text)


def test_the_flag_or_the_other_rows_settle_the_decimal_mark():
    assert price("1.234", layout=Layout(decimal_mark=",")) == 1234
    assert read_prices(source(f"item;price\n{FSB};1.234\n{AAB};2,50")).rows[0].price == 1234


def test_an_ambiguous_date_is_refused():
    with pytest.raises(InputError, match="day first or month first"):
        read_prices(source(f"item,price,valid_from\n{FSB},5,01/02/2026"))


@pytest.mark.parametrize("discount", ["0.15", "150%", "-5%", "lots"])
def test_a_doubtful_discount_is_an_error_on_its_row(discount):
    assert quote(f"{FSB},1,{discount}", headings="Part,Qty,Discount").lines[0].status == "invalid"


@pytest.mark.parametrize(
    ("text", "dimension", "us"),
    [
        ("1-1/8 in", units.LENGTH, 1.125 / 12),
        ('1\u215b"', units.LENGTH, 1.125 / 12),
        ("304.8mm", units.LENGTH, 1),
        ("1,750 RPM", units.SPEED, 1750),
        ("1 kg·m²", units.INERTIA, 23.7304),
        ("144 lb-in^2", units.INERTIA, 1),
        ("1 lb-in-sec2", units.INERTIA, 386.09 / 144),
        ("1 oz-in-sec²", units.INERTIA, 386.09 / 144 / 16),
        ("10 Nm", units.TORQUE, 7.37562),
        ("1 m/s", units.VELOCITY, 196.850),
        ("0,75 kW", units.POWER, 1.00577),
        ("-40 °C", units.TEMPERATURE, -40),
    ],
)
def test_units(text, dimension, us):
    assert units.parse_quantity(text, dimension) == pytest.approx(us, rel=1e-4)
