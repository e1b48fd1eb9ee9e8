"""Small writers of the formats that no library of ours writes, and a plain view of what was read."""

import io
import itertools
import struct
import zipfile

from helpers import DATA
from PIL import Image

from configurator.intake.cells import Covered, Percent, Priced, Struck, Unreadable, text_of
from configurator.intake.document import Passage
from configurator.intake.opening import open_document
from configurator.intake.source import Source

FORMATS = DATA / "formats"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def fixture(name):
    return (FORMATS / name).read_bytes()


def opened(data, encoding=None):
    """Under a name that says nothing of the format."""
    return open_document(Source("file", data.encode() if isinstance(data, str) else data), encoding)


def seen(cell):
    if isinstance(cell, Covered):
        return f"{'^' if cell.from_above else '<'}{seen(cell.value)}"
    if isinstance(cell, Struck):
        return f"~{cell.struck}~{cell.kept}"
    if isinstance(cell, Priced):
        return f"{text_of(cell)} in {cell.currency}"
    if isinstance(cell, Percent):
        return f"{float(cell)} as {text_of(cell)}"
    return f"!{cell}" if isinstance(cell, Unreadable) else text_of(cell)


def grid(sheet):
    return [[seen(cell) for cell in row.cells] for row in sheet.rows()]


def outline(document):
    """A list of texts for each passage, with what is struck between tildes, and a grid for each sheet."""
    return [
        [f"~{line.struck}~{line.text}" if line.struck else line.text for line in block.lines]
        if isinstance(block, Passage)
        else grid(block)
        for block in document.blocks
    ]


