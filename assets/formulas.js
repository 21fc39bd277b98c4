// Draws the LaTeX in `.formula` elements, with the MathJax that Dash ships.
(() => {
  let loading = null;

  // Dash loads MathJax only for a Markdown component, so one is mounted out of sight.
  async function load() {
    const props = { mathjax: true, children: "$x$" };
    dash_clientside.set_props("formula-loader", { children: { namespace: "dash_core_components", type: "Markdown", props } });
    while (!window.MathJax?.tex2svg) await new Promise((resolve) => setTimeout(resolve, 20));
    await MathJax.startup.promise;
  }

  lab.drawFormulas = async () => {
    const waiting = () => document.querySelectorAll(".formula:not([role])");
    if (waiting().length) await (loading ??= load());
    for (const formula of waiting()) {
      const latex = formula.textContent;
      Object.assign(formula, { role: "math", ariaLabel: latex });
      const drawn = await MathJax.tex2svgPromise(latex, { display: formula.matches(".block") });
      formula.replaceChildren(drawn.querySelector("svg"));
    }
  };
})();
