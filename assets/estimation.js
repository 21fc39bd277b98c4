// The Data page's model: set against moments, and estimated from several starts at once.
(() => {
  const { form, valueOf, modelOf } = lab.form;
  const job = () => document.getElementById("estimate-job");
  let shownModel = null;
  let turn = 0;

  // The sampling errors belong to the moments measured in this tab, and to no others.
  function requestFor(link) {
    const own = new URLSearchParams(lab.recall("moments") ?? "").get("moments");
    const isOwn = own && own === new URLSearchParams(link).get("moments");
    return { link, covariance: isOwn ? JSON.parse(lab.recall("covariance") ?? "null") : null };
  }

  function stop() {
    for (const channel of ["descent", "estimate"]) lab.cancel(channel);
  }

  async function open(link, address) {
    const mine = ++turn;
    stop();
    lab.notices.clear("fit");
    lab.notices.clear("job");
    lab.setStatus("solving");
    const reply = await lab.report.ask("fit", requestFor(link));
    if (!reply.result) return lab.report.fail(reply, () => open(link, address), "fit");
    await lab.report.present(reply.result, address);
    shownModel = modelOf(valueOf("scenario"));
    lab.setStatus(reply.result.starts ? "running" : "ready");
    if (!reply.result.starts) return;
    estimate(reply.result).then((done) => mine === turn && lab.setStatus(done ? "ready" : "stopped"));
  }

  async function estimate({ query: link, starts }) {
    const descents = Array(starts).fill(null);
    const requests = descents.map((_, start) => ({ link, start }));
    const keep = ({ descent }, start) => (descents[start] = descent);
    if (!(await lab.jobs.runAll(job(), "descent", requests, keep))) return false;
    const result = await lab.jobs.run(job(), "estimate", { ...requestFor(link), descents });
    if (!result) return false;
    await lab.report.present(result);
    document.getElementById("report").firstChild.scrollIntoView({ block: "nearest" });
    return true;
  }

  // New data bring their own choice of moments, and a new model its own parameters.
  function linkOfForm({ data, ...changes } = {}) {
    const link = new URLSearchParams(data ?? valueOf("yardstick"));
    const ticked = [...document.querySelectorAll("#fit :checked")].map((tick) => tick.value);
    const named = ["scenario", "rival", "starts", "weighting"];
    const fields = Object.fromEntries(named.map((name) => [name, valueOf(name)]));
    if (data === undefined) fields.fit = ticked.join(",");
    const free = modelOf(fields.scenario) === shownModel && lab.form.ranges();
    if (free || changes.run) fields.free = free;
    for (const [name, value] of Object.entries({ ...fields, ...changes })) {
      if (value !== undefined) link.set(name, value);
    }
    return `${link}`;
  }

  Object.assign(lab.actions, {
    runEstimate: () => open(linkOfForm({ run: 1 }), "push"),
    keepAsRival: (rival) => open(linkOfForm({ rival }), "push"),
  });

  lab.pages.data = async () => {
    lab.cancelling.descent = stop;
    form().closest("section").addEventListener("change", ({ target }) => {
      if (target.name === "yardstick") open(linkOfForm({ data: target.value }), "push");
      else if (target.matches("select, #fit input")) open(linkOfForm(), "push");
    });
    lab.form.onEnter(lab.actions.runEstimate);
    const own = await lab.dataset.start((moments) => open(linkOfForm({ data: moments || "" }), "push"));
    lab.report.followAddress((link, address) => open(link || own || "", address));
  };
})();
