// The Explore page's state: what the controls say, and which result is on show.
(() => {
  // A drag waits this long for the answer under way, so the charts follow it without a backlog.
  const PATIENCE_MS = 300;
  const state = {
    page: null, // the model's description, from the server
    draft: null, // the controls' values, valid or not
    options: {},
    tab: "moments",
    pinned: null,
    shown: null, // the last good request and its result
    problems: [],
    lastEdited: null,
    runAtOnce: null, // the value of `wanted` at which a slow method was asked to run
    sliding: null, // the parameter whose slider made the latest change, and whether it rose
    address: "replace", // what the next result does to the address bar: keep, replace or push
  };
  let flight = null;
  let wanted = 0;
  let timer = null;

  const byId = (id) => document.getElementById(id);
  const { setStatus, showActivity } = lab;
  const preset = () => state.page.presets[state.draft.preset];

  function refresh() {
    wanted++;
    setStatus("solving");
    annotate();
    clearTimeout(timer);
    const wait = flight ? PATIENCE_MS - (performance.now() - flight.started) : 0;
    if (wait > 0) timer = setTimeout(send, wait);
    else send();
  }

  async function send() {
    clearTimeout(timer);
    const { draft: scenario, options, tab, pinned } = state;
    const request = structuredClone({ scenario, options, tab, pinned });
    const mine = (flight = { started: performance.now(), wanted });
    const reply = await lab.views.get(request);
    if (flight !== mine) return;
    flight = null;
    const latest = () => mine.wanted === wanted;
    if (!latest()) send();
    showActivity({});
    if (reply.result) await present(request, reply.result, latest);
    else if (latest() && reply.pending) awaitRun(reply.pending);
    else if (latest()) fail(reply);
  }

  async function draw(request, result) {
    state.shown = { request: { ...request, scenario: result.scenario }, result };
    lab.fill("summary", result.summary);
    const drawing = Object.entries(result.charts).map((chart) => lab.charts.draw(...chart));
    await Promise.all(drawing); // first, as the tables lie below the fold
    if (state.shown?.result !== result) return;
    if (result.tables) lab.fill(`content-${request.tab}`, result.tables);
    byId("python-lines").textContent = result.python;
    lab.studies.markStale(result.scenario);
  }

  async function present(request, result, latest) {
    state.problems = [];
    lab.notices.clear("solve");
    lab.studies.offer(null);
    const drawing = draw(request, result);
    annotate();
    await drawing;
    if (!latest()) return;
    recordAddress(result.query);
    setStatus("ready");
    if (state.sliding) lab.views.expect(stepsBeside(request, state.sliding));
  }

  function stepsBeside(request, { name, rose }) {
    return lab.controls.neighbours(name, rose).map((value) => {
      const next = structuredClone(request);
      next.scenario.parameters[name] = value;
      return next;
    });
  }

  function recordAddress(query) {
    if (state.address === "keep") return;
    lab.remember("scenario", query);
    lab.history.record(query, state.address === "replace");
    state.address = "push";
  }

  // The scenario is valid, but its method is slow and runs only when asked.
  function awaitRun(pending) {
    state.problems = [];
    lab.notices.clear("solve");
    lab.studies.offer(pending);
    recordAddress(pending.query);
    annotate();
    setStatus("pending");
    if (state.runAtOnce === wanted) setTimeout(lab.actions.runSlowSolve); // once the offer is drawn
  }

  function fail({ problems, retry }) {
    lab.studies.offer(null);
    state.problems = problems ?? [{ message: "The solve was stopped.", parameters: [] }];
    const loose = state.problems.filter((problem) => !culprit(problem)).map((p) => p.message);
    const marked = state.problems.map(culprit).filter(Boolean);
    const labels = marked.map((name) => state.page.labels[name]).join(", ");
    const lines = [
      ...loose,
      marked.length ? `Not solved: see the message under ${labels}.` : "",
      state.shown ? "The charts show the last good result." : "",
    ];
    lab.notices.show("solve", lines.filter(Boolean).join(" "), retry || !problems ? refresh : null);
    annotate();
    setStatus("failed");
  }

  // The control that a problem's message goes beside.
  function culprit({ parameters }) {
    const named = parameters.filter((name) => name in state.page.labels);
    return named.includes(state.lastEdited) ? state.lastEdited : (named.find(isChanged) ?? named[0]);
  }

  function isChanged(name) {
    const value = name === "seed" ? state.draft.seed : state.draft.parameters[name];
    const base = preset().parameters[name] ?? 0;
    return `${value}` !== `${base}` && (value === "" || value != base); // typed "0.30" equals 0.3
  }

  function annotate() {
    const { inferred } = preset();
    lab.controls.annotate((name) => {
      const changed = isChanged(name);
      const mine = state.problems.filter((problem) => culprit(problem) === name);
      return {
        changed,
        unused: state.shown?.result.unused[name],
        note: !changed && inferred[name] ? `Inferred: ${inferred[name]}` : "",
        problem: mine.map((problem) => problem.message).join(" "),
      };
    });
  }

  // The user has changed the scenario.
  function edited(sliding = null) {
    state.sliding = sliding;
    state.address = "push";
    lab.notices.clear("open");
    refresh();
  }

  function edit(name, value, byDragging) {
    const rose = value > state.draft.parameters[name];
    if (name === "seed") state.draft.seed = value;
    else state.draft.parameters[name] = value;
    state.lastEdited = name;
    if (!byDragging) lab.history.newStep();
    edited(byDragging ? { name, rose } : null);
  }

  function showDraft() {
    const { draft, page } = state;
    for (const name of ["model", "preset", "method"]) byId(`${name}-choice`).value = draft[name];
    const presets = [preset(), ...Object.values(page.presets)].map((one) => one.parameters);
    lab.controls.fill({ ...draft.parameters, seed: draft.seed }, presets);
    lab.fill("preset-note", preset().description);
    state.problems = [];
  }

  function usePreset(name) {
    state.draft.preset = name;
    state.draft.parameters = structuredClone(preset().parameters);
    showDraft();
    lab.history.newStep();
    edited();
  }

  function useMethod(name) {
    state.draft.method = byId("method-choice").value = name;
    lab.history.newStep();
    edited();
  }

  function adoptModel(page) {
    lab.views.stop();
    lab.studies.reset();
    lab.charts.release();
    clearTimeout(timer);
    wanted++;
    flight = null;
    Object.assign(state, { page, options: {}, shown: null, lastEdited: null });
    setPinned(null);
    lab.fill("summary", []);
    delete byId("main-charts").dataset.shown;
    for (const part of Object.entries(page.parts)) lab.fill(...part);
    selectTab(page.tabs.includes(state.tab) ? state.tab : page.tabs[0]);
  }

  // Open a scenario from a link, a file or the model list. On failure nothing else changes.
  async function open(source, address, what) {
    const reply = await lab.ask("open", { ...source, showing: state.draft?.model });
    if (reply.cancelled) return false;
    if (reply.problems) {
      const reasons = lab.messageOf(reply);
      const fallback = "link" in source && !reply.retry && (await open({}, "keep", what));
      const instead = fallback ? "The default scenario is shown instead." : "Nothing was changed.";
      const retry = reply.retry ? () => open(source, address, what) : null;
      lab.notices.show("open", `${what} could not be opened. ${reasons} ${instead}`, retry);
      if (state.draft) byId("model-choice").value = state.draft.model;
      return false;
    }
    lab.notices.clear("open");
    if (reply.result.page) adoptModel(reply.result.page);
    state.draft = structuredClone(reply.result.scenario);
    Object.assign(state, { address, sliding: null });
    lab.history.newStep();
    showDraft();
    refresh();
    return true;
  }

  function selectTab(name) {
    state.tab = name;
    for (const tab of state.page.tabs) {
      byId(`tab-${tab}`).setAttribute("aria-selected", tab === name);
      byId(`tab-${tab}`).tabIndex = tab === name ? 0 : -1;
      byId(`panel-${tab}`).hidden = tab !== name;
    }
    if (name === "equations") lab.drawFormulas();
  }

  function setPinned(scenario) {
    state.pinned = scenario;
    Object.assign(byId("pin"), { textContent: scenario ? "Unpin" : "Pin", className: scenario ? "primary" : "" });
  }

  const isHeldUp = () => ["failed", "pending"].includes(byId("results").dataset.status);

  // A new tab, option or pin. While the controls have no result it applies to the last good result.
  async function viewChanged() {
    if (!isHeldUp() || !state.shown) return refresh();
    const { options, tab, pinned } = state;
    const request = structuredClone({ ...state.shown.request, options, tab, pinned });
    const { result } = await lab.views.get(request);
    if (result && isHeldUp()) draw(request, result);
  }

  const openLink = () => open({ link: location.search }, "replace", "This link");

  function chosen({ target: { id, name, value, dataset } }) {
    if (id === "model-choice") open({ model: value }, "push", "The model");
    if (id === "preset-choice") usePreset(value);
    if (id === "method-choice") useMethod(value);
    if (dataset.optionOf) {
      (state.options[dataset.optionOf] ??= {})[name] = value;
      viewChanged();
    }
  }

  lab.pages.explore = () => {
    lab.controls.listen(edit);
    byId("page").addEventListener("change", chosen);
    window.addEventListener("popstate", openLink);
    openLink();
  };

  lab.explore = {
    shown: () => state.shown,
    refresh,
    openFile: (file) => open({ file }, "push", "The file"),
  };

  Object.assign(lab.actions, {
    reset: () => state.draft && usePreset(state.draft.preset),

    solveBy(method) {
      useMethod(method);
      state.runAtOnce = wanted;
    },

    pin() {
      if (!state.shown) return;
      setPinned(state.pinned ? null : state.shown.result.scenario);
      viewChanged();
    },

    showTab(name) {
      selectTab(name);
      byId(`panel-${name}`).scrollIntoView({ block: "nearest" });
      viewChanged();
    },
  });
})();
