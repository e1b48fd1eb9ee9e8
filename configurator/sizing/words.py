"""Checks and steps as text, the same on a terminal, a page and a quote."""

from configurator.sizing.load import Step
from configurator.sizing.outcomes import Check
from configurator.units import show

CHECK_HEADINGS = ("Check", "Verdict", "Required", "Available", "Margin", "Remarks")
STEP_HEADINGS = ("Step", "Formula", "Numbers", "Result")


def check_cells(check: Check, si: bool = False) -> tuple[str, ...]:
    required, available = (
        "" if each is None else show(each, check.unit or "", si) for each in (check.required, check.available)
    )
    margin = "" if check.margin is None else f"{round(check.margin * 100):+,}%"
    return check.name, check.verdict, required, available, margin, check.message


def figure_words(check: Check, si: bool = False) -> str:
    _, _, required, available, _, _ = check_cells(check, si)
    return f"{required} required, {available} available." if required and available else ""


def check_words(check: Check, si: bool = False, brief: bool = False) -> str:
    name, message = check.name, check.message
    if brief and len(message) > 120:
        message = message.partition(". ")[0].rstrip(".") + "."
    return " ".join(filter(None, [f"{name[0].upper()}{name[1:]}:", figure_words(check, si), message]))


def step_cells(step: Step, si: bool = False) -> tuple[str, ...]:
    """The catalogs' constants hold in US units only, so a step's result is always given in those too."""
    result = show(step.value, step.unit)
    converted = show(step.value, step.unit, si)
    return step.name, step.formula, step.numbers, result if converted == result else f"{result} ({converted})"
