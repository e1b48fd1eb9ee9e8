"""A finding as a seller would put it. A sheet may go to a customer, so it keeps each doubt, but not what we hold."""

import re

_REWORDED = tuple(
    (re.compile(ours), theirs)
    for ours, theirs in (
        (r"We (?:hold no|do not hold the) (codes?|rating) for", r"The maker must confirm the \1 for"),
        (r"We hold no table entry for", "The maker must confirm the meaning of"),
        (r", and we (?:do not hold its meaning|hold nothing on it)\.", ". Ask them for its details."),
        (r", and we do not hold how", ". Ask the maker how"),
        (r" that we do not hold\.", ". Ask the maker what it says."),
        (r", of which we know only that it exists\.", ". Ask the maker for its details."),
        (r", which looks like a misprint\.", ". Have the maker confirm it."),
        (r"(?<=\d) ([CF])(?=[ ),.])", r" °\1"),
    )
)


def for_a_customer(finding: str) -> str:
    for ours, theirs in _REWORDED:
        finding = ours.sub(theirs, finding)
    return finding
