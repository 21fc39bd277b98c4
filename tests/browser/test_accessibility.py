import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support.economy import economy_csv

pytestmark = pytest.mark.slow


def explore(view):
    yield
    for tab in ("Equations", "Accuracy"):
        view.tab(tab)
        yield
    view.button("Export").click()
    yield
    view.page.keyboard.press("Escape")
    view.page.get_by_role("button", name="as a table").first.click()
    yield


def sensitivity(view):
    yield
    for kind in ("Curve", "Calibrate"):
        view.act(view.button(kind).click)
        yield


def data(view):
    file = {"name": "accounts.csv", "mimeType": "text/csv", "buffer": economy_csv()}
    view.act(lambda: view.page.set_input_files("#data-files input[type=file]", file))
    view.act(view.button("Estimate").click)
    yield


def replication(view):
    view.page.locator(".paper summary").first.click()
    yield


def lesson(view):
    view.page.locator(".choices button").first.click()
    view.button("Explain").click()
    view.page.wait_for_selector(".formula svg")
    yield
    view.button("Present").click()
    yield


def as_it_opens(view):
    yield


def violations(page):
    found = Axe().run(page).response["violations"]
    return [
        (rule["id"], node["html"][:150], node["failureSummary"][:200])
        for rule in found
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"][:3]
    ]


@pytest.mark.parametrize(
    ("path", "states"),
    [
        ("?model=fixed-cost-dsge&variable_utilization=false", explore),
        ("compare", as_it_opens),
        ("sensitivity?scenario=model%3Dfixed-cost", sensitivity),
        ("data?scenario=model%3Dfixed-cost", data),
        ("replication", replication),
        ("learn", as_it_opens),
        ("learn?lesson=speculation&step=storage-is-a-floor", lesson),
    ],
)
def test_no_serious_violation_in_either_theme_and_nothing_overflows_a_phone(visit, path, states):
    view, found = visit(path), []
    page = view.page
    for _ in states(view):
        for width in (1440, 390):
            page.set_viewport_size({"width": width, "height": 900})
            page.locator('[data-action="theme"]').dispatch_event("click")
            page.wait_for_timeout(450)  # for fades, and the glossary's marks
            found += violations(page)
            if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                found.append(("overflow", width))
        page.set_viewport_size({"width": 1440, "height": 900})
    assert not found, "\n".join(map(str, dict.fromkeys(found)))
