"""The shapes of figures and phrases, by the terminal of the grammar that each becomes."""

import re

from configurator.requests.text.vocabulary import NAMED_BY_NUMBER, NUMBER_WORDS, PHRASES, SCALES

_END = r"(?![\w'\u2019])"
_MARKED = r" ?(?:x|\u00d7|pcs?|pieces?|ea|each|units?|off|nos?)\b"
MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b\.?"
)
_IN_WORDS = "(?:" + "|".join(sorted([*NUMBER_WORDS, *SCALES], key=len, reverse=True)) + ")"
_SOME = rf"(?:\d{{1,3}}|{_IN_WORDS})"
_AMOUNT = r"(?:(?:\d[- ])?\d{1,3}/\d{1,3}|\d{0,3} ?[\u00bc-\u00be\u215b-\u215e]|\d{1,9}(?:[.,]\d{1,9}){0,3}|\.\d{1,9})"
_LENGTH = r"""[ -]?(?:"|''|\u201d|\u2033|(?:mm|inch(?:es)?)\b|in\b\.?(?= ?(?:bore|shaft|dia|hub|[,;)]|$)))"""
_A_UNIT = r"""[ -]?(?:"|\u201d|(?:mm|in|inch|bore|lb|ft|nm|v|vac|vdc|volts?|hp)\b)"""
_CURRENCY = r"(?:[A-Z]{1,2}\$|[$€£]|(?:usd|cad|eur|gbp|aud)\b)"
_DIGITS = r"\d[\d,.]{0,15}(?<=\d)"
_NUMBERED = r"\.? ?(?:(?:no|nr|number)\b\.? ?|# ?)?:? ?"
_TIME = r"(?:\d\d?(?::\d\d){1,2}(?: ?[ap]\.?m\b\.?)?|\d\d? ?[ap]\.?m\b\.?)"
_STREET = r"(?:st|street|rd|road|ave|avenue|blvd|dr|drive|pkwy|parkway|ln|lane|way|hwy|highway|ct|court|pike)\b"

