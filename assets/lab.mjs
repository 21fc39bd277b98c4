// The functions that Python names in its clientside callbacks.
import { meanings, saveImage } from "./actions.mjs";
import { drawCharts, drawn, themes } from "./charts.mjs";
import { adoptAsked, fieldsChanged, showResult } from "./drag.mjs";
import { markInvalid } from "./fields.mjs";
import { arrive, fadeToast, fail, record, setStatus, showProgress, tick } from "./page.mjs";
import { adoptPart } from "./tracks.mjs";

let statuses = 0;

globalThis.dash_clientside ??= {};
dash_clientside.lab = {
  ...{ adoptAsked, adoptPart, arrive, drawCharts, fadeToast, fieldsChanged },
  ...{ markInvalid, record, saveImage, showProgress, showResult },

  /** @param {Json} site */
  adoptSite(site) {
    Object.assign(themes, site.themes);
    Object.assign(meanings, site.terms);
  },

  /** @param {string} status */
  async showStatus(status) {
    const mine = ++statuses;
    if (status === "ready") await tick().then(tick); // by now Dash has passed on any new figures
    if ((status !== "ready" || (await drawn())) && mine === statuses) setStatus(status);
  },

  /** Dash itself only logs a failed callback. @param {Json} callback @param {Json} ending */
  callbackEnded(callback, { error }) {
    const tracker = error && callback.output.match(/^(.*-track-\d)-reply/);
    if (tracker) adoptPart({ retry: true }, `${tracker[1]}-request`);
    else if (error && callback.clientside_function) fail(`The page could not show the result: ${error.message}`);
    else if (error?.status === 413) fail("The request is too large for the server.");
    else if (error) fail(`The server is not answering${error.status ? ` (error ${error.status})` : ""}.`);
  },
};
