// Requests to the server, as promises. callbacks/jobs/channels.py is the other end.
(() => {
  const SILENCE_MS = 15000; // a running job reports four times a second
  const SILENT = {
    problems: [{ message: "The server is not answering.", parameters: [] }],
    retry: true,
  };
  const waiting = {};
  let serial = 0;

  function settle(channel, reply) {
    const request = waiting[channel];
    if (!request) return;
    delete waiting[channel];
    clearTimeout(request.timer);
    request.resolve(reply);
  }

  function watch(channel) {
    clearTimeout(waiting[channel].timer);
    waiting[channel].timer = setTimeout(
      () => (document.hidden ? watch(channel) : settle(channel, SILENT)),
      SILENCE_MS,
    );
  }

  // Dash tells no callback of a failed connection, so it is caught on the way.
  const send = window.fetch;
  window.fetch = (...request) =>
    send(...request).catch((error) => {
      for (const channel of Object.keys(waiting)) settle(channel, SILENT);
      throw error;
    });

  // A newer request on the same channel cancels the older one.
  lab.ask = (channel, request, onProgress = () => {}) =>
    new Promise((resolve) => {
      settle(channel, { cancelled: true });
      waiting[channel] = { serial: ++serial, resolve, onProgress };
      watch(channel);
      lab.set(`${channel}-request`, { data: { ...structuredClone(request), serial } });
    });

  const linesOf = (channel) => Array.from({ length: lab.parallel }, (_, n) => `${channel}-${n}`);
  const batches = {};

  // Many requests on a parallel channel, a few at a time. The first failure ends them all.
  lab.askAll = async (channel, requests, onResult, onProgress) => {
    lab.cancel(channel);
    const batch = (batches[channel] = {});
    const shares = requests.map(() => 0);
    const report = (index, { activity, done = 0 }) => {
      shares[index] = done;
      onProgress({ activity, done: shares.reduce((a, b) => a + b) / shares.length });
    };
    let next = 0;
    const work = async (line) => {
      while (!batch.end && next < requests.length) {
        const index = next++;
        const reply = await lab.ask(line, requests[index], (now) => {
          if (now.done !== undefined || !shares.some(Boolean)) report(index, now);
        });
        if (batch.end) return;
        if (!reply.result) {
          batch.end = reply;
          return lab.cancel(channel);
        }
        const count = shares.filter((share, other) => share === 1 || other === index).length;
        report(index, { activity: `${count} of ${requests.length} parts done`, done: 1 });
        onResult(reply.result, index);
      }
    };
    await Promise.all(linesOf(channel).map(work));
    return batch.end ?? { result: true };
  };

  lab.cancel = (channel) => {
    if (batches[channel]) {
      batches[channel].end ??= { cancelled: true };
      linesOf(channel).forEach(lab.cancel);
    }
    if (!waiting[channel]) return;
    settle(channel, { cancelled: true });
    lab.set(`${channel}-cancel`, { data: ++serial });
  };

  lab.channels = {
    reply(channel, reply) {
      if (!reply || !waiting[channel]) return;
      // A server that has lost a request cannot repeat its serial.
      if ((reply.serial ?? waiting[channel].serial) === waiting[channel].serial) {
        settle(channel, reply);
      }
    },

    progress(channel, progress) {
      if (!progress || !waiting[channel]) return;
      watch(channel);
      waiting[channel].onProgress(progress);
    },
  };
})();
