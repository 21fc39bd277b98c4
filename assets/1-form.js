// Reads the form of Compare, Sensitivity or Data. Its name makes it load before their scripts.
(() => {
  const form = () => document.getElementById("form");

  lab.form = {
    form,
    valueOf: (name) => form().elements[name]?.value,
    modelOf: (query) => new URLSearchParams(query).get("model"),

    onEnter(act) {
      form().addEventListener("keydown", ({ key, target }) => {
        if (key === "Enter" && target.type === "text") act();
      });
    },

    // The ticked parameters, as NAME=LOW:HIGH;…
    ranges() {
      const rows = [...document.querySelectorAll(".range")].map((row) => [...row.querySelectorAll("input")]);
      return rows
        .filter(([tick]) => tick.checked)
        .map(([tick, low, high]) => `${tick.value}=${low.value.trim()}:${high.value.trim()}`)
        .join(";");
    },
  };
})();
