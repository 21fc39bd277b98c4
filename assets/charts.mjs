// Fits the server's figures to the theme and to the room there is, and has them drawn.
import { all, fail, find, set, tick } from "./page.mjs";

const [PANEL_GAP, NARROWEST_PANEL, STACKED_HEIGHT, PRESENTING_ZOOM] = [70, 190, 210, 1.5];
const root = document.documentElement;
/** @type {WeakMap<Element, {figure: Figure, width?: number, stored?: Json, reading?: string}>} */
const wanted = new WeakMap();
/** @type {Set<Promise<void>>} */
const drawings = new Set();
export const themes = /** @type {Json} */ ({});
let [serial, faults] = [0, 0];

/** @param {string} name */
export const plotOf = (name) => find(`[data-chart="${CSS.escape(name)}"]`);
/** @param {Element} plot */
export const graphOf = (plot) => find(".js-plotly-plot", plot);
/** @param {Element} plot */
export const figureOf = (plot) => wanted.get(plot)?.figure;

/** Panels stand side by side where they fit, and one above another on a phone. @param {Json} layout @param {number} width */
function arrangePanels(layout, width) {
  const /** @type {number[]} */ shares = layout.meta.panels;
  const stacked = shares.length > 1 && width / shares.length < NARROWEST_PANEL;
  const gap = stacked ? 0.3 / shares.length : PANEL_GAP / (width - layout.margin.l - layout.margin.r);
  const sizes = stacked ? shares.map(() => 1) : shares;
  const scale = (1 - gap * (sizes.length - 1)) / sizes.reduce((a, b) => a + b);
  let start = 0;
  sizes.forEach((size, index) => {
    const [across, up] = ["x", "y"].map((letter) => layout[`${letter}axis${index ? index + 1 : ""}`]);
    const end = Math.min(start + size * scale, 1);
    across.domain = stacked ? [0, 1] : [start, end];
    up.domain = stacked ? [1 - end, 1 - start] : [0, 1];
    if (stacked && up.title.text.length > 22) up.title.text = up.title.text.replace(/^(.{10,22}) /, "$1<br>");
    start = end + gap;
  });
  if (stacked) layout.margin.l += 14;
  return stacked;
}

/** @param {Json} settings @param {number} zoom @param {string[]} names */
const enlarged = (settings, zoom, ...names) =>
  JSON.parse(JSON.stringify(settings), (name, size) => (names.includes(name) && size > 0 ? size * zoom : size));

/** A copy of a figure, as this plot should draw it. @param {HTMLElement} plot @param {Figure} figure */
export function fitted(plot, figure) {
  const layout = structuredClone(figure.layout);
  const width = plot.clientWidth;
  const zoom = "presenting" in root.dataset ? Math.min(Math.max(width / 520, 1), PRESENTING_ZOOM) : 1;
  const stacked = arrangePanels(layout, width / zoom);
  plot.style.minHeight = stacked ? `${STACKED_HEIGHT * layout.meta.panels.length}px` : "";
  layout.template = enlarged(themes[`${root.dataset.theme}`], zoom, "size");
  layout.margin = enlarged(layout.margin, zoom, "t", "r", "b", "l");
  layout.dragmode = matchMedia("(pointer: coarse)").matches ? false : "zoom";
  layout.meta.serial = ++serial;
  return { data: zoom > 1 ? enlarged(figure.data, zoom, "width") : structuredClone(figure.data), layout };
}

/** @param {HTMLElement} plot */
function paint(plot) {
  const state = wanted.get(plot);
  if (!state) return;
  state.width = plot.clientWidth;
  if (!state.width) return; // it is painted when it shows
  const figure = fitted(plot, state.figure);
  const [mine, faultsBefore] = [serial, faults];
  const isDone = () => graphOf(plot)?.layout?.meta?.serial >= mine && !find(".dash-graph--pending", plot);
  set({ graph: plot.dataset.chart }, { figure });
  const drawing = (async () => {
    while (plot.isConnected && faults === faultsBefore && !isDone()) await tick();
  })();
  drawings.add(drawing);
  drawing.then(() => drawings.delete(drawing));
}

const resizes = new ResizeObserver((entries) => {
  for (const { target } of /** @type {Json[]} */ (entries)) {
    if (!target.isConnected) resizes.unobserve(target);
    else if (wanted.get(target)?.width !== target.clientWidth) requestAnimationFrame(() => paint(target));
  }
});

/** An axis keeps its range while the data fit it and fill most of it. @param {Json} layout @param {Json} before */
function holdAxes(layout, before) {
  for (const [axis, [low, high]] of Object.entries(layout.meta.extents ?? {})) {
    const [from, to] = before?.[axis]?.title?.text === layout[axis].title.text ? (before[axis].range ?? []) : [];
    if (low >= from && high <= to && high - low > 0.55 * (to - from)) layout[axis].range = [from, to];
  }
}

/** @param {Json} layout @param {Axes} [axes] */
export function fixAxes(layout, axes = {}) {
  for (const [name, { title, range }] of Object.entries(axes)) {
    if (layout[name]?.title.text === title) layout[name].range = range;
  }
}

/** @param {string} name @param {Json} chart @param {Axes} [axes] the ranges of a drag under way */
export function draw(name, { figure, reading }, axes) {
  const plot = plotOf(name);
  if (!plot) return;
  const [before, layout] = [wanted.get(plot), structuredClone(figure.layout)];
  holdAxes(layout, before?.figure.layout);
  fixAxes(layout, axes);
  wanted.set(plot, { figure: { data: figure.data, layout }, stored: figure, reading: JSON.stringify(reading) });
  if (before?.reading !== JSON.stringify(reading)) set({ reading: name }, { children: reading });
  resizes.observe(plot);
  paint(plot);
}

/** The cards that came with a figure of their own. @param {Json[]} charts */
export function drawCharts(charts) {
  const names = dash_clientside.callback_context.inputs_list[0].map((/** @type {Json} */ { id }) => id.drawn);
  charts.forEach((chart, index) => {
    if (chart && wanted.get(plotOf(names[index]))?.stored !== chart.figure) draw(names[index], chart);
  });
}

/** Whether the drawings under way have all succeeded, once they have ended. */
export async function drawn() {
  const faultsBefore = faults;
  while (drawings.size) await Promise.all(drawings);
  return faults === faultsBefore;
}

export const repaint = () => all(".plot").forEach(paint);

addEventListener("unhandledrejection", ({ reason }) => {
  set("broken-chart", { data: ++faults });
  fail(`A chart could not be drawn: ${reason?.message ?? reason}`);
});
