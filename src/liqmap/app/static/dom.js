export const OWN = JSON.parse(document.getElementById("own").textContent);
const STEP_OF_COMMAND = { init: "project", fetch: "fetch", check: "check", run: "run" };
let ids = 0;

/** An element such as `p.hint`. Children are nodes or plain text, never markup: names stay text. */
export function h(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key.startsWith("aria-") || (value ?? false) !== false)
      node.setAttribute(key, value === true && !key.startsWith("aria-") ? "" : value);
  }
  return fill(node, children);
}

/** Replace what a node holds. Empty children are passed over, so that `test && child` will do. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child));
  return node;
}

/** As `fill`, but the keyboard's place is kept where an element with the same `data-key` remains. */
export function refill(node, ...children) {
  const key = node.contains(document.activeElement) && document.activeElement.dataset.key;
  fill(node, children);
  if (key) [...node.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key)?.focus();
}

/** A sentence of the wording with its blanks filled. */
export function t(key, values = {}) {
  const shown = (value) => (typeof value === "number" ? value.toLocaleString() : value);
  return (OWN.words[key] ?? key).replace(/\{(\w+)[^}]*\}/g, (_, name) => shown(values[name]));
}

export const newId = () => `id-${++ids}`;
export const lastName = (path) => path.split(/[\\/]/).pop();
export const when = (time) => new Date(time).toLocaleString(OWN.language, { dateStyle: "long", timeStyle: "short" });

/** A message of liqmap's, in which a command leads to its step and a key to its field. */
export function said(message) {
  return message.split(/`([^`\n]+)`/).map((part, index) => {
    if (index % 2 === 0) return part;
    const step = STEP_OF_COMMAND[part.match(/^liqmap (\w+)/)?.[1]];
    if (step) return h("a", { href: `#${step}` }, t("frame.step_link", { name: t(`step.${step}`) }));
    const key = part.match(/^[a-z_.]+/)?.[0] ?? "";
    const code = h("code", part);
    return OWN.keys.includes(key.split(".")[0]) ? h("a", { href: `#settings/${key}` }, code) : code;
  });
}

/** A box of the kind `error`, `warning`, `good` or `info`. */
export const notice = (kind, ...children) => h(`div.notice.${kind}`, h("div", children));

/** Where what became of an action is said, beside its control. */
export function outcome() {
  const node = h("div.outcome", { role: "status", id: newId() });
  node.say = (kind, ...children) => fill(node, kind && notice(kind, children));
  /** Whether the action succeeded. */
  node.attempt = async (action) => {
    node.say();
    try {
      await action();
      return true;
    } catch (error) {
      node.say("error", said(error.message));
      node.scrollIntoView({ block: "nearest" });
      return false;
    }
  };
  return node;
}

/** While its action goes on, a second press does nothing. It stays enabled, so as to keep the focus. */
export function button(label, action, attributes = {}) {
  const node = h("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", async () => {
    if (node.ariaBusy) return;
    node.ariaBusy = "true";
    try {
      await action();
    } finally {
      node.ariaBusy = null;
    }
  });
  return node;
}

/** A labelled control, with its help and what became of it. */
export function field(label, control, help, result) {
  control.id ||= newId();
  const hint = help && h("p.hint", { id: newId() }, help);
  control.setAttribute("aria-describedby", [hint?.id, result?.id].filter(Boolean).join(" "));
  return h("div.field", h("label", { for: control.id }, label), control, hint, result);
}

export function form(action, ...children) {
  const submit = button("", action);
  return h("form", { novalidate: true, onsubmit: (event) => (event.preventDefault(), submit.click()) }, children);
}

/** `head` has a cell for each column; each row is an array of cells. */
export function table(head, rows) {
  const line = (tag, cells) =>
    h(
      "tr",
      cells.map((cell) => h(tag, [cell])),
    );
  return h(
    "table",
    h("thead", line("th", head)),
    h(
      "tbody",
      rows.map((cells) => line("td", cells)),
    ),
  );
}

export function dialog(title, content, actions = [], size = "wide") {
  const id = newId();
  const node = h(`dialog.${size}`, { "aria-labelledby": id, onclose: () => node.remove() });
  const close = button(t("frame.close"), () => node.close());
  fill(
    node,
    h("div.bar", h("h2", { id }, title), close),
    h("div.content", { tabindex: 0 }, content),
    actions.length && h("div.bar.foot", actions),
  );
  document.body.append(node);
  node.showModal();
  return node;
}

/** Whether the user goes on. */
export function confirmed(title, text, yes) {
  return new Promise((resolve) => {
    const node = dialog(title, h("p", text), [button(yes, () => node.close("yes"), { class: "primary" })], "small");
    node.addEventListener("close", () => resolve(node.returnValue === "yes"));
  });
}

/** A step's heading and its lead, the content, and the way on. */
export function page(step, content, next) {
  const onward =
    next && h("p.onward", h("a.button.primary", { href: `#${next}` }, t("frame.next", { name: t(`step.${next}`) })));
  return h("div.page", h("h1", { tabindex: -1 }, t(`${step}.title`)), h("p.lead", t(`${step}.lead`)), content, onward);
}

export const card = (title, ...children) => h("section.card", title && h("h2", title), children);
