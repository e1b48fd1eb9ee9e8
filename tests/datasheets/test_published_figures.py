"""Rectifiers, times and other figures on a datasheet. Expected figures are from the catalogs."""

from pathlib import Path

import pytest
from helpers import AAB
from sheet_parts import notes, rows, section

import configurator
from configurator.datasheets.wording import for_a_customer
from configurator.plugin import lookup

PLUGINS = Path(__file__).parents[2] / "plugins"
COMBINATION = "4-1-20491-01K"
DC, MOTOR = "DC-side switching", "Wiring across the motor (230 VAC, full wave)"
FULL, HALF = "AC-side switching (230 VAC, full wave)", "AC-side switching (460 VAC, half wave)"
QUICKSET = "QuickSet rectifier (230 VAC, across the motor)"


def listing(number, units="us"):
    [found] = (each for each in configurator.datasheet(number, units).sections if each.key.startswith("suits"))
    return found


@pytest.mark.parametrize(
    ("number", "supply", "item", "wired"),
    [
        (AAB, "230 VAC", COMBINATION, ", wired half wave"),
        ("331-94000-0N-BA", "460 VAC", COMBINATION, ", wired full wave"),
        (AAB, "115 VAC", "4-1-20291-01K", ""),
    ],
)
def test_the_combination_rectifier_is_named_with_its_wave(number, supply, item, wired):
    assert rows(number, "companions")[f"Rectifier for {supply}{wired}"] == item
    report = configurator.check(number, {"supply": supply, "motor_power": "1 hp", "speed": "1800 rpm"})
    assert [(each.number, each.reason) for each in report.companions] == [(item, f"rectifier for {supply}{wired}")]
    assert next(each.message for each in report.checks if each.name == "supply").endswith(f"{item}{wired}.")


@pytest.mark.parametrize(
    ("number", "times"),
    [
        (AAB, {DC: (119, 100), FULL: (833, 101), HALF: (803, 106)}),
        ("331-94000-0N-BA", {DC: (182, 388), FULL: (1807, 389)}),
        ("333-540G0-0L-SC", {DC: (185, 186), HALF: (1007, 209), MOTOR: (1689, 192), QUICKSET: (368, 192)}),
        ("33C-541H0-0E-LA", {DC: (185, 186), HALF: (1007, 209), MOTOR: (1689, 192)}),
        ("333-540G0-0L-EC", {DC: (185, 186), FULL: (999, 192), HALF: (1007, 209)}),
        ("361-844J0-0J-SR", {DC: (131, 264), HALF: (1303, 276), "TOR-AC rectifier (230 VAC, full wave)": (169, 295)}),
        (
            "331-56220-0E-MR",
            {
                DC: (185, 186),
                FULL: (999, 192),
                "AC-side switching (460 VAC, half wave, with the shim)": (629, 223),
                MOTOR: (1689, 192),
                QUICKSET: (368, 192),
            },
        ),
        (
            "333-86020-50-KJ",
            {
                DC: (131, 264),
                FULL: (1299, 236),
                HALF: (1303, 276),
                "QuickSet rectifier (QuickRelease type, 230 VAC, across the motor, with the shim)": (122, 145),
            },
        ),
        (
            "333-86020-50-BJ",
            {DC: (131, 264), FULL: (1299, 236), "TOR-AC rectifier (230 VAC, full wave, with the shim)": (122, 327)},
        ),
        ("333-24010-0B-NA", {FULL: (113, 72), MOTOR: (357, 72)}),
        (
            "333-24010-0B-WA",
            {"AC-side switching (230 VAC, full wave, without QuickSet)": (113, 72), QUICKSET: (42, 72)},
        ),
        ("320-7401G-0J-ZG", {"AC-side switching (full wave)": (78, 42)}),
        ("321-2401G-0C-KD", {DC: (13, 18), "AC-side switching (supply not stated)": (45, 16)}),
        ("1705-4621", {"AC-side switching": (205, 60)}),
    ],
)
def test_each_row_of_times_is_one_test_of_a_wiring_that_the_coil_can_have(number, times):
    assert rows(number, "times") == {label: f"{set:,} ms | {release} ms" for label, (set, release) in times.items()}


