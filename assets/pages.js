// Puts the page that the address names into the shell, and starts its script.
lab.start = async ({ themes, starting, glossary, pages }) => {
  lab.glossary.adopt(glossary);
  lab.charts.setThemes(themes);
  const path = location.pathname.split("/").pop();
  const page = pages.find((one) => one.path === path) ?? pages[0];
  if (page !== pages[0]) document.title = `${page.title} · Inventory Lab`;
  while (!document.getElementById("page")) await new Promise((resolve) => setTimeout(resolve)); // React mounts it
  document.querySelector(`nav [data-page="${page.name}"]`).setAttribute("aria-current", "page");
  lab.fill("page-actions", page.actions);
  lab.fill("page", page.layout);
  lab.showActivity({ activity: starting, starting: true });
  lab.pages[page.name]();
};

// The way back to Explore leads to the scenario that was left there.
for (const type of ["pointerdown", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    const link = target.closest?.('nav [data-page="explore"]');
    if (link && lab.recall("scenario")) link.search = lab.recall("scenario");
  });
}
