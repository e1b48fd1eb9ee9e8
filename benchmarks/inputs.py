"""Seeded numbers to measure on."""

import random
import string

import configurator
from configurator.catalog.registry import registry
from configurator.testing.sampling import random_codes


def valid_numbers(most_a_series: int, *only: str) -> list[str]:
    """Distinct valid numbers of every series, shuffled."""
    chance = random.Random(1)
    numbers: set[str] = set()
    for series in registry().all():
        for _ in range(most_a_series if not only or series.id in only else 0):
            if codes := random_codes(series, chance, "valid"):
                numbers.add(series.grammar.generate(codes))
    return chance.sample(sorted(numbers), len(numbers))


def one_in_five_wrong(numbers: list[str]) -> list[str]:
    chance = random.Random(2)
    return [_spoilt(number, chance) if at % 5 == 0 else number for at, number in enumerate(numbers)]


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
