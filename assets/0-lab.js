// What the other scripts share. Dash loads them in alphabetical order, so this comes first.
window.lab = {
  // Handlers for buttons, by their data-action.
  actions: {},
  // What starts each page, by its name.
  pages: {},

  same(a, b) {
    return JSON.stringify(a) === JSON.stringify(b);
  },

  sameQuery(a, b) {
    return `${new URLSearchParams(a)}` === `${new URLSearchParams(b)}`;
  },

  // What one page leaves for another, in this tab only. Storage may be blocked or full.
  remember(name, text) {
    try {
      sessionStorage.removeItem(name);
      if (text) sessionStorage.setItem(name, text);
    } catch {}
  },

  recall(name) {
    try {
      return sessionStorage.getItem(name);
    } catch {
      return null;
    }
  },

  messageOf({ problems }) {
    return problems?.map((problem) => problem.message).join(" ") ?? "Cancelled.";
  },

  setStatus(status) {
    const results = document.getElementById("results");
    results.dataset.status = status;
    if (!performance.getEntriesByName(status).length) performance.mark(status); // times a first visit
    results.setAttribute("aria-busy", status === "solving");
    // A quick solve is not dimmed. A delay in CSS would repaint every chart twice a move.
    if (status === "solving") lab.lateTimer ??= setTimeout(() => results.classList.add("late"), 250);
    else {
      clearTimeout(lab.lateTimer);
      lab.lateTimer = null;
      results.classList.remove("late");
    }
  },

  showActivity({ activity = "", starting }) {
    const line = document.getElementById("activity");
    line.textContent = activity && `${activity}…`;
    line.classList.toggle("starting", Boolean(starting));
  },

  toast(message) {
    const toast = document.getElementById("toast");
    toast.textContent = message;
    clearTimeout(this.toastTimer);
    this.toastTimer = setTimeout(() => (toast.textContent = ""), 4000);
  },
};

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-action]");
  if (button) lab.actions[button.dataset.action](button.dataset.target, button);
});
