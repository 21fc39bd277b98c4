// The Sensitivity page: the form becomes a link, the link a plan, and the plan many chunks.
(() => {
  const { form, valueOf, modelOf } = lab.form;
  const job = () => document.getElementById("question-job");
  let turn = 0;
  let shownModel = null;

  function stop() {
    for (const channel of ["chunk", "drawing", "calibration"]) lab.cancel(channel);
  }

  async function open(link, address) {
    const explored = lab.recall("scenario");
    if (!link && explored) link = `${new URLSearchParams({ scenario: explored })}`;
    const mine = ++turn;
    stop();
    lab.notices.clear("job");
    lab.setStatus("running");
    const reply = await lab.ask("plan", { link });
    if (!reply.result) return lab.report.fail(reply, () => open(link, address));
    const plan = reply.result;
    lab.charts.release();
    lab.fill("chart", plan.card);
    await lab.report.present({ ...plan, content: [] }, address);
    shownModel = modelOf(valueOf("scenario"));
    (plan.chunks ? solveChunks(plan) : calibrate(plan)).then((finished) => {
      if (mine === turn) lab.setStatus(finished ? "ready" : "stopped");
    });
  }

  async function calibrate({ query, calibrates }) {
    lab.showActivity({});
    if (!calibrates) return true;
    const result = await lab.jobs.run(job(), "calibration", { link: query });
    if (result) await lab.report.present(result);
    return Boolean(result);
  }

  async function solveChunks({ query: link, chunks: count }) {
    const chunks = Array(count).fill(null);
    const mine = turn;
    let drawing = null;
    let behind = false;
    let refused = false;

    // One drawing is under way at a time, and the next takes in all that has arrived since.
    async function draw() {
      while (behind && mine === turn && !refused) {
        behind = false;
        const reply = await lab.ask("drawing", { link, chunks });
        if (reply.result) await lab.report.present(reply.result);
        if (reply.problems) {
          refused = true;
          lab.cancel("chunk");
          lab.charts.release();
          lab.fill("chart", []);
          lab.notices.show("job", lab.messageOf(reply));
        }
        if (chunks.includes(null)) await new Promise((resolve) => setTimeout(resolve, 700));
      }
      drawing = null;
    }

    const requests = chunks.map((_, chunk) => ({ link, chunk }));
    const finished = await lab.jobs.runAll(job(), "chunk", requests, ({ points }, index) => {
      chunks[index] = points;
      behind = true;
      drawing ??= draw();
    });
    await drawing;
    return finished && !refused;
  }

  function linkOfForm() {
    const link = new URLSearchParams();
    for (const name of ["kind", "scenario", "statistic", "draws"]) {
      if (valueOf(name)) link.set(name, valueOf(name));
    }
    const rows = (selector) =>
      [...form().querySelectorAll(selector)].map((row) =>
        [...row.querySelectorAll("select, input")].map((field) => field.value.trim()),
      );
    const pairs = (list) => list.map(([name, ...parts]) => `${name}=${parts.join(":")}`).join(";");
    const ticked = form().querySelector(".range");
    if (ticked || rows(".axis").length) link.set("vary", ticked ? lab.form.ranges() : pairs(rows(".axis")));
    const targets = rows(".target").filter(([name]) => name);
    if (targets.length) link.set("targets", pairs(targets));
    return link;
  }

  function changed({ target }) {
    if (target.name === "example") return target.value && open(target.value, "push");
    if (target.name === "scenario" && modelOf(target.value) !== shownModel) {
      return open(`${new URLSearchParams({ kind: valueOf("kind"), scenario: target.value })}`, "push");
    }
    const range = target.selectedOptions?.[0].dataset.range;
    const ends = range ? target.closest(".axis").querySelectorAll("input") : [];
    range?.split(":").forEach((end, index) => (ends[index].value = end));
    if (range || ["scenario", "statistic"].includes(target.name)) lab.actions.runQuestion();
  }

  Object.assign(lab.actions, {
    runQuestion: () => open(`${linkOfForm()}`, "push"),

    chooseKind(kind) {
      const link = new URLSearchParams({ kind, scenario: valueOf("scenario") });
      if (valueOf("statistic")) link.set("statistic", valueOf("statistic"));
      open(`${link}`, "push");
    },
  });

  lab.pages.sensitivity = () => {
    lab.cancelling.question = stop;
    form().addEventListener("change", changed);
    lab.form.onEnter(lab.actions.runQuestion);
    lab.report.followAddress(open);
  };
})();
