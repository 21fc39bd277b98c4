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

  lab.cancel = (channel) => {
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
