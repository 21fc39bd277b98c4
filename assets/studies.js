// Long jobs: Run, progress and Cancel.
(() => {
  let finished = {};

  const section = (name) => document.querySelector(`[data-study="${name}"]`);

  function show(name, status, activity, done = 0) {
    const study = section(name);
    if (!study) return;
    study.dataset.status = status;
    study.querySelector(".study-activity").textContent = activity;
    study.querySelector("progress").value = done;
  }

  lab.studies = {
    reset() {
      lab.cancel("study");
      finished = {};
    },

    // A result stays when the sliders move on, but says so.
    markStale(scenario) {
      for (const [name, { request, result }] of Object.entries(finished)) {
        const current = lab.same(request.scenario, scenario);
        const text = current ? "" : `This is for an earlier scenario: ${result.scenario}.`;
        show(name, current ? "done" : "stale", text);
      }
    },
  };

  Object.assign(lab.actions, {
    async runStudy(name) {
      if (!lab.explore.shown()) return;
      const request = { scenario: lab.explore.shown().result.scenario, study: name };
      delete finished[name];
      lab.fill(`study-result-${name}`, []);
      show(name, "running", "Starting…");
      section(name).querySelector(".when-running").focus();
      const { result, problems } = await lab.ask("study", request, ({ activity, done }) =>
        show(name, "running", `${activity}…`, done),
      );
      if (!result) {
        return show(name, "idle", problems?.map((p) => p.message).join(" ") ?? "Cancelled.");
      }
      finished[name] = { request, result };
      lab.fill(`study-result-${name}`, result.table);
      lab.studies.markStale(lab.explore.shown().result.scenario);
    },

    cancelStudy: () => lab.cancel("study"),

    saveStudy(name) {
      const { request, result } = finished[name];
      lab.saveText(`${request.scenario.model}-${name}.csv`, result.csv);
    },
  });
})();
