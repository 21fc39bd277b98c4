"""Every date that one cell could mean. A whole column then settles which is meant."""

import calendar
import datetime
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

FIRST_YEAR, LAST_YEAR = 1700, 2199

Unit = Literal["day", "month", "quarter", "year"]


class Date(NamedTuple):
    """A day, or the first month of a longer period. A short year still lacks its century."""

    unit: Unit
    year: int
    month: int = 1
    day: int = 1

    @property
    def months(self) -> int:
        return 12 * self.year + self.month - 1

    @property
    def short_year(self) -> bool:
        return self.year < 100


# English, French, German, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTH_NAMES = (
    "january janvier januar janner enero gennaio janeiro januari",
    "february fevrier februar febrero febbraio fevereiro februari",
    "march mars marz maerz mrz marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juin juni junio giugno junho",
    "july juillet juli julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october octobre oktober octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # June or July
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_Q = r"(?:quarter|quartal|qtr|trimestre|trim|kwartaal|kw|kv|vj|q|t|k)"
_GAP = r"[-\s:/._,']*"
_YEAR = r"(?P<y>\d{4}|\d\d)"
_NTH = r"(?:st|nd|rd|th|er|e|o)?"
_QUARTER_ALONE = re.compile(rf"{_Q}{_GAP}0?([1-4])|([1-4]){_NTH}{_GAP}{_Q}\.?|(iv|i{{1,3}})")
_MARKS = re.compile(r"\s*(?:\*+|[(\[]\w{1,11}[)\]]|(?<=\d)\s?[pr]|\(provisional\))$")
_CLOCK = re.compile(r"[t\s]\s*\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_MONTH_SPAN = re.compile(r"([a-z]{3,10})\.? ?(?:-|to) ?([a-z]{3,10})")
_MANY_DECIMALS = re.compile(r"\d{3,}[.,]\d{3,}")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+")

# Each is a way to read a cell. Those with the same key do not compete.
_FORMS: tuple[tuple[str, Unit, str], ...] = (
    ("plain", "year", r"(?P<y>\d{4})"),
    ("plain", "quarter", rf"{_YEAR}{_GAP}{_Q}{_GAP}0?(?P<q>[1-4])"),
    ("plain", "quarter", rf"{_Q}\s?0?(?P<q>[1-4]){_GAP}{_YEAR}"),
    ("plain", "quarter", rf"(?P<q>[1-4]){_NTH}{_GAP}{_Q}{_GAP}{_YEAR}"),
    ("plain", "quarter", rf"(?P<y>\d{{4}}){_GAP}(?P<q>[1-4]){_NTH}{_GAP}{_Q}"),
    ("plain", "quarter", rf"(?P<y>\d{{4}}){_GAP}(?P<q>iv|i{{1,3}})"),
    ("plain", "quarter", rf"(?P<q>iv|i{{1,3}}){_GAP}(?P<y>\d{{4}})"),
    ("plain", "month", rf"{_YEAR}{_GAP}m(?P<m>\d\d?)"),
    ("plain", "month", rf"m(?P<m>\d\d?){_GAP}(?P<y>\d{{4}})"),
    ("plain", "month", rf"{_YEAR}{_GAP}(?P<m>[a-z]{{3,10}})\.?"),
    ("plain", "month", rf"(?P<m>[a-z]{{3,10}}){_GAP}{_YEAR}"),
    ("plain", "day", r"(?P<y>\d{4})[-/. ] ?(?P<m>\d\d?|[a-z]{3,10})[-/. ] ?(?P<d>\d\d?)\.?"),
    ("plain", "day", r"(?P<y>\d{4})年(?P<m>\d\d?)月(?P<d>\d\d?)日"),
    ("plain", "day", rf"(?P<d>\d\d?){_NTH}{_GAP}(?P<m>[a-z]{{3,10}}){_GAP}{_YEAR}"),
    ("plain", "day", rf"(?P<m>[a-z]{{3,10}}){_GAP}(?P<d>\d\d?){_NTH}[-\s/,]+{_YEAR}"),
    ("day first", "day", rf"(?P<d>\d\d?)[-/. ] ?(?P<m>\d\d?)[-/. ] ?{_YEAR}"),
    ("month first", "day", rf"(?P<m>\d\d?)[-/. ] ?(?P<d>\d\d?)[-/. ] ?{_YEAR}"),
    ("year first", "day", r"(?P<y>\d\d)[-/.](?P<m>\d\d)[-/.](?P<d>\d\d)"),
    ("numbered quarter", "quarter", r"(?P<y>\d{4})[-:/ _]0?(?P<q>[1-4])(?::00)?"),
    ("numbered quarter", "quarter", r"0?(?P<q>[1-4])[-/](?P<y>\d{4})"),
    ("numbered month", "month", r"(?P<y>\d{4})[-:/ _](?P<m>\d\d?)(?::00)?"),
    ("numbered month", "month", r"(?P<m>\d\d?)[-/.](?P<y>\d{4})"),
    ("digits quarter", "quarter", r"(?P<y>\d{4})[.,]?0?(?P<q>[1-4])"),
    ("digits month", "month", r"(?P<y>\d{4})[.,]?(?P<m>\d\d)"),
    ("digits day", "day", r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)"),
)
_PATTERNS = tuple((key, unit, re.compile(form, re.ASCII)) for key, unit, form in _FORMS)
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)

