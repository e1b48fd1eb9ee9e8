"""Removing what carries no meaning in a typed number."""

import unicodedata

_DASHES = "\u2212\u2043\u02d7\u2500\u2501\u2796\u30fc\uff70\u207b\u208b"
_INVISIBLE = "\u034f\u115f\u1160\u2800\u3164\uffa0\ufe0e\ufe0f"
_MEANINGLESS_CATEGORIES = frozenset({"Pd", "Zs", "Zl", "Zp", "Cf", "Cc"})
_FULL_WIDTH_OFFSET = 0xFEE0

# Suggested, never applied. The last groups are Cyrillic and Greek twins of Latin capitals.
_LOOK_ALIKE_GROUPS = (
    "0OQD",
    "1IL|",
    "5S",
    "8B",
    "2Z",
    "6G",
    "UV",
    *("A\u0410\u0391", "B\u0412\u0392", "C\u0421", "E\u0415\u0395", "H\u041d\u0397", "K\u041a\u039a"),
    *("M\u041c\u039c", "P\u0420\u03a1", "T\u0422\u03a4", "0\u041e\u039f"),
)
LOOK_ALIKES = {
    char: "".join(twin for group in _LOOK_ALIKE_GROUPS if char in group for twin in group if twin != char)
    for char in "".join(_LOOK_ALIKE_GROUPS)
}


def compact(text: str) -> str:
    """`text` in capitals, without hyphens, dash look-alikes, spaces and invisible characters."""
    if text.isascii():
        bare = text.replace("-", "").upper()
        if bare.isalnum():
            return bare
    return "".join(map(_clean, text))


def _clean(char: str) -> str:
    if char in _DASHES or char in _INVISIBLE or unicodedata.category(char) in _MEANINGLESS_CATEGORIES:
        return ""
    if "\uff01" <= char <= "\uff5e":
        char = chr(ord(char) - _FULL_WIDTH_OFFSET)
    # Unicode's upper() would turn a dotless i into a real code.
    return char.upper() if char.isascii() else char
