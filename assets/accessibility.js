// Dash's sliders, boxes and lists have no accessible name, so each takes its group's.
new MutationObserver(() => {
  const fields = '[role="group"][aria-label] :is([role="slider"], input, .dash-dropdown)';
  for (const field of document.querySelectorAll(`${fields}:not([data-named])`)) {
    const name = field.closest('[role="group"][aria-label]').getAttribute("aria-label");
    if (field.ariaHidden) continue;
    field.setAttribute("aria-label", name);
    field.removeAttribute("aria-labelledby");
    field.dataset.named = "";
  }
}).observe(document.getElementById("react-entry-point"), { childList: true, subtree: true });

// Arrow keys move along the tabs.
document.addEventListener("keydown", (event) => {
  if (event.target.role !== "tab") return;
  const tabs = [...event.target.parentElement.children];
  const here = tabs.indexOf(event.target);
  const there = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
  if (there === undefined) return;
  event.preventDefault();
  const tab = tabs.at(there % tabs.length);
  tab.focus();
  tab.click();
});
