from helpers import DATA
from interface import interface


def test_nothing_that_was_released_is_gone():
    pinned = set((DATA / "public-interface.txt").read_text().splitlines())
    assert sorted(pinned - interface()) == []