_ADDRESSES = (r"[\w.+-]{1,64}@[\w-]+\.[\w.-]*\w", r"(?:https?://|www\.)\S+", r"\[cid:\S+")
_PHONES = (
    r"(?:\+?1[ .-])?(?:\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]\d{4}(?: ?x\d+)?\b",
    r"\+\d[\d ()./-]{7,18}\d",
    r"\d{3}-\d{4}\b(?!-)",
)
_PLACES_AND_TERMS = (
    rf"\d{{1,5}} (?-i:(?:[A-Z][\w.']* |\d+(?:st|nd|rd|th) ){{1,3}}){_STREET}",
    r"(?-i:[A-Z]{2}),? {1,2}\d{5}(?:-\d{4})?\b",
    r"\d{1,3} of \d{1,3}\b(?![-/]|$)|\d of \d$",
    r"p\.? ?o\.? box \d+|net ?\d{1,3}\b|24/7",
    r"\d\d,\d00 series|\d{2,3} series|\d\d+ ?x ?\d\d+(?: ?x ?\d+)?\b(?![-/])",
    r"\d+(?:\.\d+)? ?%(?: ?\d+(?=,? net))?",
)
_DATES = (
    rf"{MONTH} \d\d?(?:st|nd|rd|th)?\b(?!{_MARKED}|-\w)(?:,? 20\d\d\b)?|{MONTH},? 20\d\d\b",
    rf"\d\d?(?:st|nd|rd|th)?[ -](?:of )?{MONTH}(?:[ ,-]{{1,2}}(?:20)?\d\d\b)?|\d\d?(?:st|nd|rd|th)\b",
    r"0\d/\d\d?(?:/\d\d)?\b(?!/)|\d\d?/0\d(?:/\d\d)?\b(?!/)",
    r"20\d\d[-/.]\d\d?[-/.]\d\d?\b|\d\d?[-/.]\d\d?[-/.]20\d\d\b|\d\d?[-.]\d\d?[-.]\d\d\b(?!-)",
    rf"(?:\d\d? ?(?:to|-|and|until) ?)?{_TIME}(?: ?(?:to|-) ?\d\d?\b(?![:\w]| ?[ap]m))?",
    r"(?:hours|open|receiving)(?: are| is| from|:)* \d\d? ?(?:to|-|until) ?\d\d?\b(?!:| ?[ap]\.?m)",
    r"(?:(?:closes?|closed|opens?|[a-z]{2,6}day|tomorrow) (?:at|around|by|after|before)|(?:un)?till?) "
    r"\d\d?\b(?![:./]\d| ?[ap]\.?m)",
    r"q[1-4](?: 20\d\d)?\b|(?:in|for|since|fy) ?20[0-4]\d\b(?! ?(?:x|pcs))",
)
_PERIODS = (
    rf"{_SOME}(?: ?(?:-|\u2013|to|or) ?{_SOME})?(?: \(\d+\))?[ -]?(?:(?:business|working|calendar) )?"
    r"(?:days?|weeks?|wks?|months?|years?|yrs?|hours?|hrs?|minutes?)\b",
)
_VOLTAGES = (
    r"(?:coil[:,]? ?)?(?:\d{1,4}(?:[/-]\d{1,4}){0,3}[ -]?(?:(?:volts?|v)(?:\.? ?[ad]\.?c)?|[ad]c)"
    rf"(?:/\d{{1,2}}\w{{0,2}}){{0,2}}|[ad]c ?\d{{2,3}} ?v){_END}(?: coils?\b)?",
)
_TORQUES = (
    rf"{_AMOUNT}[ -]?(?:lbs?|lbf|oz)\.?[ /·-]{{0,2}}(?:ft|in|feet)\b",
    rf"{_AMOUNT}[ -]?(?:(?:ft|foot|in|inch)\.?[ /·-]{{0,2}}(?:lbs?|lbf|pounds?)|n[ .·-]?m)\b",
)
_BORES = (
    rf"{_AMOUNT}(?:(?:{_LENGTH})?(?: dia\w*\.?)? ?(?:hub bore|bore|shaft|hub)\b|{_LENGTH})",
    rf"(?:bore|shaft)(?: size| dia\w*)?(?: is| of|:)? ?{_AMOUNT}(?:{_LENGTH}| in\b)?(?!\w|{_MARKED})",
    r"(?:\d[- ])?\d\d?/(?:2|4|8|16|32) ?in\b",
)
_MEASURES = (
    rf"{_AMOUNT}[ -]?(?:hp|kw|w|watts?|rpm|hz|ph|phase|poles?|tons?|tonnes?|lbs?|kg|amps?|ft|feet|foot|m|deg|°[cf]?)"
    rf"{_END}(?!-\w)",
    rf"{_AMOUNT} ?(?-i:A|T)(?=[,;).]| ?$)|\d?\.\d ?(?-i:A)\b",
)
_MONEY_BY_ITS_SIGN = (
    rf"{_CURRENCY} ?{_DIGITS}|{_DIGITS} ?{_CURRENCY}(?! ?\d)",
    rf"(?:@ ?|at (?=\d+ ?(?:ea|each)\b)){_DIGITS}(?=\W*(?:ea|each|$))",
)
_LINES = (
    rf"(?:lines?|ln|items?|pos|position|rows?)(?: item)?{_NUMBERED}\d{{1,5}}"
    rf"(?:(?:, ?| and | & )\d{{1,3}}(?!{_MARKED}))*(?![\w/-]|[.,]\d|{_MARKED})",
)
_NAMES = (
    rf"(?:{'|'.join(map(re.escape, NAMED_BY_NUMBER))})(?!-){_NUMBERED}"
    rf"(?!{_AMOUNT}{_A_UNIT})[a-z]{{0,5}}[-/]?\d[\w/-]*"
    rf"(?!\w|[.,]\d|{_MARKED})(?<!\dx)",
    r"(?:order|quote|quotation|req|inquiry|enquiry)\.? ?(?:(?:no|number)\b\.?:? ?|# ?|(?=[a-z]*-?\d[\d-]{3}))"
    rf"[\w-]*\d[\w-]*(?!\w|{_MARKED})",
    r"(?:po|wo|rfq|req|pr)-\d[\w/-]*",
    r"(?:# ?|(?<!\d )(?:no\.|number) ?)\d{1,3}\b(?!-)",
)
_LABELS = (
    r"(?:part|model|cat|catalog|catalogue|item|mfr|mfg|stock|article)\.? ?(?:no|nr)\b\.?",
    r"no\.? ?:|no\.(?= ?$| ?\w*\d)",
)
_RUNS_OF_FIGURES = (
    r"\d{1,5}(?: ?/ ?\d{1,5})+(?![\w/-]|\.\d)",
    r"(?!\d{1,3}(?:,\d{3})+(?![\d,]))\d{1,4}(?:,\d{1,4}){2,}(?![\d.])",
)
_COUNTS_BY_THEIR_UNIT = (r"\d{1,4}\.00(?= ?(?:ea|pcs?|pieces?)\b)", r"(?<=[a-z] )\d{1,3}(?: \d{3})+(?= pcs)")
_MONEY_BY_ITS_CENTS = (
    r"(?:\d{1,3}(?:,\d{3})+|\d{1,9})\.\d\d(?:\d\d)?(?!\w)",
    r"(?:\d{1,3}(?:\.\d{3})+|\d{1,9}),\d\d(?![\w,])",
)
_COUNTS = (
    rf"(?:an? )?{_IN_WORDS}(?:(?:[- ]|(?<=hundred) and ){_IN_WORDS})*{_END}(?!-(?!off)\w)(?: ?\(\d+\))?",
    r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d{1,5})(?: dozen\b| pairs?\b)?"
    r"(?:(?![\w/-]|\.\d)|(?=(?:x|pcs?|ea|off|nos?)\b|x\d|-(?:\s|$|off\b|ea\b)))",
)

