import datetime
import io
import json
import zipfile

import openpyxl
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from inventory_models.cli.data import data as command
from inventory_models.core.errors import InputError
from inventory_models.data.reading import LARGEST_BYTES, LARGEST_UNPACKED_BYTES, read_files
from inventory_models.data.series import Dataset, parse_quarter, quarter_label

QUARTERS = [(1999, 3), (1999, 4), (2000, 1), (2000, 2), (2000, 3), (2000, 4)]
GDP = {f"{year}Q{quarter}": 1000.5 + step for step, (year, quarter) in enumerate(QUARTERS)}
PLAIN = "date,gdp\n" + "".join(f"{label},{value}\n" for label, value in GDP.items())


def read(content, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_files([("mine.csv", content)], **options)


def values(dataset):
    return {
        series.name: {quarter_label(q): value for q, value in series.quarterly().dropna().items()}
        for series in dataset.series
    }


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "form",
    [
        *["{y}Q{q}", "{y}-Q{q}", "{y} q{q}", "Q{q} {y}", "{q}Q{yy}", "{y}:{q}", "{y}:0{q}"],
        *[
            "{y}:0{q}:00",
            "{y}.{q}",
            "{y}{q}",
            "{y}-T{q}",
            "{y}:{roman}",
            "{fraction}",
            "{y}Q{q} (p)",
            "{serial}",
        ],
        *["{start}", "{end}", "{start} 00:00:00", "{start:%Y%m%d}", "{start:%Y-%m}", "{end:%YM%m}"],
        *["{start:%d/%m/%Y}", "{start:%m/%d/%Y}", "{end:%d.%m.%y}", "{start:%m/%d/%y}"],
        *["{start:%b %Y}", "{start:%b-%y}", "{end:%d-%b-%y}", '"{end:%B %d, %Y}"'],
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_date_spellings(form, order):
    lines = []
    for (y, q), value in zip(QUARTERS, GDP.values(), strict=True):
        start = datetime.date(y, 3 * q - 2, 1)
        end = datetime.date(y, 3 * q, 30 + (q in (1, 4)))
        label = form.format(
            y=y,
            q=q,
            yy=f"{y % 100:02}",
            roman=["I", "II", "III", "IV"][q - 1],
            fraction=y + (q - 1) / 4,
            serial=(start - datetime.date(1899, 12, 30)).days,
            start=start,
            end=end,
        )
        lines.append(f"{label},{value}")
    assert values(read("\n".join(["when,gdp", *lines[::order]]))) == {"gdp": GDP}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|", " ", "   "])
def test_encodings_and_delimiters(encoding, delimiter):
    text = PLAIN.replace(",", delimiter).replace("gdp", "Vorräte").replace("\n", "\r\n")
    assert values(read(text.encode(encoding))) == {"Vorräte": GDP}


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("1'234.5", 1234.5)],
        *[
            ("1\u202f234,5", 1234.5),
            ("−2,5", -2.5),
            ("(2.5)", -2.5),
            ("2,5-", -2.5),
            ("2.5 p", 2.5),
        ],
        *[("1,5E+03", 1500), ("$2.50", 2.5), ("1.234.567", 1234567)],
        *[(gap, None) for gap in ["", ".", "..", "---", ":", ": c", "NA", "#N/A", "(D)", "-999"]],
    ],
)
def test_numbers_and_gaps(cell, value):
    assert read(f"date;x\n2000Q1;1\n2000Q2;{cell}\n2000Q3;3\n")["x"].values == (1, value, 3)


