"""Seeded numbers to measure on."""

import random
import string

from stdnum import iban

import configurator
from configurator.catalog.registry import registry
from configurator.testing.sampling import coded, random_codes


def valid_numbers(most_a_series: int, *only: str) -> list[str]:
    """Distinct valid numbers of every series, shuffled."""
    chance = random.Random(1)
    numbers: set[str] = set()
    for series in registry().all():
        for _ in range(most_a_series if not only or series.id in only else 0):
            if codes := random_codes(series, chance, "valid"):
                numbers.add(series.grammar.generate(codes))
    return chance.sample(sorted(numbers), len(numbers))


def many_valid_numbers(count: int) -> list[str]:
    """As `valid_numbers`, for a long list. Codes are added field by field, and no series gives more than a quarter."""
    chance = random.Random(1)
    numbers: set[str] = set()
    for series in registry().all():
        begun: list[dict[str, str]] = [{}]
        for name, codes in coded(series).items():
            longer = ({**each, name: code} for each in begun for code in codes)
            begun = [each for each in longer if series.space.status(series.space.fired(each)) == "valid"]
            begun = chance.sample(begun, min(len(begun), count // 4))
        numbers.update(map(series.grammar.generate, begun))
    return chance.sample(sorted(numbers), count)


def some_wrong(numbers: list[str], one_in: int) -> list[str]:
    chance = random.Random(2)
    return [_spoilt(number, chance) if at % one_in == 0 else number for at, number in enumerate(numbers)]


def ibans(count: int) -> list[str]:
    chance = random.Random(3)
    accounts = [f"DE00{chance.randrange(10**18):018}" for _ in range(count)]
    return [f"DE{iban.calc_check_digits(each)}{each[4:]}" for each in accounts]


def _spoilt(number: str, chance: random.Random) -> str:
    """One character changed, swapped, dropped or doubled, so that the number is invalid."""
    while True:
        at = chance.randrange(len(number) - 1)
        before, char, after = number[:at], number[at], number[at + 1 :]
        wrong = chance.choice(
            [
                before + chance.choice(string.digits + string.ascii_uppercase) + after,
                before + after[0] + char + after[1:],
                before + after,
                before + char * 2 + after,
            ]
        )
        if configurator.validate(wrong).status == "invalid":
            return wrong
