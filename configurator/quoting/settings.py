"""The seller's settings: one TOML file."""

import base64
import io
import os
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

import attrs

from configurator import limits
from configurator.errors import InputError
from configurator.files import PathLike, read_file, user_folder
from configurator.intake.records import read_document, strict_converter, structure
from configurator.intake.values import parse_currency, parse_percent
from configurator.quoting.paper import paper_called

FORMAT = 1
LONGEST_VALIDITY_DAYS = 3660
_LOGO_PIXELS = (900, 300)


@attrs.frozen(kw_only=True)
class Seller:
    """`logo` is a PNG in base 64, so that a saved quote keeps the one that it was sent with."""

    name: str = ""
    address: str = ""
    contact: str = ""
    terms: str = ""
    logo: str = attrs.field(default="", repr=False)
    paper: str = ""


@attrs.frozen(kw_only=True)
class Settings:
    seller: Seller = Seller()
    validity_days: int = 30
    currency: str = "USD"
    margin_floor: Decimal | None = None
    pool_quantities: bool = False
    salesperson: str = ""


@attrs.frozen(kw_only=True)
class _SettingsFile:
    format: int = FORMAT
    name: str = ""
    address: str = ""
    contact: str = ""
    logo: str = ""
    terms: str = ""
    validity_days: int = 30
    currency: str = "USD"
    margin_floor: str = ""
    pool_quantities: bool = False
    salesperson: str = ""
    paper: str = ""


def own_settings_file() -> Path:
    return user_folder() / "settings.toml"


def read_settings(path: PathLike | None = None) -> Settings:
    """From `path`, else from CONFIGURATOR_SETTINGS, else from settings.toml in the user's folder if there is one."""
    path = path or os.environ.get("CONFIGURATOR_SETTINGS")
    if not path:
        path = own_settings_file()
        if not path.is_file():
            return Settings()
    folder = Path(path).parent
    return settings_in(read_document(path), str(path), lambda logo: read_file(folder / logo, limits.UPLOAD_BYTES))


def settings_in(document: Mapping[str, Any], name: str, logo_called: Callable[[str], bytes]) -> Settings:
    stated = structure(strict_converter(), document, _SettingsFile, name)
    try:
        if stated.format != FORMAT:
            raise InputError(f"It is in format {stated.format}; this version reads format {FORMAT}.")
        if not 0 <= stated.validity_days <= LONGEST_VALIDITY_DAYS:
            raise InputError(f"validity_days must be 0 to {LONGEST_VALIDITY_DAYS}, like 30.")
        return Settings(
            seller=Seller(
                name=stated.name,
                address=stated.address.strip(),
                contact=stated.contact,
                terms=stated.terms.strip(),
                logo=logo_of(logo_called(stated.logo), stated.logo) if stated.logo else "",
                paper=paper_called(stated.paper) or "",
            ),
            validity_days=stated.validity_days,
            currency=parse_currency(stated.currency),
            margin_floor=parse_percent(stated.margin_floor, "margin_floor") if stated.margin_floor else None,
            pool_quantities=stated.pool_quantities,
            salesperson=stated.salesperson,
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


@lru_cache(maxsize=2)
def logo_of(picture: bytes, name: str) -> str:
    """The picture as a small PNG in base 64. The server reads the settings for each page."""
    from PIL import Image

    png = io.BytesIO()
    try:
        with Image.open(io.BytesIO(picture), formats=["PNG", "JPEG", "GIF", "BMP"]) as image:
            image.thumbnail(_LOGO_PIXELS)
            image.convert("RGBA").save(png, "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise InputError(f"The logo {name} is not a PNG or JPEG picture that we can read.") from error
    return base64.b64encode(png.getvalue()).decode()