A = {"2000Q4": 1.5, "2001Q1": 2.5, "2001Q2": 3.5}
B = {"2000Q4": 4, "2001Q1": 5, "2001Q2": 6}
LAYOUTS = {
    "titles, units and footnotes": "My data\nSaved,2024-05-06\n\ndate,a,b\n,bn,bn\n2000Q4,1.5,4\n\n"
    "2001Q1,2.5,5\n2001Q2,3.5,6\nTotal,7.5,15\nSource: me, 2024",
    "a title with commas": "US, real, adjusted\nwhen,a,b\n2000Q4,1.5,4\n2001Q1,2.5,5\n2001Q2,3.5,6",
    "facts about each series": ";a;b\nEinheit;Mrd;Mrd\nStand;Mai;Juni\n2000-Q4;1,5;4\n"
    "2001-Q1;2,5;5\n2001-Q2;3,5;6",
    "whole lines quoted": '"date,a,b"\n"2000Q4,1.5,4"\n"2001Q1,2.5,5"\n"2001Q2,3.5,6"\n',
    "spans of months": "d,a,b\nOct-Dec 2000,1.5,4\nJan-Mar 2001,2.5,5\nApr-Jun 2001,3.5,6",
    "one table under another": "n,2000Q4,2001Q1,2001Q2\na,1.5,2.5,3.5\n\n"
    "n,2001Q2,2001Q1,2000Q4\nb,6,5,4",
    "keys in two spellings": "id,date,value\na,2000Q4,1.5\nA,2001Q1,2.5\na,2001Q2,3.5\n"
    "b,2000Q4,4\nb,2001Q1,5\nb,2001Q2,6",
    "declared delimiter": "sep=;\ndate;a;b\n2000Q4;1,5;4\n2001Q1;2,5;5\n2001Q2;3,5;6",
    "year and quarter": "year,quarter,a,b\n2000,4,1.5,4\n2001,1,2.5,5\n2001,2,3.5,6",
    "year written once": "Year,,a,b\n2000,IV,1.5,4\n2001,I,2.5,5\n,II,3.5,6",
    "year in the first quarter's cell": ",a,b\n2000 Q4,1.5,4\n2001 Q1,2.5,5\nQ2,3.5,6",
    "row numbers": ",a,date,b,note\n0,1.5,2000Q4,4,\n1,2.5,2001Q1,5,strike\n2,3.5,2001Q2,6,",
    "across": "Table 1\nLine,,2000,2001,\n,,Q4,Q1,Q2\n1,a,1.5,2.5,3.5\n,Addenda:\n2,b,4,5,6",
    "across with codes": "Line,,,2000Q4,2001Q1,2001Q2\n1,a,A1,1.5,2.5,3.5\n2,b,B1,4,5,6",
    "across with flags": "TIME,2000-Q4,,2001-Q1,,2001-Q2,\nGEO\na,1.5,,2.5,p,3.5,p\nb,4,e,5,,6,",
    "flags in cells": "geo\\time\t2001Q2 \t2001Q1 \t2000Q4 \na\t3.5 p\t2.5 \t1.5 \nb\t6 \t5 e\t4 ",
    "years, quarters and months": "Title,One,Two\nCDID,a,b\nRelease date,30-06-2026,30-06-2026\n"
    "2000,9,9\n2001,9,9\n2000 Q4,1.5,4\n2001 Q1,2.5,5\n2001 Q2,3.5,6\n2001 JAN,7,\n2001 FEB,8,",
    "long": "LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,UNIT_MULT,OBS_FLAG\n"
    + "".join(
        f"12/03/24 23:00:00,{name},{label},{value},6,{'p' * (value > 5)}\n"
        for name, series in (("a", A), ("b", B))
        for label, value in series.items()
    ),
    "side by side": "date,a,,date,b\n2000Q4,1.5,,2001Q2,6\n2001Q1,2.5,,2001Q1,5\n"
    "2001Q2,3.5,,2000Q4,4",
    "release dates": "released,period,a,b\n2001-01-30,2000Q4,1.5,4\n2001-04-30,2001Q1,2.5,5\n"
    "2001-07-30,2001Q2,3.5,6",
    "a repeated row": "date,a,b\n2000Q4,1.5,4\n2001Q1,2.5,5\n2001Q1,2.5,5\n2001Q2,3.5,6",
    "quarters among months": "date,a,b\n2000-10-01,1.5,3\n2000-11-01,.,4\n2000-12-01,.,5\n"
    "2001-01-01,2.5,5\n2001-02-01,.,5\n2001-03-01,.,5\n2001-04-01,3.5,6\n2001-05-01,.,6\n"
    "2001-06-01,.,6",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    assert values(read(LAYOUTS[layout])) == {"a": A, "b": B}


def test_a_year_to_a_row():
    assert values(read("Year,Q1,Q2,Q3,Q4\n2000,,,,1.5\n2001,2.5,3.5,,")) == {"Value": A}


def test_flows_are_averaged_and_stocks_taken_at_the_end():
    rows = "".join(f"2000M{month:02},{month},{month}\n" for month in range(2, 8))
    dataset = read("month,sales,inventories\n" + rows)
    assert values(dataset) == {"sales": {"2000Q2": 5}, "inventories": {"2000Q1": 3, "2000Q2": 6}}
    assert dataset["sales"].remarks == ("Incomplete, so left out: 2000Q1, 2000Q3.",)
    assert dataset["sales"].quarterly(stock=True).tolist() == [3, 6]


def test_a_skipped_row_is_a_gap():
    series = read(PLAIN.replace("2000Q1,1002.5\n", ""))["gdp"]
    assert series.values[1:4] == (1001.5, None, 1003.5)
    assert series.remarks == ("No value for 2000Q1.",)


def test_workbook_with_notes_and_an_annual_sheet():
    rows = [[datetime.datetime(2000, month, 1), 1.234 * month] for month in (1, 4)]
    dataset = read(
        workbook(
            notes=[["X1", "Real gross domestic product"]],
            annual=[["year", "X1"], [2000, 1], [2001, 2]],
            quarterly=[[], [None, "date", "X1"], *[[None, *row] for row in rows]],
        )
    )
    assert values(dataset) == {"X1": {"2000Q1": 1.234, "2000Q2": 4.936}}
    assert dataset["X1"].description == "Real gross domestic product"
    assert "sheet 'annual': ignored" in dataset.remarks[1]


def test_several_files_keep_their_series_apart():
    files = [("a.csv", PLAIN), ("b.csv", PLAIN.replace(".5", ".25")), ("c.csv", PLAIN)]
    assert read_files([(name, text.encode()) for name, text in files]).names == ("gdp", "gdp (2)")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("<!DOCTYPE html><html>", "web page"),
        ("a,b\n1,2\n3,4", "no dates"),
        ("year,x\n2000,1\n2001,2\n2002,3", "column A, from row 2.*annual"),
        ("date,x\n2000-01-01,1\n2001-01-01,2", "annual"),
        ("date,x\n2000-01-07,1\n2000-01-14,2\n2000-01-21,3", "daily or weekly"),
        ("date,x\n2000Q1,.\n2000Q2,.", "no numbers"),
        (PLAIN.replace("1002.5", "10o2.5"), "row 4, column B: '10o2.5' is not a number"),
        (PLAIN.replace("1002.5", "1e999"), "row 4, column B"),
        (PLAIN.replace("1002.5", '"1002,5"'), "row 4, column B.*decimal comma"),
        (PLAIN.replace("1002.5", "1,002.5"), "row 4: 3 cells where the header has 2"),
        (PLAIN.replace("1002.5", '"1002.5'), "row 4: a quotation mark"),
        (PLAIN.replace("2000Q1", "2000Q5"), "row 4, column A: '2000Q5' is not a date"),
        (PLAIN.replace("2000Q4", "2000Q5"), "row 7, column A"),
        (PLAIN.replace("2000Q1", ""), "row 4, column A: the date is missing"),
        (PLAIN.replace("2000Q1", "1999Q4"), "row 4, column B: 1999Q4 appears twice.*row 3"),
        (PLAIN + "date,hours\n2001Q1,5", "row 8, column B.*second table"),
        ("name,2000Q1,2000Q2,2000Q3\ngdp,1,oops,3", "row 2, column C"),
    ],
)
def test_refusals_name_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=f"^mine.csv.*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "option", "answers"),
    [
        ("d;x\n2000Q1;1.234\n2000Q2;2.345", "decimal", {".": 1.234, ",": 1234}),
        ('d,x\n2000Q1,"1,234"\n2000Q2,987', "decimal", {".": 1234, ",": 1.234}),
        ("d,x\n01/01/2000,1\n01/02/2000,2\n01/03/2000,3", "day_first", {True: 2}),
    ],
)
def test_an_option_settles_what_is_ambiguous(text, option, answers):
    with pytest.raises(InputError, match="ambiguous") as caught:
        read(text)
    assert caught.value.problems[0].parameters == (option,)
    for choice, value in answers.items():
        assert values(read(text, **{option: choice}))["x"]["2000Q1"] == value


