"""The fonts of a PDF: our own, and those of this computer for the characters that ours lacks."""

import os
import sys
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

import fontpkg_lato

REGULAR, BOLD = (Path(fontpkg_lato.ROOT, "files", f"Lato-{weight}.ttf") for weight in ("Regular", "Bold"))
# These come with Windows, macOS or most Linux systems, and have most of what ours lacks. Others are tried after them.
_LIKELIEST = (
    *("segoeui", "msyh", "yugothr", "msgothic", "malgun", "seguisym", "arial", "arial unicode"),
    *("dejavusans", "notosans-regular"),
)
_USUAL_WEIGHTS = range(300, 600)
_MAY_NOT_BE_EMBEDDED = 0x0302
# The scripts of India, Tibet and South-East Asia, whose letters join and change places.
_JOINING = (range(0x0900, 0x10A0), range(0x1780, 0x1800))
_NAMED = 10


@lru_cache(maxsize=8192)
def font_for(char: str) -> Path | None:
    """None if no font has the character."""
    if ord(char) in _characters(REGULAR):
        return REGULAR
    return next((font for font in _system_fonts() if ord(char) in _characters(font)), None)


def printable(text: str) -> str:
    """Accents are joined to their letters, control characters become spaces, and what is invisible is dropped."""
    if text.isascii() and text.isprintable():
        return text
    kept = []
    for char in unicodedata.normalize("NFC", text):
        category = unicodedata.category(char)
        if category in ("Cc", "Zl", "Zp"):
            kept.append("\n" if char == "\n" else " ")
        elif category != "Cf" and "VARIATION SELECTOR" not in unicodedata.name(char, ""):
            kept.append(char)
    return "".join(kept)


def encodable(text: str) -> str:
    """For a title or a header, which no font has to draw."""
    return printable(text).encode(errors="replace").decode()


def font_warnings(texts: Iterable[str]) -> list[str]:
    written = printable("".join(text for text in set(texts) if not text.isascii()))
    unusual = sorted(char for char in set(written) if not char.isascii())
    lacking = [char for char in unusual if font_for(char) is None]
    unshaped = [char for char in unusual if font_for(char) and _needs_shaping(char)]
    warnings = []
    if lacking:
        warnings.append(f"No font on this computer has {_some(lacking)}, so the PDF has ? instead.")
    if unshaped:
        warnings.append(f"The PDF cannot join or order the letters {_some(unshaped)} as their script needs.")
    return [f"{each} The workbook has the text as it was written." for each in warnings]


def _needs_shaping(char: str) -> bool:
    return unicodedata.bidirectional(char) in ("R", "AL") or any(ord(char) in block for block in _JOINING)


def _some(chars: list[str]) -> str:
    named = ", ".join(f"{char if char.isprintable() else ''} (U+{ord(char):04X})".strip() for char in chars[:_NAMED])
    return f"{named} and {len(chars) - _NAMED:,} more" if len(chars) > _NAMED else named


@cache
def _system_fonts() -> list[Path]:
    found = [path for folder in _folders() for path in folder.rglob("*") if path.suffix.lower() in (".ttf", ".ttc")]
    ranks = {name: at for at, name in enumerate(_LIKELIEST)}
    return sorted(found, key=lambda path: (ranks.get(path.stem.lower(), len(ranks)), path))


def _folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises for an account that has none.
    if sys.platform == "win32":
        local = Path(os.environ.get("LOCALAPPDATA", home / "AppData" / "Local"))
        return [Path(os.environ.get("WINDIR", r"C:\Windows"), "Fonts"), local / "Microsoft" / "Windows" / "Fonts"]
    shared = ("/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts")
    return [*map(Path, shared), *(home / each for each in (".local/share/fonts", ".fonts", "Library/Fonts"))]


@cache
def _characters(path: Path) -> frozenset[int]:
    """None for a font that is bold or slanted, or that reportlab cannot or may not put into a PDF."""
    from fontTools.ttLib import TTFont

    try:
        # The faces of a collection mostly have the same characters, so its first stands for all.
        with TTFont(path, fontNumber=0, lazy=True) as font:
            style = font["OS/2"]
            is_upright = style.usWeightClass in _USUAL_WEIGHTS and not style.fsSelection & 1
            if "glyf" not in font or not is_upright or style.fsType & _MAY_NOT_BE_EMBEDDED:
                return frozenset()
            return frozenset(font.getBestCmap() or ())
    except Exception:  # A damaged font may fail in any way, and is passed over.
        return frozenset()