def test_times_that_we_lack():
    assert rows("310-24010-0D-NA", "times") == {"For this coil": "not published"}
    described = "SAB series=81,000 torque=175 lb-ft bore=2 in voltage=24 VDC"
    assert rows(described, "times") == {"For this coil": "not in our tables"}


def test_the_notes_on_times_name_no_row_that_is_absent():
    assert "without the air gap shim unless" in notes("333-86020-50-KJ", "times")
    assert "TOR-AC" not in notes("333-86020-50-KJ", "times")
    assert ["lists no rectifier" in notes(each, "times") for each in ("333-540G0-0L-EC", AAB)] == [True, False]


def test_a_users_time_is_not_passed_off_as_the_makers_test(own_registry, tmp_path):
    grid = 'grid = """\nsize | set_time_ac_ms | set_time_motor_ms\n132 | 900 | 1500\n"""'
    (tmp_path / "ours.toml").write_text(f'series = "33X"\n[[ratings]]\nsource = "Bench"\n{grid}')
    configurator.use_tables(tmp_path / "ours.toml")
    shown = rows(AAB, "times")
    assert FULL not in shown
    assert shown["AC-side switching (Bench (ours.toml))"].startswith("900 ms")
    assert shown["Wiring across the motor (Bench (ours.toml))"].startswith("1,500 ms")


@pytest.mark.parametrize("number", [AAB, "1-087-031-00-BFF"])
def test_the_lowest_ambient_has_both_printed_figures(number):
    shown = [rows(number, "ratings", units)["Lowest ambient"] for units in ("us", "si")]
    assert shown == ["20 °F (see note)", "-7 °C (see note)"]
    assert "20 °F (-7 °C) or 0 °C (the maker's figures disagree)" in notes(number, "ratings", "si")


def test_the_internal_release_of_an_ip54_housing_is_described_in_two_ways():
    assert configurator.datasheet("33J-644H0-0G-EL").status == "valid"
    told = ["both as maintained and as non" in notes(each, "number") for each in ("33J-644H0-0G-EL", "333-640H0-0G-EL")]
    assert told == [True, False]


def test_a_rectifier_gives_its_output_coils_sizes_and_lowest_ambient():
    assert listing("412029301K").rows == (("230 VAC", "full, then half", "207, then 103 VDC", "K or J", "72 to 230"),)
    assert listing("4-1-20494-13K").rows == (("460 VAC", "half", "207 VDC", "M", "all"),)
    assert rows("4-1-20494-13K", "ratings", "si") == {"Lowest ambient": "-40 °C", "Highest ambient": "65 °C"}
    # The catalog gives the QuickRelease types only a highest ambient.
    assert rows("412029301K", "ratings") == {"Highest ambient": "149 °F"}


def test_a_rectifiers_sheet_lists_what_it_is_chosen_by():
    chosen_by = lookup(PLUGINS / "aab_common" / "rectifiers.toml", "rectifiers")
    for item in {row["item"] for row in chosen_by}:
        # The choice goes by the output that holds the brake released.
        shown = {
            (supply, wave.split()[-1], output.split()[-2], coils.replace(" or", ""), sizes.split()[-1])
            for supply, wave, output, coils, sizes in listing(item).rows
        }
        assert shown == {
            (
                f"{row['ac_volts']} VAC",
                row["wave"],
                str(row["dc_volts"]),
                row["coils"],
                str(row["largest_size"] or "all"),
            )
            for row in chosen_by
            if row["item"] == item
        }


def test_a_foot_kit_gives_its_torques():
    assert listing("5-55-2022-00").rows == (("81,000", "125 to 230 lb-ft"), ("82,000", "125 to 550 lb-ft"))
    for kit in lookup(PLUGINS / "sab" / "mounts.toml", "foot_kits"):
        assert (kit["series"], f"{kit['from']:,} to {kit['to']:,} lb-ft") in listing(kit["item"]).rows


def test_an_fsb_gives_its_allowable_cycles():
    assert listing("1706-2621").rows == (
        ("10 lb-in²", "25", "5"),
        ("50 lb-in²", "5", "1"),
        ("100 lb-in²", "2.5", "0.5"),
        ("500 lb-in²", "0.5", "-"),
    )
    assert listing("1706-2621", "si").rows[0][0] == "0.00293 kg-m²"
    assert ["lowered" in " ".join(listing(each).notes) for each in ("1705-2621", "1706-2621")] == [True, False]


