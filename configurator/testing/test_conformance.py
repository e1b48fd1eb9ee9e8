"""Each test runs once for every installed series."""

import itertools
import json
import math
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import configurator
from configurator.catalog.model import CODE_PREFIX, NOT_HELD, ORDERABLE, Status
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.configure.menu import menu
from configurator.configure.selection import Selection
from configurator.decode.reading import Reading
from configurator.numbers.cleaning import compact
from configurator.pricing.template import price_keys
from configurator.testing.sampling import coded, random_codes

_SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=60)
_BRUTE_FORCE_NUMBERS = 2_500
_SEEDS = st.integers(0, 2**32)
_CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"


@pytest.fixture(scope="module", params=list(registry().plugins))
def series(request: pytest.FixtureRequest) -> Series:
    return registry().find(request.param)[0]


def _orderable(series: Series, chance: random.Random) -> dict[str, str]:
    codes = random_codes(series, chance)
    assert codes is not None, f"Series {series.id} has no orderable number."
    return codes


def _mistyped(number: str, chance: random.Random) -> str:
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(number) + 1)
        number = number[:at] + chance.choice(["", *_CHARACTERS]) + number[at + chance.randint(0, 1) :]
    return number


def test_every_plugin_loads() -> None:
    for id in registry().plugins:
        registry().load(id, parsing=True)
    assert configurator.plugin_problems() == []


def test_lint_finds_no_error(series: Series) -> None:
    assert [each.message for each in configurator.lint_series(series.id) if each.level == "error"] == []


@_SEEDED
@given(seed=_SEEDS)
def test_a_generated_number_parses_back(series: Series, seed: int) -> None:
    codes = _orderable(series, random.Random(seed))
    number = series.grammar.generate(codes)
    # Fields of several widths may give the grammar more readings than the tables allow.
    readings = series.grammar.readings(compact(number))
    assert {name: code for name, code in codes.items() if code} in readings
    assert series.grammar.parse(compact(number)) in readings
    result = configurator.validate(number)
    assert (result.number, result.family) == (number, series.id)


@_SEEDED
@given(seed=_SEEDS)
def test_building_from_the_codes_gives_the_number(series: Series, seed: int) -> None:
    codes = _orderable(series, random.Random(seed))
    typed = configurator.validate(series.grammar.generate(codes))
    built = configurator.build(series.id, **{name: CODE_PREFIX + code for name, code in codes.items()})
    assert (built.number, built.status) == (typed.number, typed.status)


@_SEEDED
@given(seed=_SEEDS)
def test_any_way_of_typing_gives_the_same_answer(series: Series, seed: int) -> None:
    chance = random.Random(seed)
    number = series.grammar.generate(_orderable(series, chance))
    between = ["", "", "-", " ", "\u2013", "\u2011", "\u00a0", "\u200b"]
    typed = "".join(chance.choice(between) + chance.choice([char, char.lower()]) for char in compact(number))
    assert {**configurator.validate(typed).to_dict(), "input": number} == configurator.validate(number).to_dict()


@_SEEDED
@given(seed=_SEEDS)
def test_the_fast_matcher_agrees_with_lark(series: Series, seed: int) -> None:
    chance = random.Random(seed)
    whole = compact(series.grammar.generate(_orderable(series, chance)))
    for text in (whole, whole[: chance.randrange(len(whole))], _mistyped(whole, chance)):
        parsed, readings = series.grammar.parse(text), series.grammar.readings(text)
        assert parsed in readings if readings else parsed is None


@_SEEDED
@given(seed=_SEEDS, junk=st.text(max_size=12))
def test_junk_gets_a_verdict_with_a_reason(series: Series, seed: int, junk: str) -> None:
    chance = random.Random(seed)
    number = series.grammar.generate(_orderable(series, chance))
    for text in (number[: chance.randrange(len(number))] + junk, _mistyped(number, chance), f"{series.id} size={junk}"):
        result = configurator.validate(text)
        assert json.loads(json.dumps(result.to_dict()))["status"] == result.status
        assert result.status == "valid" or result.reason
        assert all(configurator.validate(each).status == "valid" for each in result.suggestions)


def _status(series: Series, codes: dict[str, str], with_codes: dict[str, tuple[str, ...]]) -> Status:
    if all(code in with_codes[name] for name, code in codes.items()) and series.knows(codes):
        return configurator.validate(series.grammar.generate(codes)).status
    # An option is a code with its meaning. Where that meaning is not held, NOT_HELD stands for the code.
    return Reading(series, codes, {}).status


@pytest.mark.parametrize("seed", range(4))
def test_options_agree_with_brute_force(series: Series, seed: int) -> None:
    """Choices are made until what is left can be tried number by number."""
    chance, with_codes = random.Random(seed), coded(series)
    codes, left, choices = _orderable(series, chance), dict(series.offered), {}
    for name in chance.sample(list(codes), len(codes)):
        # Such a code also stands for one that we do not hold, on the sizes that lack it.
        has_two_senses = series.fields[name].open and series.fields[name].by
        if math.prod(map(len, left.values())) > _BRUTE_FORCE_NUMBERS and not has_two_senses:
            left[name], choices[name] = (codes[name],), CODE_PREFIX + codes[name]
    counts: Counter[str] = Counter()
    best: dict[tuple[str, str], str] = {}
    for combination in itertools.product(*left.values()):
        tried = dict(zip(left, combination, strict=True))
        if (status := _status(series, tried, with_codes)) in ORDERABLE:
            counts[status] += 1
            best |= {key: status for key in tried.items() if best.get(key) != "valid"}
    found = configurator.options(series.id, **choices)
    offered = {(name, each.code): each.status for name, values in found.fields.items() for each in values}
    assert found.count == counts["valid"]
    assert {key: status for key, status in offered.items() if status != "invalid"} == best


def test_every_value_can_be_chosen_as_the_page_says_it(series: Series) -> None:
    for name in series.all_fields:
        for entry in menu(Selection(series), name):
            chosen = Selection(series).choosing(name, entry.said)
            chosen.refuse_double_readings()
            assert chosen.choices[name].matches.keys() - {NOT_HELD}, f"{name}={entry.said} names no value."


def test_price_keys_are_distinct(series: Series) -> None:
    keys = [key.lower() for key, _ in price_keys(series)]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize("seed", range(4))
def test_the_sizing_code_runs(series: Series, seed: int) -> None:
    number = series.grammar.generate(_orderable(series, random.Random(seed)))
    stop = {"speed": "1500 rpm", "stop_time": "1 s", "rotating": [{"inertia": "0.01 kg-m2"}], "stops_per_minute": 2}
    for application in ({**stop, "supply": "230 VAC"}, {"speed": "1500 rpm", "motor_power": "1 kW"}):
        report = configurator.check(number, application)
        assert [each.message for each in report.checks if each.name == "series checks"] == []
