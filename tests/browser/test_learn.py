import pytest
from playwright.sync_api import expect

import inventory_models as im
from callbacks.lessons.course import offered_course
from callbacks.lessons.setup import GoalExercise
from inventory_models.core.parameters import as_text
from tests.support.explore_page import ExplorePage
from tests.support.servers import cache_with_kernels, running_server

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
    expect(page.locator("#step-notice")).to_be_empty()
    expect(view.slider("tax_rate")).to_have_value("0.25")

    page.get_by_role("button", name="as a table").press("Enter")
    page.wait_for_selector("#chart-table td")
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


def test_the_chart_and_the_numbers_follow_a_drag(visit):
    view = visit("learn?lesson=taxes-and-inflation&step=who-bears-it&discount_factor=0.96")
    page, slider = view.page, view.slider("tax_rate")
    page.locator(".choices button").first.click()
    slider.hover()
    bar, seen = slider.bounding_box(), {}
    page.mouse.down()
    # From here on only tracks are answered, so all that is shown comes from their frames.
    held = []
    page.route(
        "**/_dash-update-component*",
        lambda route: (
            route.continue_() if "-track-" in route.request.post_data else held.append(route)
        ),
    )
    for share in (0.1, 0.7, 0.35):
        page.mouse.move(bar["x"] + share * bar["width"], bar["y"] + bar["height"] / 2, steps=4)
        value = view.box("tax_rate").input_value()
        expect(page.locator(".frame-label")).to_have_text(f"Tax rate = {value}")
        solution = im.solve("taxed-growth", "flat-tax", tax_rate=value, discount_factor=0.96)
        assert view.key_figures()[1] == f"{solution.statistics()['capital_mean']:.3f}"
        page.wait_for_timeout(300)  # plotly draws at its next animation frame
        seen[value] = view.traces("lesson"), page.locator(".live").all_text_contents()
    assert len({str(traces) for traces, _ in seen.values()}) == 3
    for route in held:
        route.continue_()
    page.unroute("**/_dash-update-component*")
    view.act(page.mouse.up)
    expect(page.locator(".frame-label")).to_be_hidden()
    assert f"tax_rate={value}&" in page.url
    traces, numbers = seen[value]
    assert page.locator(".live").all_text_contents() == numbers
    assert [trace for trace in view.traces("lesson") if trace[0]] == [t for t in traces if t[0]]


def test_back_restores_a_step_s_sliders_and_a_bad_link_gives_the_list(visit):
    view = visit("learn?lesson=taxes-and-inflation&step=who-bears-it")
    page = view.page
    page.locator(".choices button").first.click()
    moved, link = view.type("tax_rate", "0.4").key_figures(), page.url
    view.act(page.locator('[rel="next"]').click)
    view.act(page.go_back)
    page.locator(".choices button").first.click()
    expect(page.locator(".control.changed")).to_have_count(1)
    assert (page.url, view.key_figures()) == (link, moved)
    view.act(page.get_by_role("link", name="Lessons").click)
    expect(page).to_have_title("Learn · Inventory Lab")

    lost = visit("learn?lesson=fcts").page
    expect(lost.locator("#notice")).to_contain_text("Did you mean facts")
    expect(lost.locator(".lessons li")).to_have_count(len(LESSONS))
    assert lost.url.endswith("lesson=fcts")


OWN = r"""# Mine

## Text

```lab
model: fixed-cost
set: max_order_cost = 0.17
sliders: max_order_cost
chart: sawtooth
```

Plain \\(x\\) and <b>b</b>, $a \$ ![i](pic.png) [l](there) \$ b$, $\text{<b>c</b>}$,
$\href{there}{d}$, $\require{html} \color{blue} e$ and $\begin{CD} f \end{CD}$.

### Predict

- [x] It is {{ max_order_cost : .2f }}
- [ ] It is not

## Slow

```lab
model: fixed-cost
method: krusell-smith
sliders: max_order_cost
chart: sawtooth
show: sd_gdp
answer: sd_gdp
```
"""


def test_a_lecturer_s_text_stays_text_and_a_slow_method_gets_no_track(browser, tmp_path):
    (tmp_path / "mine.md").write_text(OWN, encoding="utf-8")
    (cache := tmp_path / "cache").mkdir()
    folders = {"INVENTORY_LAB_LESSONS": tmp_path, "INVENTORY_LAB_CACHE": cache_with_kernels(cache)}
    with running_server(**folders) as server:
        view = ExplorePage(browser, f"{server.url}learn?lesson=mine&step=slow").wait()
        page = view.page
        view.slider("max_order_cost").hover()
        page.get_by_label("Your answer").fill(view.key_figures()[0].rstrip("%"))
        page.keyboard.press("Enter")
        expect(page.locator("#verdict")).to_contain_text("Yes")
        assert "slow_live_step" in server.log()
        assert "step_track" not in server.log()

        view.act(page.locator('[rel="prev"]').click)
        expect(page.locator(".formula > * mjx-container > svg")).to_have_count(5)
        expect(page.locator(".opening")).to_contain_text(r"Plain \(x\) and <b>b</b>")
        expect(page.locator(".opening :is(a, b, img, [data-mjx-error])")).to_have_count(0)
        expect(page.locator('.formula:has([fill="red"])')).to_have_count(3)
        page.locator(".choices button").last.click()
        expect(page.locator(".truth")).to_be_hidden()
        view.button("Explain").click()
        expect(page.get_by_text("The model says: It is 0.17")).to_be_visible()
        expect(page.locator("#explanation")).to_be_focused()

        page.get_by_role("link", name="Solve by Krusell-Smith").click()
        view.wait("pending")
        assert view.box("max_order_cost").input_value() == "0.17"
        view.context.close()
        assert view.errors == []


def test_presenting_explore_shows_one_chart(visit):
    view = visit()
    view.page.locator(".headline .term").first.hover()
    expect(view.page.get_by_role("tooltip")).to_contain_text("Holding goods")
    view.button("Present").click()
    view.page.keyboard.press("PageDown")
    expect(view.page.locator(".card:visible h2")).to_have_text(["Risk-free rate Rₜ"])
