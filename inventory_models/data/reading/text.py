"""Bytes to cells: the encoding, then the delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from charset_normalizer import from_bytes

from ...core.errors import InputError
from ..dates import readings
from .numbers import is_number
from .table import MOST_CELLS, Table, rectangle, tidy, too_many_cells

_MOST_ROWS = 250_000
_LONGEST_CELL = 2_000
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark begins this one
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250")
_USUAL_LETTERS = frozenset("àáâãäåæçèéêëíîïñóôõöøúüßÄÖÜÉ£€°–—’\xa0ąćčęěłńřśšűőżž")
_QUOTED_LINES = re.compile(r'(?:"(?:[^"\n]|"")*+"\n++){3,}+')
_WIDE_SPACE, _SPACE = "  ", " "
_DELIMITERS = ("\t", ";", ",", "|", _WIDE_SPACE, _SPACE)


def text_table(name: str, content: bytes) -> Table:
    text, guessed_page = _decoded(name, content)
    text = re.sub(r"\r*\n|\r", "\n", text).rstrip("\x1a\x00").lstrip("\ufeff")
    _check_is_text(name, text)
    if _QUOTED_LINES.fullmatch(text[:20_000].rpartition("\n")[0] + "\n"):
        # A spreadsheet that took each line for one cell saves it inside quotation marks.
        text = re.sub(r'(?m)^"|"$', "", text).replace('""', '"')
    if declared := re.match(r'"?sep=([^\n"])"?[,;\t]*(?=\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _sense(text[:200_000], candidate))
    if text.count("\n") > _MOST_ROWS:
        raise InputError(f"{name}: more than {_MOST_ROWS:,} rows. Keep only the series you need.")
    if text.count(delimiter) > 2 * MOST_CELLS and not delimiter.isspace():
        raise too_many_cells(name)
    rows: list[list[str]] = []
    try:
        for row in _split(text, delimiter):
            if any(_swallows_rows(cell, delimiter) for cell in row if "\n" in cell):
                raise csv.Error
            rows.append([_cell(cell) for cell in row])
    except csv.Error:
        raise InputError(
            f"{name}, row {len(rows) + 1}: a quotation mark is not closed, or a cell is too long."
        ) from None
    widths = [len(row) for row in rows]
    table = Table(name, rectangle(name, rows), delimiter, widths)
    if guessed_page:
        table.remark(f"its encoding was guessed to be {guessed_page}. Check the names.")
    return table


def _decoded(name: str, content: bytes) -> tuple[str, str | None]:
    """The text, and its code page if that is a guess."""
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), None)
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if not encoding and abs(even - odd) > len(start) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8-sig"), None
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"{name}: its {encoding.upper()} text is damaged at byte {error.start}."
            ) from None
    content = content.removeprefix(codecs.BOM_UTF8)
    page = _code_page(content)
    return content.decode(page, errors="replace"), page


def _code_page(content: bytes) -> str:
    lenient = content.decode("utf-8", errors="replace")
    if len(re.findall("[^\x00-\x7f]", lenient)) > 4 * lenient.count("\ufffd"):
        return "utf-8"  # with a stray byte or two
    foreign = b"\n".join(line for line in content[:200_000].splitlines() if not line.isascii())
    # Detection needs whole words of another script; a few accents among digits mislead it.
    if re.search(rb"[\x80-\xff]{4}", foreign):
        pages = ["cp1251", "cp1253", "cp932", "gb18030", "cp949", "cp950", "koi8_r"]
        if best := from_bytes(foreign[:5_000], cp_isolation=pages).best():
            return best.encoding
    accents = bytes(byte for byte in foreign if byte > 127)
    return max(
        _WESTERN_PAGES,
        key=lambda page: sum(c in _USUAL_LETTERS for c in accents.decode(page, errors="replace")),
    )


def _check_is_text(name: str, text: str) -> None:
    start = text.lstrip()[:2000]
    if not start:
        raise InputError(f"{name}: the file is empty.")
    if re.match(r"(?i)<(?:!doctype|html|\?xml|head|body|table|meta)", start):
        kind = "a web page or XML"
    elif re.match(r'\{\s*"|\[\s*[\[{]', start):
        kind = "JSON"
    elif start.startswith("%PDF") or len(re.findall("[\x00-\x08]", start)) > len(start) / 200:
        kind = "a binary file"
    elif (at := text.find("\x00")) >= 0:
        row = text.count("\n", 0, at) + 1
        raise InputError(f"{name}, row {row}: a zero byte, so the file is damaged.")
    else:
        return
    raise InputError(f"{name}: this is {kind}, not a table. Save the data as CSV or xlsx.")


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    if delimiter == _WIDE_SPACE:
        return (re.split(r"\s{2,}", line.strip()) for line in text.split("\n"))
    if delimiter == _SPACE:
        text = re.sub(r"(?m)^(\d{4}) (?=[Qq][1-4] )", r"\1", text.replace("\t", " "))
        text = "\n".join(line.strip() for line in text.split("\n"))
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _sense(text: str, delimiter: str) -> tuple[bool, float]:
    """Whether a delimiter other than a space works, and how many dates and numbers it frees."""
    lines = text.count("\n") + 1
    try:
        rows = [row[:60] for row in islice(_split(text, delimiter), 300) if len(row) > 1]
    except csv.Error:
        return False, text.count(delimiter) / lines
    cells = [[_cell(cell) for cell in row] for row in rows]
    numbers = sum(is_number(cell) for row in cells for cell in row)
    dates = sum(bool(readings(cell)) for row in cells for cell in row if not is_number(cell))
    # Spaces also part thousands and the words of a date, so they are the last resort.
    widespread = len(rows) > min(lines, 300) / 4
    firm = delimiter not in (_SPACE, _WIDE_SPACE) and numbers > 0
    firm = firm and (dates > 1 or (widespread and numbers > len(rows)))
    return firm, (numbers + 3 * dates) * (0.75 if delimiter == _SPACE else 1)


def _cell(text: str) -> str:
    """Less the wrappers that make a spreadsheet keep a cell as text."""
    text = tidy(text[:_LONGEST_CELL])
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[-+=@\d]", text) and not text.endswith("'") else text


def _swallows_rows(cell: str, delimiter: str) -> bool:
    lines = [line.split(delimiter) for line in cell.split("\n")[1:20]]
    return any(len(cells) > 1 and is_number(cells[-1]) for cells in lines) or any(
        len(cells) > 1 and readings(cells[0]) and is_number(cells[1]) for cells in lines
    )
