// Share, Export, and loading a scenario file. All of them act on the result that is on show.
(() => {
  const LARGEST_FILE = 100000; // the server enforces this; here it only caps what is sent
  const IMAGE = { width: 960, height: 560 };
  const byId = (id) => document.getElementById(id);
  let exporting = Promise.resolve();

  async function exportFile(target) {
    const [kind, form, name] = target.split(":");
    const request = { ...lab.explore.shown().request, kind, form, name };
    const { result, problems = [] } = await lab.ask("export", request);
    byId("export-note").textContent = problems.map((problem) => problem.message).join(" ");
    if (!result) return;
    if (!result.figure) return lab.saveText(result.filename, result.text);
    const settings = { ...IMAGE, format: form, scale: form === "png" ? 2 : 1 };
    const plotly = await lab.charts.plotly();
    lab.save(result.filename, await plotly.toImage(structuredClone(result.figure), settings));
  }

  Object.assign(lab.actions, {
    share() {
      const shown = lab.explore.shown();
      if (!shown) return lab.toast("There is no result to share yet.");
      lab.shareLink(new URL(`?${shown.result.query}`, location.href).href);
    },

    showExport() {
      const ready = byId("results").dataset.status === "ready";
      const note = lab.explore.shown() ? "These are of the last good result." : "No result yet.";
      byId("export-note").textContent = ready ? "" : note;
      byId("export-dialog").showModal();
    },

    exportFile(target) {
      if (!lab.explore.shown()) return;
      exporting = exporting
        .then(() => exportFile(target))
        .catch((error) => (byId("export-note").textContent = `The export failed: ${error}`));
    },

    async copyPython() {
      const copied = await lab.copy(byId("python-lines").textContent);
      if (!copied) getSelection().selectAllChildren(byId("python-lines"));
      byId("export-note").textContent = copied ? "Copied." : "Selected: press Ctrl-C to copy.";
    },

    loadScenario: () => byId("scenario-file").click(),
  });

  byId("scenario-file").addEventListener("change", async ({ target: input }) => {
    const [file] = input.files;
    if (!file) return;
    const content = await lab.base64(file.slice(0, LARGEST_FILE + 1));
    input.value = ""; // so that the same file can be chosen again
    byId("export-dialog").close();
    if (await lab.explore.openFile(content)) lab.toast(`Loaded ${file.name}.`);
  });
})();