def test_size_limits():
    with pytest.raises(InputError, match="10 MB"):
        read(b"1" * (LARGEST_BYTES + 1))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(LARGEST_UNPACKED_BYTES + 1))
    with pytest.raises(InputError, match="unpacks to more than 60 MB"):
        read(packed.getvalue())
    with pytest.raises(InputError, match="cells"):
        read("," * 5000 + "x\n" + "2000Q1,1\n" * 5000)


def test_a_sheet_with_a_far_corner_is_refused():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(file)
    with pytest.raises(InputError, match="2,000,000 cells"):
        read(file.getvalue())


SCRAPS = [b",", b";", b'"', b"\n", b"\t", b" ", b"-", b"2001", b"Q1", b"1/2/03", b"date", b"\xff"]
DAMAGE = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(SCRAPS) | st.binary(max_size=3)),
    max_size=5,
)


def check_damaged(content, damage):
    for where, lost, added in damage:
        at = int(where * len(content))
        content = content[:at] + added + content[at + lost :]
    try:
        dataset, message = read(content), "mine.csv"
    except InputError as error:
        dataset, message = Dataset(()), str(error)
    assert message.startswith("mine.csv")
    assert Dataset.from_dict(json.loads(json.dumps(dataset.to_dict()))) == dataset
    assert list(dataset.table()) == ["quarter", *dataset.names]


