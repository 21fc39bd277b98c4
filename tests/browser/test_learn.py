import pytest
from playwright.sync_api import expect

import inventory_models as im
from callbacks.lessons.course import offered_course
from callbacks.lessons.setup import GoalExercise
from inventory_models.core.parameters import as_text

pytestmark = pytest.mark.slow

LESSONS = offered_course().lessons


def solve_exercise(view, step):
    page, exercise = view.page, step.setup.exercise
    is_goal = isinstance(exercise, GoalExercise)
    if not is_goal:
        page.get_by_label("Your answer").fill("-12345")
    view.button("Check").click()
    expect(page.locator("#verdict")).to_contain_text("Not yet", timeout=60_000)
    if is_goal:
        for name, value in exercise.example.parameters.items():
            if value != step.setup.scenario.parameters[name]:
                view.box(name).fill(as_text(value))
    else:
        truth = exercise.answer.expression.value(step.setup.scenario)
        page.get_by_label("Your answer").fill(f"{truth:.3g}")
    view.button("Check").click()
    expect(page.locator("#verdict")).to_contain_text("Yes", timeout=60_000)


@pytest.mark.parametrize("name", LESSONS)
def test_every_step_of_a_lesson(visit, name):
    view = visit(f"learn?lesson={name}")
    page = view.page
    for step in LESSONS[name].steps.values():
        expect(page.get_by_role("heading", name=step.title)).to_be_visible()
        if step.prediction:
            expect(page.locator(".plot")).to_be_hidden()
            page.locator(".choices button").nth(step.prediction.right).click()
            view.button("Explain").click()
            expect(page.locator("#verdict")).to_have_text("Your prediction was right.")
        else:
            solve_exercise(view, step)
        expect(page.locator(".plot :is(.scatterlayer, .barlayer) path").first).to_be_attached()
        expect(page.locator(".formula:not(:has(svg))")).to_have_count(0)
        assert page.locator('.formula :is([data-mjx-error], [fill="red"])').count() == 0
        assert not {"…", "n/a"} & set(page.locator(".live, .key-figure strong").all_text_contents())
        if page.locator('[rel="next"]').count():
            view.act(page.locator('[rel="next"]').click)


def test_a_step_by_keyboard_with_its_link_glossary_table_and_presentation(visit):
    view = visit("learn?lesson=taxes-and-inflation&step=who-bears-it")
    page = view.page
    page.locator(".choices button").first.press("Enter")
    view.act(lambda: page.get_by_role("slider", name="Tax rate").press("ArrowRight"))
    expected = im.solve("taxed-growth", "flat-tax", tax_rate=0.26).statistics()["capital_mean"]
    assert view.key_figures()[1] == f"{expected:.3f}"
    page.reload()
    view.wait().page.locator(".choices button").first.press("Enter")
    assert view.key_figures()[1] == f"{expected:.3f}"

    box = page.get_by_role("textbox", name="Tax rate")
    box.fill("7")
    view.act(lambda: box.press("Tab"), "failed")
    expect(page.locator("#step-notice")).to_contain_text("tax_rate")
    view.act(lambda: view.button("Reset").press("Enter"))

    page.get_by_role("button", name="as a table").press("Enter")
    first = page.locator("#chart-table tbody tr").first.locator("td").all_inner_texts()
    assert [float(cell) for cell in first[:2]] == [axis[0] for axis in view.traces("lesson")[0][1:]]
    page.keyboard.press("Escape")

    view.button("Present").press("Enter")
    view.act(lambda: page.keyboard.press("PageUp"))
    expect(page.get_by_role("heading", name="A tax that is handed back")).to_be_focused()
    expect(page.locator(".masthead")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.locator(".plot")).to_be_visible()
    page.keyboard.press("Escape")
    page.locator(".term", has_text="planner").focus()
    expect(page.get_by_role("tooltip")).to_contain_text("imaginary ruler")

    page.locator(".choices button").first.press("Enter")
    page.get_by_role("link", name="Open in Explore").press("Enter")
    page.wait_for_selector(".explore")
    assert view.wait().box("tax_rate").input_value() == "0"


def test_presenting_explore_shows_one_chart(visit):
    view = visit()
    view.page.locator(".headline .term").first.hover()
    expect(view.page.get_by_role("tooltip")).to_contain_text("Holding goods")
    view.button("Present").click()
    view.page.keyboard.press("PageDown")
    expect(view.page.locator(".card:visible h2")).to_have_text(["Risk-free rate Rₜ"])
