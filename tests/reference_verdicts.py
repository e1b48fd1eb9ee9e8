"""A second, model-labelled reading of the Stearns AAB and Warner FSB/FSBR ordering tables.

It shares no code or data with the configurator, so that tests can compare the two.
"""

import csv
from collections.abc import Iterator
from pathlib import Path
from string import ascii_uppercase

VALID, CONSULT, INVALID = "valid", "consult", "invalid"
CUSTOM = "23456789"  # position 12 of a factory-assigned AAB number

# The tables name sizes as printed; part numbers hold a code.
AAB_E_SIZES = {"72": "1", "90": "2", "112": "3", "132": "4", "145": "5", "170": "6", "196": "7", "230": "8", "278": "9"}
WARNER_SIZES = {"001": "01", "003": "02", "007": "03", "015": "04", "035": "05", "050": "06", "100": "07"}
SIZE_CODES = {
    "310": {"1.79": "2", "2.0": "3", "2.87": "4", "3.35": "5", "4.25": "6", "5.0": "7"},
    "311": {"3.38": "5", "4.75": "6", "5.0": "7"},
    "320": {"1.2": "2", "1.8": "4", "2.0": "5", "2.8": "7"},
    "321": {"1.2": "2", "1.8": "4", "2.8": "7", "48C": "8", "56C": "9"},
    "333": AAB_E_SIZES,
    "355": AAB_E_SIZES,
    "361": AAB_E_SIZES,
    "FSB": WARNER_SIZES,
    "FSBR": WARNER_SIZES,
}


def _cells(name: str, column: str, blank: str) -> tuple[dict[str, list[str]], set[tuple[str, str, str]]]:
    """Return each series' codes, and the (series, size code, code) of every cell that is offered."""
    lines = (Path(__file__).parent / "data" / name).read_text(encoding="utf-8").splitlines()
    codes: dict[str, list[str]] = {}
    offered = set()
    for row in csv.DictReader(lines[1:], delimiter="\t"):
        series, code = row["series"], row["code"]
        if code not in codes.setdefault(series, []):
            codes[series].append(code)
        if row[column] != blank:
            offered.add((series, SIZE_CODES[series][row["size"]], code))
    return codes, offered


BORE_CODES, BORES = _cells("bore_cells.tsv", "cell", "empty")
VOLTAGE_CODES, VOLTAGES = _cells("voltage_cells.tsv", "amps", "N/A")


def _positions(**positions: str | list[str]) -> dict[str, list[str]]:
    """A string stands for its characters, each one a code."""
    return {name: list(codes) for name, codes in positions.items()}


CODES: dict[str, dict[str, list[str]]] = {
    "310": _positions(
        series=["310"], size="234567", torque="345", enclosure="0", mounting="1", carrier="0H",
        bore=BORE_CODES["310"], voltage=VOLTAGE_CODES["310"], option="A",
    ),
    "311": _positions(
        series=["311"], size="567", torque="4", enclosure="0", mounting="1", modification="0",
        bore=BORE_CODES["311"], voltage=VOLTAGE_CODES["311"], option="A",
    ),
    "320": _positions(
        series=["320"], size="2457", torque="34567", enclosure="02", mounting="1" + ascii_uppercase,
        modification="0EFGJS", bore=BORE_CODES["320"], voltage=VOLTAGE_CODES["320"], option="ADGHXY",
    ),
    "32X": _positions(
        series=["321", "322"], size="24789", torque="345678", leads="0A6C", mounting="1D3MFG", modification="0EFGJKS",
        bore=[*BORE_CODES["321"], "10", "11", "12"], voltage=VOLTAGE_CODES["321"], option="DGXY",
    ),
    "33X": _positions(
        series=["330", "331", "332", "333", "33B", "33C", "33H", "33J"], size="123456789", torque="23456",
        enclosure="01234", mounting="012FGHJK", modification="0",
        bore=BORE_CODES["333"], voltage=[*VOLTAGE_CODES["333"], "A", "G"], option="ACJKLR",
    ),
    "350": _positions(
        series=["351", "355"], size="789", torque="34", ip_rating="4HM", mounting="HJKLMSTUVWXY",
        extras="01234567ABCD", bore=BORE_CODES["355"], voltage=VOLTAGE_CODES["355"], option="AR",
    ),
    "360": _positions(
        series=["361"], size="6789", torque="34", ip_rating="4HM", mounting="HJKLMSTUVWXY",
        extras="01234567ABCD", bore=BORE_CODES["361"], voltage=VOLTAGE_CODES["361"], option="RS",
    ),
    "FSB-FSBR": _positions(
        series=["17", "19"], size=list(WARNER_SIZES.values()), voltage=VOLTAGE_CODES["FSB"],
        bore=BORE_CODES["FSB"], drive="12", connection="124",
    ),
}  # fmt: skip


# Each function below takes one family's codes in order and yields a finding for every rule that they break.


def _series_310(series, size, torque, enclosure, mounting, carrier, bore, voltage, option) -> Iterator[str]:
    if ("310", size, bore) not in BORES or (torque == "5" and size != "2") or (carrier == "H" and size == "7"):
        yield INVALID
    if torque == "3" or (bore == "0H" and size in "23"):
        yield CONSULT


def _series_311(series, size, torque, enclosure, mounting, modification, bore, voltage, option) -> Iterator[str]:
    if ("311", size, bore) not in BORES:
        yield INVALID


