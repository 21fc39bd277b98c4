// Mends what Dash's controls lack, as they are mounted.
new MutationObserver(() => {
  // Sliders, boxes and lists have no name, so each takes its group's.
  const fields = '[role="group"][aria-label] :is([role="slider"], input, .dash-dropdown)';
  for (const field of document.querySelectorAll(`${fields}:not([data-named])`)) {
    field.dataset.named = "";
    // A list's tab stop is a box that screen readers cannot see. Its button serves better.
    if (field.ariaHidden || field.matches(".dash-dropdown")) field.tabIndex = field.ariaHidden ? -1 : 0;
    if (field.ariaHidden) continue;
    field.setAttribute("aria-label", field.closest('[role="group"][aria-label]').ariaLabel);
    field.removeAttribute("aria-labelledby");
  }
  // A switch is one checkbox, not a list of options.
  for (const part of document.querySelectorAll(".switch[role], .switch [aria-selected]")) {
    part.removeAttribute("role");
    part.removeAttribute("aria-selected");
  }
}).observe(document.getElementById("react-entry-point"), {
  childList: true,
  subtree: true,
  attributeFilter: ["aria-selected"],
});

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
