"""Exact options after one choice, beside a constraint solver that works from the same tables."""

import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ortools.sat.python import cp_model

import configurator
from benchmarks.timing import Ratio, fastest
from configurator.catalog.registry import registry
from configurator.catalog.series import Series

Statuses = dict[tuple[str, str], str]


class Solver:
    """The model is built once, outside the timing. Each solution vouches for all the codes in it."""

    def __init__(self, series: Series) -> None:
        self.model = model = cp_model.CpModel()
        self.has = {(name, code): model.new_bool_var("") for name, codes in series.offered.items() for code in codes}
        self.strict = model.new_bool_var("valid numbers only")
        for name, codes in series.offered.items():
            model.add_exactly_one(self.has[name, code] for code in codes)
        for rule, box in series.space.terms:
            escapes = [has for (name, code), has in self.has.items() if name in box and code not in box[name]]
            if rule.severity != "note":
                model.add_bool_or([*escapes, ~self.strict] if rule.severity == "consult" else escapes)

    def options(self, choice: tuple[str, str]) -> Statuses:
        found: Statuses = {}
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        for status, strictness in (("valid", self.strict), ("consult", ~self.strict)):
            while len(found) < len(self.has):
                model = self.model.clone()
                model.add_bool_and([self.has[choice], strictness])
                model.add_bool_or([has for key, has in self.has.items() if key not in found])
                if solver.solve(model) == cp_model.INFEASIBLE:
                    break
                found |= {key: status for key, has in self.has.items() if key not in found and solver.value(has)}
        return found


def _ours(name: str, code: str) -> Statuses:
    fields = configurator.options("33X", **{name: f"code:{code}"}).fields
    return {(field, each.code): each.status for field in fields for each in fields[field] if each.status != "invalid"}


def measure(_: Path) -> Iterator[Ratio]:
    solver = Solver(registry().find("33X")[0])
    times = []
    for name, code in solver.has:
        if _ours(name, code) != solver.options((name, code)):
            raise SystemExit(f"The solver disagrees after {name}={code}.")
        # One call is too short to time, so each round makes several. No answer is cached.
        ours = min(timeit.repeat(partial(configurator.options, "33X", **{name: f"code:{code}"}), number=10)) / 10
        times.append((ours, *fastest(2, partial(solver.options, (name, code)))))
    ours, peer = (1e3 * sum(column) / len(times) for column in zip(*times, strict=True))
    detail = f"{peer:.0f} / {ours:.2f} ms, same answer after each of {len(times)} choices"
    yield Ratio("CP-SAT / options", peer / ours, detail, at_least=100)
    yield Ratio("CP-SAT / options, the least of those", min(peer / ours for ours, peer in times), "", at_least=100)