def _gear_motor(table, size, torque, modification, bore, option) -> Iterator[str]:
    """The rules that series 320 shares with the small 321 and 322."""
    double_d_bore = bore in ("0F", "0H")
    if option in "XY":
        if not double_d_bore or size == "7":
            yield INVALID
        if size == "5" or size + torque == "46" or (size + torque == "44" and table == "320"):
            yield CONSULT
    elif table == "321" and bore in ("10", "11", "12") and size in "47":
        yield CONSULT
    elif (table, size, bore) not in BORES and not (option in CUSTOM and double_d_bore):  # a custom may be Double D
        yield INVALID
    if modification == "S" and size != "4":
        yield INVALID
    if modification in "EFJ" and option not in "GHY":
        yield CONSULT


def _series_320(series, size, torque, enclosure, mounting, modification, bore, voltage, option) -> Iterator[str]:
    yield from _gear_motor("320", size, torque, modification, bore, option)
    if (enclosure == "2" and size == "2") or (option == "H" and size != "7"):
        yield INVALID
    if size + torque not in ("24", "25", "44", "45", "46", "54", "55", "74", "75"):
        yield CONSULT
    if mounting != "1" or modification == "0":
        yield CONSULT


def _series_32x(series, size, torque, leads, mounting, modification, bore, voltage, option) -> Iterator[str]:
    if torque not in {"2": "45", "4": "456", "7": "457", "8": "3456", "9": "34568"}[size]:
        yield INVALID
    if mounting not in {"2": "1D3", "4": "1D", "7": "1M", "8": "F", "9": "G"}[size]:
        yield INVALID
    if ("321", size, voltage) not in VOLTAGES:
        yield INVALID
    if size in "89":  # NEMA 48C and 56C
        if leads == "C" or modification not in "0S" or option in "XY" or ("321", size, bore) not in BORES:
            yield INVALID
        return
    yield from _gear_motor("321", size, torque, modification, bore, option)
    if leads in "6C" and (series == "322" or (option in "GY" and size != "7")):
        yield INVALID
    if series == "322" and size == "2" and mounting in "D3":
        yield INVALID
    if modification == "0" or (modification == "K" and size != "7"):
        yield INVALID
    if voltage in "TU" and mounting == "M":
        yield INVALID


def _series_33x(series, size, torque, enclosure, mounting, modification, bore, voltage, option) -> Iterator[str]:
    style = series[2]
    if ("333", size, bore) not in BORES or (torque == "5" and size != "2"):
        yield INVALID
    if torque in "23":
        yield CONSULT
    mounting_sizes = {"1": "123456", "F": "12", "G": "2345", "H": "45678", "J": "7", "K": "789"}
    if mounting in mounting_sizes and size not in mounting_sizes[mounting]:
        yield INVALID
    if voltage in "AG" or (voltage == "P" and size == "4"):
        yield CONSULT
    elif ("333", size, voltage) not in VOLTAGES:
        yield INVALID
    if style in "02" and option not in "AK" + CUSTOM:
        yield INVALID
    if style in "BCHJ" and (size in "789" or mounting in "012"):
        yield INVALID
    if style in "BC" and size == "6":
        yield INVALID if style == "B" else CONSULT
    if style in "BC" and enclosure in "023":
        yield CONSULT
    if (enclosure == "4") != (style in "HJ") or (enclosure == "4" and option in "CJ"):
        yield INVALID


def _series_350(series, size, torque, ip_rating, mounting, extras, bore, voltage, option) -> Iterator[str]:
    if mounting not in "HJK":
        yield CONSULT
    elif size + mounting not in ("7H", "7J", "7K", "8J", "8K", "9K"):
        yield INVALID
    if torque == "3" and size != "7":
        yield CONSULT
    if ("355", size, bore) not in BORES:
        yield CONSULT if (size, bore) == ("8", "30") else INVALID


def _series_360(series, size, torque, ip_rating, mounting, extras, bore, voltage, option) -> Iterator[str]:
    if size + mounting not in ("6H", "6J", "7H", "7J", "8J", "8K", "9K", "9L"):
        yield INVALID if mounting in "HJK" else CONSULT
    if torque == "3" and size not in "67":
        yield CONSULT
    if ("361", size, bore) not in BORES:
        yield INVALID


def _warner(series, size, voltage, bore, drive, connection) -> Iterator[str]:
    table = "FSB" if series == "17" else "FSBR"
    if (table, size, bore) not in BORES:  # this also rules out FSBR 001 and 003
        yield INVALID
    if drive == "1" and (table == "FSBR" or size not in ("03", "04", "05", "06")):
        yield INVALID
    if table == "FSB" and size in ("03", "04") and bore == "6" and drive != "1":
        yield INVALID
    if connection == "4":
        yield CONSULT


RULES = {
    "310": _series_310,
    "311": _series_311,
    "320": _series_320,
    "32X": _series_32x,
    "33X": _series_33x,
    "350": _series_350,
    "360": _series_360,
    "FSB-FSBR": _warner,
}


def verdict(number: str) -> str:
    """Judge a whole number, given in upper case with no hyphens or placeholders. The worst finding decides."""
    if len(number) == 12:
        codes = [number[:3], *number[3:8], number[8:10], *number[10:]]
    elif len(number) in (8, 9):
        codes = [number[:2], number[2:4], number[4], number[5:-2], *number[-2:]]
    else:
        return INVALID
    family = next((name for name, positions in CODES.items() if codes[0] in positions["series"]), None)
    if family is None:
        return INVALID
    findings = set()
    for (position, known), code in zip(CODES[family].items(), codes, strict=True):
        if position == "option" and code in CUSTOM:
            findings.add(CONSULT)
        elif code not in known:
            return INVALID
    findings.update(RULES[family](*codes))
    if INVALID in findings:
        return INVALID
    return CONSULT if findings else VALID
