import attrs
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from helpers import FSB, cli, pdf_text, quote

import configurator
from configurator import fonts
from configurator.errors import ExportWarning
from configurator.web.app import create_app

KANJI, ALEF = "\u682a", "\u05d0"


def write_font(path, characters, restrictions=0):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((0, 700))
    pen.lineTo((700, 0))
    pen.closePath()
    triangle, names = pen.glyph(), [".notdef", *(f"uni{ord(each):04X}" for each in characters)]
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, characters), names[1:], strict=True)))
    builder.setupGlyf(dict.fromkeys(names, triangle))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (800, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": path.stem, "styleName": "Regular", "psName": f"{path.stem}{len(names)}"})
    builder.setupOS2(fsType=restrictions)
    builder.setupPost()
    builder.save(str(path))


@pytest.fixture
def system_fonts(tmp_path, monkeypatch):
    """The one folder of fonts that this computer has."""
    (tmp_path / "fonts").mkdir()
    monkeypatch.setattr(fonts, "_folders", lambda: [tmp_path / "fonts", tmp_path / "no such folder"])
    caches = (fonts.font_for, fonts._system_fonts)
    for each in caches:
        each.cache_clear()
    yield tmp_path / "fonts"
    for each in caches:
        each.cache_clear()


@pytest.mark.filterwarnings("error::configurator.errors.ExportWarning")
def test_our_font_has_latin_greek_and_cyrillic_and_a_system_font_gives_the_rest(system_fonts, tmp_path):
    (system_fonts / "arial.ttf").write_bytes(b"damaged")
    write_font(system_fonts / "other.ttf", KANJI)
    name = f"\u0141\u00f3d\u017a \u03a9 \u0416 {KANJI}"
    assert name in pdf_text(quote(f"{FSB},1", customer=f"{name}\u200b"), tmp_path)[0]


def test_what_no_font_may_print_is_a_question_mark_and_a_warning(system_fonts, tmp_path):
    write_font(system_fonts / "licensed.ttf", KANJI, restrictions=2)
    with pytest.warns(ExportWarning, match=r"No font on this computer has . \(U\+682A\)"):
        assert "Acme ?" in pdf_text(quote(f"{FSB},1", customer=f"Acme {KANJI}"), tmp_path)[0]


def test_a_script_that_we_cannot_set_is_warned_of(system_fonts, tmp_path):
    write_font(system_fonts / "hebrew.ttf", ALEF + "\u05d1")
    with pytest.warns(ExportWarning, match="cannot join or order"):
        configurator.export(attrs.evolve(quote(f"{FSB},1"), reference=ALEF), tmp_path / "quote.eml")


def test_the_command_the_pages_and_the_api_warn_too(system_fonts, desk, tmp_path):
    desk.store.save(quote(f"{FSB},1,{KANJI}", headings="Part,Qty,Note"))
    assert "Warning: No font" in cli("quotes", "export", "Q-000001", "-o", tmp_path / "quote.pdf").stderr
    assert "No font" not in cli("quotes", "export", "Q-000001", "-o", tmp_path / "quote.xlsx").stderr
    client = create_app().test_client()
    assert "U+682A" in client.get("/quotes/Q-000001").text
    assert "U+682A" in client.get(f"/quote/{desk.store.new_draft(desk.store.load('Q-000001')).id}").text
    assert "U+682A" in client.get("/api/quotes/Q-000001?format=pdf").headers["X-Warnings"]
