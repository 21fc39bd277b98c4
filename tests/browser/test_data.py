import io

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import inventory_models as im
from inventory_models.data.reading import read_files
from tests.support.economy import chained_table, economy_csv, economy_table

pytestmark = pytest.mark.slow

MARKUP = "=<img src=x onerror=alert(1)>secret"
PICKER = "#data-files input[type=file]"


def upload(view, content, name="accounts.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    view.page.set_input_files(PICKER, file)


def saved(view, button):
    return pd.read_csv(io.BytesIO(view.download(button)[1]), index_col=0)


def test_published_moments_stand_in_and_a_rival_shares_only_some(visit):
    view = visit("data")
    expect(view.page.locator("#report")).to_contain_text("14 moments (US data in Wang, Wen and Xu)")
    rival = "model=fixed-cost-dsge&preset=control"
    view.act(lambda: view.page.get_by_role("combobox", name="Rival").select_option(rival))
    expect(view.page.locator("#report")).to_contain_text("Distance from 11 moments")


def test_a_cancelled_upload_changes_nothing_and_can_be_repeated(visit):
    view = visit("data")
    page, job = view.page, view.page.locator("#reading-job")
    page.route("**/_dash-update-component*", lambda route: None)  # the server never hears of it
    upload(view, economy_csv())
    job.get_by_role("button", name="Cancel").click()
    expect(job).to_have_attribute("data-status", "idle")
    expect(page.locator("#reading-notice")).to_be_empty()
    expect(page.locator("#preview")).to_be_empty()
    page.unroute_all(behavior="ignoreErrors")
    view.act(lambda: upload(view, economy_csv()))
    expect(page.locator("#preview")).to_contain_text("1960Q1")


def test_an_upload_is_measured_estimated_on_and_kept_only_in_its_tab(visit, server):
    view = visit("data?scenario=model%3Dfixed-cost&free=tfp_sd&starts=1")
    content = economy_csv(hours=MARKUP)
    page = view.page
    view.act(lambda: upload(view, content))
    expect(page.locator("#preview")).to_contain_text(MARKUP)
    view.act(lambda: page.get_by_role("combobox", name="Hours", exact=True).select_option(MARKUP))
    expected = im.facts(read_files([("accounts.csv", content)]), {"hours": MARKUP})
    found = saved(view, "The facts as CSV")["1960Q1 to 1989Q4"]
    assert found["sd_hours"] == pytest.approx(expected.moments["sd_hours"])
    assert f"'{MARKUP}" in saved(view, "The series as CSV")

    weights = page.get_by_role("combobox", name="Weights on the moments")
    view.act(lambda: weights.select_option("efficient"))
    view.act(view.button("Estimate").click)
    expect(page.locator("#report")).to_contain_text("over-identifying restrictions")
    wanted = im.estimate(
        "fixed-cost", ["tfp_sd"], data=expected.targets(), weighting="efficient", starts=1
    ).table()
    for column in ("estimate", "standard_error"):
        found = saved(view, "The estimate as CSV")[column].tolist()
        assert found == pytest.approx(wanted[column].tolist(), rel=1e-4)
    link = page.url
    assert "moments=" in link
    assert "secret" not in link
    page.get_by_role("link", name="Open the estimate in Explore").click()
    view.wait()
    assert float(view.box(wanted["parameter"][0]).input_value()) == pytest.approx(
        wanted["estimate"][0], rel=1e-4
    )

    page.get_by_role("link", name="Compare").click()
    view.wait()
    yardstick = page.get_by_role("combobox", name="Judged against")
    view.act(lambda: yardstick.select_option(label="Uploaded data, 1960Q1 to 1989Q4"))
    page.get_by_role("link", name="Data", exact=True).click()
    expect(page.locator("#preview")).to_contain_text(MARKUP)

    other = visit(link).page
    expect(other.locator("#report")).to_contain_text("simulated in samples of 120 quarters")
    expect(other.locator("#preview")).to_be_empty()
    stored = [path.read_bytes() for path in (server.cache / "results").rglob("*") if path.is_file()]
    assert not any(b"secret" in text for text in [*stored, server.log().encode()])


def test_faults_are_named_and_nothing_is_lost(visit):
    view = visit("data")
    page = view.page
    view.act(lambda: upload(view, economy_csv()))
    upload(view, b"x" * 10_000_001)
    expect(page.locator("#reading-notice")).to_contain_text("more than 10 MB")
    upload(view, b"Dear all,\nno numbers here.", "letter.txt")
    expect(page.locator("#reading-notice")).to_contain_text("letter.txt")
    expect(page.locator("#preview")).to_contain_text("7 series")

    sales = page.get_by_role("combobox", name="Sales", exact=True)
    view.act(lambda: sales.select_option(""))
    view.act(lambda: upload(view, economy_table(seed=1).to_csv(index=False).encode()))
    expect(page.locator("#preview")).to_contain_text("7 series")
    expect(sales).to_have_value("")

    page.get_by_role("combobox", name="Output", exact=True).select_option("inventory_investment")
    expect(page.locator("#facts-notice")).to_contain_text("looks like a growth rate or a change")
    expect(page.locator("#facts-report")).to_be_empty()
    expect(page.locator("#report")).to_contain_text("US data in Wang, Wen and Xu")


def test_the_share_is_named_and_only_guessed_current_prices_are_dropped(visit):
    view, content = visit("data"), chained_table().to_csv(index=False).encode()
    data, report = read_files([("accounts.csv", content)]), view.page.locator("#facts-report")

    def role(name):
        return view.page.locator(f"#roles [name={name}]")

    def choose(name, value):
        view.act(lambda: role(name).select_option(value))

    def check(words, roles=None, share=None):
        expect(report).to_contain_text(f"share of output: {words}")
        found = saved(view, "The facts as CSV").loc["sd_inventory_investment"].filter(like="1989Q4")
        expected = im.facts(data, roles, share=share).moments["sd_inventory_investment"]
        assert found.item() == pytest.approx(expected)

    view.act(lambda: upload(view, content))
    check("measured in current prices")
    choose("share", "chained")
    check("the chained ratio", share="chained")
    choose("share", "")
    choose("inventory_investment", "")
    check("1 − sales / output", {"inventory_investment": None})
    expect(role("nominal_gdp")).to_have_value("")
    choose("inventory_investment", "inventory_investment")
    check("measured in current prices")
    expect(role("nominal_gdp")).to_have_value("nominal_gdp")

    choose("sales", "")
    nominal = {name: name for name in ("nominal_gdp", "nominal_inventory_investment")}
    for name in nominal:
        choose(name, name)
    view.page.reload()
    view.wait()
    check("measured in current prices", {"sales": None, **nominal})


def test_an_ambiguous_file_asks_its_question(visit):
    view, table = visit("data"), economy_table()
    rows = [f"{quarter};{gdp / 1000:.3f}" for quarter, gdp in table[["quarter", "gdp"]].to_numpy()]
    upload(view, "\n".join(["quarter;gdp", *rows]).replace(".", ",").replace(";", "\t").encode())
    view.act(view.button("The decimal mark is a comma").click)
    assert saved(view, "The series as CSV")["gdp"].max() < 2


def test_a_file_can_be_picked_twice_or_dropped_on_any_part(visit, tmp_path):
    view, file = visit("data"), tmp_path / "accounts.csv"
    page = view.page
    file.write_bytes(economy_csv())

    def pick():
        with page.expect_file_chooser() as opened:
            view.button("Upload files").press("Enter")
        opened.value.set_files(file)

    view.act(pick)
    view.act(view.button("Clear the data").click)
    expect(page.locator("#preview")).to_be_empty()
    expect(page.locator("#report")).to_contain_text("US data in Wang, Wen and Xu")
    assert "1960Q1" not in page.evaluate("JSON.stringify(sessionStorage)")
    view.act(pick)
    expect(page.locator("#preview")).to_contain_text("7 series")

    carried = page.evaluate_handle(
        """text => {
          const carried = new DataTransfer();
          carried.items.add(new File([text], "more.csv"));
          return carried;
        }""",
        economy_table()[["quarter"]].assign(extra=1.5).to_csv(index=False),
    )
    view.act(lambda: page.dispatch_event("#fit", "drop", {"dataTransfer": carried}))
    expect(page.locator("#preview")).to_contain_text("8 series")


def test_empty_and_huge_files_are_refused_in_words(visit, tmp_path):
    view, huge = visit("data"), tmp_path / "huge.csv"
    upload(view, b"", "blank.csv")
    expect(view.page.locator("#reading-notice")).to_contain_text("blank.csv")
    huge.write_bytes(b"x" * 25_000_000)  # more than the server takes in one request
    view.page.set_input_files(PICKER, huge)
    expect(view.page.locator("#job-notice")).to_contain_text("too large")
    expect(view.page.locator("#reading-job")).to_have_attribute("data-status", "idle")
    view.errors[:] = [
        error for error in view.errors if "Too Large" not in error and "413" not in error
    ]
    view.act(lambda: upload(view, economy_csv()))
    expect(view.page.locator("#notice")).to_have_text("")


def test_an_upload_that_lost_its_connection_is_tried_again(visit):
    view = visit("data")
    view.page.route("**/_dash-update-component*", lambda route: route.abort())
    upload(view, economy_csv())
    expect(view.page.locator("#notice")).to_contain_text("not answering")
    view.page.wait_for_load_state("networkidle")
    view.page.unroute_all(behavior="wait")
    view.button("Try again").click()
    expect(view.page.locator("#preview")).to_contain_text("7 series")
    view.errors[:] = [error for error in view.errors if "did not respond" not in error]
    view.errors[:] = [error for error in view.errors if "ERR_FAILED" not in error]


def test_stored_series_show_when_the_upload_component_loads_late(visit):
    view, held = visit("data"), []
    view.act(lambda: upload(view, economy_csv()))
    view.page.route("**/async-upload*", lambda route: held.append(route))
    view.page.reload(wait_until="domcontentloaded")
    view.page.wait_for_selector("#to-data[aria-current]")
    view.page.wait_for_timeout(3000)  # time for any callback that does not wait for it
    (script,) = held
    script.continue_()
    expect(view.page.locator("#preview")).to_contain_text("7 series")
    expect(view.button("The facts as CSV")).to_be_visible()


def test_series_too_many_to_store_work_until_a_reload(visit):
    view, table = visit("data"), economy_table(quarters=200)
    noise = pd.DataFrame(np.random.default_rng(0).uniform(1, 2, (200, 700))).add_prefix("v")
    upload(view, table.join(noise).to_csv(index=False).encode())
    view.page.wait_for_url(lambda url: "moments=" in url, timeout=120_000, wait_until="commit")
    view.wait()
    expect(view.page.locator("#preview")).to_contain_text("too many for the tab to store")
    hours = view.page.locator("#roles [name=hours]")
    hours.fill("")
    view.act(lambda: hours.press("Enter"))
    assert "sd_hours" not in view.page.url
    view.page.reload()
    view.wait()
    expect(view.page.locator("#preview")).to_be_empty()
    expect(view.page.locator("#report")).to_contain_text("Uploaded data")


def test_an_estimation_is_cancelled_run_again_and_kept_as_the_rival(visit):
    view = visit("data?scenario=model%3Dfixed-cost&free=tfp_sd&starts=32")
    page, job = view.page, view.page.locator("#estimate-job")
    view.act(view.button("Estimate").click, "running")
    view.act(job.get_by_role("button", name="Cancel").click, "stopped")
    expect(job).to_contain_text("Cancelled.")
    expect(page.locator("#estimate")).to_have_count(0)
    starts = page.get_by_role("textbox", name="Starting points of the search")
    starts.fill("2")
    view.act(lambda: starts.press("Enter"))
    assert "starts=2&" in page.url
    view.act(view.button("Keep as the rival").click)
    expect(page.locator("#fit thead")).to_contain_text("Rival")
    view.act(page.go_back)
    expect(page.locator("#estimate")).to_be_visible()
    expect(page.get_by_role("combobox", name="Rival")).to_have_value("")


def test_a_bad_link_shows_the_default_and_a_tick_refits(visit):
    view = visit("data?starts=999")
    expect(view.page.locator("#notice")).to_contain_text("This link could not be opened.")
    assert view.page.url.endswith("starts=999")
    view.act(view.page.locator("#fit").get_by_role("checkbox").first.click)
    expect(view.page.locator("#report")).to_contain_text("13 moments")
    expect(view.page.locator("#notice")).to_have_text("")
