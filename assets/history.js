// Keeps the scenario in the address bar, with one history entry for each gesture.
(() => {
  let gesture = 0;
  let recorded = -1;

  document.addEventListener("pointerdown", () => gesture++, true);
  document.addEventListener("keydown", (event) => event.repeat || gesture++, true);

  lab.history = {
    // A typed value or a choice from a list is a step of its own, however it was made.
    newStep() {
      gesture++;
    },

    record(query, replace) {
      if (location.search !== `?${query}`) {
        const method = replace || gesture === recorded ? "replaceState" : "pushState";
        try {
          history[method](null, "", `?${query}`);
        } catch {
          // Safari limits how often the address may change. The next result sets it.
        }
      }
      recorded = replace ? -1 : gesture;
    },
  };
})();
