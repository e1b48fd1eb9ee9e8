"""What a series' own tables and plugin add to the checks."""

from configurator.catalog.contents import ADDED
from configurator.catalog.ratings import IN_DOUBT
from configurator.errors import PluginError
from configurator.sizing.job import Job
from configurator.sizing.outcomes import VERDICTS, Check, NotChecked, Outcomes, plugin_code


def own_checks(job: Job) -> Outcomes:
    for own in job.sizing.checks:
        try:
            with plugin_code(job.brake.family):
                outcomes = list(own(job))
                if not all(isinstance(each, NotChecked) or each.verdict in VERDICTS for each in outcomes):
                    raise ValueError(f"a verdict must be one of {', '.join(VERDICTS)}")
        except PluginError as error:
            outcomes = [NotChecked("series checks", str(error), needed=True)]
        yield from outcomes


def tables(job: Job) -> Outcomes:
    """Whether the ratings were understood, and which of the user's files they rest on."""
    if doubt := job.ratings.get(IN_DOUBT):
        yield Check("tables", "consult", f"A rating is in doubt, and may change the answer. {doubt}")
    elif job.brake.reading and job.brake.reading.series.has_additions:
        rules = (f"-{ADDED}", f".{ADDED}-ratings", f".{ADDED}-series")
        if cited := [each.message for each in job.brake.findings if each.rule.endswith(rules)]:
            yield Check("tables", "pass", " ".join(cited))
