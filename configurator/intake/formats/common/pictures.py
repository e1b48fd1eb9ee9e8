"""Telling a picture that may show a request from a logo."""

import io
import re
import warnings

from configurator.intake.document import Unread

EMU_PER_PIXEL = 9525
WHY_UNREAD = "It is a picture, which we cannot read."

# In pixels. A screenshot of three rows of a table passes both, and the usual logo or banner does not.
_LEAST_LENGTH, _LEAST_AREA = 380, 40_000
_LARGEST_LOGO = 1_000_000
_LEAST_BYTES = 10_000
_LOGO = re.compile(r"(?i)(?<![a-z])(logo|banner|signature|icon|letterhead)")
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")


def is_large(width: float, height: float, label: str = "") -> bool:
    """`label` is the picture's name or description."""
    if _LOGO.search(label) and width * height < _LARGEST_LOGO:
        return False
    return max(width, height) >= _LEAST_LENGTH and width * height >= _LEAST_AREA


def is_large_file(data: bytes, label: str = "", shown: tuple[float, float] | None = None) -> bool:
    """`shown` is its size on the page, with 0 for a side that follows from the other."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=_FORMATS) as picture:
            width, height = picture.size
    except Image.DecompressionBombError:
        return True
    except Exception:  # Pillow raises all sorts on a damaged picture, and does not know every kind.
        return is_large(*shown, label) if shown and all(shown) else len(data) >= _LEAST_BYTES
    # A photo or a scan is often shown as a thumbnail.
    if shown is None or (width * height >= _LARGEST_LOGO and max(shown) >= _LEAST_LENGTH * 0.75):
        return is_large(width, height, label)
    scale = max(shown[0] / width, shown[1] / height)
    return is_large(width * scale, height * scale, label)


def unread_pictures(count: int, name: str) -> list[Unread]:
    if count == 1:
        return [Unread(f"A picture in {name}", WHY_UNREAD)]
    return [Unread(f"{count} pictures in {name}", "They are pictures, which we cannot read.")] if count else []
