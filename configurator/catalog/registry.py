"""The series that are installed: found through entry points, and loaded on first use."""

import re
from collections.abc import Callable, Iterable
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from configurator.catalog.assembly import TableSource
from configurator.catalog.definition import declaration_faults
from configurator.catalog.methods import COMMON_WIRINGS, Method, method_among
from configurator.catalog.model import SERIES_FIELD, name_key
from configurator.catalog.plugin import Plugin
from configurator.catalog.series import Addition, Series
from configurator.catalog.space import TangledError
from configurator.catalog.tables import read_tables
from configurator.catalog.user_tables import TableFileFound, WorkbookSource, table_files, usual_places
from configurator.catalog.workbook.entries import SeriesBook
from configurator.errors import (
    ChoiceError,
    ConfiguratorError,
    DefinitionError,
    InputError,
    PluginError,
    WorkbookError,
    quoted,
)
from configurator.files import PathLike
from configurator.numbers.cleaning import compact

GROUP = "configurator.series"


class Registry:
    """A broken plugin is listed in `problems` and the others keep working. Of those in `unplaced` we do not even know
    how their numbers begin. `warnings` are about what works, but not wholly.

    A broken table that the user added is an error instead: going on without it could offer a retired code.
    `books` are the user's workbooks, and `newly_read` those of them that had changed since they were last read.
    """

    def __init__(
        self,
        entries: Iterable[EntryPoint] | None = None,
        tables: Iterable[PathLike] = (),
        leaving_out: Callable[[Path], bool] = lambda _: False,
    ) -> None:
        self.places = tuple(tables)
        self.plugins: dict[str, Plugin] = {}
        self.problems: dict[str, str] = {}
        self.unplaced: list[str] = []
        self.warnings: dict[str, None] = {}
        self.methods: dict[str, Method] = {}
        self.wirings = {each.id: each for each in COMMON_WIRINGS}
        self.books: dict[TableFileFound, SeriesBook] = {}
        self.newly_read: list[TableFileFound] = []
        self._loaded: dict[str, Series] = {}
        self._added: dict[str, list[Addition]] = {}
        self._found: dict[str, tuple[str, tuple[str, ...]]] = {}
        # Of two plugins with one id, ours stands, whatever order the packages were installed in.
        found = entry_points(group=GROUP) if entries is None else entries
        for entry in sorted(found, key=lambda each: (not each.value.startswith("configurator."), each.name)):
            self._register(entry)
        self._index()
        self._add_files([each for each in table_files(self.places) if not leaving_out(each.path)])

    def claiming(self, text: str) -> tuple[Plugin, ...]:
        """The plugins whose numbers begin as this compact text does."""
        found = self._longest_prefix.match(text)
        if found is None:
            return ()
        if (start := found[0]) not in self._claims:
            spellings = (start, start.replace("O", "0"))
            self._claims[start] = tuple(
                self.plugins[id]
                for id, own in self._prefixes.items()
                if any(each.startswith(own) for each in spellings)
            )
        return self._claims[start]

    def parsing(self, text: str) -> tuple[Series, ...]:
        """The series of the plugins `claiming` a compact text, with their grammars loaded, unless they are broken."""
        found = self._longest_prefix.match(text)
        if found is None:
            return ()
        if (start := found[0]) not in self._parsing:
            self._parsing[start] = tuple(filter(None, [self.load(each.id, True) for each in self.claiming(text)]))
        return self._parsing[start]

    def opening_length(self, text: str) -> int:
        """How many leading characters settle who claims a compact text."""
        return self._opening_lengths.get(text[:1].replace("O", "0"), 1)

    def load(self, id: str, parsing: bool = False) -> Series | None:
        """The series, or None if its plugin is broken. With `parsing`, its grammar is loaded too."""
        if id in self.problems:
            return None
        try:
            series = self._loaded.get(id) or self._build(id)
            if parsing:
                _ = series.grammar
        except Exception as error:  # A plugin's own code may raise anything.
            self.problems[id] = f"Plugin '{id}' is broken and was left out: {error}"
            return None
        return series

    def all(self) -> list[Series]:
        """The series whose numbers can be listed."""
        loaded = [series for id in self.plugins if (series := self.load(id))]
        self.warnings |= {str(TangledError(series.id)): None for series in loaded if series.space.is_tangled}
        return [series for series in loaded if not series.space.is_tangled]

    def find(self, name: str) -> tuple[Series, tuple[str, ...]]:
        """The series that goes by `name`, and the codes of its series field to which the name narrows it."""
        key = name_key(name)
        id, codes = self._found.get(key) or self._found.setdefault(key, self._search(name))
        if (series := self.load(id)) is None:
            raise DefinitionError(self.problems[id])
        return series, codes

    def id_of(self, name: str) -> str:
        """The id of the plugin that a name means, even if it is broken."""
        return next((id for id in self.plugins if name_key(id) == name_key(name)), None) or self._search(name)[0]

    def method_called(self, name: str) -> Method | None:
        """A method by its id or its title."""
        return self.methods.get(name) or method_among(self.methods.values(), name.replace("_", " "))

    def add_book(self, book: SeriesBook, check: bool = True) -> str:
        """Take in a workbook, and give its series' id. Unless it is to be checked now, it is applied on first use."""
        if book.is_new_series:
            self._add_series(book)
        try:
            id = self.id_of(book.series)
        except ChoiceError as error:
            raise WorkbookError(book.name, [book.about["series"].mistake(str(error))]) from None
        source = WorkbookSource(book)
        self._add(id, source)
        if check:
            try:
                source.check_against_grammar(self._build(id))
            except DefinitionError as error:
                place = book.about["shape" if book.is_new_series else "series"]
                raise WorkbookError(book.name, [place.mistake(str(error))]) from None
        return id

    def _search(self, name: str) -> tuple[str, tuple[str, ...]]:
        key = name_key(name)
        likely = [id for id in self.plugins if name_key(id) == key] or [each.id for each in self.claiming(key)]
        for id in dict.fromkeys([*likely, *self.plugins]):
            series = self.load(id)
            if series is None:
                if id in likely and (name_key(id) == key or len(likely) == 1):
                    return id, ()
            elif key in map(name_key, (id, *series.say)):
                return id, ()
            elif field := series.fields.get(SERIES_FIELD):
                values = (field.value(code, None) for code in field.meanings)
                if codes := [each.code for each in values if key in map(name_key, (each.name, each.code, *each.say))]:
                    return id, tuple(codes)
        if titled := re.fullmatch(r"(?i) *(?:series|style|model) +(\S+) *", name):
            return self._search(titled[1])
        raise ChoiceError(f"No series is called {quoted(name)}. The series are: {', '.join(self.plugins)}.")

    def _build(self, id: str) -> Series:
        plugin = self.plugins[id]
        if plugin.sizing and not self._is_method(plugin.sizing.method, plugin):
            known = ", ".join(self.methods)
            raise DefinitionError(f"No sizing method is called {quoted(plugin.sizing.method)}. Choose from: {known}.")
        try:
            series = self._loaded[id] = Series(plugin, self._added.get(id, ()), self.wirings)
        except ConfiguratorError:
            raise
        except Exception as error:  # A plugin's own rules may raise anything.
            raise PluginError(f"A rule of {id} raised {error!r}.") from error
        self.warnings |= {f"Series {id}: {doubt}": None for doubt in series.doubts}
        return series

    def _is_method(self, name: str, asking: Plugin) -> bool:
        """A sizing may also name another series, to have its method."""
        named = [each for each in self.plugins.values() if name_key(each.id) == name_key(name)]
        plans = [each.sizing for each in named or self.claiming(name_key(name)) if each is not asking and each.sizing]
        return any(map(self.method_called, [name, *(plan.method for plan in plans)]))

    def _register(self, entry: EntryPoint) -> None:
        try:
            plugin = entry.load()
        except (Exception, SystemExit) as error:
            problem = f"is broken and was left out: {error!r}"
        else:
            problem = self._refusal(plugin)
        if not problem:
            self._put(plugin)
            return
        label = f"{entry.name} ({entry.value})"
        self.problems[label] = f"Plugin '{entry.name}' {problem}"
        self.unplaced.append(label)

    def _refusal(self, plugin: object) -> str:
        prefixes = getattr(plugin, "prefixes", None)
        if (
            not isinstance(plugin, Plugin)
            or not isinstance(prefixes, tuple)
            or not all(isinstance(each, str) for each in prefixes)
        ):
            return "was left out: it is no Plugin with a tuple of prefixes."
        if fault := next(declaration_faults(plugin), None):
            return f"was refused: {fault}"
        if name_key(plugin.id) in map(name_key, self.plugins):
            return f"was refused: the id '{plugin.id}' is already taken."
        taken = [each.id for each in plugin.methods if self.methods.get(each.id, each) != each]
        taken += [each.id for each in plugin.wirings if self.wirings.get(each.id, each) != each]
        if taken:
            return f"was refused: another method or wiring is already called '{taken[0]}'."
        ways = {"", *self.wirings, *(each.id for each in plugin.wirings)}
        if unknown := [each.instead for each in plugin.wirings if each.instead not in ways]:
            return f"was refused: no wiring is called '{unknown[0]}'."
        return ""

    def _put(self, plugin: Plugin) -> None:
        self.plugins[plugin.id] = plugin
        self.methods |= {each.id: each for each in plugin.methods}
        self.wirings |= {each.id: each for each in plugin.wirings}

    def _index(self) -> None:
        self.makers = tuple(dict.fromkeys(each.maker for each in self.plugins.values() if each.maker))
        self._prefixes = {id: tuple(map(compact, plugin.prefixes)) for id, plugin in self.plugins.items()}
        self.prefixes = sorted(
            {prefix for each in self._prefixes.values() for prefix in each}, key=lambda each: (-len(each), each)
        )
        self._longest_prefix = re.compile("|".join(re.escape(each).replace("0", "[0O]") for each in self.prefixes))
        self._opening_lengths = {each[0].replace("O", "0"): len(each) for each in reversed(self.prefixes) if each}
        self._claims: dict[str, tuple[Plugin, ...]] = {}
        self._parsing: dict[str, tuple[Series, ...]] = {}

    def _add(self, id: str, addition: Addition) -> None:
        self._added.setdefault(id, []).append(addition)
        self._loaded.pop(id, None)
        self._found.clear()
        self._parsing.clear()

    def _add_series(self, book: SeriesBook) -> None:
        from configurator.catalog.workbook.new_series import NewSeries

        if name_key(book.series) in map(name_key, self.plugins):
            raise WorkbookError(book.name, [book.about["series"].mistake(f"There is already a series {book.series}.")])
        new = NewSeries(book, self.methods)
        self._put(new.plugin)
        self._index()
        self._add(new.plugin.id, new)

    def _add_files(self, files: list[TableFileFound]) -> None:
        opened = {}
        for file in files:
            if file.is_workbook:
                from configurator.catalog.workbook.opening import open_book

                opened[file] = open_book(file.path)
        new_series = [file for file, each in opened.items() if each.book and each.book.is_new_series]
        # A whole series comes before the files that may add to it.
        for file in dict.fromkeys([*new_series, *files]):
            if file in opened and (book := opened[file].book):
                self.add_book(book, check=opened[file].is_new)
                self.books[file] = book
            elif file in opened or file.is_other_spreadsheet:
                self._pass_over(file)
            else:
                self._add_toml(file)
        for file, each in opened.items():
            if each.is_new:
                each.remember()
                self.newly_read += [file] if each.book else []

    def _pass_over(self, file: TableFileFound) -> None:
        cause = "is not the workbook of a series" if file.is_workbook else "must be saved as .xlsx to be read"
        if file.was_named:
            raise InputError(f"{file.path} {cause}.")
        self.warnings[f"{file.path} {cause}, and was passed over."] = None

    def _add_toml(self, file: TableFileFound) -> None:
        path, tables = file.path, read_tables(file.path)
        if not tables.series:
            raise InputError(f'{path}: say which series it adds to, with a line such as series = "NAME".')
        try:
            id = self.id_of(tables.series)
            self._add(id, TableSource(path, tables, is_added=True))
            series = self._build(id)
        except (ChoiceError, DefinitionError) as error:
            raise InputError(f"{path}: {error}") from error
        for spec in tables.codes:
            if misfits := series.codes_outside_grammar(spec.field):
                raise InputError(f"{path}: the {spec.field} code '{misfits[0]}' does not fit a {id} number.")


_current: Registry | None = None


def registry() -> Registry:
    return _current or use_tables()


def series_called(name: str) -> Series:
    return registry().find(name)[0]


def use_tables(*places: PathLike) -> Registry:
    """Start afresh with these table files or folders, beside those in the user's folder and CONFIGURATOR_TABLES."""
    global _current
    _current = Registry(tables=[*usual_places(), *places])
    return _current


def registry_in_use() -> Registry | None:
    return _current


def plugin_problems() -> list[str]:
    """What is wrong with the plugins and tables that have been used so far."""
    return [*_current.problems.values(), *_current.warnings] if _current else []
