"""The words around the prices: what they state, and whether anything else in them might change a price."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from configurator.pricing.reading.terms import CURRENCY, DATE, MONTH, YEAR, Terms, terms_in

Where = Literal["title", "section", "footer", "cell"]
Topic = Literal["amount", "status", "quantity", "period", "audience", "country"]


def any_of(*patterns: str) -> re.Pattern[str]:
    """Any of these, each from the start of a word to the end of one."""
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(patterns)})(?![^\W\d_])", re.IGNORECASE)


_RATE = r"\(?(?:at |of )?\d+(?:[.,]\d+)? ?%\)?"
_TAX = r"(?:(?:sales |local |applicable |all |any |gesetzl\w*\.? )*(?:vat|tax(?:es)?|gst|hst|mwst|ust|tva|iva)\.?)"
_OUTSIDE = rf"(?:{_RATE} )?(?:{_TAX}|(?:freight|shipping|carriage|delivery)(?: charges| costs)?|duty|duties|packing)"
_ALL_OUTSIDE = rf"{_OUTSIDE}(?:(?:,|,? and|,? or| &) {_OUTSIDE})*(?: {_RATE})?"
_SUM = r"(?:[A-Z]{3} ?|[$€£])?\d[\d,.]*(?: ?(?:[A-Z]{3}\b|[€£]))?"
# These sound like conditions, and cannot change the price of a piece.
_HARMLESS = any_of(
    r"subject to (?:change|revision|availability|our|the (?:standard|general)|standard)(?: without (?:prior )?notice)?",
    r"(?:may|can) (?:be )?changed?|(?:valid |effective )?until further notice|effective immediately",
    r"(?:unless|except where) (?:otherwise )?(?:stated|noted|specified|shown|indicated|marked)(?: otherwise)?",
    rf"(?:excl?\.?|exclud\w+|exclusive of|(?:do(?:es)? )?not includ\w+|plus|before|net of|without|zzgl\.?|hors|"
    rf"subject to) {_ALL_OUTSIDE}",
    rf"{_ALL_OUTSIDE} (?:is |are |will be )?(?:extra|additional|not included|excluded|added|charged (?:extra|at cost))",
    rf"free (?:freight|shipping|delivery|carriage)(?: (?:on|for) orders)?(?: (?:over|above|of|from) {_SUM})?",
    rf"min(?:imum|\.)? (?:order value|billing|invoice value|order(?=:? (?:is |of )?[$€£]))(?::| is| of)? {_SUM}",
    r"(?:\d ?%[ /]?\d\d,? )?net ?(?:10|15|30|45|60|90)(?: days)?(?![.,]?\d)|\d+ days net",
    r"(?:fob|f\.o\.b\.|exw|ex[- ]works|fca|dap)(?: [\w.]+){0,2}(?:, (?-i:[A-Z]{2}))?",
    rf"(?:supersedes|replaces|cancels)(?: (?:all|any|the|previous|prior|earlier|prices?|lists?|of|dated|effective|"
    rf"{DATE}))+",
    r"(?:(?:quantity|volume|oem|dealer) )?discounts? (?:are |is )?(?:available|on request)",
    r"quot(?:es|ations) (?:are )?valid (?:for )?\d+ days",
    r"\d+ ?% (?:ed|duty|tested)|duty(?: cycle)? \d+ ?%|service factor [\d.]+|power[- ]off",
    r"(?:holding|dc|ac|horizontal|vertical|mount\w*|use|reference|information|demonstration|coil|hub) only",
    r"\d+(?: ?(?:pcs|pieces|units))? (?:in stock|on hand|available)",
    r"(?:3d |2d )?cad (?:drawing|model|file|data)s?",
    r"add(?:ed)? to (?:the )?(?:base|list)(?: price)?|extra[- ](?:heavy|long|large|wide)",
    r"(?:per|/) ?(?:each|piece|pc|unit|item|brake|st(?:ü|ue)ck)",
    r"(?:rev(?:ision)?|v|ver(?:sion)?|issue|edition|page|section|size|series|no)[.:]? ?\d[\d.]*(?![\d.]* ?%)",
    r"(?:tel|phone|fax)\w*[.:]* ?[\d+(][\d ()./-]+|[\w.-]{1,64}@[\w.-]+|(?:www\.|https?://)\S+",
)
PACKED = any_of(
    r"(?:pack|package|pk|box|carton|case|bag|lot)s? of \d+|\d+[- ]?(?:pack|pk)|\d+ ?(?:pcs )?(?:/|per )(?:box|pack|pk)",
    r"(?:per|priced by the) (?:10+|1,000|hundred|thousand|dozen|pack|box|carton|case|pair|lot)",
)
_MONEY = re.compile(
    rf"(?:[$€£¥]|\b(?:USD|EUR|GBP|CAD|CHF)) ?(?!{YEAR}\b)\d|(?<![\d./-])(?!{YEAR}\b)\d+ ?(?:[$€£¥]|USD|EUR|GBP|CAD|CHF)"
)
_TOPICS: dict[Topic, re.Pattern[str]] = {
    "amount": any_of(
        r"surcharge\w*|discount\w*|disc\.? ?%|rebates?|mark-?ups?|uplift",
        r"adjust(?:ments?|ed) (?:to|of|for|by|will|appl\w+)|escalat\w+",
        r"increase[ds]?|decrease[ds]?|reductions?",
        r"add|added|extra|additional cost|plus|less|minus|deduct\w*|subtract|off list|multipl\w+|factor|fees?",
        r"charge[ds]?|tariffs?|levy|deposit|premium of|percent\w*|per cent|half price|twice|times list|gross|brutto",
        r"free(?! (?:of|from) (?!charge))(?<!-free)(?<!toll free)|exchange rate|thousands?|hundreds?|000s|x ?10+",
        rf"(?:incl?\.?|includ\w+|inclusive of|inkl\.?|with) (?:{_RATE} )?{_TAX}|{_TAX} (?:is )?incl\w*|ttc",
        r"\w*rabatt\w*|\w*(?:zu|auf|ab)schl[aä]g\w*|nachlass|aufpreis|remises?|majoration|suppl[eé]ment|descuentos?",
        r"recargos?|sconto|korting|toeslag|per (?:set|kit|m|metre|meter|ft|foot|kg|lb|\d+)|sold (?:in|by|as)",
        r"pesos?|francs?|rupees?|kron\w+|crowns|dirhams?|riyals?|ringgit|baht|lira|forints?|shekels?|in rand|currency",
        r"in (?!dollars)\w+ dollars|(?:was|now|net|nett|price:?|pays?|list x) \d+(?<!20\d\d)",
        PACKED.pattern,
    ),
    "status": any_of(
        r"obsolete|discontinued|superseded|withdrawn|inactive|cancell?ed|deleted|void|expired|outdated|do not \w+",
        r"draft|pending|proposed|provisional|indicative|budgetary|estimated? price|estimate|tbc|to be confirmed",
        r"(?:old|previous|wrong|check|confirm|call for|ask for|cost) prices?|no longer|not valid|invalid|poa",
        r"refurbished|reconditioned|clearance|except|excluding|(?:see|refer to) (?:foot)?note",
    ),
    "quantity": any_of(
        r"moq|min(?:imum|\.)?:? (?:order|qty|quantity|buy|purchase|of|\d+)|mindest\w+|staffel\w*|\d+ ?\+(?!\d)",
        r"\d+ ?(?:pcs|pieces|units|off|st(?:ü|ue)ck|or more|and (?:up|over)|min(?:imum)?)",
        r"(?:qty|quantit\w+)\W+\D{0,9}\d+",
        r"orders? (?:of|over|above|under|below)|(?:volume|bulk) \w+|buy \d+",
        r"(?:from|over|above) \d{1,3}(?![\w.,/-]| \w)",
    ),
    "period": any_of(
        r"valid\w*|expir\w+|until|till|effective|promo\w*|temporary|introductory|(?:on )?sale price|on sale|offer",
        r"g(?:ü|ue)ltig\w*|valables?|jusqu\w*|v[aá]lid[oa]s?|hasta|this (?:week|month|year)|while stocks? lasts?",
        rf"(?:from|after|before|through|thru|to|ends?|ending|starts?|starting|ab|bis):? (?:{DATE}|{MONTH}|{YEAR}|q\d)",
    ),
    "country": any_of(r"(?:canadian|canada|australian?|european?|mexican|mexico|uk|british|swiss) (?:list )?pric\w+"),
    "audience": any_of(
        r"only|nur|contracts?|exclusive(?:ly)?|prepared for|(?:customer|client|account|kunde)(?: name| no)?\.? ?[:#]",
        r"(?:special|contract|agreed|negotiated) (?:net )?pric\w+|^(?:customer|client|kunde) (?!service|price)\w+",
    ),
}
# A whole book may be the dealers' list. Among other prices, the same word sets some apart.
CHANNEL = any_of(r"contracts?|dealers?|distributors?|oems?|wholesale|resellers?|retail|export|tier|net(?: prices?)?$")
_FIGURE = re.compile(r"%|['\u2019]000|(?<![\w.,/-])\d*[.,]\d\d?(?![\w.,/\"-]| ?(?!each|ea\b|for|net|per|if)[a-zA-Z\"])")
_ABOUT_PRICES = re.compile(
    r"(?i)\b(?:prices?|pricing|costs?|figures|amounts|preise?)\b(?! ?(?:list|book|sheet))"
    r".*\b(?:are|is|will|shall|must|should|appl\w+|"
    r"do|does|depend\w*|var\w+|rise|go|assume\w*|subject|based|sind|gelten)\b|\b(?:costs?|priced) \w|\bprices in \w"
)
_FOR_WHOM = re.compile(r"(?i)\b(?:prices?|pricing|price ?list|price book) (?:for|für|pour) (.*)")
_BLAND_WORDS = """
a all alle and are as at base be below book by catalog catalogue currency current dollars each en every expressed
following for given here herein in is its list listed lists ls n nb net note notes of on our per please preis preise
preisliste price priced pricelist prices pricing prix quoted sheet shown sind sont standard stated the these this tous
les unit will with amounts figures values terms conditions sale e oe rights reserved währung netto apply
"""
_GOODS_WORDS = """
aab ac accessories accessory actuated adapters adders applied armature bases brake brakes breaks bremsen clutch
clutches coil coils controls data dc duty electric electromagnetic export heavy hubs industrial items keys kits main
master misc models motor multipliers numbers options other others page part parts products quantity rectifier rectifiers
series servo set sheet solenoid spare spares spring stock tabelle table feuil hoja blad customer customers
"""
_BLAND = frozenset(_BLAND_WORDS.split())
_GOODS = frozenset(_GOODS_WORDS.split()) - {"export"}
_SENTENCE_END = re.compile(r"[;|\n]|(?:(?<=[^\W\d]{5})|(?<=[A-Z]{3})|(?<=\d{4})|(?<=[)%€£$]))\. +(?=[A-Z])")
_PIECE = 400


class Meaning(NamedTuple):
    """`topics` are what the words that we do not understand seem to be about."""

    terms: Terms
    topics: frozenset[Topic]


def words_in(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.lower())


def names_goods(text: str, makers_and_series: Iterable[str]) -> bool:
    """Whether a text does no more than say which goods are meant."""
    known = {word for name in makers_and_series for word in words_in(name)}
    return all(word in _BLAND or word in _GOODS or word in known for word in words_in(text))


@lru_cache(maxsize=4096)
def meaning_of(text: str, where: Where, makers_and_series: tuple[str, ...] = ()) -> Meaning:
    terms = Terms()
    topics: set[Topic] = set()
    for sentence in _SENTENCE_END.split(text):
        words = " ".join(sentence.split())
        # The patterns look far ahead, so a very long sentence is taken in pieces that overlap.
        for start in range(0, max(len(words) - _PIECE, 1), _PIECE):
            stated, found = _sentence(words[start : start + 2 * _PIECE], where, makers_and_series)
            topics |= found
            if stated.over(terms) != terms.over(stated):
                topics.add("amount")
            terms = stated.over(terms)
    return Meaning(terms, frozenset(topics))


def _sentence(text: str, where: Where, makers_and_series: tuple[str, ...]) -> tuple[Terms, set[Topic]]:
    plain = _HARMLESS.sub(" ", text)
    terms, rest = terms_in(plain)
    if terms.currency or "$" in plain:
        rest = re.sub(r"(?i)\bcurrency\b", " ", rest)
    topics = {topic for topic, pattern in _TOPICS.items() if pattern.search(rest)}
    undated = re.sub(f"(?i){DATE}", " ", rest)
    is_sum = _MONEY.search(re.sub(r"(?i)per \d+", "", plain))
    if _FIGURE.search(undated) or CURRENCY.search(rest) or is_sum:
        topics.add("amount")
    if where in ("section", "cell") and CHANNEL.search(rest.strip()):
        topics.add("audience")
    if (whom := _FOR_WHOM.search(undated)) and not names_goods(whom[1], makers_and_series):
        topics.add("audience")
    if _BLAND.issuperset(words_in(undated)):
        return terms, topics
    # "Rectifiers in EUR" may head the rectifiers. Under the whole list, it is about rows that we cannot tell.
    if terms.said and where == "footer" and not re.search(r"(?i)price ?(list|book)", rest):
        topics.add("amount")
    is_about_prices = _ABOUT_PRICES.search(re.sub(r"(?i)\bin {2,}", "", rest))
    if is_about_prices and not names_goods(undated, makers_and_series):
        topics.add("amount")
    return terms, topics
