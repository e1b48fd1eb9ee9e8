"""The series that are installed: found through entry points, and loaded on first use."""

import os
import re
from collections.abc import Iterable
from functools import lru_cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from configurator.catalog.methods import COMMON_WIRINGS, Method
from configurator.catalog.model import SERIES_FIELD
from configurator.catalog.plugin import Plugin
from configurator.catalog.series import Series
from configurator.catalog.tables import TableFile, read_tables
from configurator.errors import ChoiceError, DefinitionError, InputError, quoted
from configurator.files import PathLike, user_folder
from configurator.numbers.cleaning import compact

GROUP = "configurator.series"


class Registry:
    """A broken plugin is listed in `problems` and the others keep working.

    A broken table that the user added is an error instead: going on without it could offer a retired code.
    """

    def __init__(self, entries: Iterable[EntryPoint] | None = None, tables: Iterable[PathLike] = ()) -> None:
        self.plugins: dict[str, Plugin] = {}
        self.problems: dict[str, str] = {}
        self.methods: dict[str, Method] = {}
        self.wirings = {each.id: each for each in COMMON_WIRINGS}
        self._loaded: dict[str, Series] = {}
        self._added: dict[str, list[tuple[Path, TableFile]]] = {}
        # Of two plugins with one id, ours stands, whatever order the packages were installed in.
        found = entry_points(group=GROUP) if entries is None else entries
        for entry in sorted(found, key=lambda each: (not each.value.startswith("configurator."), each.name)):
            self._register(entry)
        self.prefixes = sorted({prefix for each in self.plugins.values() for prefix in each.prefixes}, key=len)[::-1]
        self._longest_prefix = re.compile("|".join(re.escape(each).replace("0", "[0O]") for each in self.prefixes))
        self._claims: dict[str, tuple[Plugin, ...]] = {}
        for path in _table_files(tables):
            self._add_tables(path)

    @property
    def makers(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each.maker for each in self.plugins.values() if each.maker))

    def claiming(self, text: str) -> tuple[Plugin, ...]:
        """The plugins whose numbers begin as this compact text does."""
        found = self._longest_prefix.match(text)
        if found is None:
            return ()
        if (start := found[0]) not in self._claims:
            spellings = (start, start.replace("O", "0"))
            self._claims[start] = tuple(
                plugin
                for plugin in self.plugins.values()
                if any(each.startswith(plugin.prefixes) for each in spellings)
            )
        return self._claims[start]

    def load(self, id: str, parsing: bool = False) -> Series | None:
        """The series, or None if its plugin is broken. With `parsing`, its grammar is loaded too."""
        if id in self.problems:
            return None
        try:
            if id not in self._loaded:
                self._loaded[id] = Series(self.plugins[id])
            if parsing:
                _ = self._loaded[id].grammar
        except Exception as error:  # A plugin's own code may raise anything.
            self.problems[id] = f"Plugin '{id}' is broken and was left out: {error}"
            return None
        return self._loaded[id]

    def all(self) -> list[Series]:
        return [series for id in self.plugins if (series := self.load(id))]

    def find(self, name: str) -> tuple[Series, tuple[str, ...]]:
        """The series that goes by `name`, and the codes of its series field to which the name narrows it."""
        key = name_key(name)
        likely = [id for id in self.plugins if name_key(id) == key] or [each.id for each in self.claiming(key)]
        for id in dict.fromkeys([*likely, *self.plugins]):
            series = self.load(id)
            if series is None:
                if id in likely and (name_key(id) == key or len(likely) == 1):
                    raise DefinitionError(self.problems[id])
            elif key in map(name_key, (id, *series.say)):
                return series, ()
            elif field := series.fields.get(SERIES_FIELD):
                values = (field.value(code, None) for code in field.meanings)
                if codes := [each.code for each in values if key in map(name_key, (each.name, each.code, *each.say))]:
                    return series, tuple(codes)
        if titled := re.fullmatch(r"(?i) *(?:series|style|model) +(\S+) *", name):
            return self.find(titled[1])
        raise ChoiceError(f"No series is called {quoted(name)}. The series are: {', '.join(self.plugins)}.")

    def method_called(self, name: str) -> Method | None:
        """A method by its id or its title."""
        if name in self.methods:
            return self.methods[name]
        key = name_key(name.replace("_", " "))
        return next((each for each in self.methods.values() if key in map(name_key, (each.id, each.title))), None)

    def _register(self, entry: EntryPoint) -> None:
        label = f"{entry.name} ({entry.value})"
        try:
            plugin = entry.load()
        except (Exception, SystemExit) as error:
            self.problems[label] = f"Plugin '{entry.name}' is broken and was left out: {error!r}"
            return
        if not isinstance(plugin, Plugin) or not isinstance(plugin.prefixes, tuple):
            self.problems[label] = f"Plugin '{entry.name}' was left out: it is no Plugin with a tuple of prefixes."
        elif name_key(plugin.id) in map(name_key, self.plugins):
            self.problems[label] = f"Plugin '{entry.name}' was refused: the id '{plugin.id}' is already taken."
        else:
            self.plugins[plugin.id] = plugin
            self.methods |= {each.id: each for each in plugin.methods}
            self.wirings |= {each.id: each for each in plugin.wirings}

    def _add_tables(self, path: Path) -> None:
        tables = read_tables(path)
        if not tables.series:
            raise InputError(f'{path}: say which series it adds to, with a line such as series = "NAME".')
        try:
            plugin = self.find(tables.series)[0].plugin
        except ChoiceError as error:
            raise InputError(f"{path}: {error}") from error
        self._added.setdefault(plugin.id, []).append((path, tables))
        series = self._loaded[plugin.id] = Series(plugin, self._added[plugin.id])
        for spec in tables.codes:
            if misfits := series.codes_outside_grammar(spec.field):
                raise InputError(f"{path}: the {spec.field} code '{misfits[0]}' does not fit a {plugin.id} number.")


@lru_cache(maxsize=256)
def name_key(name: str) -> str:
    return compact(name[:100]).replace(",", "").replace("/", "")


def _table_files(places: Iterable[PathLike]) -> list[Path]:
    files: list[Path] = []
    for place in map(Path, places):
        files += sorted(place.glob("*.toml")) if place.is_dir() else [place]
    return list(dict.fromkeys(files))


_current: Registry | None = None


def registry() -> Registry:
    return _current or use_tables()


def series_called(name: str) -> Series:
    return registry().find(name)[0]


def use_tables(*places: PathLike) -> Registry:
    """Start afresh with these table files or folders, beside those in the user's folder and CONFIGURATOR_TABLES."""
    global _current
    own = user_folder() / "tables"
    named = [place for place in os.environ.get("CONFIGURATOR_TABLES", "").split(os.pathsep) if place]
    _current = Registry(tables=[*([own] if own.is_dir() else []), *named, *places])
    return _current


def plugin_problems() -> list[str]:
    """What is wrong with the plugins that have been used so far."""
    return list(_current.problems.values()) if _current else []
