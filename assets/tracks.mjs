// Fetches a slider's track ahead of the hand, coarse to fine. callbacks/live/ is the other end.
import { values } from "./fields.mjs";
import { set } from "./page.mjs";

const [PART, MOST_TRACKS, MOST_FRAMES, REST_MS] = [16, 4, 1100, 2000];
/** By request, with the latest used last. @type {Map<string, Track>} */
const tracks = new Map();
/** What each channel is fetching. @type {Map<string, {track: Track, key: string}>} */
const underWay = new Map();
/** The slider that is wanted, and the hand's latest move in steps. @type {{slider: Json, move: number, track: Track | null} | null} */
let aim = null;
let restUntil = 0;
export const live = { asked: /** @type {Json} */ (null), onFrames() {} };

/** @param {Json} slider */
export const positionOf = (slider) => Math.round((slider.value - slider.min) / slider.step);

/** The track through the other controls' present values. @param {Element} slider */
export function trackOf(slider) {
  if (!live.asked?.track) return null;
  const name = JSON.parse(slider.id).slider;
  const { [name]: _, ...others } = values;
  const request = { ...live.asked.track, slider: name, values: others };
  const key = JSON.stringify(request);
  const track = tracks.get(key) ?? { request, frames: [], taken: new Set() };
  tracks.delete(key);
  tracks.set(key, track);
  if (tracks.size > MOST_TRACKS) tracks.delete([...tracks.keys()][0]);
  return track;
}

/** Coarser parts come first, then those nearest the hand. Scale.part says what each holds. @param {Track} track @param {Json} slider @param {number} move */
function nextPart(track, slider, move) {
  const last = Math.floor((slider.max - slider.min) / slider.step + 1e-6);
  const top = 32 - Math.clz32(Math.floor((last - 1) / PART));
  const parts = [{ level: top, block: 0, cost: -1 }];
  for (let level = 0; level < top; level++) {
    const span = 2 * PART * 2 ** level;
    const here = (positionOf(slider) + Math.sign(move) * PART) / span;
    const skipped = 2 ** level * 2 <= Math.abs(move) ? 1 : 0; // the hand steps over this level
    for (let block = 0; block * span + 2 ** level < last; block++) {
      parts.push({ level, block, cost: Math.max(Math.abs(block + 0.5 - here) - 0.5, 0) + skipped - level / 50 });
    }
  }
  const open = parts.filter(({ level, block, cost }) => cost < 2.5 && !track.taken.has(`${level}:${block}`));
  return open.sort((a, b) => a.cost - b.cost)[0];
}

function fetchParts() {
  if (!aim?.slider.isConnected || performance.now() < restUntil) return;
  const { slider, move, track } = aim;
  if (!track || track !== trackOf(slider) || track.frames.length > MOST_FRAMES) return;
  for (const channel of live.asked.trackers) {
    const part = !underWay.has(channel) && nextPart(track, slider, move);
    if (!part) continue;
    const key = `${part.level}:${part.block}`;
    track.taken.add(key);
    underWay.set(channel, { track, key });
    set(channel, { data: { ...track.request, level: part.level, block: part.block } });
  }
}

/** The aim lapses when another control changes. @param {Element} slider @param {number} [move] */
export function aimAt(slider, move = 0) {
  aim = { slider, move, track: trackOf(slider) };
  fetchParts();
}

/** A refused part is asked for again at the hand's next move, after a rest. @param {Json} reply @param {string} channel */
export function adoptPart(reply, channel) {
  const asked = underWay.get(channel);
  underWay.delete(channel);
  if (reply.result) {
    const part = JSON.parse(reply.result.part);
    asked?.track.frames.push(...part.frames.map((/** @type {Frame} */ frame) => ({ ...frame, part })));
    live.onFrames();
  } else if (reply.retry) {
    asked?.track.taken.delete(asked.key);
    restUntil = performance.now() + REST_MS;
  }
  fetchParts();
}

/** @param {string} packed */
function unpacked(packed) {
  const numbers = new Float32Array(Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0)).buffer);
  return Array.from(numbers, (number) => (Number.isNaN(number) ? null : Number(number.toPrecision(6))));
}

/** Each trace's moving parts. @param {Frame} frame @param {string} chart @returns {Json[]} */
export const pointsOf = (frame, chart) =>
  structuredClone(frame.charts[chart].points).map((/** @type {Json} */ points) => {
    for (const axis of ["x", "y"]) if (axis in points) points[axis] = unpacked(frame.part.arrays[points[axis]]);
    return points;
  });
