// What only the browser can do: the clipboard, the theme, dialogs, keys, tips and image export.
import { figureOf, plotOf, repaint } from "./charts.mjs";
import { shown } from "./drag.mjs";
import { commit, holderOf } from "./fields.mjs";
import { all, find, on, record, set } from "./page.mjs";

const root = document.documentElement;
export const meanings = /** @type {Texts} */ ({});
/** @type {Element | null} */
let explained = null;

/** The clipboard needs https or localhost, and permission. @param {string} text @param {string} what */
async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    set(find("dialog[open] #export-note") ? "export-note" : "toast", { children: what });
  } catch {
    prompt("Copy this:", text);
  }
}

/** By a button's `data-action`. @type {Record<string, (target: string, button: Json) => unknown>} */
const actions = {
  share() {
    const link = find(".explore") ? new URL(`?${shown.query}`, location.href) : location; // its own may be damaged
    copy(link.href, "Link copied. It opens what you see here.");
  },
  copy: (id) => copy(find(`#${id}`).textContent, "Copied."),
  open: (id) => find(`#${id}`).showModal(),
  close: (_, button) => button.closest("dialog").close(),
  chooseFile: (_, button) =>
    Object.assign(find("[type=file]", button.closest(":has([type=file])")), { value: "" }).click(),
  tick: (_, button) => commit(holderOf(button), `${button.getAttribute("aria-checked") !== "true"}`),
  help: (_, button) => button.setAttribute("aria-expanded", button.closest(".control").classList.toggle("explained")),
  turn: (direction) => set("turn", { data: direction }),
  retry(_, button) {
    set(button.closest('[id$="notice"]').id, { children: null });
    repaint();
    set("retry", { data: Date.now() });
  },
  theme() {
    root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
    localStorage.setItem("theme", root.dataset.theme);
    repaint();
  },
  present() {
    find(
      root.toggleAttribute("data-presenting") ? "#presenting :last-child" : '.actions [data-action="present"]',
    ).focus();
    repaint();
  },
  chartTable(name, button) {
    const figure = figureOf(plotOf(name));
    if (!figure) return set("toast", { children: "The chart has not been drawn yet." });
    set("tabulated", { data: { figure, title: button.closest(".card").ariaLabel } });
    find("#chart-table").showModal();
  },
};

/** @param {Json} image */
export function saveImage({ figure, filename }) {
  const [, name, format] = filename.match(/(.*)\.(.*)/);
  const size = { width: 960, height: 560, scale: format === "png" ? 2 : 1 };
  return Plotly.downloadImage(structuredClone(figure), { ...size, format, filename: name }).then(() => {});
}

/** @param {Element | null} term */
function explain(term) {
  const tip = find("#term-tip");
  explained?.removeAttribute("aria-describedby");
  explained = term;
  tip.textContent = meanings[`${term?.textContent}`.toLowerCase()];
  tip.hidden = !term;
  if (!term) return;
  term.setAttribute("aria-describedby", tip.id);
  const { left, top, bottom } = term.getBoundingClientRect();
  tip.style.left = `${Math.max(8, Math.min(left, innerWidth - tip.offsetWidth - 24))}px`;
  tip.style.top = `${scrollY + (bottom + tip.offsetHeight < innerHeight ? bottom : top - tip.offsetHeight)}px`;
}

for (const type of ["mouseover", "focusin"]) {
  on(type, ({ target }) => {
    const stays = target.id === "term-tip" || (type === "mouseover" && explained === document.activeElement);
    if (target.matches?.(".term") || (explained && !stays)) explain(target.closest(".term"));
  });
}
on("focusout", ({ target }) => target === explained && explain(null));
on("close", ({ target }) => target.id === "chart-table" && set("tabulated", { data: null }));

on("click", (event) => {
  const [button, link] = ["[data-action]", "a[data-local]"].map((selector) => event.target.closest(selector));
  if (button) actions[button.dataset.action](button.dataset.target, button);
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault(); // dcc.Link would do, but it takes no label for screen readers
  record({ query: link.search.slice(1) });
  set("link", { data: link.search });
});

// Focus moves to a part that has just appeared, and follows Run to Cancel and back.
new MutationObserver((changes) => {
  for (const { target, attributeName } of /** @type {Json[]} */ (changes)) {
    if (attributeName === "data-focus") target.focus();
    if (!target.matches(".job") || !target.contains(document.activeElement)) continue;
    if (!all(":focus", target)[0]?.offsetParent)
      all(".job-controls button", target)
        .find((one) => one.offsetParent)
        ?.focus();
  }
}).observe(root, { subtree: true, attributeFilter: ["data-status", "data-focus"] });

on("keydown", (event) => {
  const { key, target } = event;
  const tabs = target.matches('[role="tab"]') ? all('[role="tab"]') : [];
  const place = { ArrowRight: tabs.indexOf(target) + 1, ArrowLeft: tabs.indexOf(target) - 1, Home: 0, End: -1 };
  const tab = key in place && tabs.at(/** @type {Json} */ (place)[key] % tabs.length);
  const isPresenting = "presenting" in root.dataset && !find("dialog[open]");
  const turn = isPresenting && /** @type {Texts} */ ({ PageDown: "next", PageUp: "back" })[key]; // as clickers send
  if (key === "Escape" && explained) explain(null);
  else if (key === "Escape" && isPresenting) actions.present("", null);
  if (tab || turn) event.preventDefault();
  if (turn) actions.turn(turn, null);
  if (tab) tab.focus();
  if (tab) tab.click();
});
