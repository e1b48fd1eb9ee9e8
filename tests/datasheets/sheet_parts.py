"""The parts of a datasheet, for a test to look at."""

import configurator


def section(number, key, units="us"):
    return next((each for each in configurator.datasheet(number, units).sections if each.key == key), None)


def rows(number, key="dimensions", units="us"):
    return {row[0]: " | ".join(row[1:]) for row in section(number, key, units).rows}


def notes(number, key="dimensions", units="us"):
    return " ".join(section(number, key, units).notes)
