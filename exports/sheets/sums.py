"""The formulas under a workbook's lines."""

from decimal import Decimal

from configurator.pricing.pricer import plain
from configurator.quoting.document import ON_REQUEST, SumRow
from configurator.quoting.model import Terms
from configurator.spreadsheet import Formula


def sum_formula(row: SumRow, terms: Terms, lines: str, sums_above: str | None, subtotal: str) -> Decimal | Formula:
    """`lines` and `sums_above` are ranges of cells, and `subtotal` is one."""
    above = f"SUM({sums_above or lines})"
    if row.key == "discount" and terms.discount_percent:
        amount = f"-ROUND({subtotal}*{plain(terms.discount_percent)}/100,2)"
    elif row.key == "discount":
        amount = f"-MIN({subtotal},{terms.discount_amount})"
    elif row.key == "tax":
        amount = f"ROUND({above}*{plain(terms.tax_percent or Decimal())}/100,2)"
    else:
        amount = str(terms.freight) if row.key == "freight" else above
    if row.amount is None:
        # It has a value as soon as someone types a price.
        return Formula(f'=IF(COUNT({lines}),{amount},"{ON_REQUEST}")', ON_REQUEST)
    return row.amount if row.key == "freight" else Formula(f"={amount}", row.amount)
