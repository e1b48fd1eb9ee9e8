"""Our remarks as a seller would put them: without the keys of our files, or how we read the catalogs."""

import re
from functools import lru_cache

import attrs

from configurator.quoting.model import Assessment

_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z0-9'])")
_KEY = re.compile(r"(?<![\w:/.-])(?:nameplate\.[a-z_]+|[a-z]+(?:_[a-z]+)+)(?![\w:=/-]|\.\w)")
_SAID = {
    "ip_rating": "IP rating",
    "hazardous": "kind of location",
    "ambient": "ambient temperature",
    "switching": "wiring",
    "stops_per_minute": "number of stops a minute",
    "control_braking": "kind of control braking",
    "max_speed": "top speed",
    "shaft": "shaft's diameter",
}
_HOW_TO_SAY_IT = re.compile(r' \([a-z]+(_[a-z]+)+\)|, like \w+ = "[^"]*"')
_NOT_GIVEN = re.compile(r"(?:^|(?<=\. ))([a-z_]+) is not given")
_GIVE = re.compile(r"Give (nameplate\.[a-z_]+|[a-z]+(?:_[a-z]+)+)")
_REWORDED = tuple(
    (re.compile(ours), theirs)
    for ours, theirs in (
        (r" Add it as a rotating part[^.]*\.", ""),
        (r'write \w+ = ("\w+"|\d+)', "please tell us so"),
        (r'duty = "hold" with', "that it only holds"),
        (r"\b([a-z]+)_([a-z]+)=yes", r"\1 \2"),
        (r" \(application\)| Ask the factory\.", ""),
        (r"It rests on", "That assumes"),
        (r" to make this count", ", so that we can check it"),
        (r" with no published part number: this is a designation| \S+ is a designation\.", ""),
        (r"has no field", "has no option"),
        (r": give its inertia", ": please tell us its inertia"),
        (r"Give the load and its time", "Please tell us the load and its stopping time"),
        (r"is inferred \((.*)\)\. Confirm", r"is taken to be \1. Have the factory confirm"),
    )
)
_OF_OUR_READING = re.compile(
    r"(?i)\b(catalogs?|tables?|captions?|printed|misprint|inferred|footnote|data (sheet|pages)|plugin|workbook"
    r"|we (do not )?hold|we know only|was (read as|seen only)|position 12)\b"
)
_BY_THE_FACTORY = "The factory must confirm this version."


def sentences_of(text: str) -> list[str]:
    return _SENTENCE_END.split(text) if text else []


# A long quote has the same few notes again and again.
@lru_cache(maxsize=1024)
def without_keys(text: str) -> str:
    text = _HOW_TO_SAY_IT.sub("", text).replace("so give switching", "so please tell us how it is wired")
    text = _NOT_GIVEN.sub(lambda found: f"The {_said(found[1])} was not stated", text)
    return _KEY.sub(lambda found: _said(found[0]), text)


def in_plain_words(text: str) -> str:
    """What we would tell our own user to type is asked of the customer instead."""
    for ours, theirs in _REWORDED:
        text = ours.sub(theirs, text)
    return without_keys(_GIVE.sub(lambda found: f"Please tell us the {_said(found[1])}", text))


@lru_cache(maxsize=1024)
def about_the_goods(text: str) -> str:
    """The sentences that concern the goods, and not our sources."""
    return " ".join(each for each in sentences_of(in_plain_words(text)) if not _OF_OUR_READING.search(each))


def summary_of(assessment: Assessment) -> str:
    summary = in_plain_words(assessment.summary)
    return " ".join(
        f"Part number: {_BY_THE_FACTORY}" if each.startswith("Part number: ") and _OF_OUR_READING.search(each) else each
        for each in sentences_of(summary)
    )


def _said(key: str) -> str:
    name = key.removeprefix("nameplate.")
    said = _SAID.get(name, name.replace("_", " "))
    return said if name == key else f"{said} on its nameplate"


def plainly_worded(assessment: Assessment) -> Assessment:
    """Each row ends with its remark."""
    checks, not_checked = (
        tuple((*row[:-1], _remark_in(row)) for row in rows) for rows in (assessment.checks, assessment.not_checked)
    )
    return attrs.evolve(assessment, checks=checks, not_checked=not_checked)


def _remark_in(row: tuple[str, ...]) -> str:
    if row[0] == "part number":
        return about_the_goods(row[-1]) or _BY_THE_FACTORY
    return in_plain_words(row[-1])
