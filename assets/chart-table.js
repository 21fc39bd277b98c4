// Any chart's data as a table, for those who cannot see it or who want the numbers.
(() => {
  const plain = (text = "") => new DOMParser().parseFromString(text.replaceAll("<br>", " "), "text/html").body.textContent;
  const node = (type, children, props = {}) => ({ type, props: { children, ...props } });
  const text = (value) => `${typeof value === "number" ? Number(value.toPrecision(6)) : (value ?? "")}`.replace(/^-/, "−");

  function table(caption, headings, rows) {
    const head = node("tr", headings.map((heading) => node("th", heading, { scope: "col" })));
    const body = rows.map((row) => node("tr", row.map((cell) => node("td", text(cell)))));
    return node("table", [node("caption", caption), node("thead", head), node("tbody", body)]);
  }

  // Traces on the same axes, with the same points across, share a table.
  function tablesOf({ data, layout }) {
    const title = (axis) => plain(layout[`${axis[0]}axis${axis.slice(1)}`]?.title?.text);
    const tables = [];
    const groups = new Map();
    for (const trace of data) {
      const [across, up] = [title(trace.xaxis ?? "x"), title(trace.yaxis ?? "y")];
      if (trace.type === "contour" || !trace.x?.length || !(trace.name || trace.z || up)) continue;
      if (trace.z) {
        const rows = trace.z.flatMap((row, j) => row.map((z, i) => [trace.x[i], trace.y[j], z]));
        tables.push(table(plain(trace.name), [across, up, "Value"], rows));
        continue;
      }
      const sideways = trace.orientation === "h";
      const [labels, values] = sideways ? [trace.y, trace.x] : [trace.x, trace.y];
      const [heading, caption] = sideways ? [up, across] : [across, up];
      const key = JSON.stringify([heading, caption, labels]);
      if (!groups.has(key)) groups.set(key, { heading, caption, labels, columns: [] });
      groups.get(key).columns.push({ name: plain(trace.meta ?? trace.name) || "Value", values });
    }
    for (const { heading, caption, labels, columns } of groups.values()) {
      const rows = labels.map((label, index) => [typeof label === "string" ? plain(label) : label, ...columns.map(({ values }) => values[index])]);
      tables.push(table(caption, [heading || "Item", ...columns.map(({ name }) => name)], rows));
    }
    return tables;
  }

  lab.actions.showChartTable = (name, button) => {
    const figure = lab.charts.figureOf(name);
    if (!figure) return lab.toast("The chart has not been drawn yet.");
    lab.fill("chart-table-title", button.closest(".card").querySelector("h2").textContent);
    lab.fill("chart-table-body", tablesOf(figure));
    document.getElementById("chart-table").showModal();
  };

  lab.actions.closeDialog = (_, button) => button.closest("dialog").close();
})();
