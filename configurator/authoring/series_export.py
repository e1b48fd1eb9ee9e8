"""A series that we hold, as a workbook to proofread against the catalog and to fill in."""

from collections.abc import Collection, Mapping
from typing import BinaryIO

from configurator.authoring.code_sheets import CodeSheets, called
from configurator.authoring.layout import GAP, Content, SheetPlan, write_sheets
from configurator.authoring.rating_sheets import known_ratings, rating_sheets
from configurator.catalog.registry import registry
from configurator.catalog.rules import Rule
from configurator.catalog.series import Series
from configurator.catalog.space import TangledError
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.sheets import FIELD_COLUMNS, FOOTNOTE_COLUMNS, RULE_COLUMNS
from configurator.errors import InputError
from configurator.files import PathLike, write_whole

ABOUT_HEADINGS = ("setting", "value", f"{words.UNREAD} what it is")
RULES_HELP = (
    "A rule holds when all of 'when' does, and some part of 'unless' does not. Write conditions like "
    "'size is 10 or 20; finish is marine'. The verdict is invalid, consult or note. [size] in a message is the size."
)
FOOTNOTES_HELP = (
    "What the numbers beside a code say. The verdict is note, consult, invalid or retired. To add one, give it the "
    "next number here, and write that number beside the code."
)
_STEPS = (
    (
        "Proofread",
        "Correct what differs from the catalog. Only your changes are used, so our later corrections reach you.",
    ),
    ("Fill in", "Yellow cells are what we lack. Leave blank what you cannot find."),
    ("Confirm", "When the catalog settles what a footnote doubts, delete its number beside the code."),
    (
        "Withdraw",
        "Delete a code's row, or write 'retired' as its footnote. It is then 'consult', and no longer offered.",
    ),
    ("Use it", "Load it on the Tables page, or run: configurator series add FILE"),
    ("Your notes", f"A sheet or a column whose name begins with {words.UNREAD} is not read."),
)


def export_series(name: str, path: PathLike) -> None:
    """Write a series' own tables as a workbook. What the user's files add to them is left in those files."""
    plans = _plans(name)
    with write_whole(path) as stream:
        write_sheets(stream, plans[0].title, plans, with_baseline=True)


def series_workbook(name: str, stream: BinaryIO) -> None:
    plans = _plans(name)
    write_sheets(stream, plans[0].title, plans, with_baseline=True)


def _plans(name: str) -> list[SheetPlan]:
    installed = registry()
    plugin = installed.find(name)[0].plugin
    if not plugin.tables:
        raise InputError(f"Series {plugin.id} is a workbook of yours already. Edit that file.")
    series = Series(plugin, (), installed.wirings)
    if series.space.is_tangled:
        raise TangledError(series.id)
    codes = CodeSheets(series)
    tables = [*codes.plans(), *rating_sheets(series)]
    footnotes: list[list[Content]] = [[str(number), *note.split(": ", 1)] for note, number in codes.footnotes.items()]
    sources: list[list[Content]] = [[letter, source] for source, letter in codes.sources.items()]
    return [
        _about(series),
        *tables,
        SheetPlan(
            words.RULES,
            "Rules",
            f"Ours cannot be changed here, but you can add your own. {RULES_HELP}",
            RULE_COLUMNS,
            [_rule(series, each) for each in series.stated_rules],
        ),
        SheetPlan(words.FOOTNOTES, "Footnotes", FOOTNOTES_HELP, FOOTNOTE_COLUMNS, footnotes),
        SheetPlan(
            f"{words.UNREAD} Sources",
            "Our sources",
            "Where the codes come from.",
            ["our source", "publication and table"],
            sources,
        ),
        _fields(series),
        known_ratings(list(installed.wirings), series.rating_list.own),
    ]


def _about(series: Series) -> SheetPlan:
    rows: list[list[Content]] = [
        ["series", series.id, f"Its numbers are written {series.outline}"],
        ["source", GAP, "The catalog that you fill in from. Answers cite it, unless a row names another."],
        ["workbook format", words.FORMAT, "Leave this as it is."],
    ]
    rows += [[step, None, text] for step, text in _STEPS]
    help = "Each table of the series has a sheet. A hidden sheet records them as they were exported: leave it in."
    return SheetPlan(words.ABOUT, series.title or series.id, help, ABOUT_HEADINGS, rows)


def _fields(series: Series) -> SheetPlan:
    rows: list[list[Content]] = [
        [name, each.title, each.kind, each.by, words.SEVERAL.join(each.standard), "yes" if each.open else "no"]
        for name, each in series.all_fields.items()
    ]
    help = "The positions of the number, then the order details. They cannot be changed here."
    return SheetPlan(words.FIELDS, "Fields", help, FIELD_COLUMNS, rows)


def _rule(series: Series, rule: Rule) -> list[Content]:
    when, unless = f"(worked out from {', '.join(rule.fields)})", ""
    if rule.stated:
        when, unless = _conditions(series, rule.stated.when), _conditions(series, rule.stated.unless)
    return [
        rule.id,
        rule.severity,
        when or (None if unless else "always"),
        unless,
        words.in_words(rule.message),
        rule.source,
    ]


def _conditions(series: Series, selectors: Mapping[str, Collection[str]]) -> str:
    conditions = []
    for name, names in selectors.items():
        field = series.all_fields[name]
        said = [
            called(field, field.value(each, None)) if each in field.meanings and not field.by else each
            for each in names
        ]
        conditions.append(f"{name} is {' or '.join(said)}")
    return "; ".join(conditions)
