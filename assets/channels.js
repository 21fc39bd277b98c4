// Calls to the server's Dash callbacks, as promises. callbacks/jobs/channels.py is the other end.
// They do not pass through Dash's renderer, whose bookkeeping would cost more than the solve.
(() => {
  const SILENCE_MS = 20000; // a running job answers four times a second
  const PARALLEL = 4; // browsers open six connections to a host
  const CANCELLED = { cancelled: true };
  const running = {}; // by channel: the controller that stops its work
  let config = null;

  const failure = (message) => ({ problems: [{ message, parameters: [] }], retry: true });

  async function post(channel, value, handles = {}, options = {}) {
    config ??= JSON.parse(document.getElementById("_dash-config").textContent);
    const query = new URLSearchParams({ endId: config.end_id, ...handles });
    const response = await fetch(`${location.origin}${config.requests_pathname_prefix}_dash-update-component?${query}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({
        output: `${channel}-reply.data`,
        outputs: { id: `${channel}-reply`, property: "data" },
        inputs: [{ id: `${channel}-request`, property: "data", value }],
        changedPropIds: [`${channel}-request.data`],
      }),
      signal: AbortSignal.timeout(SILENCE_MS * (value?.files ? 15 : 1)),
      ...options,
    });
    if (response.status === 413) return { failed: "The request is too large for the server." };
    return response.ok ? response.json() : { failed: `The server is not answering (error ${response.status}).` };
  }

  // A background callback first gives a ticket, which is then polled until it has a reply.
  async function call(channel, request, onProgress, signal) {
    let ticket = null;
    const giveUp = () => post(channel, null, { ...ticket, oldJob: ticket.job }, { keepalive: true }).catch(() => {});
    try {
      let answer = await post(channel, request);
      if (answer.job) {
        ticket = { cacheKey: answer.cacheKey, job: answer.job };
        if (signal.aborted) giveUp();
        signal.addEventListener("abort", giveUp);
      }
      while (ticket && !signal.aborted && !answer.response && !answer.failed) {
        answer = await post(channel, null, ticket);
        const progress = answer.progress?.[`${channel}-progress.data`];
        if (progress && !answer.response && !signal.aborted) onProgress(progress);
      }
      const reply = answer.response?.[`${channel}-reply`]?.data;
      return reply ?? failure(answer.failed ?? "The server no longer has this request.");
    } catch {
      return failure("The server is not answering.");
    } finally {
      signal.removeEventListener("abort", giveUp);
    }
  }

  // Newer work on a channel cancels the older, so an old answer is never taken for a new one.
  function alone(channel, work) {
    lab.cancel(channel);
    const { signal } = (running[channel] = new AbortController());
    const stopped = new Promise((resolve) => signal.addEventListener("abort", () => resolve(signal.reason)));
    return Promise.race([stopped, work(signal)]);
  }

  lab.cancel = (channel, reply = CANCELLED) => running[channel]?.abort(reply);

  lab.ask = (channel, request, onProgress = () => {}) =>
    alone(channel, (signal) => call(channel, request, onProgress, signal));

  // Many requests, a few at a time. The first failure ends them all.
  lab.askAll = (channel, requests, onResult, onProgress) =>
    alone(channel, async (signal) => {
      const shares = requests.map(() => 0);
      const report = (index, { activity, done = 0 }) => {
        shares[index] = done;
        onProgress({ activity, done: shares.reduce((a, b) => a + b) / shares.length });
      };
      let [next, finished] = [0, 0];
      const work = async () => {
        while (next < requests.length) {
          const index = next++;
          const heard = (now) => (now.done !== undefined || !shares.some(Boolean)) && report(index, now);
          const reply = await call(channel, requests[index], heard, signal);
          if (signal.aborted) return;
          if (!reply.result) return lab.cancel(channel, reply);
          report(index, { activity: `${++finished} of ${requests.length} parts done`, done: 1 });
          onResult(reply.result, index);
        }
      };
      await Promise.all(Array.from({ length: PARALLEL }, work));
      return { result: true };
    });

  window.addEventListener("pagehide", () => Object.keys(running).forEach((channel) => lab.cancel(channel)));
})();
