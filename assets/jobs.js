// Long jobs, each in a `.job` element with Run, progress and Cancel.
(() => {
  function show(section, status, activity, done = 0) {
    section.dataset.status = status;
    section.querySelector(".job-activity").textContent = activity;
    section.querySelector("progress").value = done;
  }

  // `work(report)` gives a reply. Focus follows Run to Cancel and back.
  const runs = new WeakMap();
  async function track(section, work) {
    const mine = {};
    runs.set(section, mine);
    lab.showActivity({}); // the job's own line says if the solvers are still starting
    const focused = (selector) => section.querySelector(selector) === document.activeElement;
    const started = focused(".when-idle");
    show(section, "running", "Starting…");
    if (started) section.querySelector(".when-running").focus();
    const reply = await work(({ activity, done }) => show(section, "running", `${activity}…`, done));
    if (runs.get(section) !== mine) return undefined; // a newer run has the section
    const hadFocus = focused(".when-running");
    show(section, "idle", reply.result ? "" : lab.messageOf(reply));
    if (hadFocus) section.querySelector(".when-idle").focus();
    return reply.result;
  }

  lab.jobs = {
    show,

    run: (section, channel, request) =>
      track(section, (report) => lab.ask(channel, request, report)),

    runAll: (section, channel, requests, onResult) =>
      track(section, (report) => lab.askAll(channel, requests, onResult, report)),
  };

  // A job on several channels says here how to stop it.
  lab.cancelling = {};
  lab.actions.cancelJob = (name) => (lab.cancelling[name] ?? lab.cancel)(name);
})();