def picture(width, height, kind="PNG"):
    stream = io.BytesIO()
    Image.new("L", (width, height), 255).save(stream, kind)
    return stream.getvalue()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def links(*targets):
    """Each target is a kind and a path. Their ids are rId1, rId2 and so on."""
    each = (
        f'<Relationship Id="rId{at}" Type="{RELATIONSHIPS}/{kind}" Target="{path}"/>'
        for at, (kind, path) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{"".join(each)}</Relationships>'


def docx(body, embedded=None, **parts):
    """Each further part is named by its kind, such as styles or comments."""
    members = {f"word/{kind}.xml": f'<w:{kind} xmlns:w="{WORD}">{xml}</w:{kind}>' for kind, xml in parts.items()}
    targets = [(kind, f"{kind}.xml") for kind in parts]
    if embedded:
        members["word/embeddings/Sheet1.xlsx"] = embedded
        targets.append(("package", "embeddings/Sheet1.xlsx"))
    members["word/document.xml"] = f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'
    members["word/_rels/document.xml.rels"] = links(*targets)
    return zipped({"_rels/.rels": links(("officeDocument", "word/document.xml")), **members})


def record(kind, body=b""):
    def varying(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varying(number >> 7)

    return varying(kind) + varying(len(body)) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(sheet, texts=(), formats=(), before=b"", after=b"", comments=None):
    """A visible sheet and a hidden one. Style 0 is plain, 1 is struck out, and the rest have the `formats`.

    A format is a built-in's number, or its text. Font 1 is struck out.
    """
    fonts = [struct.pack("<HHHH4B8xB", 220, flags, 400, 0, 0, 2, 0, 0, 0) + wide("Calibri") for flags in (0, 8)]
    own = {text: 164 + at for at, text in enumerate(formats) if isinstance(text, str)}
    styles = [(0, 0), (0, 1), *((own.get(each, each), 0) for each in formats)]

    def listed(opening, kind, bodies):
        count = struct.pack("<I", len(bodies))
        return record(opening, count) + b"".join(record(kind, body) for body in bodies) + record(opening + 1)

    def worksheet(rows, before=b"", after=b""):
        size = record(148, struct.pack("<4I", 0, 20, 0, 5))
        return record(129) + size + before + record(145) + rows + record(146) + after + record(130)

    tabs = [
        record(156, struct.pack("<II", at, at + 1) + wide(f"rId{at + 1}") + wide(title))
        for at, title in enumerate(["Order", "Old"])
    ]
    sheets = [("worksheet", f"worksheets/sheet{at}.bin") for at in (1, 2)]
    members = {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/>'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/></Types>',
        "_rels/.rels": links(("officeDocument", "xl/workbook.bin")),
        "xl/workbook.bin": b"".join(
            [record(131), record(153, bytes(12)), record(143), *tabs, record(144), record(157, bytes(26)), record(132)]
        ),
        "xl/_rels/workbook.bin.rels": links(*sheets, ("styles", "styles.bin"), ("sharedStrings", "sharedStrings.bin")),
        "xl/styles.bin": record(278)
        + listed(615, 44, [struct.pack("<H", number) + wide(text) for text, number in own.items()])
        + listed(611, 43, fonts)
        + listed(626, 47, [struct.pack("<3H10x", 0xFFFF, 0, 0)])
        + listed(617, 47, [struct.pack("<3H8xH", 0, *style, 3) for style in styles])
        + record(279),
        "xl/sharedStrings.bin": record(159, struct.pack("<II", len(texts), len(texts)))
        + b"".join(record(19, text) for text in texts)
        + record(160),
        "xl/worksheets/sheet1.bin": worksheet(sheet, before, after),
        "xl/worksheets/sheet2.bin": worksheet(xlsb_row(1, (6, 0, wide("last year")))),
    }
    if comments:
        members["xl/worksheets/_rels/sheet1.bin.rels"] = links(("comments", "../comments1.bin"))
        members["xl/comments1.bin"] = comments
    return zipped(members)


def xlsb_row(number, *cells, hidden=False):
    """Each cell is its record's kind, its style and its value's bytes."""
    head = record(0, struct.pack("<IIHBBBI", number - 1, 0, 300, 0, 0x10 if hidden else 0, 0, 0))
    return head + b"".join(
        record(kind, struct.pack("<II", column, style) + value) for column, (kind, style, value) in enumerate(cells)
    )


_FREE, _END, _TABLE = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD


def _chained(data, size, sectors, table):
    """Adds the data as sectors, and gives the number of the first."""
    first, count = len(table), -(-len(data) // size)
    sectors += data.ljust(count * size, b"\0")
    table += [*range(first + 1, first + count), _END][:count]
    return first if count else _END


def compound(tree):
    """A compound file of version 3. A storage is a dict, and a stream is bytes."""
    sectors, table, small_sectors, small_table, entries = bytearray(), [], bytearray(), [], []

    def add(name, content):
        entry = {"name": name, "kind": 1, "right": _FREE, "child": _FREE, "start": 0, "size": 0}
        entries.append(entry)
        number = len(entries) - 1
        if isinstance(content, dict):
            children = [add(key, content[key]) for key in sorted(content, key=lambda key: (len(key), key.upper()))]
            entry["child"] = children[0] if children else _FREE
            for left, right in itertools.pairwise(children):
                entries[left]["right"] = right
        else:
            place = (64, small_sectors, small_table) if len(content) < 4096 else (512, sectors, table)
            entry.update(kind=2, start=_chained(content, *place), size=len(content))
        return number

    def packed(numbers):
        return struct.pack(f"<{len(numbers)}I", *numbers) + b"\xff" * (-4 * len(numbers) % 512)

    add("Root Entry", tree)
    entries[0].update(kind=5, start=_chained(small_sectors, 512, sectors, table), size=len(small_sectors))
    small_start = _chained(packed(small_table), 512, sectors, table)
    directory = b"".join(
        struct.pack("<64sHBB", each["name"].encode("utf-16-le"), 2 * len(each["name"]) + 2, each["kind"], 1)
        + struct.pack("<3I36xIQ", _FREE, each["right"], each["child"], each["start"], each["size"])
        for each in entries
    )
    directory_start = _chained(directory, 512, sectors, table)
    own = range(len(table), len(table) + len(table) // 127 + 1)
    head = struct.pack("<8s16x5H10x", bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 3, 0xFFFE, 9, 6)
    head += struct.pack("<8I", len(own), directory_start, 0, 4096, small_start, -(-len(small_table) // 128), _END, 0)
    return head + packed(own)[:436] + bytes(sectors) + packed(table + [_TABLE] * len(own))


def outlook_storage(properties, attachments=(), header=32):
    """`properties` are by id: text, bytes, a whole number, or the storage of an embedded message."""
    tree, fixed = {}, b""
    for key, value in properties.items():
        kind = {str: 0x1F, bytes: 0x102, int: 3, dict: 0xD, bytearray: 0x1E}[type(value)]
        data = value.encode("utf-16-le") if isinstance(value, str) else value
        fixed += struct.pack("<HHIQ", kind, key, 6, value if kind == 3 else len(data))
        if kind != 3:
            tree[f"__substg1.0_{key:04X}{kind:04X}"] = data
    for at, attachment in enumerate(attachments):
        tree[f"__attach_version1.0_#{at:08X}"] = outlook_storage(attachment, header=8)
    counts = struct.pack("<8x4I8x", 0, len(attachments), 0, len(attachments))
    return {**tree, "__properties_version1.0": counts[:header] + fixed}


def msg(properties, *attachments):
    return compound(outlook_storage({0x1A: "IPM.Note", **properties}, attachments))
