// Draws the server's figures, fitted to the theme and to the room there is.
(() => {
  // Plotly's toolbar would offer an upload to its cloud. Export has the images.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, displaylogo: false };
  const PANEL_GAP = 70;
  const NARROWEST_PANEL = 190;
  const STACKED_HEIGHT = 210;
  const PRESENTING_ZOOM = 1.5;
  const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
  const [drawn, frames, queues] = [new WeakMap(), new WeakMap(), new WeakMap()];
  let themes = {};

  const plotly = () =>
    window.Plotly ??
    new Promise((resolve) => {
      document.getElementById("plotly-script").addEventListener("load", () => resolve(Plotly));
    });

  // An axis keeps its range while the data fit it and fill most of it.
  function holdAxes(layout, before) {
    for (const [axis, [low, high]] of Object.entries(layout.meta.extents)) {
      const old = before?.[axis];
      if (!old?.range || old.title.text !== layout[axis].title.text) continue;
      const [from, to] = old.range;
      if (low >= from && high <= to && high - low > 0.55 * (to - from)) {
        layout[axis].range = old.range;
      }
    }
  }

  // Panels stand side by side where they fit, and one above another on a phone.
  function arrangePanels(layout, width) {
    const shares = layout.meta.panels;
    const stacked = shares.length > 1 && width / shares.length < NARROWEST_PANEL;
    const gap = stacked
      ? 0.3 / shares.length
      : PANEL_GAP / (width - layout.margin.l - layout.margin.r);
    const sizes = stacked ? shares.map(() => 1) : shares;
    const scale = (1 - gap * (sizes.length - 1)) / sizes.reduce((a, b) => a + b);
    let start = 0;
    sizes.forEach((size, index) => {
      const [from, to] = [start, Math.min(start + size * scale, 1)];
      layout[`xaxis${index ? index + 1 : ""}`].domain = stacked ? [0, 1] : [from, to];
      layout[`yaxis${index ? index + 1 : ""}`].domain = stacked ? [1 - to, 1 - from] : [0, 1];
      start = to + gap;
    });
    if (stacked) wrapUprightTitles(layout);
    return stacked;
  }

  function wrapUprightTitles(layout) {
    const titles = Object.keys(layout).filter((name) => name.startsWith("yaxis")).map((name) => layout[name].title);
    const long = titles.filter(({ text }) => text.length > 22);
    for (const title of long) title.text = title.text.replace(/^(.{10,22}) /, "$1<br>");
    if (long.length) layout.margin.l += 14;
  }

  function enlarged(settings, zoom, ...names) {
    if (zoom === 1) return settings;
    const scale = (name, value) => (names.includes(name) && typeof value === "number" ? value * zoom : value);
    return JSON.parse(JSON.stringify(settings), scale);
  }

  // All but the points. If that is unchanged, the axes and legend need not be drawn again.
  const POINTS = ["x", "y", "array", "arrayminus", "extents"];
  const frameOf = (figure) =>
    JSON.stringify(figure, (name, value) => (POINTS.includes(name) && typeof value === "object" ? null : value));

  async function movePoints(library, plot, data) {
    const points = data.map(({ x, y, error_y }) => ({ x, y, ...(error_y && { error_y }) }));
    await library.animate(plot, { data: points }, AT_ONCE);
  }

  async function paintNow(plot) {
    const library = await plotly();
    const state = drawn.get(plot);
    if (!state || !plot.clientWidth) return;
    const layout = structuredClone(state.layout);
    const zoom = lab.presenting.isOn() ? Math.min(Math.max(plot.clientWidth / 520, 1), PRESENTING_ZOOM) : 1;
    const stacked = arrangePanels(layout, plot.clientWidth / zoom);
    plot.style.minHeight = stacked ? `${STACKED_HEIGHT * layout.meta.panels.length}px` : "";
    state.size = [plot.clientWidth, plot.clientHeight];
    [layout.width, layout.height] = state.size;
    layout.template = enlarged(themes[document.documentElement.dataset.theme], zoom, "size");
    layout.margin = enlarged(layout.margin, zoom, "t", "r", "b", "l");
    layout.dragmode = matchMedia("(pointer: coarse)").matches ? false : "zoom";
    const data = enlarged(state.data, zoom, "width");
    const frame = frameOf({ data, layout });
    const hasFixedAxes = Object.entries(layout).every(([name, axis]) => !/^.axis/.test(name) || axis.range);
    if (frame === frames.get(plot) && hasFixedAxes && data.every(({ type }) => type === "scatter")) {
      return movePoints(library, plot, data);
    }
    frames.set(plot, frame);
    await library.react(plot, data, layout, CONFIG);
    plot.removeAllListeners?.("plotly_click");
    if (layout.meta.opens) plot.on?.("plotly_click", (event) => openPoint(layout.meta.opens, event));
  }

  // One at a time for each plot, so that an older drawing cannot land on a newer one.
  function paint(plot) {
    const painted = Promise.resolve(queues.get(plot)).then(() => paintNow(plot));
    queues.set(plot, painted.catch(() => {}));
    return painted;
  }

  function openPoint({ query, axes }, { points: [point] }) {
    if (point.data.marker?.symbol === "star") return;
    const link = new URLSearchParams(query);
    axes.forEach((names, axis) => names.forEach((name) => link.set(name, point["xy"[axis]])));
    location.assign(`./?${link}`);
  }

  const resizes = new ResizeObserver((entries) => {
    for (const { target: plot } of entries) {
      const size = [plot.clientWidth, plot.clientHeight];
      if (!lab.same(drawn.get(plot)?.size ?? size, size)) requestAnimationFrame(() => paint(plot));
    }
  });

  lab.charts = {
    plotly,

    setThemes(templates) {
      themes = templates;
    },

    async draw(name, { figure, reading }) {
      const plot = document.querySelector(`[data-chart="${name}"]`);
      if (!plot) return;
      const caption = plot.parentElement.querySelector("figcaption");
      if (caption.textContent !== reading) caption.textContent = reading;
      lab.glossary.mark();
      const before = drawn.get(plot);
      const source = JSON.stringify(figure);
      if (before?.source === source) return;
      const { data, layout } = JSON.parse(source);
      holdAxes(layout, before?.layout);
      drawn.set(plot, { source, data, layout, size: [0, 0] });
      resizes.observe(plot);
      await paint(plot);
    },

    drawWhenSeen(name, chart) {
      const watcher = new IntersectionObserver((entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        watcher.disconnect();
        this.draw(name, chart);
      });
      watcher.observe(document.querySelector(`[data-chart="${name}"]`));
    },

    figureOf: (name) => drawn.get(document.querySelector(`[data-chart="${name}"]`)),

    repaint() {
      for (const plot of document.querySelectorAll(".plot")) {
        if (!drawn.has(plot)) continue;
        drawn.get(plot).size = [0, 0]; // a hidden plot is painted when it next shows
        paint(plot);
      }
    },

    // Call before the plots' elements are replaced.
    release(within = document) {
      for (const plot of within.querySelectorAll(".js-plotly-plot")) {
        resizes.unobserve(plot);
        drawn.delete(plot);
        Promise.resolve(queues.get(plot)).then(() => Plotly.purge(plot));
      }
    },
  };

  lab.actions.theme = () => {
    const root = document.documentElement;
    root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
    try {
      localStorage.setItem("theme", root.dataset.theme);
    } catch {
      // Storage is blocked, so the choice lasts until the next load.
    }
    lab.charts.repaint();
  };
})();
