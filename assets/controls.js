// Keeps each parameter's slider and box in step, and reports what the user changes.
(() => {
  let landmarks = []; // sets of values that a slider must reach exactly, such as presets
  let onEdit = () => {};

  const controls = () => [...document.querySelectorAll(".control")];
  const fieldOf = (control) => control.querySelector("[name]");
  const sliderOf = (control) => control.querySelector('[type="range"]');

  // A landmark's long decimals are shortened to fit the box. A user's own never are.
  function asText(name, value) {
    if (Array.isArray(value)) return value.join(", ");
    const isLandmark = typeof value === "number" && landmarks.some((values) => values[name] === value);
    return String(isLandmark ? Number(value.toPrecision(7)) : value);
  }

  function moveSlider(slider, value) {
    if (slider && value !== "" && Number.isFinite(Number(value))) slider.value = value;
  }

  // A landmark seldom lies on a step, so the nearest step stands for it.
  function snapped(name, { min, max, step, valueAsNumber: value }) {
    const isNearest = (exact) => exact >= min && exact <= max && Math.abs(exact - value) <= step / 2;
    return landmarks.map((values) => values[name]).find(isNearest) ?? value;
  }

  function edited({ target, type }) {
    const control = target.closest(".control");
    const isSlider = target.type === "range";
    if (!control || isSlider !== (type === "input")) return;
    const { name } = fieldOf(control);
    let value = target.type === "checkbox" ? target.checked : target.value;
    if (isSlider) fieldOf(control).value = asText(name, (value = snapped(name, target)));
    else moveSlider(sliderOf(control), value);
    onEdit(name, value, isSlider);
  }
  document.addEventListener("input", edited);
  document.addEventListener("change", edited);

  lab.controls = {
    // `handler(name, value, byDragging)` hears of each change.
    listen(handler) {
      onEdit = handler;
    },

    // The values one step to each side of a slider, the higher first or last.
    neighbours(name, higherFirst) {
      const slider = sliderOf(controls().find((control) => fieldOf(control).name === name));
      return (higherFirst ? [1, -1] : [-1, 1]).map((steps) => {
        const moved = slider.cloneNode();
        moved.value = slider.valueAsNumber + steps * slider.step;
        return snapped(name, moved);
      });
    },

    // The first of the `others` is marked on the sliders.
    fill(values, others) {
      landmarks = others;
      for (const control of controls()) {
        const [field, slider] = [fieldOf(control), sliderOf(control)];
        if (field.type === "checkbox") field.checked = values[field.name];
        else field.value = asText(field.name, values[field.name]);
        moveSlider(slider, values[field.name]);
        if (!slider) continue;
        const share = (others[0][field.name] - slider.min) / (slider.max - slider.min);
        const tick = control.querySelector(".tick");
        tick.hidden = !(share >= 0 && share <= 1);
        tick.style.setProperty("--share", share);
      }
    },

    // `changed`, `unused`, `note` and `problem` give the state of one control.
    annotate(describe) {
      const write = (element, text) => element.textContent !== text && (element.textContent = text);
      for (const control of controls()) {
        const { changed, unused, note = "", problem = "" } = describe(control.dataset.parameter);
        control.classList.toggle("changed", changed);
        control.classList.toggle("unused", Boolean(unused));
        write(control.querySelector(".note"), unused ? `Not used: ${unused}` : note);
        if (write(control.querySelector(".problem"), problem)) control.closest("details")?.setAttribute("open", "");
        fieldOf(control).ariaInvalid = Boolean(problem);
      }
    },
  };

  lab.actions.help = (_, button) => {
    button.ariaExpanded = button.closest(".control").classList.toggle("explained");
  };
})();
