import io
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_charts_tables_and_python(visit, solved):
    explore, solution = (
        visit("?model=speculation&growth_sd=0.03"),
        solved("speculation", growth_sd=0.03),
    )
    explore.button("Export").click()
    name, svg = explore.download("Simulated path as SVG")
    assert name == "speculation-path.svg"
    assert "growth_sd = 0.03" in "".join(ElementTree.fromstring(svg).itertext())
    assert explore.download("Policy functions as PNG")[1].startswith(b"\x89PNG")

    def read(button):
        return pd.read_csv(io.BytesIO(explore.download(button)[1]))

    moments = read("Moments as CSV").set_index("name")["value"].to_dict()
    assert moments == pytest.approx(solution.statistics(), rel=1e-12)
    output = read("Impulse responses as CSV").query("series == 'Output'")["y"]
    assert output.tolist() == pytest.approx(solution.responses()["output"].tolist(), rel=1e-12)
    assert explore.download("Save as .py")[1].decode() == explore.page.locator("pre").text_content()


def test_a_saved_scenario_loads_again_and_a_damaged_one_changes_nothing(visit):
    explore = visit("?model=speculation&preset=model-2&growth_sd=0.045&seed=3")
    explore.button("Export").click()
    saved = explore.download("Save as JSON")[1]

    other = visit()
    other.act(lambda: other.load_file(saved))
    assert other.page.url == explore.page.url
    assert other.traces("rates") == explore.traces("rates")
    other.load_file(saved.replace(b"0.045", b'"large"'))
    expect(other.page.locator("#notice")).to_contain_text("(growth_sd) must be a number")
    expect(other.box("growth_sd")).to_have_value("0.045")


def test_share_copies_the_link(visit):
    explore = visit(permissions=["clipboard-read", "clipboard-write"])
    explore.button("Share").click()
    expect(explore.page.locator("#toast")).to_contain_text("Link copied")
    assert explore.page.evaluate("navigator.clipboard.readText()") == explore.page.url
