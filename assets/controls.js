// Keeps each parameter's slider and box in step, and reports what the user changes.
(() => {
  let declared = {};
  let presets = [];
  let onEdit = () => {};
  // What each part shows now. Dash reports our own updates too, and these tell them apart.
  let shown = {};

  function show(kind, name, props) {
    const known = (shown[`${kind}:${name}`] ??= {});
    const news = Object.entries(props).filter(([key, value]) => !lab.same(known[key], value));
    Object.assign(known, props);
    if (news.length) lab.set({ kind, name }, Object.fromEntries(news));
  }

  // A preset's long decimals are shortened to fit the box. A user's own never are.
  function asText(name, value) {
    if (Array.isArray(value)) return value.join(", ");
    const ofPreset = typeof value === "number" && presets.some((preset) => preset[name] === value);
    return String(ofPreset ? Number(value.toPrecision(7)) : value);
  }

  // The thumb stays on a step, so that an arrow key always moves it by one.
  function nearestStep({ low, high, step }, value) {
    const steps = Math.round((Math.min(Math.max(value, low), high) - low) / step);
    return Number((low + steps * step).toPrecision(12));
  }

  function showValue(name, value, except) {
    const { kind, slider } = declared[name];
    if (kind === "switch") show(kind, name, { value: value ? ["on"] : [] });
    else if (kind !== except) show(kind, name, { value: asText(name, value) });
    const number = value === "" ? NaN : Number(value);
    if (slider && except !== "slider" && Number.isFinite(number)) {
      show("slider", name, { value: nearestStep(slider, number) });
    }
  }

  // A preset's value seldom lies on a step, so the nearest step stands for it.
  function snapped(name, value) {
    const values = presets.map((preset) => preset[name]);
    return values.find((exact) => nearestStep(declared[name].slider, exact) === value) ?? value;
  }

  lab.controls = {
    adopt(page, editHandler) {
      declared = page.controls;
      onEdit = editHandler;
      shown = {};
    },

    // `others` holds every preset's values, the chosen preset's first.
    fill(values, others) {
      presets = others;
      for (const [name, { slider }] of Object.entries(declared)) {
        showValue(name, values[name]);
        const paper = others[0][name];
        const onTrack = slider && paper >= slider.low && paper <= slider.high;
        if (slider) show("slider", name, { marks: onTrack ? { [paper]: "" } : {} });
      }
    },

    changed() {
      for (const { id, value } of lab.inputs()) {
        const known = shown[`${id.kind}:${id.name}`];
        if (!known || value === undefined || lab.same(known.value, value)) continue;
        known.value = value;
        let edited = value ?? "";
        if (id.kind === "switch") edited = value.length > 0;
        if (id.kind === "slider") edited = snapped(id.name, value);
        onEdit(id.name, edited, id.kind === "slider"); // first, so that the server starts at once
        showValue(id.name, edited, id.kind);
      }
    },

    // `changed`, `unused`, `note` and `problem` give the state of one control.
    annotate(describe) {
      for (const name of Object.keys(declared)) {
        const { changed, unused, note, problem } = describe(name);
        const control = document.querySelector(`[data-parameter="${name}"]`);
        if (!control) continue;
        control.classList.toggle("changed", changed);
        control.classList.toggle("unused", Boolean(unused));
        control.querySelector(".note").textContent = unused ? `Not used: ${unused}` : note;
        control.querySelector("input")?.setAttribute("aria-invalid", Boolean(problem));
        const message = control.querySelector(".problem");
        if (message.textContent === problem) continue;
        message.textContent = problem;
        if (problem) control.closest("details").open = true;
      }
    },
  };

  lab.actions.help = (_, button) => {
    const open = button.closest(".control").classList.toggle("explained");
    button.setAttribute("aria-expanded", open);
  };
})();
