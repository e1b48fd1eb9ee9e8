"""Requests in sentences and lists: what is asserted, and what is asked."""

import pytest
from helpers import AAB
from reading import asked, asserted, others, quote_of

import configurator
from configurator.errors import LimitError
from configurator.intake.source import Source

UNDERSTOOD = {
    "1) Stearns A brake, qty 3 / 2) B - 6 pcs": "A3 B6",
    "10 A BRAKE 4 EA 812.00 3,248.00": "A4",
    "Order 7731: A, need 2": "A2",
    "A, 790 each, qty 3": "A3",
    "B, qty 5, 20, 100": "B5 (B20) (B100)",
    "Please quote B in quantities of 5, 20 and 100.": "B5 (B20) (B100)",
    "B qty 2/10/50": "B2 (B10) (B50)",
    "1 A 4 / 2 B 9": "A4 B9",
    "Please quote 2 each of A and B.": "A2 B2",
    "Please quote 3 each of the following: / A / B": "A3 B3",
    "The brake on crane 3 failed and we need 2 x A for the east hoist by March 15.": "A2",
    "The hoist won't run, so we need one A asap.": "A1",
    "Do you have 2 A in stock?": "A2",
    "Do you carry B? We are looking for 15 of them.": "B15",
    "Please quote two brakes for crane 3, P/N A, delivered to Gary, IN 46402.": "A2",
    "Need a price on two (2) A and a dozen B, no substitutes.": "A2 B12",
    "Please quote 4 x A with a 103 VDC coil and 7/8 in bore.": "A4",
    "Please quote 4 x A, 25 lb-ft (34 Nm), for a 460 VAC motor.": "A4",
    "Kindly send your best price and the lead time for 6 pieces of 333-44110- / 0D-KC to our Gary plant.": "A6",
    "Part: A / Qty: 4 /  / Part: B / Qty: 7": "A4 B7",
    "Qty: 4 / Part: A / Qty: 7 / Part: B": "A4 B7",
    "A / Qty 4 / B / Qty 7": "A4 B7",
    "(2) A / (14) B": "A2 B14",
    "A x2 / B x 3": "A2 B3",
    "3 no. A / 4 off B / 1 only C": "A3 B4 C1",
    "Hoist 3: 2 x A / Trolley: 5 x B": "A2 B5",
    "Please quote *4 x A*.": "A4",
    "Qty / Part / Bin / 4 / A / 12 / 10 / B / 13": "A4 B10",
    "Please quote 4 x A. We need them in 2 weeks. / Thanks, / Pat / Dock 3, 4345 Foundry Rd / 414-555-0100 x214": "A4",
    "Please quote these three items: / 4 x A / 2 x B / 1 x C": "A4 B2 C1",
    "Please quote 4 x A. / If you received this in error, please delete it.": "A4",
    "Can you quote 4 x A? Let me know if you need anything else.": "A4",
    "Please quote 4 x A. If they are not in stock, what is the lead time?": "A4",
    "Please quote 4 x A. We have had trouble with the old ones.": "A4",
    "Please quote 4 x A and 2 x B. A is urgent.": "A4 B2",
    "I need pricing for (4) Stearns A brakes and (4) C rectifiers.": "A4 C4",
    "We'd like to order 5 B at $95.50 each on PO 4471.": "B5",
    "Could you give me p&a on 3 A?": "A3",
    "Hi Sam - need 10 more of the B when you get a chance": "B10",
    "RFQ for A - quantity of 8 - ship to Tulsa": "A8",
}
IN_DOUBT = [
    "8 + 1 spare B",
    "Can I get a price on a A. We would take 30",
    "No need to quote the 4 x A",
    "2 x A came back under warranty",
    "Our crane uses 2 x A",
    "We have 2 x A in stock",
    "2 x A are in stores",
    "Last year we bought: / 4 x A / 6 x B",
    "Do not quote these: / 4 x A",
    "For each of our 3 cranes: / 2 x A",
    "Please quote 2 x A. We need that for each of 3 cranes.",
    "Please quote 2 x A and 3 x B. Quantities are per machine.",
    "Please quote 2 x A and 3 x B. Actually, make that 6.",
    "Please quote 2 x A and 3 x B. / Thanks / Pat / P.S. Scratch the second one.",
    "Please quote 2 x A and 3 x B. / Double everything.",
    "Please quote 2 x A. Make it 5 x A.",
    "Please quote 2 x A or 2 x B.",
    "Please quote 2 x A if the price is right.",
    "Please quote 2 coils for A.",
    "Please quote 2 x A coils.",
    "Please quote 2 x A, coil only.",
    "Please quote 2 x A. We only need the friction disc.",
    "Please quote 2 x A with a space heater.",
    "Please quote 2 x A in stainless.",
    "Please quote 2 x A, 1-1/8 bore.",
    "Please quote 2 x A, 50 lb-ft.",
    "Please quote 2 x A. The coil must be 24 VDC.",
    "Please quote 2 rectifiers for A.",
    "Please quote 2 x A a month.",
    "Please quote 2 sets of A.",
    "Please quote 4-6 A.",
    "Please quote about 10 B.",
    "Please quote 2.5 A.",
    "Please quote -2 A.",
    "1 A / 2 B / 3 C",
    "1. A / 2. B",
    "4 / A / 12 / 10 / B / 13",
    "A 812",
    "A, price 790",
    "A, 790 each",
    "2024 A",
    "A 4 EA 812.00 4,060.00",
    "Where is our order for 2 x A?",
    "Thanks for the quote on 2 x A.",
    "Please quote a replacement for 2 x A.",
    "Please take back 2 x A.",
    "Please quote repairing 2 x A.",
    "Please quote 2 brakes like A.",
    "Please send a datasheet for A.",
    "Please quote 2 x A. And another 3 for the other plant.",
    "Please quote 2 x A. Plus one spare.",
    "Please quote 2 x A. Same again for Tulsa.",
    "Please quote 2 x A, then 4 next month.",
    "Please quote two A (3).",
    "Please quote 2 x A. Never mind, we found one.",
]


