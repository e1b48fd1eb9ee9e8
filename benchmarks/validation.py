"""Validating one number after another, beside an IBAN check and a bare parse."""

from collections.abc import Iterator
from pathlib import Path

import lark
from stdnum import iban

import configurator
from benchmarks.inputs import ibans, some_wrong, valid_numbers
from benchmarks.timing import Ratio, fastest


def measure(_: Path) -> Iterator[Ratio]:
    numbers = valid_numbers(1500)
    mixed, accounts = some_wrong(numbers, one_in=5), ibans(len(numbers))
    parser = lark.Lark((Path(__file__).parent.parent / "grammars" / "aab_33x.lark").read_text(), parser="lalr")
    parsed = [number for number in numbers if number.startswith("33")]
    validate = configurator.validate
    if not all(map(iban.is_valid, accounts)) or {validate(number).status for number in numbers} != {"valid"}:
        raise SystemExit("The benchmark's own inputs are not all valid.")

    def with_suggestions() -> None:
        for number in mixed:
            result = validate(number)
            if result.status == "invalid":
                _ = result.suggestions

    ours, peer, wrong, lalr = fastest(
        7,
        lambda: [validate(number).status for number in numbers],
        lambda: [iban.is_valid(each) for each in accounts],
        with_suggestions,
        lambda: [parser.parse(number) and None for number in parsed],
    )
    ours, peer, wrong, lalr = (*(1e6 * each / len(numbers) for each in (ours, peer, wrong)), 1e6 * lalr / len(parsed))
    yield Ratio("validate / IBAN check", ours / peer, f"{ours:.1f} / {peer:.1f} us, {len(numbers):,} numbers", 1.0)
    yield Ratio("bare LALR parse / IBAN check", lalr / peer, f"{lalr:.1f} / {peer:.1f} us")
    yield Ratio("one in five wrong / all valid", wrong / ours, f"{wrong:.1f} / {ours:.1f} us", 5)
