// Long jobs, each in a `.job` element with Run, progress and Cancel.
(() => {
  function show(section, status, activity, done = 0) {
    section.dataset.status = status;
    section.querySelector(".job-activity").textContent = activity;
    section.querySelector("progress").value = done;
  }

  // `work(report)` gives a reply. Focus follows Run to Cancel and back.
  const runs = new WeakMap();
  async function track(section, work, describe = lab.messageOf) {
    const mine = {};
    runs.set(section, mine);
    lab.showActivity({}); // the job's own line says if the solvers are still starting
    const focused = (selector) => section.querySelector(selector) === document.activeElement;
    const started = focused(".when-idle");
    show(section, "running", "Starting…");
    if (started) section.querySelector(".when-running").focus();
    const reply = await work(({ activity, done }) => show(section, "running", `${activity}…`, done));
    if (runs.get(section) !== mine) return { cancelled: true }; // a newer run has the section
    const hadFocus = focused(".when-running");
    show(section, "idle", reply.result ? "" : describe(reply));
    if (hadFocus) section.querySelector(".when-idle").focus();
    return reply;
  }

  lab.jobs = {
    show,

    // The result, or nothing: a failure is then shown beside Run.
    run: async (section, channel, request) =>
      (await track(section, (report) => lab.ask(channel, request, report))).result,

    runAll: async (section, channel, requests, onResult) =>
      (await track(section, (report) => lab.askAll(channel, requests, onResult, report))).result,

    // The whole reply, for a caller that shows failures itself.
    attempt: (section, channel, request) =>
      track(section, (report) => lab.ask(channel, request, report), () => ""),
  };

  // A job on several channels says here how to stop it.
  lab.cancelling = {};
  lab.actions.cancelJob = (name) => (lab.cancelling[name] ?? lab.cancel)(name);
})();
