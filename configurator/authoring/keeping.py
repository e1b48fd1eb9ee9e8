"""Keeping a workbook in the user's folder, where every command finds it. No earlier copy is ever lost."""

import datetime
import re
from pathlib import Path

from configurator.authoring.review import Review, check_tables
from configurator.catalog.registry import Registry, registry, registry_in_use, use_tables
from configurator.catalog.user_tables import own_folder
from configurator.errors import InputError, NotFoundError, OutputError, quoted
from configurator.files import PathLike, read_file, write_whole
from configurator.intake.source import Source, open_source

_DEVICES = r"(?i)(con|prn|aux|nul|com\d|lpt\d)"


def add_tables(place: PathLike | Source) -> Review:
    """Review a workbook, and keep a copy. One of the same name moves to the folder `earlier`."""
    source = open_source(place)
    target = own_folder() / _safe_name(source.name)
    target = next((each for each in kept_files() if each.name.casefold() == target.name.casefold()), target)
    review = check_tables(source._replace(name=target.name))
    _put_aside(target)
    with write_whole(target) as stream:
        stream.write(source.data)
    read_tables_again()
    return review


def remove_tables(name: str) -> None:
    """Stop using a kept workbook. It moves to the folder `earlier`."""
    target = kept_file(name)
    try:
        Registry(tables=registry().places, leaving_out=lambda path: path == target).all()
    except InputError as error:
        raise InputError(f"Another of your tables needs {name}, so it stays. {error}") from None
    _put_aside(target)
    try:
        target.unlink()
    except OSError as error:
        raise OutputError(f"Cannot remove {target}: {error.strerror}. If it is open in Excel, close it.") from error
    read_tables_again()


def kept_files() -> list[Path]:
    return sorted(path for path in own_folder().glob("*") if path.suffix.lower() == ".xlsx" and path.is_file())


def kept_file(name: str) -> Path:
    for path in kept_files():
        if path.name == name:
            return path
    raise NotFoundError(f"No workbook called {quoted(name)} is kept.")


def read_tables_again() -> None:
    in_use = registry_in_use()
    # Whoever asks has just seen the review.
    use_tables(*(in_use.places if in_use else ())).newly_read.clear()


def _safe_name(name: str) -> str:
    stem = re.sub(r"[^\w ()-]+", "-", name.rpartition(".")[0] or name).strip(" -_")[:60]
    return f"{stem}.xlsx" if stem and not re.fullmatch(_DEVICES, stem) else "tables.xlsx"


def _put_aside(path: Path) -> None:
    earlier = path.parent / "earlier"
    try:
        (earlier if path.exists() else path.parent).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"Cannot write in {path.parent}: {error.strerror}.") from error
    if path.exists():
        with write_whole(earlier / f"{path.stem} {datetime.datetime.now():%Y-%m-%d %H%M%S %f}.xlsx") as stream:
            stream.write(read_file(path))
