"""The workbook with which a new series starts. It holds a small invented one that works, to be typed over."""

from typing import BinaryIO

from configurator.authoring.layout import Content, SheetPlan, write_sheets
from configurator.authoring.rating_sheets import RATINGS_KNOWN, known_ratings
from configurator.authoring.series_export import ABOUT_HEADINGS, FOOTNOTES_HELP, RULES_HELP
from configurator.catalog.registry import registry
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.sheets import FIELD_COLUMNS, FOOTNOTE_COLUMNS, PRICE_COLUMNS, RULE_COLUMNS
from configurator.files import PathLike, write_whole

_SHAPE_HELP = (
    "How a number is written. {size} is a field, and the rest is fixed text: letters, digits, hyphens, spaces, dots "
    "and slashes. [-{suffix}] may be left out. ([/{release}][/{monitor}]) is a set of options in any order."
)
_STEPS = (
    ("1. This sheet", "Name the series, and write the shape of its numbers."),
    ("2. Fields", "List each field of the shape."),
    (
        "3. Codes",
        f"Give each field a sheet called '{words.CODES} - ' and its name. Copy, rename or delete those that are here.",
    ),
    ("4. The rest", "Type over the Ratings, Rules and Prices. Delete each invented row, or change its source."),
    ("5. Use it", "Load it on the Tables page, or run: configurator series add FILE"),
    ("Your notes", f"A sheet or a column whose name begins with {words.UNREAD} is not read."),
)
_FIELDS_HELP = (
    "A field that is not in the shape is an order detail. Call the common ones size, bore and voltage. The kind is "
    "length, voltage, torque or blank. 'goes by' names the field on which its codes depend. 'standard' is the code "
    "to take when none is chosen. With 'partial', a code that you do not list is 'consult', not 'invalid'."
)
_CODES_HELP = (
    "A row for each code. For a free number write a range, like '10 to 20' or '100 to 500 step 50', and only the "
    "unit as its meaning. You can add the columns 'also called' and 'footnotes'."
)
_MATRIX_HELP = "This field goes by size, so each size has a column. Write x where it is made."
_RATINGS_HELP = (
    "Columns that are fields say which brakes a row is for: a code, a meaning, several as in '10 / 20', or 'any'. "
    f"The others are ratings, named as on the sheet '{RATINGS_KNOWN}'. A later row outranks an earlier one."
)
_PRICES_HELP = (
    "These make the keys of your price book; the prices stay there. One row is the base. Every other field is an "
    "adder, a percent (of the base), per length, or included. 'included' lists the codes, or the length, that the base "
    "covers. 'per' is like '1 m' or 'started 1 m'. The charge 'factory' leaves the codes under 'only' unpriced."
)
_RATINGS = (
    *("size", "spring_set", "holding_only", "static_torque_nm", "inertia_kg_m2", "max_speed_rpm"),
    *("thermal_capacity_w", "max_energy_j", "set_time_dc_ms", "set_time_ac_ms"),
)


def write_starter(path: PathLike, name: str = "EXAMPLE") -> None:
    """Write the workbook for a new series of this name."""
    with write_whole(path) as stream:
        starter_workbook(stream, name)


def starter_workbook(stream: BinaryIO, name: str = "EXAMPLE") -> None:
    installed, codes = registry(), ("code", words.MEANING, words.SOURCE)
    about: list[list[Content]] = [
        ["series", name, "A short name, as you will type it in commands and in the price book."],
        ["title", "Example brakes (invented)", "How lists of series show it."],
        ["product", "Example brake", "How each description begins."],
        ["maker", None, "The maker's name, as customers write it before a number."],
        ["shape", words.EXAMPLE_SHAPE, _SHAPE_HELP],
        [
            "method",
            next(iter(installed.methods), None),
            f"How it is sized: {', '.join(installed.methods)}. Blank, if it is no brake.",
        ],
        [
            "source",
            words.EXAMPLE_SOURCE,
            "The catalog that the tables come from. Answers cite it, unless a row names another.",
        ],
        ["workbook format", words.FORMAT, "Leave this as it is."],
    ]
    about += [[step, None, text] for step, text in _STEPS]
    fields: list[list[Content]] = [
        ["size", "Size", None, None, None, "no"],
        ["bore", "Bore", "length", "size", None, "no"],
        ["voltage", "Voltage", "voltage", None, None, "no"],
        ["finish", "Finish", None, None, None, "no"],
    ]
    plans = [
        SheetPlan(
            words.ABOUT,
            "A new series",
            "Every figure in this workbook is invented. Type yours over them.",
            ABOUT_HEADINGS,
            about,
        ),
        SheetPlan(words.FIELDS, "Fields", _FIELDS_HELP, FIELD_COLUMNS, fields),
        SheetPlan(f"{words.CODES} - size", "Size codes", _CODES_HELP, codes, _invented(["10", "10"], ["20", "20"])),
        SheetPlan(
            f"{words.CODES} - bore",
            "Bore codes",
            f"{_MATRIX_HELP} {_CODES_HELP}",
            ("code", words.MEANING, "size 10", "size 20", words.SOURCE),
            _invented(["12 to 20", "mm", "x", None], ["18 to 30", "mm", None, "x"]),
        ),
        SheetPlan(
            f"{words.CODES} - voltage",
            "Voltage codes",
            _CODES_HELP,
            codes,
            _invented(["D", "24 VDC"], ["H", "180 VDC"]),
        ),
        SheetPlan(f"{words.CODES} - finish", "Finish codes", _CODES_HELP, codes, _invented(["M", "marine finish"])),
        SheetPlan(
            words.RATINGS,
            "Ratings",
            _RATINGS_HELP,
            (*_RATINGS, words.SOURCE),
            _invented(
                ["10", "yes", "no", 16, 0.0002, 3600, 60, 8000, 30, 150],
                ["20", "yes", "no", 60, 0.0008, 3600, 120, 24000, 50, 300],
            ),
        ),
        SheetPlan(
            words.RULES,
            "Rules",
            RULES_HELP,
            RULE_COLUMNS,
            _invented(
                [
                    "marine-coil",
                    "invalid",
                    "finish is M",
                    "voltage is 24 VDC",
                    "The marine finish takes no [voltage] coil.",
                ]
            ),
        ),
        SheetPlan(
            words.PRICES,
            "Price keys",
            _PRICES_HELP,
            PRICE_COLUMNS,
            _invented(
                ["base", "size", None, None, None],
                ["included", "bore", None, None, None],
                ["adder", "voltage", "D", None, None],
                ["percent", "finish", None, None, None],
            ),
        ),
        SheetPlan(words.FOOTNOTES, "Footnotes", FOOTNOTES_HELP, FOOTNOTE_COLUMNS, []),
        known_ratings(list(installed.wirings), {}),
    ]
    write_sheets(stream, f"Series {name}", plans, with_baseline=False)


def _invented(*rows: list[Content]) -> list[list[Content]]:
    return [[*row, words.EXAMPLE_SOURCE] for row in rows]
