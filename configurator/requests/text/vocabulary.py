"""The words that we know in a request, by the part that they play. Any other word is a WORD."""

import re

_KINDS = {
    # Verbs that ask for what follows them, whatever came before.
    "NEED": "need needs want wants require requires please pls plz kindly bitte benötigen brauchen necesitamos",
    "ASK": """quote quotes quotation quoting price prices priced pricing cost costs order ordering reorder send ship
        supply buy purchase get add include availability avail bid reserve enter book take much request requesting
        deliver provide proceed offer rfq inquiry enquiry estimate needed needing required requested requirement
        requirements reqd req interested looking like asking advise confirm process place furnish dispatch despatch
        submit expedite source arrange angebot anbieten liefern bestellen cotizar devis""",
    "PLAIN": """i we you me us my our your the this that these those it them they there here can could would will may
        do does is are am be i'd we'd i'm we're i'll we'll it's that's here's there's let's what what's whats how
        when so also too just now then kind best current good formal firm net list lead time times leadtime delivery
        eta freight shipping thanks thx thank hi hello hey dear morning afternoon all both following below above
        attached go ahead over out up off let know possible asap urgent urgently rush soon soonest earliest today
        tomorrow tonight overnight next stock able help give put through together work check see got-it quick quickly
        some more another additional further total very really still again right away ok okay yes sure well as date
        terms ground air ups fedex truck collect prepaid fob latest usual same delivered shipped-to written official
        promptly immediately end first finally lastly monday tuesday wednesday thursday friday week month
        wir uns sie ein ihr für von""",
    "ARTICLE": "a an",
    "AND": "and plus & und y et",
    "OF": "of",
    "WITH": "with w/ c/w including incl",
    "PREPOSITION": "for to at on by in into from before within via under against during until till because since",
    "QTY": "qty qtys quantity quantities qnty quan menge anzahl cantidad quantité qté",
    "TIMES": "x \u00d7 *",
    "EACH": "ea each apiece",
    "PIECES": "pc pcs pce pces piece pieces unit units nos stk stück stueck piezas pièces",
    "GOODS": "brake brakes brk rectifier rectifiers clutch clutches bremse bremsen frein freins freno frenos",
    "LABEL": """part parts pn p/n model mod type number numbers num cat catalog catalogue mfr mfg mpn sku item items
        manufacturer ref #""",
    # Words that describe one of our items without changing it.
    "TRAIT": """new spare spares replacement replacements complete electric electrical electromagnetic magnetic motor
        assembly assemblies assy asm genuine oem standard std aab sab dc ac holding hoist crane trolley bridge
        industrial failsafe fail-safe safety mounted mount series style brand make rexnord regal altra""",
    # What may be asked for in place of the item that the number names.
    "COMPONENT": """coil coils disc discs disk disks kit kits lining linings pad pads hub hubs spring springs armature
        armatures solenoid solenoids gasket gaskets cover covers housing plate plates shoe shoes lever bracket
        screw screws drawing drawings manual manuals datasheet datasheets nameplate label labels repair repairs
        rebuild overhaul refurbishment reline component components""",
    "TRADE": """bearing bearings belt belts v-belt v-belts coupling couplings sprocket sprockets chain chains sheave
        sheaves pulley pulleys bushing bushings gearbox gearboxes reducer reducers gearmotor motors seal seals
        contactor contactors relay relays fuse fuses switch switches sensor sensors valve valves filter filters
        hose hoses grease oil lubricant block blocks rope ropes sling slings hook hooks cable cables connector
        connectors bolt bolts washer washers o-ring o-rings pendant vfd inverter spider spiders insert inserts
        element elements gloves""",
    "SERVICE": """commissioning installation startup start-up training inspection labor labour technician survey
        calibration supervision certification""",
    "PACK": """box boxes bx pack packs pk pkg package packages carton cartons ctn case cases crate crates pallet
        pallets skid skids lot lots set sets bag bags batch batches bundle bundles""",
    # Words that withdraw or alter what was asked for.
    "CHANGE": """cancel cancels cancelled canceled cancellation scratch disregard ignore forget correction corrected
        instead double doubled triple tripled twice halve halved half skip omit remove removed delete deleted drop
        dropped strike struck void withdraw withdrawn except excluding exclude excluded change changed changes
        revise amend amended increase increased reduce reduced decrease bump swap switch-to supersede supersedes
        superseded replaces replaced hold postpone postponed dnp obsolete discontinued mistake typo wrong meant
        actually oops sorry rather storniert annulé cancelado""",
    # Negations, conditions, comparisons, multipliers, and words for what has been done already.
    "QUALIFIER": """no not nor never none nothing don't dont doesn't didn't won't wouldn't can't cannot isn't aren't
        shouldn't haven't without w/o less minus but however although though unless if whether or either otherwise
        else maybe perhaps possibly probably might depending pending approx approximately about around roughly
        least most min max minimum maximum per every extra only later eventually future annual annually
        yearly monthly weekly quarterly have has had having already previously previous earlier formerly former
        old existing originally original ordered bought purchased received returned return returning returns rma
        warranty invoiced shipped sent found installed fitted fits fit suit suits matching similar equivalent equiv
        alternative alternatively alternate alt option optional optionally substitute version variant bigger larger
        smaller higher lower different other special modified custom stainless washdown explosion marine
        used reconditioned refurbished rebuilt info information fyi example e.g elsewhere shelf replace replacing
        split between ditto tbd tbc + ~ < > ± nicht kein keine oder pas sin""",
    "PAST": "was were been came got went took gave made left did said told saw ran broke burnt kept lost paid",
}
KIND_OF_WORD = {word: kind for kind, words in _KINDS.items() for word in words.split()}

