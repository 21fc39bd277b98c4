// A slider under the hand. Its track's frames follow it, and Dash hears only where it rests.
import { draw, drawn, repaint } from "./charts.mjs";
import { commit, markChanged, markInvalid, showFields, values } from "./fields.mjs";
import { axesIfTheyFit, axesOver, drawFrame, unwrite, write } from "./frames.mjs";
import { all, find, on, record, set, setStatus, tick } from "./page.mjs";
import { aimAt, live, positionOf, trackOf } from "./tracks.mjs";

const [REST_MS, HOVER_MS] = [160, 60];
/** The drag under way: its slider, box and text; the frame on show; each chart's axes. @type {Json} */
let hand = null;
/** Presses of a key or a pointer. All that a slider does within one is one step of history. */
const press = { count: 0, byKey: false, isDown: false, slid: -1, recorded: -2 };
const timers = { rest: 0, hover: 0 };
/** The last result's texts and query, and the first slider that it came with. @type {Json} */
export const shown = { texts: {}, query: "", first: null };
let [isWaiting, isDrawing] = [false, false];

/** @param {Element} target */
const isSlider = (target) => target.matches?.('.control [type="range"]');

/** @param {Json} slider */
function begin(slider) {
  const [control, box] = [slider.closest(".control"), find('[type="text"]', slider.closest(".control"))];
  // Text that grew by a line would resize the charts.
  const steady = all("#summary, .bench .key-figures, figcaption").map((part) => [part, part.offsetHeight]);
  for (const [part, height] of steady) Object.assign(part.style, { height: `${height}px`, overflow: "hidden" });
  const landmarks = JSON.parse(slider.closest(".slider").dataset.landmarks);
  return {
    slider,
    control,
    box,
    landmarks,
    steady,
    name: box.name,
    before: box.value,
    axes: {},
    at: positionOf(slider),
  };
}

/** @param {string} value @param {string} [remark] */
const label = (value, remark = "") => ({ frame: `${hand.control.ariaLabel} = ${value}${remark && ` · ${remark}`}` });

/** Draws the frame nearest the hand, one at a time, until the hand is caught up with. */
async function follow() {
  const /** @type {Frame[]} */ frames = (hand && !isDrawing && trackOf(hand.slider)?.frames) || [];
  const distance = (/** @type {Frame} */ frame) => Math.abs(frame.position - hand.at);
  const frame = frames.reduce((best, one) => (distance(one) < distance(best) ? one : best), frames[0]);
  if (!frame || frame === hand.frame || hand.solved === hand.text) return;
  const { axes, byKey } = Object.assign(hand, { frame });
  find("#results").dataset.frame = frame.charts ? "solved" : "unsolved";
  setStatus("following");
  write({ ...frame.texts, ...label(frame.value, frame.remark) });
  isDrawing = true;
  const drawings = Object.keys(frame.charts ?? {}).map(async (chart) => {
    const kept = byKey && axesIfTheyFit(frame, chart); // one step of a key need not zoom out
    axes[chart] = kept || (!byKey && axes[chart]) || axesOver(frames, frame, chart);
    await drawFrame(frame, chart, axes[chart]);
  });
  await Promise.all(drawings).finally(() => (isDrawing = false));
  follow();
}

function send() {
  hand.box.value = hand.before; // dcc.Input ignores a value that its box already shows
  hand.before = values[hand.name] = hand.text;
  commit(hand.box, hand.text);
  [isWaiting, press.slid] = [true, press.count];
  setStatus("solving");
}

function rest() {
  clearTimeout(timers.rest);
  if (!hand || (press.isDown && hand.text === values[hand.name] && hand.solved === hand.text)) return;
  send();
  if (press.isDown) return;
  for (const [part] of hand.steady) part.removeAttribute("style");
  hand = null;
}

