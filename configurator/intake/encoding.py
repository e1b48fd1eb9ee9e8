"""Telling a text file's encoding."""

import codecs

from configurator.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
GUESSED = "cp1252"
_LABELS = {"iso-8859-8-i": "iso-8859-8", "windows-31j": "cp932", "unicode-1-1-utf-7": "utf-7"}
# Windows programs declare the first and write the second.
_SUPERSETS = {"ascii": GUESSED, "iso8859-1": GUESSED, "gb2312": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}
_NOT_DECLARABLE = ("utf-16", "utf-32", "unicode-escape", "raw-unicode-escape", "punycode")
_CHUNK = 1 << 20


def detect_encoding(data: bytes, name: str, stated: str | None = None) -> str:
    """An encoding that decodes all of `data`: the stated one, a marked one, UTF-8, or Windows' cp1252."""
    candidates = [stated] if stated else _candidates(data)
    for encoding in candidates:
        if _decodes(data, encoding):
            if encoding == GUESSED and not stated:
                _refuse_damaged_utf8(data, name)
            return encoding
    raise InputError(f"{name} is not text in {' or '.join(candidates)}. Save it as UTF-8.")


def decode(data: bytes, name: str, stated: str | None = None) -> str:
    return data.decode(detect_encoding(data, name, stated)).lstrip("\ufeff")


def decode_declared(data: bytes, declared: str | None) -> str:
    """The text of a page or a mail, whose declared encoding may be wrong. What cannot be decoded becomes U+FFFD."""
    evident = _candidates(data)
    codec = _codec(declared or "")
    if evident[0] != "utf-8":
        return data.decode(evident[0], "replace")
    # Hardly any text in another encoding is valid UTF-8, unless it is all ASCII.
    candidates = [codec or "utf-8"] if data.isascii() else ["utf-8", codec or GUESSED]
    encoding = next((each for each in candidates if _decodes(data, each)), candidates[-1])
    if encoding == "utf-8" and data.decode("utf-8", "ignore").isascii():
        encoding = GUESSED
    return data.decode(encoding, "replace")


def _codec(label: str) -> str | None:
    label = label.strip().lower()
    try:
        name = codecs.lookup(_LABELS.get(label) or label.removeprefix("x-").replace("windows-", "cp")).name
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        return None
    # Text that is really in UTF-16 shows it by its zero bytes.
    return None if name.startswith(_NOT_DECLARABLE) else _SUPERSETS.get(name, name)


def _candidates(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:400]
    if head.count(0) > len(head) / 4:
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return ["utf-8", GUESSED]


def _refuse_damaged_utf8(data: bytes, name: str) -> None:
    """Read as cp1252, every accent of such a file would be garbled."""
    text = data[:_CHUNK].decode("utf-8", "replace")
    strays = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * strays > 0:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(f"{name} is UTF-8, but line {line} has a character in another encoding. Type it again.")


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        "".encode(encoding)
        decoder = codecs.getincrementaldecoder(encoding)()
        for start in range(0, len(data), _CHUNK):
            decoder.decode(data[start : start + _CHUNK])
        decoder.decode(b"", final=True)
    except LookupError:
        raise InputError(f"'{encoding}' is not a text encoding. Try utf-8, utf-16 or cp1252.") from None
    except UnicodeError:
        return False
    return True
