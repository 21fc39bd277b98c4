// Explore's long jobs: a model's studies, and its slow methods.
(() => {
  const { show, run } = lab.jobs;
  let finished = {};

  const study = (name) => document.querySelector(`[data-study="${name}"]`);
  const slowSolve = () => document.getElementById("slow-solve");
  let waiting = null; // the scenario that the slow-solve panel offers to run

  lab.studies = {
    reset() {
      lab.cancel("study");
      this.offer(null);
      finished = {};
    },

    // Offer to run a slow method, or withdraw the offer. A run for another scenario is stopped.
    offer(pending) {
      slowSolve().hidden = !pending;
      if (lab.same(waiting, pending?.scenario ?? null)) return;
      waiting = pending?.scenario ?? null;
      lab.cancel("prepare");
      if (!pending) return;
      slowSolve().querySelector(".prose").textContent = pending.message;
      setTimeout(() => show(slowSolve(), "idle", "")); // after the cancelled run has spoken
    },

    // A study's result stays when the sliders move on, but says so.
    markStale(scenario) {
      for (const [name, { request, result }] of Object.entries(finished)) {
        const current = lab.same(request.scenario, scenario);
        const text = current ? "" : `This is for an earlier scenario: ${result.scenario}.`;
        show(study(name), current ? "done" : "stale", text);
      }
    },
  };

  Object.assign(lab.actions, {
    async runStudy(name) {
      if (!lab.explore.shown()) return;
      const request = { scenario: lab.explore.shown().result.scenario, study: name };
      delete finished[name];
      lab.charts.release(study(name));
      lab.fill(`study-result-${name}`, []);
      const result = await run(study(name), "study", request);
      if (!result) return;
      finished[name] = { request, result };
      lab.fill(`study-result-${name}`, result.content);
      for (const [key, chart] of Object.entries(result.charts)) lab.charts.draw(key, chart);
      lab.studies.markStale(lab.explore.shown().result.scenario);
    },

    async runSlowSolve() {
      if (await run(slowSolve(), "prepare", { scenario: waiting })) lab.explore.refresh();
    },

    saveStudy(name) {
      const { request, result } = finished[name];
      lab.saveText(`${request.scenario.model}-${name}.csv`, result.csv);
    },
  });
})();
