"""Whole documents against their labels, which are model-written. docs/requests.md gives the method."""

import pytest

from benchmarks.labelled import DOCUMENTS, documents_in, outcome_of

SEEN = {source.name: (source, label) for source, label in documents_in(DOCUMENTS / "seen.zip")}
# Ordinary, but still asked about.
ASKED = ("a036", "b019", "g027", "g040", "g052", "g083", "g084", "g099")


@pytest.mark.parametrize("name", SEEN)
def test_a_document_is_read_rightly_or_asked_about(name):
    source, label = SEEN[name]
    outcome = outcome_of(source, label)
    allowed = ["right"] if label["kind"] == "ordinary" and not name.startswith(ASKED) else ["right", "asked"]
    assert outcome.verdict in allowed, outcome.why