_UNITS = """one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
    eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMBER_WORDS = {
    **{word: at for at, word in enumerate(_UNITS.split(), 1)},
    **{word: 10 * at for at, word in enumerate(_TENS.split(), 2)},
}
SCALES = {"pair": 2, "pairs": 2, "dozen": 12, "hundred": 100, "thousand": 1000}

# Phrases that are harmless as a whole, although a word of theirs would not be.
IDIOMS = (
    r"no (?:subs?|substitut\w+|alternat\w+|equivalents?|rush|hurry|partials?|back ?orders?|exceptions?|later than)",
    r"(?:do not|don't) (?:substitute|hesitate|reply|back ?order)|(?:substitut\w+|equivalents?) (?:are )?not \w+",
    r"or (?:an )?(?:approved )?(?:equal|equivalent|sooner|earlier|better|before)|(?:oem|genuine|quote|rfq|new) only",
    r"if (?:at all )?(?:possible|available|any|so|needed by)|if you (?:can|could|would|please|don't mind)",
    r"if (?:they(?: are|'re) |these are |it(?: is|'s) )?(?:not )?in stock",
    r"(?:do|did|if|whether|what) (?:you|u)(?: guys)? (?:have|got|stock|carry)(?: (?:them|these|it|any))?",
    r"(?:let (?:me|us) know|advise|confirm|wondering|see|check) (?:if|whether)",
    r"(?:can|could|may) (?:i|we)(?: please)? have|let (?:me|us) have|(?:we|i)(?: have|'ve got) an? (?=need|req)",
    r"when(?:ever)? you (?:get|have) (?:a |the )?(?:chance|minute|moment|second|sec|time)",
    r"(?:this is )?not an? (?:purchase )?order|(?:have|has) to|by return|at (?:your|the) earliest(?: convenience)?",
    r"(?:the )?same (?:ones? )?as (?:we (?:ordered|bought|got|had) )?(?:last \w+|before|usual|always)",
    r"as (?:previously )?(?:quoted|discussed|agreed|promised|requested|before)|as soon as|as well(?: as)?",
    r"(?:as )?per (?=your|our|my|the (?:attached|quot)|attached|quot|phone|e-?mail|drawing|spec|contract|agreement)",
    r"per (?:unit|piece|each|item|line(?: item)?)\b(?! \w)|(?:price|pricing|cost)s? (?:for )?(?:each|per \w+)",
    r"(?:for )?each (?:line|item|part|invoice|package|shipment|carton|box)(?: item)?",
    r"to (?:replace|put on the shelf|keep on the shelf)|for (?:the|our) shelf|how about|what about",
    r"(?:price|quantity|qty|volume) breaks?|sorry (?:for|to|about)|double[- ]check|drop[- ]?ship\w*|in case",
    r"(?:one|1) more (?:thing|item)|one of (?:our|the|my)(?= [a-z]+s\b)|(?:the |this |that )(?:old |last )?one(?! \w*\d)",
    r"a (?:few|couple(?: of)?) (?:things|items|parts|questions)|(?:to be|have (?:it|them)) (?:shipped|sent)",
    r"(?:do not|don't) (?:ship|deliver) (?=before|early|until|partial)|(?:no|not) (?:earlier|later) than",
    r"shipped (?=to\b|by\b|via\b)|sent from my \w+",
)
# Phrases that describe one of our items, although a word of theirs names a component.
TRAITS = (
    r"(?:dis[ck]|shoe|spring|solenoid)(?= (?:type )?brakes?)|spring[- ]?(?:set|applied|engaged|loaded|actuated)",
    r"(?:armature|solenoid)[- ](?:actuated|operated)|(?<=brake, )dis[ck]|(?<=brake,)dis[ck]|coil volt(?:age|s)",
    r"(?:multi|single|double)[- ]dis[ck]|power[- ]off|fail safe|(?:half|full)[- ]wave|dis[ck] type",
)
# A figure after one of these names something, and counts nothing.
NAMED_BY_NUMBER = """crane hoist bay dock door gate plant building bldg suite ste floor room site mill machine press
    conveyor station area shift job wo project account acct invoice ticket asset tag serial s/n rev revision page ext
    extension series size frame nema class style week phase stage zone cell pump winch kiln elevator lift tower unit
    po p.o. p.o rfq requisition pr reference ref contract dept department route hwy highway store warehouse bin
    center centre code iso incoterms note section clause level pier berth shop""".split()

# These leave a sentence in doubt, but are usual in a description, a note or a title.
MILD = frozenset(
    """old existing original originally replace replacing replaced about around used fits fit suit suits have has had
    having other information extra later installed fitted sent approx approximately most sorry actually change changed
    changes drop lot set case though however special example e.g between + ~ < > ±""".split()
)
PAPERWORK = frozenset("drawing drawings manual manuals datasheet datasheets nameplate label labels".split())
_BOILERPLATE = re.compile(
    r"(?i)\b(shall|reserves? the right|(buyer|seller|purchaser|supplier|vendor) (may|must|will|agrees|warrants|is)|hereby"
    r"|terms (and|&) conditions|confidential|intended (solely|only|for|recipient)|in error|unsubscribe|viruse?s?"
    r"|originated (from )?outside|without (our |prior |written )+|subject to|will be (returned|rejected|refused)"
    r"|not be accepted|must (appear|accompany|show|be (approved|authori[sz]ed|marked))|before printing|notify us"
    r"|unable to (ship|supply|deliver|meet|quote))\b"
)


def is_boilerplate(sentence: str) -> bool:
    """Whether a sentence is of the terms or the disclaimer that go out with everything."""
    return bool(_BOILERPLATE.search(sentence))
