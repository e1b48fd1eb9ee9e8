"""Our remarks without the keys of our files, which mean nothing to a customer."""

import re

import attrs

from configurator.quoting.model import Assessment

_HOW_TO_SAY_IT = re.compile(r' \([a-z]+(_[a-z]+)+\)|, like \w+ = "[^"]*"')
_NOT_GIVEN = re.compile(r"(?:^|(?<=\. ))([a-z_]+) is not given")
_KEY = re.compile(r"(?<![\w:/.-])[a-z]+(?:_[a-z]+)+(?![\w:=/-]|\.\w)")
_SAID = {"ip_rating": "IP rating", "hazardous": "kind of location", "ambient": "ambient temperature"}
_SAID |= {"switching": "wiring", "stops_per_minute": "number of stops a minute"}


def in_plain_words(text: str) -> str:
    if "_" not in text and "give" not in text:
        return text
    text = _NOT_GIVEN.sub(lambda found: f"The {_said(found[1])} was not stated", _HOW_TO_SAY_IT.sub("", text))
    return _KEY.sub(lambda found: _said(found[0]), text).replace(
        "so give switching", "so please tell us how it is wired"
    )


def _said(key: str) -> str:
    return _SAID.get(key, key.replace("_", " "))


def plainly_worded(assessment: Assessment) -> Assessment:
    """Each row ends with its remark."""
    checks, not_checked = (
        tuple((*row[:-1], in_plain_words(row[-1])) for row in rows)
        for rows in (assessment.checks, assessment.not_checked)
    )
    return attrs.evolve(assessment, checks=checks, not_checked=not_checked)
