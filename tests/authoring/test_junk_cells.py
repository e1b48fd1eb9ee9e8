"""Whatever is typed into a workbook, the answer is a review or an error of ours."""

import io
import random
from contextlib import suppress

import pytest

import configurator
from configurator.authoring.starter import starter_workbook
from configurator.catalog.registry import Registry, registry
from configurator.catalog.workbook.reading import read_book
from configurator.errors import InputError
from configurator.intake.cells import Row
from configurator.intake.sheets import sheets_of
from configurator.intake.source import Source

JUNK = [
    *(None, 0, -1, 1e300, 2.5, True, "x", "any", "(none)", "(nowhere)", "(", "{size}", "{", "[", "/", " / ", "code:"),
    *(
        "size",
        "bore",
        "finish",
        "10",
        "20",
        "1 to 3",
        "0 to 0 step 0",
        "1 m",
        "24 VDC",
        "yes",
        "retired",
        "\u00e9\u00df",
    ),
    *(
        "x* (1)",
        "base",
        "factory",
        "per length",
        "size is 10",
        "always",
        "size 10",
        "holding_only",
        "{size}{bore}",
        "1",
    ),
]


def with_junk(sheets, chance):
    tables = {sheet.name: [Row(row.number, list(row.cells)) for row in sheet.rows()] for sheet in sheets}
    for _ in range(chance.randint(1, 3)):
        rows = tables[chance.choice([name for name in tables if not name.startswith(("#", "As "))])]
        cells = chance.choice(rows[2:]).cells
        at = chance.randrange(len(rows[2].cells) or 1)
        cells.extend([None] * (at + 1 - len(cells)))
        cells[at] = chance.choice(JUNK)
    return [sheet._replace(rows=tables[sheet.name].__iter__, merged=list) for sheet in sheets]


def starter_bytes():
    stream = io.BytesIO()
    starter_workbook(stream)
    return stream.getvalue()


@pytest.mark.parametrize(("series", "number"), [(None, "EX10-14-D/M"), ("FSB", "1706-2621")])
def test_any_cells(pristine, own_registry, series, number, rounds=60):
    data = pristine(series).read_bytes() if series else starter_bytes()
    sheets = [each._replace(rows=list(each.rows()).__iter__) for each in sheets_of(Source("junk.xlsx", data))]
    chance, loaded = random.Random(1), 0
    for _ in range(rounds):
        own_registry(None)
        with suppress(InputError):
            registry().add_book(read_book("junk.xlsx", with_junk(sheets, chance)))
            loaded += 1
            assert configurator.validate(number).to_dict()["status"]
            report = configurator.check(number, {"motor_power": "0.1 hp", "speed": "1750 rpm", "supply": "24 VDC"})
            assert "series checks" not in [each.name for each in report.checks]
            assert "is broken" not in " ".join(configurator.plugin_problems())
    assert 0 < loaded < rounds


@pytest.mark.parametrize("seed", range(20))
def test_a_damaged_file(tmp_path, seed):
    chance, data = random.Random(seed), bytearray(starter_bytes())
    at = chance.randrange(len(data))
    data[at : at + 200] = chance.randbytes(100)
    (tmp_path / "junk.xlsx").write_bytes(data)
    with pytest.raises(InputError, match=r"junk\.xlsx"):
        Registry(tables=[tmp_path / "junk.xlsx"])
