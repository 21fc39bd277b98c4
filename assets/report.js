// What the pages beyond Explore share. Each keeps its whole state in its link.
(() => {
  const files = {};
  let presented = [];

  function offer(lists, label, query) {
    for (const list of query ? document.querySelectorAll(lists) : []) {
      const listed = [...list.options].some(({ value }) => lab.sameQuery(value, query));
      if (!listed) list.add(new Option(label, query), 0);
    }
  }

  function offerWhatOtherPagesLeft() {
    const own = lab.recall("moments");
    offer('[name="yardstick"]', new URLSearchParams(own ?? "").get("data_title"), own);
    offer(".scenario-picker", "The scenario in Explore", lab.recall("scenario"));
  }

  lab.report = {
    // Fill one part of the page with content and charts, and offer its files for download.
    async show(id, { content, charts = {}, files: offered = {} }) {
      Object.assign(files, offered);
      if (content) {
        lab.charts.release(document.getElementById(id));
        lab.fill(id, content);
      }
      await Promise.all(Object.entries(charts).map((chart) => lab.charts.draw(...chart)));
    },

    // Show a job's result: a form, the report, and the link to it.
    async present(result, address) {
      for (const name of presented) delete files[name];
      presented = Object.keys(result.files ?? {});
      if (result.form) {
        lab.fill("form", result.form);
        offerWhatOtherPagesLeft();
      }
      if (result.query !== undefined && address !== "keep") {
        lab.history.newStep();
        lab.history.record(result.query, address === "replace");
      }
      await this.show("report", result);
    },

    // `open(link, address)` gives a failed reply, or nothing. A bad link stays in the address bar.
    followAddress(open) {
      const follow = async () => {
        const failed = await open(location.search, "replace");
        if (!failed?.problems || failed.retry || !location.search) return;
        if (await open("", "keep")) return;
        const reasons = lab.messageOf(failed);
        lab.notices.show("job", `This link could not be opened. ${reasons} The default is shown.`);
      };
      window.addEventListener("popstate", follow);
      document.addEventListener("submit", (event) => event.preventDefault());
      return follow();
    },

    // A job that turns out to need a slow method is asked again in the long lane.
    async ask(channel, request) {
      lab.cancel(`${channel}-slowly`);
      let reply = await lab.ask(channel, request, lab.showActivity);
      if (reply.pending) reply = await lab.ask(`${channel}-slowly`, request, lab.showActivity);
      lab.showActivity({});
      return reply;
    },

    fail(reply, again, topic = "job") {
      if (reply.cancelled) return reply;
      lab.notices.show(topic, lab.messageOf(reply), reply.retry && again);
      lab.setStatus("failed");
      return reply;
    },
  };

  Object.assign(lab.actions, {
    saveFile(name) {
      if (name in files) lab.saveText(name, files[name]);
      else lab.toast("There is no result to save yet.");
    },

    shareAddress: () => lab.shareLink(location.href),
  });
})();
