import io

import pypdf
import pytest
from browsing import expect, follow, shown
from helpers import AAB

# The fullest sheets: a large C-face, figures in doubt, and a brake by description.
FULLEST = [
    "333-733K0-0G-KC conduit_box=yes encoder_mount=yes",
    "351-74HK7-0G-KR conduit_box_side=F1 encoder_mount=yes",
    "361-84HJD-0H-KR through_shaft=yes",
    "SAB series=82,000 torque=440 lb-ft bore=2 in voltage=460 VAC 60 Hz",
]


def test_the_api(client):
    sheet = client.get("/api/datasheet", query_string={"number": AAB, "units": "si"}).json
    assert ["ØK", "132 mm"] in next(each for each in sheet["sections"] if each["key"] == "dimensions")["rows"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({}, "Give a part number"),
        ({"number": "333-14010-0D-KC"}, "Nearest"),
        ({"number": AAB, "units": "x"}, "us or si"),
    ],
)
def test_the_api_refuses(client, query, words):
    answer = client.get("/api/datasheet", query_string=query)
    assert (answer.status_code, words in answer.json["error"]) == (400, True)


def test_a_number_with_no_datasheet_goes_to_decode(client):
    assert client.get("/datasheet?number=331-7").location == "/decode?number=331-7"
    assert "Datasheet" not in client.get("/decode?number=331-7").text


def test_from_decode_to_either_units_and_onto_one_page(page):
    page.goto(f"/decode?number={AAB}")
    follow(page, "Datasheet")
    expect(shown(page, "datasheet")).to_contain_text("2.705 in")
    follow(page, "SI units")
    expect(shown(page, "datasheet")).to_contain_text("68.71 mm")
    expect(page.get_by_role("button", name="Print")).to_be_visible()
    for number in FULLEST:
        page.goto(f"/datasheet?number={number}&units=si")
        expect(shown(page, "datasheet")).to_be_visible()
        for paper in ("Letter", "A4"):
            assert len(pypdf.PdfReader(io.BytesIO(page.pdf(format=paper))).pages) == 1, (number, paper)
