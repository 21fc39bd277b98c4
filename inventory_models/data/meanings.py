"""What a series' name and description suggest that it measures."""

import re
from typing import NamedTuple


class Meaning(NamedTuple):
    """A role, and how well the series fills it: a higher rank wins."""

    role: str
    rank: tuple[int, ...]


# FRED, BEA, ONS and Eurostat ids, best first; those after the bar are in current prices.
_IDS = {
    "output": "gdpc1 gdpc96 gdpca a191rx abmi b1gq b1gm outbs outnfb a195rx | a191rc ybha",
    "sales": "finslc1 finslc96 a190rx a809rx cmrmtspl | finsal a190rc totbussmsa",
    "consumption": "pcecc96 pcec96 dpcerx abjr p31_s14_s15 p31_s14 | pcec pce dpcerc abjq",
    "investment": "fpic1 fpic96 a007rx fpix a007ra npqt p51g gpdic1 a006rx | fpi a007rc npqs gpdi",
    "inventories": "a371rx a373rx invcqrmtspl invcmrmtspl invcqrmt invcmrmt | a371rc businv",
    "inventory_investment": "cbic1 cbic96 a014rx cafu p52 | cbi a014rc caex",
    "hours": "hoanbs hoabs ybus awhi awhaeti |",
    "inventory_contribution": "a014ry |",
}
_KNOWN = {
    code: (role, int(not nominal), -place)
    for role, listed in _IDS.items()
    for nominal, codes in enumerate(listed.split("|"))
    for place, code in enumerate(codes.split())
}
_STOCKS = r"(?:inventor(?:y|ies)|stocks|stockbuilding)"
# The first that matches is meant: a change in inventories is not their level.
_PHRASES = {
    "inventory_investment": rf"changes?(?: in| of)?(?: \w+){{0,3}} {_STOCKS}|stockbuilding|nii|cipi"
    rf"|{_STOCKS} (?:investment|changes?|accumulation)|investment in {_STOCKS}"
    rf"|(?:d|delta|diff|variations? des?) {_STOCKS}|vorratsveränderung(?:en)?",
    "inventories": rf"{_STOCKS}(?: stock| level)?|^stock$",
    "sales": r"(?:final )?sales(?: of domestic product)?",
    "investment": r"gross fixed capital formation|gfcf|(?:fixed )?investment",
    "consumption": r"(?:personal |household |final )*consumption(?: expenditures?)?",
    "hours": r"hours(?: worked| of all persons)?",
    "output": r"gross domestic product|bruttoinlandsprodukt|produit intérieur brut"
    r"|[rn]?gdp|output|bip|pib|production",
}
_RELATIVE = re.compile(
    r"%|\b(?:ratios?|shares?|percent(?:age)?|per ?cent|pct|growth|deflators?|price index(?:es)?"
    r"|inflation|gap|potential|per hour|productivity|pch|pc1|pca|pc|chg|ch1|cca|cch|log|ln"
    r"|yoy|qoq|to (?:final )?sales)\b|isratio|irsa\b|(?:inventor\w+|stocks?) ?/"
)
_OTHER = re.compile(
    r"\b(?:government|valuation|of fixed capital|capital consumption|intermediate|tax(?:es)?"
    r"|residential|price|average weekly|exports?|imports?|income)\b"
)
_REAL = re.compile(r"\b(?:real|chained|chain linked|cvm|clv\w*|constant|volumes?|quantity|rgdp)\b")
_NOMINAL = re.compile(r"\b(?:nominal|nom|ngdp|current (?:us )?(?:prices|dollars)|cp)\b")
# BEA's and FRED's unit for current prices; in a name, it may be loosely meant.
_DOLLARS = re.compile(r"\b[bm]illions of dollars\b")
_FILLER = re.compile(r"\b(?:real|nominal|private|total|at market prices|sa|line \d+)\b")


def meaning_of(name: str, description: str) -> Meaning | None:
    """The role that a series could play, if any."""
    label, context = _words(name), _words(description)
    both = f"{label} {context}"
    nominal = _NOMINAL.search(label) or prices_of(name, description) == "current"
    real = 0 if nominal else 1 + bool(_REAL.search(both))
    if known := _known(name) or _known(description):
        role, is_real, place = known
        if role != "inventory_contribution" and _RELATIVE.search(both):
            return None
        return Meaning(role, (2 * is_real if real else 0, 1, place))
    # A table's title describes all its rows, so it counts only if the name says nothing.
    is_code = re.fullmatch(r"[A-Z0-9_.]+|(?i:values?|obs.value|column \w+)", name)
    for text in (label, context) if is_code else (label,):
        for role, phrase in _PHRASES.items():
            if not (match := re.search(rf"\b(?:{phrase})\b", text)):
                continue
            if "contribution" in both:
                if not role.startswith("inventor"):
                    return None
                role = "inventory_contribution"
            elif _RELATIVE.search(both) or _OTHER.search(text):
                return None
            rest = _FILLER.sub("", text.replace(match[0], " ")).split()
            per_head = bool(re.search(r"per (?:capita|head)", text))
            return Meaning(role, (0 if per_head else real, 0, -len(rest), int("fixed" in text)))
    return None


def prices_of(name: str, description: str) -> str:
    """Whether it is in "current" or "constant" prices, if its id or its words say."""
    words = _words(f"{name} {description}")
    if _REAL.search(words):
        return "constant"
    if _NOMINAL.search(words) or _DOLLARS.search(_words(description)):
        return "current"
    known = _known(name) or _known(description)
    return "" if not known else "constant" if known[1] else "current"


def is_nominal_twin(name: str, real_name: str) -> bool:
    """Beside a real series, FRED and BEA give the one in current prices the bare name."""
    return _words(name).split() in (["gdp"], _REAL.sub("", _words(real_name)).split())


def looks_like_stock(name: str, description: str) -> bool:
    """Inventories and other stocks, but neither their changes nor their ratios."""
    if meaning := meaning_of(name, description):
        return meaning.role == "inventories"
    text = _words(f"{name} {description}")
    if _RELATIVE.search(text) or re.search(r"\b(?:changes?|sales|prices?)\b", text):
        return False
    census_id = r"(?:retail|mnfctr|whlslr|totbus)im[sn]a|a[a-z0-9]{3}[tfwm]i"
    stock = rf"\b(?:inventor(?:y|ies)|stocks?|inv|end of (?:period|month)|{census_id})\b"
    return bool(re.search(stock, text))


def _known(text: str) -> tuple[str, int, int] | None:
    """An id alone, with FRED's suffix for a BEA code or a vintage, or with FRED-QD's x."""
    for part in re.split(r"[,;]", text.lower()):
        code = re.sub(r"\d[qm]\d{3}[sn]bea$|_\d{8}$", "", part.strip())
        if found := _KNOWN.get(code) or _KNOWN.get(code.removesuffix("x")):
            return found
    return None


def _words(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[a-z]{4})\d\b", " ", text)
    return " ".join(re.sub(r"[^\w%/]|_", " ", spaced.lower()).split())
