// Keeps the browser's own lists, tick boxes and sliders in step with the values that Dash holds.
import { all, find, on, set } from "./page.mjs";

/** The text of each of the live controls, as last committed. @type {Texts} */
export const values = {};

/** @param {Element} control @returns {HTMLInputElement} */
export const holderOf = (control) => control.nextElementSibling?.querySelector("input") ?? find("input", control);

/** @param {Element} field @param {string} value */
export const commit = (field, value) => set(JSON.parse(field.id), { value });

/** @param {HTMLElement} control @param {string} text */
export function markChanged(control, text) {
  const start = `${control.dataset.start}`;
  control.classList.toggle("changed", text !== start && (!text.trim() || Number(text) !== Number(start)));
}

/** @param {Json[]} fields @param {Element} [held] the slider under the hand @returns {boolean} whether a live value changed */
export function showFields(fields, held) {
  const before = JSON.stringify(values);
  for (const name of Object.keys(values)) delete values[name];
  for (const { id, value = "" } of fields) {
    const field = document.getElementById(JSON.stringify({ form: id.form, name: id.name }));
    const shown = /** @type {Json} */ (field?.parentElement?.previousElementSibling);
    if (shown?.matches("select")) shown.value = value;
    if (shown?.matches('[role="checkbox"]')) shown.setAttribute("aria-checked", value);
    if (id.form !== "values") continue;
    values[id.name] = value;
    const control = /** @type {Json} */ (field?.closest(".control"));
    const slider = control && find('[type="range"]', control);
    if (!control || (slider && slider === held)) continue;
    markChanged(control, value);
    const isAway = value.trim() && Math.abs(value - slider?.value) > slider?.step / 2;
    if (isAway) set({ slider: id.name }, { value: Number(value) });
  }
  return before !== JSON.stringify(values);
}

/** @param {string[]} names */
export function markInvalid(names) {
  for (const field of all("#page :is(input, select)[name]")) {
    field.ariaInvalid = names.includes(field.name);
    if (names.includes(field.name)) field.closest("details")?.setAttribute("open", "");
  }
}

on("change", ({ target }) => {
  if (target.matches("select[name]")) commit(holderOf(target), target.value);
  if (target.type === "file") target.closest("dialog")?.close();
});
