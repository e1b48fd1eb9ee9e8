"""The checks that a series' plugin brings."""

from collections.abc import Callable

from configurator.errors import ConfiguratorError
from configurator.sizing.job import Job
from configurator.sizing.outcomes import NotChecked, Outcomes


def own_checks(job: Job) -> Outcomes:
    for own in job.sizing.checks:
        yield from _guarded(own, job)


def _guarded(own: Callable[[Job], Outcomes], job: Job) -> Outcomes:
    try:
        return list(own(job))
    except ConfiguratorError:
        raise
    except Exception as error:  # A plugin's own code may raise anything.
        return [NotChecked("series checks", f"Plugin '{job.brake.family}' is broken: {error!r}", needed=True)]
