// Puts the server's components and messages into the page.
(() => {
  function toNodes(content) {
    if (Array.isArray(content)) return content.flatMap(toNodes);
    if (content === null || content === undefined) return [];
    if (typeof content !== "object") return [document.createTextNode(content)];
    const { children, className, disable_n_clicks: _, ...attributes } = content.props;
    const element = document.createElement(content.type);
    if (className) element.className = className;
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== false && value !== null) element.setAttribute(name, value === true ? "" : value);
    }
    element.append(...toNodes(children));
    return [element];
  }

  // Shows dash.html components that take no part in callbacks. Left to Dash's renderer, the
  // summary and tables would cost a slider move more than all four charts do.
  lab.fill = (id, content) => {
    const container = document.getElementById(id);
    const focused = container?.contains(document.activeElement) && document.activeElement.name;
    container?.replaceChildren(...toNodes(content));
    if (focused) container.querySelector(`[name="${focused}"]`)?.focus();
  };

  // Containers are emptied first: React would otherwise reuse their elements and keep old state.
  lab.replaceChildren = async (parts) => {
    const ids = Object.keys(parts);
    for (const id of ids) lab.set(id, { children: [] });
    for (const id of ids) await lab.element(`#${id}:empty`);
    for (const id of ids) lab.set(id, { children: structuredClone(parts[id]) });
    for (const id of ids) if (parts[id].length) await lab.element(`#${id} > *`);
  };

  lab.notices = {
    show(topic, message, retry) {
      this.clear(topic);
      const notice = document.createElement("p");
      notice.dataset.topic = topic;
      notice.textContent = message;
      if (retry) {
        const button = document.createElement("button");
        button.textContent = "Try again";
        button.addEventListener("click", retry);
        notice.append(button);
      }
      document.getElementById("notice").append(notice);
    },

    clear(topic) {
      document.querySelector(`#notice [data-topic="${topic}"]`)?.remove();
    },
  };
})();
