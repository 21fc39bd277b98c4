// Marks each glossary term where it first appears, and explains it on hover and on focus.
(() => {
  const PROSE = ".words :is(p, li), .lessons p, .lead, .headline, .key-figure .label, figcaption, :not(.paper) > .footnote";
  const NOT_PROSE = "a, button, .formula, code, .term, .live";
  const terms = new Map(); // by spelling, in lower case
  let pattern = null;
  let timer = null;
  let explained = null;

  function markNow() {
    const marked = new Set();
    const isNew = (term) => !marked.has(term) && marked.add(term);
    for (const block of document.querySelectorAll(PROSE)) {
      if (!block.offsetParent) continue;
      const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const within = node.parentElement.closest(NOT_PROSE);
        if (within?.matches(".term")) marked.add(terms.get(node.data.toLowerCase()));
        if (within) continue;
        const found = [...node.data.matchAll(pattern)].find(([text]) => isNew(terms.get(text.toLowerCase())));
        if (!found) continue;
        const word = node.splitText(found.index);
        word.splitText(found[0].length);
        const term = Object.assign(document.createElement("span"), { className: "term", tabIndex: 0 });
        word.replaceWith(term);
        term.append(word);
      }
    }
    if (explained && !explained.isConnected) explain(null);
  }

  function explain(term) {
    const tip = document.getElementById("term-tip");
    explained?.removeAttribute("aria-describedby");
    explained = term;
    if (tip) tip.hidden = !term;
    if (!term) return;
    term.setAttribute("aria-describedby", tip.id);
    tip.textContent = terms.get(term.textContent.toLowerCase()).meaning;
    const { left, top, bottom } = term.getBoundingClientRect();
    const fitsBelow = bottom + tip.offsetHeight < innerHeight;
    tip.style.left = `${Math.max(8, Math.min(left, innerWidth - tip.offsetWidth - 24))}px`;
    tip.style.top = `${scrollY + (fitsBelow ? bottom : top - tip.offsetHeight)}px`;
  }

  for (const type of ["mouseover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const term = target.closest?.(".term");
      const stays = target.id === "term-tip" || (type === "mouseover" && explained === document.activeElement);
      if (term || (explained && !stays)) explain(term);
    });
  }
  document.addEventListener("focusout", ({ target }) => target === explained && explain(null));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && explain(null));

  lab.glossary = {
    adopt(entries) {
      for (const term of entries) for (const text of term.spellings) terms.set(text.toLowerCase(), term);
      const longestFirst = [...terms.keys()].sort((a, b) => b.length - a.length);
      const escaped = longestFirst.map((text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));
      pattern = new RegExp(`(?<![\\p{L}\\d-])(${escaped.join("|")})(?![\\p{L}\\d])`, "giu");
    },

    // After a pause, so that it takes no time from a moving slider.
    mark() {
      clearTimeout(timer);
      if (pattern) timer = setTimeout(markNow, 200);
    },
  };
})();
