// What every page shares: its status, its address, and what to do when something fails.

/** Sets a Dash component's properties. @param {string | object} id @param {object} props */
export const set = (id, props) => dash_clientside.set_props(id, props);
/** @param {string} selector @param {ParentNode} [within] @returns {Json} */
export const find = (selector, within = document) => within.querySelector(selector);
/** @param {string} selector @param {ParentNode} [within] @returns {Json[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];
/** Hears an event before the page does. @param {string} type @param {(event: Json) => unknown} listener */
export const on = (type, listener) => addEventListener(type, listener, true);
export const tick = () => new Promise((resolve) => setTimeout(resolve));

/** @param {string} type @param {object} props */
const element = (type, props) => ({ namespace: "dash_html_components", type, props });
const timers = { late: 0, toast: 0 };
let recorded = location.search;

/** @param {string} status */
export function setStatus(status) {
  const results = find("#results");
  if (!results) return;
  results.dataset.status = status;
  results.ariaBusy = status === "solving";
  if (!performance.getEntriesByName(status).length) performance.mark(status); // times a first visit
  // A quick solve is not dimmed. A delay in CSS would repaint every chart twice a move.
  if (status === "solving") timers.late ||= setTimeout(() => results.classList.add("late"), 350);
  if (status === "solving") return;
  clearTimeout(timers.late);
  timers.late = 0;
  results.classList.remove("late");
  if (find("#activity")?.textContent) set("activity", { children: null });
}

/** @param {Json} progress @param {string} id @param {Json} request */
export function showProgress(progress, id, request) {
  const panels = all(`.job[data-channels~="${id.replace("-request", "")}"]`);
  const panel = panels.find(({ dataset }) => dataset.status === "running");
  const children = `${progress?.activity}…`;
  if (!progress || (panels.length && !panel)) return;
  const isQueuedBehindOthers = request?.place?.[1] > 0 && progress.done === undefined;
  if (isQueuedBehindOthers) return;
  set(panel ? `${panel.id}-activity` : "activity", { children });
  if (panel && !request?.place) set(`${panel.id}-bar`, { value: `${progress.done ?? 0}` });
}

/** This needs no server, since the server may be what has failed. @param {string} message */
export function fail(message) {
  const retry = element("Button", { children: "Try again", "data-action": "retry" });
  if (find("#job-notice")) set("job-notice", { children: element("P", { children: [message, retry] }) });
  else set("toast", { children: message });
  for (const { id } of all('.job[data-status="running"]')) {
    set(id, { "data-status": "idle" });
    set(`${id}-activity`, { children: message });
  }
  setStatus("failed");
}

/** Unlike dcc.Location, this can replace a step of history. @param {Json} wanted */
export function record({ query, replace, title }) {
  if (title) document.title = `${title} · Inventory Lab`;
  const address = new URL(`?${query}`.replace(/\?$/, ""), location.origin + location.pathname);
  if (address.search === location.search) return;
  try {
    history[replace ? "replaceState" : "pushState"](null, "", address);
  } catch {} // Safari limits how often the address may change. The next result sets it.
  recorded = location.search;
  set("address", { search: location.search, href: location.href });
}

/** @param {string} search */
export function arrive(search) {
  if (search === recorded || search !== location.search) return;
  recorded = search;
  set("link", { data: search });
}

/** @param {string | null} message */
export function fadeToast(message) {
  clearTimeout(timers.toast);
  if (message) timers.toast = setTimeout(() => set("toast", { children: null }), 4000);
}
