// Explore's results. The latest stay in the page, and the likeliest next ones are fetched early.
(() => {
  const REMEMBERED = 100;
  const SETTLE_MS = 60; // the browser first paints what it has just drawn
  const QUICK_MS = 500; // a slower solve is not worth a guess
  const REST_MS = 30000; // after the server has said that it has no time to spare
  const recent = new Map();
  let guess = null; // the early request under way
  let timer = null;
  let wasQuick = true;
  let restUntil = 0;

  function keep(key, reply) {
    recent.delete(key);
    if (reply.result) recent.set(key, reply);
    if (recent.size > REMEMBERED) recent.delete(recent.keys().next().value);
    return reply;
  }

  async function fetchEarly([request, ...others]) {
    if (!request || !wasQuick || performance.now() < restUntil) return;
    const key = JSON.stringify(request);
    if (!recent.has(key)) {
      const mine = (guess = { key, reply: lab.ask("view", { ...request, spare: true }) });
      const { cancelled, retry } = keep(key, await mine.reply);
      if (guess === mine) guess = null;
      if (retry) restUntil = performance.now() + REST_MS;
      if (cancelled || mine.wanted) return;
    }
    fetchEarly(others);
  }

  lab.views = {
    // The reply to a request. It ends any earlier one.
    async get(request) {
      clearTimeout(timer);
      const key = JSON.stringify(request);
      if (guess?.key === key) {
        guess.wanted = true;
        const reply = await guess.reply;
        if (!reply.retry) return reply;
      }
      this.stop();
      if (recent.has(key)) return keep(key, recent.get(key));
      const started = performance.now();
      const reply = await lab.ask("view", request, lab.showActivity);
      if (reply.result) wasQuick = performance.now() - started < QUICK_MS;
      return keep(key, reply);
    },

    // The server takes these only while it has nothing else to do.
    expect(requests) {
      clearTimeout(timer);
      timer = setTimeout(() => fetchEarly(requests), SETTLE_MS);
    },

    stop() {
      clearTimeout(timer);
      guess = null;
      lab.cancel("view");
    },
  };
})();
