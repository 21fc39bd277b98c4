// Presentation mode: large type and one chart. Page Up and Page Down, which clickers send, turn.
(() => {
  const root = document.documentElement;
  const isOn = () => "presenting" in root.dataset;

  lab.presenting = {
    isOn,

    // Through Explore's main charts, unless the page has its own way.
    turn(forward) {
      const count = document.querySelectorAll("#main-charts > .card").length;
      const charts = document.getElementById("main-charts").dataset;
      charts.shown = (Number(charts.shown ?? 0) + (forward ? 1 : count - 1)) % Math.min(count, 4);
    },
  };

  Object.assign(lab.actions, {
    present() {
      root.toggleAttribute("data-presenting");
      document.querySelector(isOn() ? "#presenting button:last-child" : '#page-actions [data-action="present"]').focus();
      lab.charts.repaint();
    },

    turn: (direction) => lab.presenting.turn(direction === "next"),
  });

  document.addEventListener(
    "keydown",
    (event) => {
      if (!isOn() || document.querySelector("dialog[open]")) return;
      if (event.key === "Escape" && document.getElementById("term-tip").hidden) lab.actions.present();
      if (!["PageDown", "PageUp"].includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation(); // a slider would take it as a large step
      lab.presenting.turn(event.key === "PageDown");
    },
    true,
  );
})();
