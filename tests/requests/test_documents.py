"""Whole documents against their labels, which are model-written. docs/requests.md gives the method."""

from pathlib import Path

import pytest

from benchmarks.labelled import documents_in, outcome_of

ARCHIVE = Path(__file__).parents[1] / "data" / "labelled-requests.zip"
SEEN = {source.name: (source, label) for source, label in documents_in(ARCHIVE)}
# Ordinary, but still asked about.
ASKED = (
    "b019", "g027", "g040", "g052", "g083", "g084", "g099", "h134", "h138",
    "u030", "v015", "v022", "v110", "w046", "x040", "x101",
)  # fmt: skip


@pytest.mark.parametrize("name", SEEN)
def test_a_document_is_read_rightly_or_asked_about(name):
    source, label = SEEN[name]
    outcome = outcome_of(source, label)
    allowed = ["right"] if label["kind"] == "ordinary" and not name.startswith(ASKED) else ["right", "asked"]
    assert outcome.verdict in allowed, outcome.why
