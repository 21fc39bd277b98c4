// The Replication page: one job a model, shown as each finishes.
(() => {
  const done = new Map();
  const models = () => [...document.querySelectorAll("[data-model]")].map((s) => s.dataset.model);

  function show(model, result) {
    done.set(model, result);
    lab.fill(`rows-${model}`, result.content);
    for (const chart of Object.entries(result.charts)) lab.charts.drawWhenSeen(...chart);
    for (const count of document.querySelectorAll("[data-count]")) {
      const counts = [...done.values()].map((one) => one.counts[count.dataset.count]);
      count.textContent = counts.reduce((a, b) => a + b) + (done.size < models().length ? "…" : "");
    }
    filter(document.getElementById(`rows-${model}`));
  }

  function filter(within) {
    const status = document.querySelector('[name="status"]').value;
    for (const table of within.querySelectorAll("details")) {
      const rows = [...table.querySelectorAll("[data-verdict]")];
      for (const row of rows) row.hidden = Boolean(status) && row.dataset.verdict !== status;
      table.hidden = Boolean(status) && rows.every((row) => row.hidden);
      table.open = Boolean(status);
    }
  }

  Object.assign(lab.actions, {
    async replicate() {
      lab.setStatus("running");
      const wanted = models().filter((model) => !done.has(model));
      const job = document.getElementById("replication-job");
      const requests = wanted.map((model) => ({ model }));
      const finished = await lab.jobs.runAll(job, "replicate", requests, (result, index) =>
        show(wanted[index], result),
      );
      if (finished) lab.jobs.show(job, "done", "");
      lab.setStatus(finished ? "ready" : "stopped");
    },

    saveReplication() {
      const tables = models().map((model) => done.get(model).csv).filter(Boolean);
      const rows = tables.map((csv, index) => (index ? csv.slice(csv.indexOf("\n") + 1) : csv));
      lab.saveText("replication.csv", rows.join(""));
    },
  });

  lab.pages.replication = () => {
    const page = document.getElementById("results");
    page.addEventListener("change", () => filter(page));
    lab.actions.replicate();
  };
})();
