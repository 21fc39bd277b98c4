import json

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import inventory_models as im
from callbacks.cli import main
from callbacks.jobs.protocol import answer
from callbacks.lessons.course import load_course, offered_course
from callbacks.lessons.lesson import read_lesson
from callbacks.lessons.mistakes import Mistake
from callbacks.pages.learn.jobs import live_step, step_track
from callbacks.pages.learn.opening import open_lesson
from inventory_models.analysis.expressions import Expression
from inventory_models.core.model import ignore_progress

LESSON = """# Café économique

## Shocks

```lab
model: fixed-cost
sliders: tfp_sd
chart: path
check: sd_gdp(tfp_sd=0.03) > sd_gdp
```

Volatility is
{{ sd_gdp : .2f }}, and $x_t$ costs $5 or <b>$6</b>.

### Predict

Larger?

- [x] Yes
- [ ] No

## Sums

```lab
model: fixed-cost
sliders: tfp_sd
chart: path
answer: 2 * sd_gdp
```
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("INVENTORY_LAB_LESSONS", str(tmp_path))
    (tmp_path / "10-mine.md").write_text(LESSON, encoding="utf-8")
    return tmp_path


def ask(job, **request):
    return answer(job, ignore_progress, request)


def opened(link):
    return open_lesson(link).facts


def test_numbers_follow_the_sliders_and_the_link_holds_them(folder):
    result = ask(live_step, **opened("lesson=mine")["step"], values={"tfp_sd": "0.03"})["result"]
    solution = im.solve("fixed-cost", tfp_sd=0.03)
    assert result["texts"] == {"number-0": f"{solution.statistics()['sd_gdp']:.2f}"}
    assert result["query"] == "format=1&lesson=mine&step=shocks&tfp_sd=0.03&end=1"
    assert im.scenario_from_link(result["explore"].href.removeprefix("./?")) == solution.scenario


def test_a_track_s_frames_have_the_numbers_of_their_own_values(folder):
    text = LESSON.replace("sliders: tfp_sd", "sliders: tfp_sd = 0.01:0.03:0.01", 1)
    (folder / "10-mine.md").write_text(text, encoding="utf-8")
    step = opened("lesson=mine")["step"]
    part = ask(step_track, **step, slider="tfp_sd", values={}, level=0, block=0)["result"]["part"]
    frames = json.loads(part)["frames"]
    assert len({frame["texts"]["number-0"] for frame in frames}) == 3
    for frame in frames:
        exact = ask(live_step, **step, values={"tfp_sd": frame["value"]})["result"]
        assert exact["texts"].items() < frame["texts"].items()
    assert sum("Grey" not in frame["texts"]["reading-lesson"] for frame in frames) == 1  # the start
    refused = ask(step_track, **step, slider="discount", values={}, level=0, block=0)
    assert "Unknown slider" in refused["problems"][0]["message"]


def test_markup_and_prices_stay_text(folder):
    step = offered_course().lessons["mine"].steps["shocks"]
    assert step.opening[0].children[-1] == " costs $5 or <b>$6</b>."


@pytest.mark.parametrize(
    ("attempt", "said"), [("3.8", "Yes"), ("4.2", "too high"), ("−1", "too low"), ("x", "number")]
)
def test_an_answer_is_checked_against_the_solver(folder, attempt, said):
    reply = ask(live_step, **opened("lesson=mine&step=sums")["step"], attempt=attempt)
    assert said in str(reply.get("problems") or reply["result"]["verdict"])


def test_an_edit_shows_at_once_and_an_open_page_is_told(folder):
    before = opened("lesson=mine")["step"]
    (folder / "10-mine.md").write_text(LESSON.replace("Café", "Bar"), encoding="utf-8")
    assert "Bar" in open_lesson("lesson=mine").title
    assert "edited" in ask(live_step, **before)["problems"][0]["message"]


def test_a_file_replaces_our_lesson_of_its_name_and_adds_terms(folder):
    (folder / "2-facts.md").write_text(LESSON, encoding="utf-8")
    (folder / "glossary.md").write_text("## shelf, shelves\nA plank.")
    course = offered_course()
    assert (len(course.lessons), course.lessons["facts"].title) == (8, "Café économique")
    assert course.glossary["shelf", "shelves"] == "A plank."


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(folder, encoding):
    (folder / "10-mine.md").write_bytes(LESSON.replace("\n", "\r\n").encode(encoding))
    lesson = load_course(folder).lessons["mine"]
    assert (lesson.title, list(lesson.steps)) == ("Café économique", ["shocks", "sums"])


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("# Café", "Café", 1, "begins with its title"),
        ("Café", "Caf\udce9", 1, "UTF-8"),
        ("model: fixed-cost", "model: fixed-costs", 6, "Did you mean fixed-cost"),
        ("model: fixed-cost\n", "", 5, "needs a line that begins `model:`"),
        ("sliders: tfp_sd", "slider: tfp_sd", 7, "Did you mean sliders"),
        ("sliders: tfp_sd", "sliders: max_vintages", 7, "LOW:HIGH:STEP"),
        ("chart: path", "chart: path, shock = tfp", 8, "Unknown chart option"),
        ("tfp_sd=0.03", "tfp_sd=-1", 9, "tfp_sd"),
        (" > sd_gdp", "", 9, "must be a comparison"),
        ("{{ sd_gdp", "{{ sd_gpd", 13, "Did you mean sd_gdp"),
        ("{{ sd_gdp", "{{ __import__('os').getcwd()", 13, "is not one of"),
        (": .2f }}", ": 999999999f }}", 13, "not a format"),
        (".2f }}", ".2f }", 13, "no closing"),
        ("$x_t$", "$x_{t$", 13, "braces"),
        ("### Predict", "### Guess", 15, "Unknown part"),
        ("- [x] Yes", "- [ ] Yes", 19, "the right one"),
        ("## Sums", "## Shocks", 22, "Another step"),
        ("## Sums", "", 24, "one lab block"),
        ("answer: 2", "goal: 3 < 2", 24, "`example:`"),
    ],
)
def test_a_mistake_has_its_file_and_line_and_spares_the_rest(folder, old, new, line, words):
    (folder / "10-mine.md").write_bytes(
        LESSON.replace(old, new, 1).encode(errors="surrogateescape")
    )
    course = offered_course()
    assert len(course.lessons) == 7
    assert course.mistakes[0].startswith(f"10-mine.md, line {line}: ")
    assert words in course.mistakes[0]
    with pytest.raises(im.InputError) as refusal:
        open_lesson("lesson=mine")
    assert course.mistakes[0] in [problem.message for problem in refusal.value.problems]


@settings(max_examples=150)
@given(
    st.integers(0, len(LESSON)), st.integers(0, 12), st.text("#`{}()$:=,-*[]x1. \n|>", max_size=6)
)
def test_any_edit_gives_a_lesson_or_a_mistake(start, length, text):
    try:
        found = read_lesson("x", "x.md", LESSON[:start] + text + LESSON[start + length :]).steps
    except Mistake as mistake:
        found = str(mistake).startswith("x.md, line ")
    assert found


def test_the_command_finds_a_claim_that_does_not_hold(folder):
    assert CliRunner().invoke(main, ["lessons", str(folder)]).exit_code == 0
    (folder / "10-mine.md").write_text(LESSON.replace(") > sd", ") < sd"), encoding="utf-8")
    result = CliRunner().invoke(main, ["lessons", str(folder)])
    assert result.exit_code == 1
    assert "10-mine.md, line 9: The solver does not confirm" in result.stderr


def test_expressions_read_the_present_economy_and_brackets_the_start(solved):
    start, now = im.scenario("fixed-cost"), im.scenario("fixed-cost", tfp_sd=0.03)

    def value(text):
        return Expression.parse(text, start).value(now, solved)

    assert value("sd_gdp / sd_gdp()") == pytest.approx(value("tfp_sd / tfp_sd()"))
    assert value("steady.inventories(preset=control) - 2 ** -1") == -0.5
    assert value("data.sd_gdp") == 2.237
    assert (value("1 < 2 < 1.5"), value("1 < 2 <= 2 and 0 == 0")) == (False, True)
    assert {value(text) for text in ("1 / 0", "9 ** 9 ** 9", "log(0)")} == {None}
    assert value("1 + corr_inventory_sales_gdp(max_order_cost=0)") is None
