// The Learn page: one step at a time, through its stages of predict, try and why.
(() => {
  const byId = (id) => document.getElementById(id);
  const all = (selector) => [...document.querySelectorAll(selector)];
  let step = null;
  let start = {};
  let values = {};
  let wanted = 0;
  let solving = null;
  let shownLink = null;

  async function open(link, address) {
    lab.setStatus("solving");
    lab.notices.clear("job");
    const reply = await lab.ask("lesson", { link });
    if (!reply.result) return lab.report.fail(reply, () => open(link, address));
    const { content, title = "Learn" } = reply.result;
    ({ step, start, values } = reply.result);
    shownLink = null;
    document.title = `${title} · Inventory Lab`;
    if (address === "push") history.pushState(null, "", `learn${link}`);
    await lab.report.show("report", { content });
    lab.drawFormulas();
    if (address === "push") {
      scrollTo(0, 0);
      document.querySelector(".page-title").focus();
    }
    if (step) return setControls(values);
    lab.showActivity({});
    lab.setStatus("ready");
  }

  async function ask(more, asked = step) {
    const reply = await lab.report.ask("step", { ...asked, values, ...more });
    return asked === step ? reply : { cancelled: true };
  }

  // One solve is under way at a time, and the next takes the sliders as they then are.
  function refresh() {
    wanted++;
    lab.setStatus("solving");
    lab.controls.annotate((name) => ({ changed: `${values[name]}` !== `${start[name]}` }));
    solving ??= (async () => {
      for (let done = -1; done !== wanted && step; ) {
        done = wanted;
        const reply = await ask();
        if (reply.result) await draw(reply.result);
        if (done !== wanted || !step) continue;
        if (reply.result) settle(reply.result);
        else lab.report.fail(reply, refresh, "step");
      }
      solving = null;
    })();
    return solving;
  }

  function draw({ chart, numbers, warnings, explore }) {
    lab.notices.clear("step");
    for (const slot of all("[data-number]")) slot.textContent = numbers[slot.dataset.number];
    lab.fill("step-warnings", warnings);
    byId("explore-link").search = explore;
    return lab.charts.draw("lesson", chart);
  }

  function settle({ query }) {
    if (query !== shownLink) lab.history.record((shownLink = query), true);
    lab.setStatus("ready");
  }

  function setControls(chosen) {
    values = { ...chosen };
    lab.controls.fill(values, [start]);
    return refresh();
  }

  function judge(right, text) {
    Object.assign(byId("verdict"), { className: right ? "right" : "wrong", textContent: text });
  }

  function advance(stage) {
    byId("step").dataset.stage = stage;
    lab.glossary.mark();
  }

  Object.assign(lab.actions, {
    predict(_, choice) {
      if (byId("step").dataset.stage === "why") return;
      for (const other of all(".choices button")) other.ariaPressed = other === choice;
      advance("try");
    },

    explain() {
      const chosen = document.querySelector('.choices [aria-pressed="true"]');
      const right = chosen?.hasAttribute("data-right");
      const truth = document.querySelector("[data-right]")?.textContent;
      if (chosen) judge(right, right ? "Your prediction was right." : `The model says: ${truth}`);
      advance("why");
      byId("explanation").focus();
    },

    async checkAnswer() {
      await solving;
      const reply = await ask({ attempt: byId("answer").elements.attempt?.value ?? "" });
      if (reply.cancelled) return;
      const { right, text } = reply.result?.verdict ?? { text: lab.messageOf(reply) };
      judge(right, text);
      if (right) advance("why");
    },

    resetStep: () => setControls(start),
  });

  lab.pages.learn = () => {
    const report = byId("report");
    lab.controls.listen((name, value) => {
      values[name] = value;
      refresh();
    });
    report.addEventListener("submit", ({ target }) => target.id === "answer" && lab.actions.checkAnswer());
    report.addEventListener("click", (event) => {
      const link = event.target.closest('a[href^="learn"]');
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      open(link.search, "push");
    });
    lab.presenting.turn = (forward) => {
      const stage = byId("step")?.dataset.stage;
      if (forward && stage === "predict") return advance("try");
      if (forward && stage === "try") return lab.actions.explain();
      document.querySelector(`[rel="${forward ? "next" : "prev"}"]`)?.click();
    };
    lab.report.followAddress(open);
  };
})();
