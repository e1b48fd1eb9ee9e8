"""One answer from the checks of every wiring that may be meant. A pass needs them all, and so does a failure."""

from collections.abc import Iterator, Mapping, Sequence

from configurator.sizing.checks.set_time import matters
from configurator.sizing.job import Job
from configurator.sizing.outcomes import VERDICTS, Check, NotChecked, Verdict, verdict_of, worst_verdict
from configurator.sizing.wiring import NAMEPLATE, Wiring, switching_words

SWITCHING = "switching"
_VERBS: Mapping[Verdict, str] = {"pass": "passes", "consult": "is in doubt", "fail": "fails"}
ByWiring = Mapping[Wiring, Sequence[Check | NotChecked]]


def merged(by_wiring: ByWiring) -> Iterator[Check | NotChecked]:
    """The wirings come fastest first."""
    if len(by_wiring) == 1:
        yield from next(iter(by_wiring.values()))
        return
    by_name: dict[tuple[str, int], list[tuple[Wiring, Check | NotChecked]]] = {}
    for wiring, outcomes in by_wiring.items():
        for at, outcome in enumerate(outcomes):
            # A plugin may give several checks one name.
            repeat = sum(earlier.name == outcome.name for earlier in outcomes[:at])
            by_name.setdefault((outcome.name, repeat), []).append((wiring, outcome))
    for found in by_name.values():
        yield _one_of(found, on_every_wiring=len(found) == len(by_wiring))


def _one_of(found: list[tuple[Wiring, Check | NotChecked]], on_every_wiring: bool) -> Check | NotChecked:
    verdicts = {verdict_of(outcome) for _, outcome in found}
    if verdicts == {"fail"} and on_every_wiring:
        fastest = found[0][1]
        if fastest == found[-1][1]:
            return fastest
        return fastest._replace(message=f"{fastest.message} That is at the fastest published set time.")
    wiring, worst = max(reversed(found), key=lambda each: VERDICTS.index(verdict_of(each[1])))
    if isinstance(worst, Check) and worst.verdict == "fail":
        return worst._replace(verdict="consult", message=f"It would fail with {wiring.words}. {worst.message}")
    return worst


def switching(job: Job, by_wiring: ByWiring) -> Iterator[Check | NotChecked]:
    """Which wiring the answer rests on, where that is not simply the one that was stated."""
    stated, way = job.application.switching, job.wirings.way
    if not depends_on_wiring(job):
        return
    if stated is None and by_wiring:
        yield from _unstated(job, by_wiring)
    elif stated and way and way != stated:
        message = f"This coil cannot have {switching_words(stated)}, so it is judged with {switching_words(way)}."
        yield Check(SWITCHING, "pass", message)


def depends_on_wiring(job: Job) -> bool:
    return bool(job.calculation.braked_motion or job.application.stops_per_minute)


def _unstated(job: Job, by_wiring: ByWiring) -> Iterator[Check | NotChecked]:
    named: dict[Verdict, list[str]] = {}
    for wiring, outcomes in by_wiring.items():
        named.setdefault(worst_verdict(outcomes), []).append(f"{wiring.words} ({wiring.set_time * 1000:,.0f} ms)")
    told = "; ".join(f"{_VERBS[verdict]} with {', '.join(named[verdict])}" for verdict in VERDICTS if verdict in named)
    if len(named) > 1:
        best = min(by_wiring, key=lambda each: (VERDICTS.index(worst_verdict(by_wiring[each])), each.way == NAMEPLATE))
        advice = "" if best.way == NAMEPLATE else f', like switching = "{best.way}"'
        yield Check(SWITCHING, "consult", f"The wiring decides, so give switching{advice}. The stop {told}.")
    elif "fail" in named and worst_verdict(merged(by_wiring)) != "fail":
        yield Check(SWITCHING, "fail", f"Each wiring fails one check or another. The stop {told}.")
    else:
        yield NotChecked(SWITCHING, f"switching is not given, so every published wiring was judged. The stop {told}.")
    if _leaves_out_the_motor(job):
        message = "No set time is published for it, so the brake must be switched by a contact of its own."
        yield NotChecked(switching_words("motor"), message)


def wiring_words(job: Job) -> str:
    """The wiring on which the verdict rests, or nothing if none bears on it."""
    wirings, stated = job.wirings, job.application.switching
    if wirings.way and stated and wirings.way != stated:
        return f"{switching_words(wirings.way)}, as this coil cannot have {switching_words(stated)}"
    if wirings.way:
        return switching_words(wirings.way)
    if not wirings.judged or not depends_on_wiring(job):
        return ""
    *faster, words = (each.words for each in wirings.judged)
    if faster:
        words = f"{', '.join(faster)} or {words}"
    return f"{words}, not {switching_words('motor')}" if _leaves_out_the_motor(job) else words


def _leaves_out_the_motor(job: Job) -> bool:
    return matters(job) and not any(each.way in ("motor", NAMEPLATE) for each in job.wirings.judged)
