// Shows a track's frames. They go straight to plotly and the document, as Dash would halve their rate.
import { fitted, fixAxes, graphOf, plotOf } from "./charts.mjs";
import { all } from "./page.mjs";
import { pointsOf } from "./tracks.mjs";

const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
const WIDEST = 3; // a frame that spans more than this many usual frames runs off the chart
/** The children that Dash gave each element that now has a frame's text. @type {Map<Element, Node[]>} */
const covered = new Map();
/** The shape that each graph was last given, and that drawing's serial number. @type {WeakMap<Element, string>} */
const shapes = new WeakMap();

/** @param {Texts} texts */
export function write(texts) {
  for (const element of all("[data-live]")) {
    const text = texts[element.dataset.live];
    if (text === undefined || text === element.textContent) continue;
    if (!covered.has(element)) covered.set(element, [...element.childNodes]);
    element.textContent = text;
  }
}

/** Dash must find each element as it left it. */
export function unwrite() {
  for (const [element, children] of covered) element.replaceChildren(...children);
  covered.clear();
}

/** Ranges that hold a chart's frames, so that a change shows as movement. @param {Frame[]} frames @param {Frame} here @param {string} chart @returns {Axes} */
export function axesOver(frames, here, chart) {
  const { layout } = JSON.parse(here.part.shapes[here.charts[chart].shape]);
  const span = (/** @type {number[]} */ [low, high]) => high - low;
  const entries = Object.entries(here.charts[chart].ranges).map(([axis, own]) => {
    const spread = frames.filter(({ charts }) => charts?.[chart].extents[axis]);
    const ranges = spread.map(({ charts }) => charts[chart].ranges[axis]).sort((a, b) => span(a) - span(b));
    const usual = Math.max(span(ranges[ranges.length >> 1] ?? own), spread.includes(here) ? span(own) : 0);
    const kept = ranges.length ? ranges.filter((range) => span(range) <= WIDEST * usual) : [own];
    return [axis, { title: layout[axis].title.text, range: [Math.min(...kept.flat()), Math.max(...kept.flat())] }];
  });
  return Object.fromEntries(entries);
}

/** The ranges on show, if the frame fits within them. @param {Frame} frame @param {string} chart @returns {Axes | undefined} */
export function axesIfTheyFit(frame, chart) {
  const layout = graphOf(plotOf(chart))?.layout ?? {};
  const extents = /** @type {[string, number[]][]} */ (Object.entries(frame.charts[chart].extents));
  if (!extents.every(([axis, [low, high]]) => low >= layout[axis]?.range?.[0] && high <= layout[axis].range[1])) return;
  return Object.fromEntries(
    extents.map(([axis]) => [axis, { title: layout[axis].title.text, range: layout[axis].range }]),
  );
}

/** @param {Frame} frame @param {string} chart @param {Axes} axes */
export function drawFrame(frame, chart, axes) {
  const plot = plotOf(chart);
  const graph = plot?.clientWidth && graphOf(plot);
  if (!graph) return;
  const { shape, ranges } = frame.charts[chart];
  const [source, points] = [frame.part.shapes[shape], pointsOf(frame, chart)];
  const signature = () => `${graph.layout.meta?.serial} ${JSON.stringify(axes)} ${source}`;
  const stretch = (/** @type {Json} */ { meta, ...trace }, /** @type {number} */ index) => {
    const axis = meta?.spans && trace[`${meta.spans}axis`].replace(/^./, "$&axis");
    if (axis) points[index][meta.spans] = axes[axis]?.range ?? ranges[axis];
  };
  if (shapes.get(graph) === signature()) {
    graph.data.forEach(stretch);
    return Plotly.animate(graph, { data: points }, AT_ONCE);
  }
  const { data, layout } = JSON.parse(source);
  for (const [axis, range] of Object.entries(ranges)) layout[axis].range = range;
  fixAxes(layout, axes);
  data.forEach(stretch);
  const figure = fitted(plot, { data: points.map((moving, index) => ({ ...data[index], ...moving })), layout });
  return Plotly.react(graph, figure.data, figure.layout).then(() => shapes.set(graph, signature()));
}