@pytest.mark.parametrize(("text", "expected"), UNDERSTOOD.items())
def test_ordinary_wording_is_read_unasked(text, expected):
    quote = quote_of(text)
    assert (asserted(quote), asked(quote), others(quote)) == (expected, [], [])


@pytest.mark.parametrize("text", IN_DOUBT)
def test_wording_that_may_mean_something_else_is_asked_about(text):
    quote = quote_of(text)
    assert asserted(quote) == ""
    assert asked(quote)


def test_a_question_carries_the_words_and_the_likely_answers():
    quote = quote_of("8 + 1 spare B")
    [question] = quote.questions
    assert "'8 + 1 spare 1706-2621'" in question.text
    assert [each.quantity for each in question.answers] == [9, 8, 1, None]
    assert asserted(configurator.revise(quote, answers={1: "a"})) == "B9"


def test_another_voltage_offers_the_number_that_has_it():
    quote = quote_of("3 x A, but with a 24 VDC coil")
    [line] = configurator.revise(quote, answers={1: "a"}).lines
    # The catalog's voltage code for 24 VDC is E.
    assert (asserted(quote), line.number, line.quantity, line.status) == ("", "333-44110-0D-EC", 3, "valid")


def test_a_remark_on_one_line_leaves_the_others_alone():
    quote = quote_of("1) 2 x A / 2) 3 x B /  / Please cancel item 2.")
    assert (asserted(quote), len(asked(quote))) == ("A2", 1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4 x A / 2 x Dodge P2B-SC-104 pillow block", [("Dodge P2B-SC-104 pillow block", 2)]),
        ("Please quote 4 x A and 6 Gates 5VX800 belts.", [("Gates 5VX800 belts", 6)]),
        ("Please quote 4 x A and commissioning.", [("commissioning", 1)]),
        ("Please quote 4 x A. Also include on-site commissioning.", [("on-site commissioning", 1)]),
        ("- 4 x A / - 3 flux widgets", [("flux widgets", 3)]),
        ("4 x A / SKF 6205 bearing, qty 12", [("SKF 6205 bearing", 12)]),
        ("Please quote 4 x A for the conveyor gearbox, for installation in March.", []),
    ],
)
def test_other_goods_and_services_become_lines(text, expected):
    quote = quote_of(text)
    assert (asserted(quote), others(quote), asked(quote)) == ("A4", expected, [])


@pytest.mark.parametrize("text", ["333-4411-0D-KC", "STE-1706-2621", "Stearns 99-XYZ-12 brake"])
def test_what_resembles_ours_never_becomes_other_goods(text):
    quote = quote_of(f"4 x A / 2 x {text}")
    assert [(line.request.kind, line.status) for line in quote.lines] == [("catalog", "valid"), ("catalog", "invalid")]


@pytest.mark.parametrize(
    "header",
    [
        "From: Pat / Sent: Monday / To: Sales / Subject: brakes",
        "*From:* Pat / *Sent:* Monday / *Subject:* brakes",
        "Von: Pat / Gesendet: Montag / Betreff: Bremsen",
        "De : Pat / Envoyé : lundi / Objet : freins",
        "On Mon, 14 Dec 2026 at 09:12, Pat <pat@hoists.example> wrote:",
        "Am 14.12.2026 um 09:12 schrieb Pat:",
        "-----Ursprüngliche Nachricht-----",
    ],
)
def test_a_new_request_above_a_quoted_table(header):
    quote = quote_of(f"Please quote 5 x B. /  / {header} /  / Part\tQty / A\t4 / B\t2")
    assert (asserted(quote), asked(quote)) == ("B5", [])
    assert [text for _, text, _ in quote.skipped] == [AAB, "1706-2621"]


@pytest.mark.parametrize(
    ("reply", "expected", "questions"),
    [("Please quote the below.", "A4 B2", 0), ("Please add 3 x C.", "C3", 2), ("Make the second one 6.", "", 1)],
)
def test_a_reply_that_builds_on_what_it_quotes(reply, expected, questions):
    quote = quote_of(f"{reply} / > 4 x A / > 2 x B")
    assert (asserted(quote), len(asked(quote))) == (expected, questions)


def test_a_line_says_where_it_stood():
    text = "Hello,\nPlease quote 4 x 1706-2621.\nThanks"
    start, end = quote_of(text).lines[0].request.source.span
    assert text[start:end] == "Please quote 4 x 1706-2621."


@pytest.mark.parametrize(
    ("text", "limit"),
    [("Hello / " * 50_002, "50,000 lines"), (("word " * 3000 + " / ") * 140, "2,000,000"), ("word " * 4100, "20,000")],
    ids=["lines", "characters", "one line"],
)
def test_text_past_a_limit_is_refused(text, limit):
    with pytest.raises(LimitError, match=limit):
        quote_of(f"2 x A / {text}")


@pytest.mark.parametrize("other", ["3-20-4401G", "4-3-00115-12 forcing circuit", "333-4411"])
def test_a_line_without_a_bore_does_not_bear_out_a_stated_one(other):
    text = f"Please quote:\n4 x 1706-2621\n2 x {other}\nThe bore has to be 5/8 in."
    made = configurator.quote(Source("mail.txt", text.encode()))
    assert "1706-2621 is bored 1/2 in" in made.lines[0].reason
