// The Compare page: its form becomes a link, and the server answers the link.
(() => {
  const { form } = lab.form;
  const slots = () => [...form().querySelectorAll(".slots select")];

  async function open(link, address) {
    lab.setStatus("solving");
    lab.notices.clear("job");
    const reply = await lab.report.ask("compare", { link });
    if (!reply.result) return lab.report.fail(reply, () => open(link, address));
    await lab.report.present(reply.result, address);
    lab.setStatus("ready");
  }

  const chosen = () => slots().map((slot) => slot.value).filter(Boolean);

  function compare(scenarios) {
    if (!scenarios.length) return lab.notices.show("job", "Choose at least one scenario.");
    const link = new URLSearchParams(form().elements.yardstick.value);
    scenarios.forEach((scenario, index) => link.set(slots()[index].name, scenario));
    open(`${link}`, "push");
  }

  lab.actions.addScenario = () => {
    const pasted = form().elements.pasted.value.trim();
    if (!pasted) return lab.notices.show("job", "Paste a scenario's link into the box first.");
    if (chosen().length < slots().length) return compare([...chosen(), pasted]);
    lab.notices.show("job", "All four places are taken. Set one to None, then add the link.");
  };

  lab.pages.compare = () => {
    form().addEventListener("change", ({ target }) => target.name !== "pasted" && compare(chosen()));
    lab.form.onEnter(lab.actions.addScenario);
    lab.report.followAddress(open);
  };
})();
