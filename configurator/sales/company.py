"""Changing the settings in the user's folder. Comments in the file stay."""

import base64
import hashlib
from collections.abc import Mapping
from typing import Any

import attrs
import tomlkit

from configurator import limits
from configurator.customers.record import tidied
from configurator.errors import InputError, quoted
from configurator.files import PathLike, make_folder, read_file, write_whole
from configurator.intake.encoding import decode
from configurator.intake.records import read_document
from configurator.intake.source import Source, open_source
from configurator.quoting.settings import Settings, logo_of, own_settings_file, settings_in


@attrs.frozen(kw_only=True)
class CompanyEdit:
    """As it is typed. None leaves a setting as it is."""

    name: str | None = None
    address: str | None = None
    contact: str | None = None
    terms: str | None = None
    salesperson: str | None = None
    currency: str | None = None
    validity_days: str | None = None
    margin_floor: str | None = None
    pool_quantities: bool | None = None
    paper: str | None = None


def change_company(edit: CompanyEdit, logo: PathLike | Source | None = None) -> Settings:
    """A `logo` of "" removes it."""
    stated: dict[str, Any] = {name: said for name, said in attrs.asdict(edit).items() if said is not None}
    for name, said in stated.items():
        if name == "terms":
            limits.refuse_above(limits.CELL_LENGTH, len(said), "characters", "The terms")
            stated[name] = "\n".join(said.encode(errors="replace").decode().splitlines()).strip()
        elif isinstance(said, str):
            stated[name] = tidied(said, name.replace("_", " "))
    if (days := stated.get("validity_days")) is not None:
        if not (days.isascii() and days.isdigit() and len(days) < 9):
            raise InputError(f"{quoted(days)} is not a number of days, such as 30.")
        stated["validity_days"] = int(days)
    source = open_source(logo) if logo else None
    if source:
        limits.refuse_above(limits.UPLOAD_BYTES, len(source.data), "bytes", source.name)
    return _write(stated, logo_of(source.data, source.name) if source else None if logo is None else "")


def replace_settings(settings: Settings) -> None:
    """Even if the file that is there cannot be read."""
    try:
        _write(keys_of(settings), settings.seller.logo)
    except InputError:
        _write(keys_of(settings), settings.seller.logo, keeps_the_file=False)


def keys_of(settings: Settings) -> dict[str, Any]:
    """As a settings file has them, but for the logo."""
    seller, floor = settings.seller, settings.margin_floor
    return {
        **{"name": seller.name, "address": seller.address, "contact": seller.contact, "terms": seller.terms},
        **{"salesperson": settings.salesperson, "currency": settings.currency, "validity_days": settings.validity_days},
        **{"margin_floor": "" if floor is None else f"{floor:f}%", "pool_quantities": settings.pool_quantities},
        "paper": seller.paper,
    }


def company_dict(settings: Settings) -> dict[str, Any]:
    return {**keys_of(settings), "has_logo": bool(settings.seller.logo)}


def _write(stated: Mapping[str, Any], logo: str | None, keeps_the_file: bool = True) -> Settings:
    path, document = own_settings_file(), tomlkit.document()
    if keeps_the_file and path.is_file():
        document = _as_it_stands()
    picture = base64.b64decode(logo or "")
    # Named by its content, so that the settings switch to it in one step and no file of the user's is replaced.
    logo_name = f"logo-{hashlib.sha256(picture).hexdigest()[:12]}.png" if picture else ""
    for key, value in {**stated, **({} if logo is None else {"logo": logo_name})}.items():
        if value == "" and key != "currency":
            document.pop(key, None)
        elif document.get(key) != value:
            document[key] = value
    settings = settings_in(document.unwrap(), "The settings", lambda name: picture or read_file(path.parent / name))
    make_folder(path.parent)
    if picture:
        with write_whole(path.parent / logo_name) as stream:
            stream.write(picture)
    with write_whole(path) as stream:
        stream.write(document.as_string().encode())
    return settings


def _as_it_stands() -> tomlkit.TOMLDocument:
    path = own_settings_file()
    keys = read_document(path)
    text = decode(read_file(path), str(path))
    return tomlkit.parse(tomlkit.dumps(keys) if text.lstrip().startswith("{") else "\n".join([*text.splitlines(), ""]))
