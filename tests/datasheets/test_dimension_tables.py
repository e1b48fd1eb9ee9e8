"""Our dimension tables, against a second model-labelled reading of the catalogs and against their own two units."""

import re
from collections import Counter

import pytest
from helpers import cases

from configurator.catalog.datasheet_tables import datasheet_tables
from configurator.catalog.registry import registry
from configurator.datasheets.listings import is_listing
from configurator.plugin import series_called
from configurator.sizing import reference

THEIRS = cases("dimension_cells.tsv")
# The second reading's name for a table, and our series with the table's place in it.
TABLES = {
    "310: Dimensions in Inches (mm)": ("310", 0),
    "311: Dimensions in Inches (mm)": ("311", 0),
    "320: Dimensions in Inches (mm)": ("320", 0),
    "320: Double D Option, by brake size": ("320", 1),
    "320: Double D Option, by shaft size": ("320", 2),
    "321/322: Dimensions in Inches (mm)": ("32X", 0),
    '321/322: Double "D" Option, by brake size': ("32X", 2),
    '321/322: Double "D" Option, by shaft size': ("32X", 3),
    "331/333: Dimensions: Sizes 72 thru 170": ("33X", 0),
    "331/333: Dimensions: Sizes 72 thru 170 (second part)": ("33X", 1),
    "331/333: Dimensions: Sizes 196 thru 278": ("33X", 2),
    "331/333: Dimensions: Sizes 196 thru 278 (second part)": ("33X", 3),
    "331/333 NEMA C-face: Dimensions": ("33X", 4),
    "33X with Brake Housing: IP 43 Dimensions": ("33X", 5),
    "33X with Brake Housing: IP 54 Dimensions": ("33X", 6),
    "350: Dimensions": ("350", 0),
    "360: Dimensions": ("360", 0),
    "Rectifiers: Rectifier Dimensions, Tape Mount": ("Stock", 0),
    "Rectifiers: Rectifier Dimensions, Flange or Tape Mount": ("Stock", 1),
    "Rectifiers: Rectifier Dimensions, untitled third table": ("Stock", 2),
    "SAB: Motor Frame Adapter Dimensions": ("Stock", 3),
    "SAB: Foot Mounting Kits": ("Stock", 4),
    "NEMA C-face: Drive End Dimensions (Inches)": ("SAB", 0),
    "NEMA C-face drive end: Tolerances, AK Dimension": ("SAB", 1),
    "NEMA C-face accessory end: Tolerances, FAK Dimension": ("SAB", 1),
    "NEMA C-face: Accessory End, Dimensions (Inches)": ("SAB", 2),
    "Warner FSB: Dimensions": ("FSB", 0),
    "Warner FSBR: Dimensions": ("FSB", 2),
}
# These are sentences under a table of ours, not tables.
IN_NOTES = {
    "320/321/322: Modifications, Mounting Plates": "320",
    "NEMA C-face drive end: Shaft Extension Diameters": "SAB",
    "NEMA C-face drive end: Width of Shaft Extension Keyseats": "SAB",
    "NEMA C-face drive end: Shaft Runout": "SAB",
    "NEMA C-face accessory end: Shaft Runout": "SAB",
}
# Our headings that share no first word with theirs.
REWORDED = {
    **{"Mounting screws": "Mounting Screw Qty.", "Mounting bolt": "Mount Bolt", "Height": "Ht"},
    **{"Longest shaft, with release": "Maximum Shaft Length (Manual Release Units)"},
    **{"Set screw location": "S.S. Location", "Extra shaft length": "Add'l Shaft Length Req'd"},
    **{"Lead hole DP": "Hole for Accessory Leads DP", "Lead hole Ø": "Hole for Accessory Leads Diameter"},
}
FACES = {"F": "48C", "G": "56C|145TC", "H": "182", "J": "284", "K": "324", "L": "444"}


def tables_of(series):
    return [table for table in datasheet_tables(series_called(series)).dimensions if not is_listing(table)]


def numbers(*texts):
    return [float(each) for each in re.findall(r"\d*\.\d+|\d+", " ".join(texts))]


def their_rows(table):
    rows = {}
    for cell in THEIRS:
        # One kit has a row for each of two series.
        if cell["table"] == table and "2022-00, series 82" not in cell["row"]:
            rows.setdefault(cell["row"], []).append(cell)
    return rows


def is_in_a_plain_column(cell):
    """The bores are the ordering tables' matter, the keyways have a test below, and no register may be oversize."""
    return not re.match("M Bore|Nominal Keyway|Tolerance on F?AK Plus", cell["dimension"])


def paired_cells():
    for table, (series, place) in TABLES.items():
        for (name, cells), row in zip(their_rows(table).items(), tables_of(series)[place].rows, strict=True):
            ours = [(heading, cell) for heading, cell in row.cells.items() if heading not in ("Frame", "Mount")]
            for theirs, (heading, cell) in zip(filter(is_in_a_plain_column, cells), ours, strict=True):
                yield series, name, theirs, heading, cell


def test_no_table_of_the_second_reading_is_passed_over():
    assert {cell["table"] for cell in THEIRS} == {*TABLES, *IN_NOTES}