@pytest.mark.parametrize("series", ["FSB", "FSBR"])
def test_the_cycles_on_a_sheet_are_those_of_the_check(series):
    for row in lookup(PLUGINS / "fsb" / "cycles.toml", series):
        size = f"{row['size']:03}"
        bore = "1/4 in" if row["size"] < 7 else "3/8 in" if row["size"] < 35 else "1/2 in"
        table = listing(configurator.build(series, size=size, voltage="24 VDC", bore=bore))
        column = table.headings.index(f"At {row['rpm']:,} rpm")
        assert {each[0].split()[0]: float(each[column]) for each in table.rows if each[column] != "-"} == {
            inertia: float(str(cycles).rstrip("*")) for inertia, cycles in row.items() if inertia.isdigit() and cycles
        }


def test_a_coil_for_two_supplies_gives_both_currents():
    shown = rows("320-7401G-0J-ZG", "coil")
    assert (shown["Current on 115 VAC"], shown["Current on 230 VAC"]) == ("0.14 A", "0.097 A")
    assert "Current on 230 VAC" not in rows("320-7401G-0J-PG", "coil")


@pytest.mark.parametrize("option", "DG")
def test_size_2_8_says_why_it_has_the_long_hub(option):
    why = "size 2.8 needs none and takes the long hub"
    assert why in str(configurator.datasheet(f"320-7401G-0J-Z{option}"))
    assert why not in str(configurator.datasheet(f"320-4401G-0J-Z{option}"))


@pytest.mark.parametrize(
    ("number", "us", "si"),
    [
        ("321-850F0-0K-RD", "6 lb-ft", "8 N-m"),
        ("321-950G0-0B-ED", "10 lb-ft", "14 N-m"),
        ("322-7701K-0H-WG", "72 lb-in", "8.14 N-m"),
        ("320-2401G-0C-ED", "3 lb-in", "0.34 N-m"),
        ("310-64010-14-EA", "200 lb-in", "22.5 N-m"),
        ("311-54010-0B-EA", "75 lb-in", "8.5 N-m"),
        ("1-087-031-00-BFF", "25 lb-ft", "34 N-m"),
    ],
)
def test_si_torque_is_the_catalogs_own(number, us, si):
    assert [rows(number, "ratings", units)["Static torque"] for units in ("us", "si")] == [us, si]


def test_the_rounded_si_torque_does_not_ease_the_minimum_shaft():
    # 6 lb-ft is 8.13 N-m, which is past the 8 N-m for which 13 mm is enough.
    report = configurator.check("1-048-171-00-BP", {"motor_power": "1 hp", "speed": "1800 rpm", "shaft": "13 mm"})
    assert [each.verdict for each in report.checks if each.name == "minimum shaft"] == ["consult"]


def test_units_have_their_signs():
    assert [rows(AAB, "ratings", units)["Inertia"].split()[1] for units in ("us", "si")] == ["lb-ft²", "kg-m²"]
    assert "65 °C (149 °F)" in notes("320-7401G-0J-ZG", "number")
    assert section(AAB, "ratings").notes[1] == "The altitude holds at 72 °F ambient."


@pytest.mark.parametrize(
    "number",
    [
        "1-056-031-00-BFF",
        "1-087-031-00-BZF",
        "1-055-031-00-BFF",
        "SAB series=82,000 torque=440 lb-ft bore=2 in voltage=460 VAC 60 Hz",
        "1706-2631",
        "1706-2623",
        "1708-2621",
        "351-844J0-30-KR",
    ],
)
def test_a_doubt_is_kept_and_worded_as_a_seller_would(number):
    causes = [each.cause for each in configurator.validate(number).findings if each.severity != "note"]
    doubts = configurator.datasheet(number).doubts
    assert len(doubts) == len(set(causes)) > 0
    assert not {"we", "misprint."} & set(" ".join(doubts).lower().split())


def test_a_footnote_that_we_lack_is_asked_of_the_maker():
    assert for_a_customer("It has a footnote that we do not hold.") == "It has a footnote. Ask the maker what it says."