# Readings of cells that could as well be values.
NUMERIC = frozenset({"digits quarter", "digits month", "digits day", "fraction", "serial"})


@lru_cache(maxsize=20_000)
def readings(cell: str) -> Mapping[str, Date]:
    """The dates that a cell could mean, by the way of reading it."""
    if not 3 < len(cell) < 48:
        return {}
    text = _WEEKDAY.sub("", _CLOCK.sub("", _MARKS.sub("", _simplified(cell))))
    if span := _MONTH_SPAN.search(text):
        first, last = _MONTHS.get(span[1], 0), _MONTHS.get(span[2], 0)
        if first % 3 == 1 and last == first + 2:
            text = text.replace(span[0], f"q{last // 3}")
    found = {}
    for key, unit, pattern in () if _MANY_DECIMALS.fullmatch(text) else _PATTERNS:
        if (match := pattern.fullmatch(text)) and (date := _date(unit, match.groupdict())):
            found[key] = date
    if re.fullmatch(r"\d{4}(?:[.,]\d+)?", text, re.ASCII):
        months = 12 * float(text.replace(",", "."))
        year, month = divmod(round(months), 12)
        if abs(months - round(months)) < 0.05 and FIRST_YEAR <= year <= LAST_YEAR:
            found["fraction"] = Date("month", year, month + 1)
        if re.fullmatch(r"\d{4}[.,]1", text) and "digits quarter" in found:
            found["digits month"] = Date("month", int(text[:4]), 10)  # 1954.10, less its zero
    if serial := re.fullmatch(r"([1-7]\d{4})(?:[.,]0+)?", text, re.ASCII):
        day = _EXCEL_DAY_ZERO + datetime.timedelta(int(serial[1]))
        found["serial"] = Date("day", day.year, day.month, day.day)
    return found


def part_of_year(cell: str) -> str | None:
    """Q1, I, Jan, M01 or 1, spelled so that it makes a date after a year and a space."""
    if len(cell) > 24:
        return None
    text = _MARKS.sub("", _simplified(cell)).rstrip(".")
    if match := _QUARTER_ALONE.fullmatch(text):
        return f"Q{match[1] or match[2] or _ROMAN[match[3]]}"
    text = re.sub(r"\.0$", "", text)
    is_month = text in _MONTHS or re.fullmatch(r"m?(?:0?[1-9]|1[0-2])", text)
    return text if is_month else None


def _simplified(cell: str) -> str:
    if not cell.isascii():
        letters = unicodedata.normalize("NFKD", re.sub("[‐-―−]", "-", cell))
        cell = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return cell.strip().lower()


def _date(unit: Unit, parts: dict[str, str]) -> Date | None:
    year, day = int(parts["y"]), int(parts.get("d", 1))
    if "q" in parts:
        month = 3 * (_ROMAN.get(parts["q"]) or int(parts["q"])) - 2
    else:
        written = parts.get("m", "1")
        month = int(written) if written.isdigit() else _MONTHS.get(written, 0)
    if not (1 <= month <= 12 and (len(parts["y"]) == 2 or FIRST_YEAR <= year <= LAST_YEAR)):
        return None
    last_day = calendar.monthrange(year or 2000, month)[1]
    return Date(unit, year, month, day) if 1 <= day <= last_day else None