def test_every_cell_is_that_of_the_second_reading_but_for_those_settled_here():
    differing = Counter(
        (
            series,
            row.partition(",")[0],
            "blank" if cell.text == "?" else heading,
            theirs["inches"][:4].strip("0123456789."),
        )
        for series, row, theirs, heading, cell in paired_cells()
        if numbers(theirs["inches"], theirs["millimetres"]) != numbers(cell.text, cell.inches, cell.millimetres)
    )
    assert differing == {
        # The cell is a footnote mark. We hold the footnote's figures, which the second reading has as a remark.
        ("33X", "size 196", "L", "**"): 2,
        ("33X", "size 230", "L", "**"): 2,
        ("33X", "size 278", "L", "**"): 1,
        # The scan is blank. The second reading fills it from the size above, and doubts that; we show no figure.
        ("360", "size 278", "blank", ""): 23,
        # Printed as 11/8 and 11/2. Both readings take them for mixed numbers, and the datasheet says so.
        ("FSB", "FSB035", "L, nominal", "/"): 1,
        ("FSB", "FSB050", "L, nominal", "/"): 1,
        ("FSB", "FSB100", "L, nominal", "/"): 1,
    }


def test_each_figure_stands_under_the_same_letter_and_variant():
    for _, _, theirs, heading, _ in paired_cells():
        their_words = theirs["dimension"].replace("Ø", "").replace("*", "").split()
        letter = re.split("[, ]", heading.replace("Ø", ""))[0]
        assert letter in their_words or REWORDED.get(heading) == theirs["dimension"] or letter == "AK", heading
        if variant := re.search("(thick|thin|no|pressure) plate|(aluminum|iron) cover|long(?= hub)|short", heading):
            assert variant[0] in f"{theirs['dimension']} {theirs['remark']}".lower()


def test_each_row_is_chosen_by_the_model_that_the_second_reading_names():
    for table, (series, place) in TABLES.items():
        for name, row in zip(their_rows(table), tables_of(series)[place].rows, strict=True):
            when = {field: codes[0] for field, codes in row.when.items()}
            # The table of series 310 prints size 2.0 as 2.35.
            assert when.get("size", "") in name.replace("2.35", "2.0")
            assert when.get("item", "") in name.replace("-", "")
            assert re.search(FACES.get(when.get("mounting"), ""), name)
            assert (when.get("drive") == "1") == ("Zero Backlash" in name)
            assert (when.get("bore") == "0F") == (name == "shaft 5/16")
            if "torque" in when:
                model = re.search(r"3-?(?P<series>\d\d)-\d(?P<torque>\d)", name) if "lb-ft" not in name else None
                assert when["torque"] == (model["torque"] if model else "3" if re.search(" [37]5 lb", name) else "4")
                assert "series" not in when or when["series"] == f"3{model['series']}"
            if "Frame" in row.cells:
                assert numbers(row.cells["Frame"].text) == numbers(name)


def test_the_keyways_are_those_of_the_second_reading():
    theirs = {
        (cell["row"].partition(",")[0], f"{found[2]} in", found[1], *numbers(cell["inches"]))
        for cell in THEIRS
        if (found := re.fullmatch("Nominal Keyway ([XY]), bore (.+)", cell["dimension"]))
    }
    ours = {
        (spec.title + row.when["size"][0], row.when["bore"][0], heading[0], *numbers(cell.inches))
        for spec, rows in tables_of("FSB")
        for row in rows
        for heading, cell in row.cells.items()
        if "bore" in spec.by
    }
    assert ours == theirs


def test_the_small_tables_are_in_the_notes():
    for cell in (each for each in THEIRS if each["table"] in IN_NOTES):
        tables = datasheet_tables(series_called(IN_NOTES[cell["table"]]))
        notes = [*tables.notes, *(note for spec, _ in tables.dimensions for note in spec.notes)]
        wanted = set(numbers(cell["inches"])) - {0}
        assert any(wanted <= set(numbers(note.text)) for note in notes), cell


def test_inches_and_millimetres_agree_but_for_these():
    found = {
        (series.id, cell.inches, cell.millimetres)
        for series in registry().all()
        for table in datasheet_tables(series).dimensions
        for row in table.rows
        for cell in row.cells.values()
        if cell.disagrees
    }
    assert found == {
        ("310", ".927", "20.55"),  # F of size 2.87
        ("320", "2.844", "72.738"),  # K of size 2.8
        ("32X", "2.844", "72.738"),  # the same cell, for the inside mount
        ("320", "4.5", "95.885"),  # H3 of size 2.8
        ("320", ".55", "10.16"),  # H5 of sizes 1.8 to 2.8
        ("33X", "1.200", "31"),  # h1 of size 132, thick plate
        ("33X", "5.34", "161"),  # h2 of size 230
        ("Stock", "1.56", "38.69"),  # A of adapter 6041
        ("Stock", "11.00", "379.40"),  # AJ of adapter 6041
        ("Stock", "16.19", "441.16"),  # B of adapter 6041
        # AL of the adapters, where the two limits have become mixed
        *(("Stock", "4.497", "114.325"), ("Stock", "4.500", "114.275"), ("Stock", "8.497", "215.849")),
        *(("Stock", "8.497", "215.875"), ("Stock", "12.499", "317.398"), ("Stock", "12.496", "317.475")),
        ("Stock", "16.000", "406.273"),
    }


def test_each_frame_is_listed_under_the_face_that_sizing_gives_it():
    drive_end, _, accessory_end = tables_of("SAB")
    for row in (*drive_end.rows, *accessory_end.rows):
        assert reference.c_face(row.cells["Frame"].text.rpartition("/")[2]) == row.when["c_face"][0]


@pytest.mark.parametrize("series", ["310", "SAB"])
def test_a_printed_si_torque_is_the_us_one_rounded(series):
    [table] = filter(is_listing, datasheet_tables(series_called(series)).dimensions)
    for row in table.rows:
        us, si = (cell.text for cell in row.cells.values())
        exact = numbers(us)[0] * (1.35582 if us.endswith("lb-ft") else 0.112985)
        assert numbers(si) == [pytest.approx(exact, rel=0.04)], us