# Earlier entries win.
TERMINALS: tuple[tuple[str, tuple[str, ...]], ...] = (
    ("FACT", _ADDRESSES),
    *((kind, tuple(f"(?:{each}){_END}" for each in phrases)) for kind, phrases in PHRASES.items()),
    ("PHONE", _PHONES),
    ("FACT", _PLACES_AND_TERMS),
    ("WHEN", _DATES),
    ("PERIOD", _PERIODS),
    ("VOLTAGE", _VOLTAGES),
    ("TORQUE", _TORQUES),
    ("BORE", _BORES),
    ("MEASURE", _MEASURES),
    ("MONEY", _MONEY_BY_ITS_SIGN),
    ("LINE", _LINES),
    ("FACT", _NAMES),
    ("LABEL", _LABELS),
    ("FIGURES", _RUNS_OF_FIGURES),
    ("COUNT", _COUNTS_BY_THEIR_UNIT),
    ("MONEY", _MONEY_BY_ITS_CENTS),
    ("COUNT", _COUNTS),
    ("TIMES", (r"x(?=\d{1,3}\b(?!-))",)),
    ("QTY", (r"qty(?=\d)",)),
    ("CODE", (r"(?=[\w./-]{0,40}?\d)\w(?:[\w./-]{0,60}\w)?(?!\w)",)),
    ("WORD", (r"w/o?|c/w|p/n|e\.g", r"[^\W\d_]+(?:['\u2019-][^\W\d_]+)*", r"[&*#+~<>±\u00d7]")),
    ("CODE", (r"\d+",)),
    ("SEP", (r"[^\w ]|_+",)),
)
