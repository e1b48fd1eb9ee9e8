"""Each short cut that decoding takes, held to the long way round on seeded numbers of every series."""

import random
import string

import pytest
from helpers import DATA, EXAMPLES
from third_party import SHAPE_NAMES

from configurator import validate
from configurator.catalog.model import TORQUE
from configurator.catalog.registry import registry
from configurator.catalog.rules import rule
from configurator.catalog.series import Series
from configurator.decode import glossary, slips
from configurator.testing.sampling import coded, random_codes


@pytest.fixture(params=["built in", "other shapes", "added tables"])
def every_series(request, own_registry):
    if request.param == "other shapes":
        request.getfixturevalue("other_shapes")
        return [registry().find(name)[0] for name in SHAPE_NAMES]
    if request.param == "added tables":
        own_registry(None, [DATA / "workbook-1", EXAMPLES / "added-tables.toml"])
        return [series for series in registry().all() if series.has_additions]
    return registry().all()


def numbers_of(all_series, count):
    """Orderable numbers, each with neighbours that differ in one code and so share most entries of the glossary."""
    chance = random.Random(1)
    for series in all_series:
        for _ in range(count):
            codes = random_codes(series, chance) or {}
            for each in [
                codes,
                *({**codes, name: chance.choice(some)} for name, some in coded(series).items() if some),
            ]:
                if series.grammar.shape_of(each):
                    yield series.grammar.generate(each)


def all_about(number):
    result = validate(number)
    return result.to_dict(), list(result.values.items()), result.notes, result.seller_notes


def assert_plain_readings_say_the_same(numbers, monkeypatch):
    assert any(reading and reading.fired is not None for reading in (validate(each).reading for each in numbers))
    quickly = [all_about(number) for number in numbers]
    monkeypatch.setattr(Series, "fired_if_plain", lambda *_: None)
    assert quickly == [all_about(number) for number in numbers]


def test_a_plain_reading_says_what_any_other_would(every_series, monkeypatch):
    assert_plain_readings_say_the_same(list(numbers_of(every_series, 25)), monkeypatch)


def test_a_note_may_name_a_field_that_its_rule_does_not_read(install, monkeypatch):
    note = rule("aside", "note", ("size",), "Mind the {bore.name} bore.", "A test")(lambda _: True)
    install({"rules": (note,)})
    numbers = list(numbers_of([registry().find("ACME")[0]], 10))
    assert len({validate(number).notes for number in numbers}) > 1
    assert_plain_readings_say_the_same(numbers, monkeypatch)


def test_a_full_glossary_still_answers(own_registry, monkeypatch):
    own_registry()
    monkeypatch.setattr(glossary, "_MOST_ENTRIES", 2)
    assert_plain_readings_say_the_same(list(numbers_of([registry().find("33X")[0]], 10)), monkeypatch)


def test_ratings_are_those_of_the_rows_taken_one_by_one(every_series):
    for number in numbers_of(every_series, 5):
        if (result := validate(number)).reading is None:
            continue
        series, expected = result.reading.series, {TORQUE: None}
        for value in result.values.values():
            expected |= value.ratings
        for row in series.rating_rows:
            if all(row.admits(name, result.values.get(name)) for name in row.when):
                outranked = series.rating_list.outranked_by(row.ratings)
                expected = {name: each for name, each in expected.items() if name not in outranked} | dict(row.ratings)
        assert list(result.ratings.items()) == list(expected.items())


def test_a_template_writes_what_the_pieces_would(every_series):
    chance = random.Random(2)
    for shape in (shape for series in every_series for shape in series.grammar.shapes):
        read = "".join(chance.choices(string.ascii_uppercase + "%", k=shape.length))
        expected, at = "", 0
        for piece in shape.pieces:
            width = 0 if piece.is_separator else piece.width
            expected += read[at : at + width] if piece.field and width else piece.literal
            at += width
        assert shape.write(shape.read(read)) == expected


def test_no_slip_is_missed_by_looking_only_where_it_can_help(every_series, monkeypatch):
    chance = random.Random(3)
    texts = []
    for number in numbers_of(every_series, 3):
        text = number.replace("-", "").replace(" ", "")
        at = min(chance.choice([0, 1, 2, 3, chance.randrange(len(text))]), len(text) - 1)
        before, char, after = text[:at], text[at], text[at + 1 :]
        texts += [before + after, before + char * 2 + after, before + after[:1] + char + after[1:], f"{before}O{after}"]
    found = [list(slips.undone_slips(text, same_length=True)) for text in texts]
    assert any(found)
    monkeypatch.setattr(slips, "_places_of_slips", lambda text: [len(text) + 1] * 3)
    assert found == [list(slips.undone_slips(text, same_length=True)) for text in texts]
