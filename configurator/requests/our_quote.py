"""The fixed words of the quotes that we send, by which we know one that comes back."""

DISCLAIMER = "Final selection of a brake is the buyer's responsibility."
OPTIONAL = "Optional: not in the total."
TO_BE_CONFIRMED = "To be confirmed with you"
OPTIONS, QUESTIONS, NOTES, TERMS = "Options, not in the total", "Questions for you", "Please note", "Terms"
WHOLE_REQUEST = "Your request"
DESCRIPTION_AND_REMARKS = "Description and remarks"
CALCULATION, DATASHEETS = APPENDICES = ("Calculation", "Datasheets")
THANKS_FOR_ASKING, THANKS_FOR_ORDERING = OPENINGS = (
    "Thank you for your inquiry. We are pleased to quote as follows.",
    "Thank you for your order, which we have entered as follows.",
)
_HEADINGS = {"Line", "Part number", "Qty", "Unit price", "Line total"}


def heads_our_table(headings: list[str]) -> bool:
    if not _HEADINGS.issubset(headings):
        return False
    return DESCRIPTION_AND_REMARKS in headings or {"Description", "Remarks"}.issubset(headings)