on("input", (event) => {
  const slider = event.target;
  if (!isSlider(slider)) return;
  event.stopPropagation();
  if (hand && hand.slider !== slider) rest();
  hand ??= { ...begin(slider), byKey: press.byKey };
  const move = positionOf(slider) - hand.at;
  hand.at += move;
  hand.box.value = hand.text = hand.landmarks[hand.at] ?? `${slider.valueAsNumber}`;
  hand.solved = null;
  markChanged(hand.control, hand.text);
  clearTimeout(timers.rest);
  timers.rest = setTimeout(rest, REST_MS);
  aimAt(slider, move);
  if (trackOf(slider)?.frames.length) follow();
  else if (!isWaiting) send();
});

on("pointerdown", () => Object.assign(press, { count: press.count + 1, byKey: false, isDown: true }));
on("keydown", ({ repeat }) => Object.assign(press, { count: press.count + Number(!repeat), byKey: true }));
for (const type of ["pointerup", "pointercancel"]) on(type, () => Object.assign(press, { isDown: false }) && rest());
on("focusin", ({ target }) => isSlider(target) && aimAt(target));
on("pointerover", ({ target }) => {
  clearTimeout(timers.hover);
  if (isSlider(target) && !hand) timers.hover = setTimeout(() => aimAt(target), HOVER_MS);
});
live.onFrames = follow;

export function fieldsChanged() {
  if (showFields(dash_clientside.callback_context.inputs_list[0], hand?.slider) && find(".control"))
    setStatus("solving");
}

/** @param {Json} asked */
export function adoptAsked(asked) {
  live.asked = asked;
  if (!hand) setStatus("solving");
}

/** Takes the frames' texts away, and leaves the last result's. */
function uncover() {
  unwrite();
  write(shown.texts);
  delete find("#results").dataset.frame;
}

/** @param {Json} asked @param {string} query */
function recordAddress({ address }, query) {
  const isSliding = press.slid === press.count;
  if (address === "keep") return;
  record({ query, replace: address === "replace" || (isSliding && press.recorded === press.count) });
  if (isSliding) press.recorded = press.count;
}

/** @param {Json} reply @param {Json} asked what the controls said when it was requested */
export async function showResult({ result, ...failure }, asked) {
  const isLatest = () => Object.keys(values).every((name) => asked.values[name] === values[name]);
  const isHere = () => isLatest() && (!hand || hand.text === values[hand.name]);
  if (failure.cancelled || !isLatest()) return;
  isWaiting = false;
  while (isDrawing) await tick();
  // A moving hand is followed by frames, or by these results if it has no track.
  if (hand ? hand.frame && !(result && isHere()) : !isLatest()) return;
  if (!result) {
    if (find("[data-frame]")) repaint();
    uncover();
    return set(asked.outcome, { data: { ...failure, values: asked.values } });
  }
  const { charts, texts = {}, ...others } = result;
  for (const key of Object.keys({ ...asked.parts, ...asked.later })) delete others[key];
  const fill = (/** @type {Texts} */ places) => {
    for (const [key, id] of Object.entries(places)) set(id, { children: result[key] });
  };
  Object.assign(shown, { texts, query: result.query });
  uncover();
  fill(asked.parts);
  // At rest on a frame of this very value, a redraw would only delay the hand's next move.
  const framed = (hand?.frame?.value === hand?.text && hand?.frame?.charts) || {};
  for (const name of Object.keys(charts)) if (!framed[name]) draw(name, charts[name], hand?.axes[name]);
  if (hand) write(label(Object.assign(hand, { frame: null, solved: asked.values[hand.name] }).solved));
  if (!(await drawn()) || asked !== live.asked) return;
  if (!isHere()) return hand && !hand.frame && !isWaiting ? send() : undefined;
  recordAddress(asked, result.query);
  if (asked.status === "ready") {
    for (const { id, textContent } of all("#job-notice, #step-notice")) if (textContent) set(id, { children: null });
    markInvalid([]);
    if (asked.keep) set(asked.keep, { data: others });
  }
  setStatus(asked.status);
  await tick(); // the browser may paint the charts before it builds the tables
  fill(asked.later);
  if (asked.status === "ready") set(asked.outcome, { data: others });
  const first = find('.control [type="range"]');
  if (first && first !== shown.first) aimAt(first);
  shown.first = first;
}
