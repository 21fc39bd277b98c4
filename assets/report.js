// What the pages beyond Explore share. Each keeps its whole state in its link.
(() => {
  let files = {};

  lab.report = {
    // Show a job's result: a form, content, charts, files to download, and the link to it.
    async present({ form, content, charts = {}, files: offered = {}, query }, address) {
      files = offered;
      if (form) {
        lab.fill("form", form);
        this.offerOwnMoments();
      }
      if (content) {
        lab.charts.release(document.getElementById("report"));
        lab.fill("report", content);
      }
      if (query !== undefined && address !== "keep") {
        lab.history.newStep();
        lab.history.record(query, address === "replace");
      }
      await Promise.all(Object.entries(charts).map((chart) => lab.charts.draw(...chart)));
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

    fail(reply, again) {
      if (reply.cancelled) return reply;
      lab.notices.show("job", lab.messageOf(reply), reply.retry ? again : null);
      lab.setStatus("failed");
      return reply;
    },

    // Moments measured on the Data page join the published ones.
    offerOwnMoments() {
      const own = lab.recall("moments");
      const title = own && new URLSearchParams(own).get("data_title");
      for (const list of own ? document.querySelectorAll('[name="yardstick"]') : []) {
        const listed = [...list.options].some(({ value }) => lab.sameQuery(value, own));
        if (!listed) list.add(new Option(title, own));
      }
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
