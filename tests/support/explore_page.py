"""The Explore page, driven as a user drives it."""

from pathlib import Path

FIRST_START_MS = 240_000  # a first start compiles the kernels


class ExplorePage:
    def __init__(self, browser, url, width=1440, height=900, **options):
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.page = page = self.context.new_page()
        self.errors, self.requests = [], []
        page.on("console", lambda m: self.errors.append(m.text) if m.type == "error" else None)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(url)

    def wait(self, status="ready", milliseconds=FIRST_START_MS):
        self.page.wait_for_selector(f"#results[data-status={status}]", timeout=milliseconds)
        return self

    def act(self, action, status="ready"):
        """Do something that asks for a new result, and wait for that result."""
        self.page.evaluate("delete document.getElementById('results').dataset.status")
        action()
        return self.wait(status, 30_000)

    def control(self, name):
        control = self.page.locator(f'[data-parameter="{name}"]')
        control.evaluate("control => { control.closest('details')?.setAttribute('open', ''); }")
        return control

    def box(self, name):
        return self.control(name).get_by_role("textbox")

    def slider(self, name):
        return self.control(name).get_by_role("slider")

    def type(self, name, text, status="ready"):
        self.box(name).fill(text)
        return self.act(lambda: self.box(name).press("Enter"), status)

    def press(self, name, key, status="ready"):
        return self.act(lambda: self.slider(name).press(key), status)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, selector, option, status="ready"):
        listed = self.page.get_by_role("combobox", name=selector, exact=True)
        value = listed.locator("option", has_text=option).first.get_attribute("value")
        return self.act(lambda: listed.select_option(value), status)

    def tab(self, name):
        return self.act(self.page.get_by_role("tab", name=name).click)

    def traces(self, chart):
        """What a chart holds now, as (name, x, y)."""
        script = "plot => plot.data.map(trace => [trace.name, trace.x, trace.y])"
        return self.graph(chart).evaluate(script)

    def graph(self, chart):
        return self.page.locator(f'[data-chart="{chart}"] .js-plotly-plot')

    def key_figures(self):
        return self.page.locator(".key-figure strong").all_inner_texts()

    def download(self, button):
        with self.page.expect_download() as started:
            self.button(button).click()
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()

    def load_file(self, content):
        file = {"name": "scenario.json", "mimeType": "application/json", "buffer": content}
        self.page.set_input_files("#scenario-file input", file)
