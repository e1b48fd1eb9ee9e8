import html
import json
import re
import tomllib

import pytest
from helpers import EXAMPLES, HOIST, cli_json

from configurator.web.pages.size_starts import STARTING_POINTS

CRANE = {
    **{"speed": "1150", "stop_distance": "3", "stops_per_hour": "120", "test_load": "125", "brakes": "2"},
    **{"control_braking": "power", "shaft": "1-3/8", "frame": "215TC", "supply": "460 VAC", "switching": "dc"},
    **{"ambient": "104", "altitude": "1000", "hazardous": "false", "rotating-0-inertia": "1.4"},
    **{"linear-0-weight": "10000", "linear-0-diameter": "12", "linear-0-ratio": "50", "linear-0-incline": "90"},
    **{"linear-0-reeving": "4", "linear-0-efficiency": "85"},
}


def answer(client, boxes):
    return client.get("/size", query_string=boxes).text


def words(page):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", page.partition('id="answer">')[2])).split())


def applications(page):
    return [json.loads(html.unescape(each)) for each in re.findall('name="application" value="([^"]+)"', page)]


@pytest.mark.parametrize("title", ["Hoist", "Conveyor", "Turntable", "Plain motor"])
def test_each_starting_point_ends_in_a_recommended_number(client, title):
    address = html.unescape(re.search(f'href="([^"]+)">{title}</a>', client.get("/size").text)[1])
    assert re.search(r"Recommended [\w-]{12,} ✓ pass", words(client.get(f"/size{address}").text))


def test_a_crane_gets_the_same_answer_as_its_file(client):
    page = answer(client, CRANE)
    first = cli_json("select", EXAMPLES / "applications" / "crane.toml")[0]
    assert f"Recommended {first['number']} ✓ pass 60 lb-ft {first['why']}" in words(page)
    assert "Rating by the US crane rule 29.4 lb-ft" in words(page)  # 25 / 0.85
    assert 'name="quantity" type="number" min="1" value="2"' in page


def test_a_start_gets_one_answer_everywhere(client, tmp_path):
    start = {"duty": "start", "motor_power": "1 hp", "speed": "1750 rpm"}
    (tmp_path / "start.json").write_text(json.dumps(start))
    [printed] = cli_json("size", tmp_path / "start.json")
    assert printed == client.post("/api/size", json={"application": start}).json
    assert printed["static_torque_lb_ft"] == pytest.approx(5252 / 1750 * 2.75)
    assert "Required rating 8.25 lb-ft" in words(answer(client, start))


def test_a_prism(client):
    boxes = {"speed": "1750", "stop_time": "1", "rotating-0-shape": "prism", "rotating-0-count": "2"}
    boxes |= {"rotating-0-length": "12", "rotating-0-width": "6", "rotating-0-weight": "12"}
    assert "Inertia at the brake 2.5 lb-ft2" in words(answer(client, boxes))  # 2 x 12 x (1 + 0.25) / 12


def test_a_nameplate_serves_its_own_brake_and_no_other(client):
    boxes = STARTING_POINTS["Conveyor"] | {"number": "322-980G0-0D-RG"}
    assert "Your brake 322-980G0-0D-RG ? consult" in words(answer(client, boxes))
    page = answer(client, boxes | {"nameplate-thermal_capacity": "9"})
    assert "Your brake 322-980G0-0D-RG ✓ pass" in words(page)
    own, *others = applications(page)
    assert (own["nameplate"], {"nameplate" in each for each in others}) == (
        {"thermal_capacity": "9 hp-sec/min"},
        {False},
    )


@pytest.mark.parametrize("number", ["junk <b>", "333-14010-0D-KC", "333-44010", "4-1-20291-01K"])
def test_any_text_may_be_given_as_the_brake_to_check(client, number):
    page = answer(client, STARTING_POINTS["Plain motor"] | {"number": number})
    assert re.search(r"Your brake .{,30}(✕ fail|\? consult)", words(page))
    assert "<b>" not in page


def test_the_wiring_that_would_pass_is_one_click_away(client):
    page = answer(client, STARTING_POINTS["Hoist"] | {"switching": ""})
    assert "Nothing passes as described" in words(page)
    address = html.unescape(re.search('href="([^"#]+)#answer">Use that wiring', page)[1])
    assert "Recommended 333-540H0-0E-BA" in words(client.get(f"/size{address}").text)


def test_near_identical_brakes_are_folded(client):
    folded, unfolded = (answer(client, STARTING_POINTS["Hoist"] | more) for more in ({}, {"all": "1"}))
    assert folded.count("<article") == 5
    assert f"Show all {unfolded.count('<article')} in full" in folded


def test_a_level_load_and_a_power_on_brake_are_said_plainly(client):
    assert words(answer(client, STARTING_POINTS["Hoist"] | {"linear-0-incline": "", "test_load": ""})).startswith(
        "The load was taken as level"
    )
    assert "SM-210-1020 ✓ pass power-on" in words(answer(client, {"motor_power": "5", "speed": "1750"}))


def test_the_api_says_what_would_have_to_change(client):
    application = tomllib.loads(HOIST.read_text()) | {"frame": "48C"}
    told = client.post("/api/select", json={"application": application, "summary": True}).json
    assert (told["summary"], told["candidates"][0]["recommended"]) == ("Nothing passes as described.", False)
    assert "frame 48C" in told["changes_to_pass"][0]


def test_a_quote_shows_the_cranes_calculation(client):
    application = tomllib.loads((EXAMPLES / "applications" / "crane.toml").read_text())
    lines = [{"part": "333-640H0-0G-MA", "quantity": 2, "application": application}]
    checked = client.post("/api/quote", json={"lines": lines}).json["lines"][0]["application"]
    assert checked["summary"] == "Passes the application check (Crane hoist). It rests on DC-side switching."
    assert {"test load", "US crane rule", "altitude", "cycle time"} <= {cells[0] for cells in checked["checks"]}
    assert ["D / 2 / ratio / reeving", "1 / 2 / 50 / 4"] in [cells[1:3] for cells in checked["steps"]]