@settings(max_examples=300)
@given(st.sampled_from([PLAIN, *LAYOUTS.values()]), DAMAGE)
def test_damaged_text_gives_a_result_or_a_named_error(text, damage):
    check_damaged(text.encode(), damage)


@settings(max_examples=12)
@given(DAMAGE)
def test_damaged_workbook_gives_a_result_or_a_named_error(damage):
    check_damaged(workbook(data=[["date", "gdp"], *GDP.items()]), damage)


@pytest.mark.parametrize(
    "change",
    [{"first": 10**9}, {"first": True}, {"values": [float("nan")]}, {"values": ["1"]}, {"name": 3}],
)
def test_saved_data_are_checked(change):
    saved = read(PLAIN).to_dict()
    saved["series"][0].update(change)
    with pytest.raises(InputError):
        Dataset.from_dict(saved)


def test_parse_quarter():
    assert {parse_quarter(text) for text in ["1954Q2", "1954:2", "q2 1954", "1954-06-30"]} == {7817}
    with pytest.raises(InputError, match="not a quarter"):
        parse_quarter("1954")


def test_command(tmp_path):
    file = tmp_path / "mine.csv"
    file.write_text("date;=1+1;gdp\n2000Q1;1.500;2.500\n2000Q3;2.500;3.500\n")
    refused = CliRunner().invoke(command, [str(file)])
    assert "Give --decimal" in str(refused.exception)
    done = CliRunner().invoke(command, [str(file), "--decimal", ".", "--csv", "-"])
    assert done.stdout == "quarter,'=1+1,gdp\n2000Q1,1.5,2.5\n2000Q2,,\n2000Q3,2.5,3.5\n"
    assert "Warning: gdp: No value for 2000Q2." in done.stderr
    preview = CliRunner().invoke(command, [str(file), "--decimal", ","]).stdout.splitlines()
    assert preview[2].split() == ["gdp", "2000Q1", "2000Q3", "2", "3500", "quarters", "output"]
