import subprocess
import sys
from importlib import import_module

import pytest
from helpers import DATA
from interface import interface

RELEASED = [line.split() for line in (DATA / "released-imports.txt").read_text().splitlines()]


def test_nothing_that_was_released_is_gone():
    pinned = set((DATA / "public-interface.txt").read_text().splitlines())
    assert sorted(pinned - interface()) == []


def test_every_released_module_still_has_its_names():
    gone = [f"{path}.{name}" for path, *names in RELEASED for name in names if not hasattr(import_module(path), name)]
    assert gone == []


def test_a_released_path_gives_the_very_same_class():
    program = (
        "from configurator.quoting.store import *\n"
        "from configurator.catalog import validation\n"
        "import configurator\n"
        "assert QuoteStore is configurator.QuoteStore and validation.validate is configurator.validate"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from configurator.quoting.store import Quotestore  # noqa: F401
