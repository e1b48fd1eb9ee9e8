"""Imports that the folders alone would not satisfy: the paths of earlier releases, and a checkout's side folders."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_PACKAGE = "configurator."
_SIDE_FOLDERS = ("exports", "grammars", "plugins")

# Each released module that is gone, with the modules that now hold its names.
_MOVED = {
    "catalog.building": "configure.building",
    "catalog.chart": "configure.chart",
    "catalog.choices": "configure.choices",
    "catalog.descriptions": "configure.descriptions",
    "catalog.findings": "decode.findings",
    "catalog.menu": "configure.menu",
    "catalog.options": "configure.options",
    "catalog.rated_choices": "configure.rated_choices",
    "catalog.reading": "decode.reading",
    "catalog.recognition": "requests.recognition",
    "catalog.repair": "decode.repair",
    "catalog.result": "decode.result",
    "catalog.sampling": "testing.sampling",
    "catalog.selection": "configure.selection",
    "catalog.slips": "decode.slips",
    "catalog.validation": "configure.parts",
    "intake.delimited": "intake.formats.delimited",
    "intake.documents": "intake.records",
    "intake.email_text": "released_reading",
    "intake.finding": "intake.table_search",
    "intake.message": "released_reading",
    "intake.ods": "intake.formats.ods",
    "intake.phrases": "released_reading",
    "intake.xls": "intake.formats.xls",
    "intake.xlsx": "intake.formats.xlsx",
    "quoting.cross_reference": "requests.cross_reference",
    "quoting.internal": "quoting.seller_view",
    "quoting.lists": "requests.list_report",
    "quoting.making": "quoting.new_quote",
    "quoting.part_list": "requests.part_list requests.tables.own_columns",
    "quoting.request": "requests.request requests.typed requests.context",
    "quoting.store": "store.quotes",
    "sizing.calculation": "sizing.needs.calculation",
    "sizing.checks.basis": "sizing.needs.basis",
    "sizing.checks.remarks": "sizing.needs.remarks",
    "sizing.fit_checks": "sizing.checks.fit",
    "sizing.heat_checks": "sizing.checks.heat",
    "sizing.like": "sizing.shortlist.substitutes",
    "sizing.models": "sizing.shortlist.rated_brakes",
    "sizing.requirement": "sizing.needs.requirement sizing.needs.basis sizing.formulas",
    "sizing.selecting": "sizing.shortlist.recommendation",
    "sizing.set_time_check": "sizing.checks.set_time",
    "sizing.torque_checks": "sizing.checks.torque",
    "web.configure_page": "web.pages.configure",
    "web.decode_page": "web.pages.decode web.pages.desk.home",
    "web.plot": "web.pages.plot",
    "web.quote_form": "web.pages.quote_form",
    "web.quote_page": "web.pages.quote",
    "web.saved_pages": "web.pages.saved web.pages.desk.lists web.pages.desk.orders",
    "web.size_form": "web.pages.size_form",
    "web.size_page": "web.pages.size",
    "web.size_starts": "web.pages.size_starts",
}
# Each released module that remains, with the modules to which some of its names went.
_THINNED = {
    "catalog.assembly": "catalog.contents",
    "catalog.ratings": "decode.rating_words",
    "catalog.tables": "released_names",
    "intake.source": "intake.sheets",
    "numbers.grammar": "numbers.shapes released_names",
    "pricing.book": "requests.customer_names",
    "sizing.formulas": "catalog.methods",
    "sizing.hooks": "sizing.outcomes",
    "sizing.job": "released_names",
    "sizing.methods": "released_names",
    "sizing.wiring": "released_names",
    "web.api": "web.brakes_api",
}


def _moved_name(module: str, homes: str, name: str) -> Any:
    # The import system asks for `__path__` and the like, which must not load anything.
    for home in [] if name.startswith("__") else homes.split():
        if hasattr(found := import_module(_PACKAGE + home), name):
            return getattr(found, name)
    raise AttributeError(f"module '{module}' has no attribute '{name}'")


class _MovedLoader:
    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        homes = _MOVED[module.__name__.removeprefix(_PACKAGE)]
        names = [name for name in vars(import_module(_PACKAGE + homes.split()[0])) if not name.startswith("_")]
        vars(module).update(__getattr__=partial(_moved_name, module.__name__, homes), __all__=names)


class _ThinnedLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        homes = _THINNED[module.__name__.removeprefix(_PACKAGE)]
        vars(module)["__getattr__"] = partial(_moved_name, module.__name__, homes)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, _: object = None) -> ModuleSpec | None:
        if not name.startswith(_PACKAGE):
            return None
        within = name.removeprefix(_PACKAGE)
        if within in _MOVED:
            return ModuleSpec(name, _MovedLoader())  # type: ignore[arg-type]
        if within in _THINNED:
            spec = PathFinder.find_spec(name, path)
            if spec and isinstance(spec.loader, SourceFileLoader):
                spec.loader = _ThinnedLoader(name, spec.loader.path)
            return spec
        here = Path(__file__).parent
        # `python -m configurator` in a clone runs the clone, where these folders stand beside the package.
        if within in _SIDE_FOLDERS and not (here / within).is_dir():
            return PathFinder.find_spec(name, [str(here.parent)])
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
