// The Data page's series: reading them, keeping them in this tab, and measuring their facts.
(() => {
  const byId = (id) => document.getElementById(id);
  const fields = () => Object.fromEntries(new FormData(byId("roles")));
  // What the reader may ask about, with each answer's value.
  const QUESTIONS = {
    day_first: { day: "The day comes first", month: "The month comes first" },
    decimal: { ".": "The decimal mark is a point", ",": "The decimal mark is a comma" },
  };
  let loaded = null;
  let choices = {}; // what the user has set; the rest follows the latest guess
  let guesses = {}; // the form as it came
  let onMoments = () => {};

  async function show(dataset) {
    loaded = dataset;
    lab.remember("dataset", JSON.stringify(dataset));
    byId("results").classList.toggle("has-data", Boolean(dataset));
    lab.fill("roles", dataset?.form);
    guesses = fields();
    await lab.report.show("preview", dataset ?? { content: [] });
    for (const [name, value] of Object.entries(choices)) {
      const field = byId("roles").elements[name];
      if (field) field.value = value;
    }
    return measure();
  }

  async function measure() {
    const chosen = fields();
    lab.remember("roles", JSON.stringify(choices));
    lab.notices.clear("facts");
    const reply = loaded ? await lab.ask("measure", requestFor(chosen)) : {};
    if (reply.cancelled) return false;
    const faulty = reply.problems?.flatMap((problem) => problem.parameters) ?? [];
    for (const field of byId("roles").elements) field.ariaInvalid = faulty.includes(field.name);
    if (reply.problems) lab.notices.show("facts", lab.messageOf(reply), reply.retry && measure);
    for (const [role, name] of Object.entries(reply.result?.roles ?? {})) {
      const field = byId("roles").elements[role];
      if (field) field.value = name;
    }
    lab.remember("moments", reply.result?.moments);
    lab.remember("covariance", JSON.stringify(reply.result?.covariance));
    await lab.report.show("facts-report", reply.result ?? { content: [] });
    return reply.result?.moments;
  }

  // Only guessed and chosen series are sent. A guess is left to the server, which may drop it.
  function requestFor({ first, last, split, flows, share, ...chosen }) {
    const [roles, scales, needed] = [{}, {}, new Set(Object.values(guesses))];
    for (const [name, value] of Object.entries(chosen)) {
      if (name.startsWith("scale-")) scales[name.slice("scale-".length)] = value.trim() || 1;
      else if (name in choices || !guesses[name]) needed.add((roles[name] = value));
    }
    const data = { series: loaded.data.series.filter(({ name }) => needed.has(name)), remarks: [] };
    return { data, roles, scales, first, last, split, flows, share, us: loaded.us };
  }

  async function add(channel, request) {
    lab.notices.clear("reading");
    const kept = loaded?.data;
    const reply = await lab.jobs.attempt(byId("reading-job"), channel, { ...request, kept });
    if (reply.result) {
      const us = channel === "download" && (!loaded || loaded.us);
      return onMoments(await show({ ...reply.result, us }));
    }
    if (reply.cancelled) return;
    const [asked] = reply.problems[0].parameters;
    const answers = Object.entries(QUESTIONS[asked] ?? {}).map(([value, label]) => [
      label,
      () => add(channel, { ...request, [asked]: value }),
    ]);
    lab.notices.show("reading", lab.messageOf(reply), Object.fromEntries(answers));
  }

  async function upload(list) {
    const limit = Number(byId("data-files").dataset.limit);
    const refuse = (reason) => lab.notices.show("reading", reason);
    if (list.reduce((sum, file) => sum + file.size, 0) > limit) {
      return refuse(`The files hold more than ${limit / 1e6} MB. Keep only the series you need.`);
    }
    const files = [];
    for (const file of list) {
      const text = await lab.base64(file).catch(() => null);
      if (text === null) return refuse(`${file.name} could not be opened. Is it a folder?`);
      files.push([file.name, text]);
    }
    if (files.length) add("reading", { files });
  }

  Object.assign(lab.actions, {
    downloadData: () => add("download", {}),
    chooseFiles: () => byId("data-files").click(),
    async clearData() {
      choices = {};
      onMoments(await show(null));
    },
  });

  lab.dataset = {
    // `changed(moments)` hears of new moments, as the fields of a link, or of their loss.
    start(changed) {
      onMoments = changed;
      lab.cancelling.reading = () => ["reading", "download"].forEach((channel) => lab.cancel(channel));
      byId("data-files").addEventListener("change", ({ target }) => {
        upload([...target.files]);
        target.value = "";
      });
      byId("roles").addEventListener("change", async ({ target }) => {
        choices[target.name] = target.value;
        const moments = await measure();
        if (moments !== false) onMoments(moments);
      });
      document.addEventListener("dragover", (event) => event.preventDefault());
      document.addEventListener("drop", (event) => {
        if (!event.dataTransfer.files.length) return;
        event.preventDefault();
        upload([...event.dataTransfer.files]);
      });
      const stored = JSON.parse(lab.recall("dataset") ?? "null");
      choices = JSON.parse(lab.recall("roles") ?? "{}");
      return stored && show(stored);
    },
  };
})();
