"""A backup as a zip file. No name in one ever becomes a path: each member is known, or is refused."""

import base64
import json
import re
import shutil
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO, NamedTuple
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from configurator import limits
from configurator.errors import InputError, quoted
from configurator.intake.records import parse_document
from configurator.quoting.settings import Settings, settings_in
from configurator.sales.company import keys_of

FORMAT = 1
_CONTENTS, _QUOTES, _LOGO = "backup.json", "quotes.sqlite", "logo.png"
_DEVICE = r"(?:con|prn|aux|nul|com\d|lpt\d) *\."
_TABLE = re.compile(rf"""(?i)tables/(?!\.|{_DEVICE})([^\x00-\x1f/\\:*?"<>|]{{1,200}}\.(?:toml|xlsx|xlsm))""")
_SQLITE = b"SQLite format 3\0"


class Unpacked(NamedTuple):
    """A bare saved-quotes file has neither settings nor tables."""

    quotes: Path
    settings: Settings | None = None
    tables: list[Path] | None = None


def pack(stream: BinaryIO, quotes: Path, settings: Settings | None, tables: Iterable[Path]) -> None:
    with ZipFile(stream, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        keys = settings and {**keys_of(settings), "logo": _LOGO if settings.seller.logo else ""}
        archive.writestr(_CONTENTS, json.dumps({"format": FORMAT, "settings": keys}, indent=2))
        if settings and settings.seller.logo:
            archive.writestr(_LOGO, base64.b64decode(settings.seller.logo))
        archive.write(quotes, _QUOTES)
        for at, path in enumerate(tables, 1):
            name = f"tables/{path.name}"
            # Windows could not restore every name that other systems allow.
            archive.write(path, name if _TABLE.fullmatch(name) else f"tables/tables-{at}{path.suffix}")


def unpack(stream: BinaryIO, name: str, scratch: Path) -> Unpacked:
    quotes = scratch / _QUOTES
    is_bare = stream.read(len(_SQLITE)) == _SQLITE
    stream.seek(0)
    if is_bare:
        with quotes.open("wb") as copy:
            shutil.copyfileobj(stream, copy)
        return Unpacked(quotes)
    try:
        with ZipFile(stream) as archive:
            _refuse_strangers(archive, name)
            settings = _settings(archive, name)
            (scratch / "tables").mkdir()
            tables = {
                each: scratch / "tables" / found[1] for each in archive.namelist() if (found := _TABLE.fullmatch(each))
            }
            for member, path in {_QUOTES: quotes, **tables}.items():
                with archive.open(member) as packed, path.open("wb") as copy:
                    shutil.copyfileobj(packed, copy)
            return Unpacked(quotes, settings, list(tables.values()))
    except (BadZipFile, EOFError, KeyError, RuntimeError, ValueError, zlib.error) as error:
        raise InputError(f"{name} is no backup of ours, or is damaged. Nothing was changed.") from error


def _refuse_strangers(archive: ZipFile, name: str) -> None:
    members = archive.infolist()
    limits.refuse_above(limits.FILE_PARTS, len(members), "files", name)
    limits.refuse_above(limits.BACKUP_BYTES, sum(each.file_size for each in members), "bytes once unzipped", name)
    archive.getinfo(_CONTENTS)
    for each in members:
        if each.filename not in (_CONTENTS, _QUOTES, _LOGO, "tables/") and not _TABLE.fullmatch(each.filename):
            raise InputError(f"{name} holds {quoted(each.filename)}, which no backup of ours has. Nothing was changed.")
        if each.filename != _QUOTES:
            limits.refuse_above(limits.UPLOAD_BYTES, each.file_size, "bytes", f"{name}, {each.filename}")


def _settings(archive: ZipFile, name: str) -> Settings | None:
    contents = parse_document(archive.read(_CONTENTS).decode(), f"{name}, {_CONTENTS}")
    if contents.get("format") != FORMAT:
        raise InputError(f"{name} is a backup from a newer version. Upgrade to restore it.")
    keys = contents["settings"]
    return None if keys is None else settings_in(keys, name, lambda _: archive.read(_LOGO))
