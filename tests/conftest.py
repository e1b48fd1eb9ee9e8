import sys
import types
from importlib.metadata import EntryPoint, entry_points

import attrs
import pytest
from third_party import ACME, SHAPE_NAMES, SHAPES

import configurator
from configurator.catalog.registry import GROUP


@pytest.fixture
def desk():
    """On the empty user folder of this test."""
    return configurator.SalesDesk()


@pytest.fixture
def install(own_registry, monkeypatch):
    """Register variations of the example plugin beside the built-in series."""
    monkeypatch.syspath_prepend(ACME)
    from acme_brakes import PLUGIN

    def register(*changes, value=None, tables=()):
        module = types.ModuleType("third_party")
        monkeypatch.setitem(sys.modules, "third_party", module)
        entries = list(entry_points(group=GROUP))
        for at, change in enumerate(changes):
            setattr(module, f"P{at}", attrs.evolve(PLUGIN, **change))
            entries.append(EntryPoint(f"theirs{at}", value or f"third_party:P{at}", GROUP))
        own_registry(entries, tables)

    return register


@pytest.fixture
def other_shapes(own_registry, monkeypatch):
    """Register the invented series of examples/other-shapes beside the built-in ones."""
    monkeypatch.syspath_prepend(SHAPES)
    theirs = [EntryPoint(name, f"other_shapes:{name}", GROUP) for name in SHAPE_NAMES]
    own_registry([*entry_points(group=GROUP), *theirs])
    yield
    sys.modules.pop("other_shapes", None)
