// Puts the server's components and messages into the page.
(() => {
  function toNodes(content) {
    if (Array.isArray(content)) return content.flatMap(toNodes);
    if (content === null || content === undefined) return [];
    if (typeof content !== "object") return [document.createTextNode(content)];
    const { children, className, ...attributes } = content.props;
    const element = document.createElement(content.type);
    if (className) element.className = className;
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== false && value !== null) element.setAttribute(name, value === true ? "" : value);
    }
    element.append(...toNodes(children));
    return [element];
  }

  // Shows dash.html components. Dash's renderer would cost a slider move more than the charts do.
  lab.fill = (id, content) => {
    const container = document.getElementById(id);
    const focused = container?.contains(document.activeElement) && document.activeElement.name;
    container?.replaceChildren(...toNodes(content));
    if (focused) container.querySelector(`[name="${focused}"]`)?.focus();
    lab.glossary.mark();
  };

  // A topic's notice goes in #TOPIC-notice if the page has one, and else at the top.
  lab.notices = {
    // `choices` is what to do on each button, by its label; or just what to do on "Try again".
    show(topic, message, choices) {
      this.clear(topic);
      const notice = document.createElement("p");
      notice.dataset.topic = topic;
      notice.textContent = message;
      const buttons = typeof choices === "function" ? { "Try again": choices } : choices || {};
      for (const [label, act] of Object.entries(buttons)) {
        const button = document.createElement("button");
        button.textContent = label;
        button.addEventListener("click", () => act());
        notice.append(button);
      }
      const place = document.getElementById(`${topic}-notice`) ?? document.getElementById("notice");
      place.append(notice);
    },

    clear(topic) {
      document.querySelector(`[role="alert"] > [data-topic="${topic}"]`)?.remove();
    },
  };
})();
