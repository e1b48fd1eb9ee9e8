"""An error carries what is needed, and each front end words its own remedy."""

import io

import pytest
from helpers import EXAMPLES, FSB, cli, source

import configurator
from configurator.errors import LayoutError, Need
from configurator.web.app import create_app

TWO_QUANTITIES = f"Part,Qty,Qty\n{FSB},1,2\n"


def test_the_error_carries_the_place_and_the_choices():
    with pytest.raises(LayoutError) as raised:
        configurator.quote(source(TWO_QUANTITIES))
    assert raised.value.need == Need("column", "list.csv", None, "quantity", ("B", "C"))
    assert "--" not in str(raised.value)


def test_the_command_names_its_flag():
    assert "Say which with --column quantity=B." in cli("quote", "-", stdin=TWO_QUANTITIES + f"{FSB},3,4\n").stderr


@pytest.mark.parametrize(
    ("text", "flag"),
    [(f"item,price,price\n{FSB},1,2\n", "--book-column price=B"), (f"item;price\n{FSB};1.234\n", "--decimal-mark")],
)
def test_a_price_book_has_flags_of_its_own(tmp_path, text, flag):
    (tmp_path / "book.csv").write_text(text)
    assert flag in cli("quote", EXAMPLES / "request.csv", "--prices", tmp_path / "book.csv").stderr


def test_the_page_names_its_field():
    upload = {"file": (io.BytesIO(TWO_QUANTITIES.encode()), "--sheet.csv")}
    error = create_app().test_client().post("/api/quote", data=upload).json["error"]
    assert error.startswith("--sheet.csv: columns B and C")
    assert error.endswith('Say which with the field "quantity column", as in B.')
