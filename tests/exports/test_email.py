import email
import email.policy
import io

import attrs
import pypdf
import pytest
from helpers import DAY, FSB, quote, stored_total

import configurator
from configurator.quoting.model import Addressee


def draft_of(made, folder):
    configurator.export(made, folder / "draft.eml")
    return email.message_from_bytes((folder / "draft.eml").read_bytes(), policy=email.policy.default)


def test_the_draft_is_addressed_and_carries_both_files(offer, tmp_path):
    draft = draft_of(offer, tmp_path)
    assert (draft["X-Unsent"], draft["To"], draft["From"]) == ("1", "buying@example.org", None)
    assert draft["Subject"] == "Quotation Q-000001, revision 1 (your reference RFQ 2291)"
    files = {each.get_filename(): io.BytesIO(each.get_content()) for each in draft.iter_attachments()}
    assert list(files) == ["Q-000001-r1.pdf", "Q-000001-r1.xlsx"]
    assert "Example Hoists Ltd" in pypdf.PdfReader(files["Q-000001-r1.pdf"]).pages[0].extract_text()
    assert stored_total(files["Q-000001-r1.xlsx"]) == 4230
    body = draft.get_body().get_content()
    wanted = ("Dear Buying,", "4,230.00 USD", "leaves out line 3", "FAILS", "Would that do?", "You asked for", "Desk 2")
    assert [each for each in wanted if each not in body] == []


def test_an_orders_draft_thanks_for_the_po(desk, offer, tmp_path):
    draft = draft_of(desk.store.order(offer.number, "4500123", lines=[2], date=DAY), tmp_path)
    assert draft["Subject"] == "Order acknowledgement O-000001 (your PO 4500123)"
    assert "The total is 825.00 USD." in draft.get_body().get_content()


@pytest.mark.parametrize(
    ("typed", "recipients"),
    [
        ("a@example.org; B <b.c@example.org>", "a@example.org, b.c@example.org"),
        ("a@example.org\r\nX-Other: 1", "a@example.org"),
        ("m\u00fcller@example.org", None),
        ("ask the front desk", None),
    ],
)
def test_only_whole_addresses_are_written_to(tmp_path, typed, recipients):
    draft = draft_of(attrs.evolve(quote(f"{FSB},1"), addressee=Addressee(email=typed)), tmp_path)
    assert (draft["To"], draft["X-Other"]) == (recipients, None)


@pytest.mark.parametrize(
    "reference", ["7\r\nBcc: x@example.org", "=?utf-8?q?=0ABcc:_x@example.org?=", "Kran \u00dc\ud800"]
)
def test_a_reference_stays_text_in_the_subject(tmp_path, reference):
    draft = draft_of(attrs.evolve(quote(f"{FSB},1"), reference=reference), tmp_path)
    assert (draft["Bcc"], draft["Subject"].startswith("Quotation (your reference ")) == (None, True)
    assert "\n" not in draft["Subject"]


def test_a_line_that_awaits_the_factory_is_named(tmp_path):
    body = draft_of(quote(f"{FSB},1", "333-43010-0D-EA,1"), tmp_path).get_body().get_content()
    assert "The factory has yet to confirm line 2." in body
