import { button, confirmed, field, form, h, newId, outcome, said, t } from "../dom.js";
import { send } from "../server.js";

export const pathOf = (keys) => keys.join(".");
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const asText = (value) => (value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value));
const asLines = (value) => [value ?? []].flat().map(asText).join("\n");
export const change = (keys, was, value) => send("settings", { changes: [{ keys, was, value }] });

/** What was typed, as a value of the config. What is no number goes as it is, to be refused with the reason. */
function parsed(text, { kind, choices }) {
  const plain = text.normalize("NFKC").replaceAll("−", "-");
  if (kind === "number" && /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain)) return Number(plain);
  if (kind === "path") return text.replace(/^"|"$/g, "");
  return choices?.find(([value]) => String(value) === text)?.[0] ?? text;
}

/** An input with `read` and `write` for its value, null being the default. */
function control(spec) {
  if (spec.kind === "switch") {
    const box = h("input", { type: "checkbox" });
    return Object.assign(box, {
      read: () => box.checked,
      write: (value) => (box.checked = !/^(f|false|n|no|off|0)$/i.test(value ?? spec.default)),
    });
  }
  if (spec.kind === "choice" && spec.isList) {
    const boxes = spec.choices.map(([value]) => h("input", { type: "checkbox", value }));
    const node = h(
      "div.chips",
      { role: "group", "aria-label": spec.label },
      boxes.map((box, index) => h("label.check", box, spec.choices[index][1])),
    );
    const read = () => boxes.filter((box) => box.checked).map((box) => box.value);
    const write = (value) => boxes.forEach((box) => (box.checked = [value].flat().map(String).includes(box.value)));
    return Object.assign(node, { read: () => (read().length ? read() : null), write });
  }
  let node;
  if (spec.kind === "choice") {
    const usual = spec.choices.find(([value]) => value === spec.default);
    const blank = spec.blank ?? (usual ? t("settings.usual", { value: usual[1] }) : t("settings.not_given"));
    node = h(
      "select",
      h("option", { value: "" }, blank),
      spec.choices.map(([value, text]) => h("option", { value }, text)),
    );
  } else {
    const placeholder =
      spec.example ??
      (asLines(spec.default) && t("settings.usual", { value: asLines(spec.default).replaceAll("\n", " / ") }));
    node = h(spec.isList ? "textarea" : "input", {
      placeholder,
      rows: spec.isList && 2,
      inputmode: spec.kind === "number" && "decimal",
      autocomplete: "off",
    });
  }
  const read = () => {
    const values = node.value
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean)
      .map((line) => parsed(line, spec));
    return values.length ? (spec.isList ? values : values[0]) : null;
  };
  const write = (value) => {
    // A value that was typed into the file need not be among those offered.
    if (node.options && ![...node.options].some((option) => option.value === asLines(value)))
      node.append(h("option", asLines(value)));
    node.value = asLines(value);
  };
  return Object.assign(node, { read, write });
}

/** A field that saves itself. Its `follow` takes the file's present value, unless the user is at work in it. */
export function valueField(spec, leaves) {
  const [input, result, path] = [control(spec), outcome(), pathOf(spec.keys)];
  let [was, present, shown, saving] = [null, null, null, Promise.resolve()];
  const take = (value) => {
    input.write((was = value));
    shown = input.read();
    input.ariaInvalid = null;
  };
  async function save() {
    const value = input.read();
    if (same(value, shown)) return (result.say(), take(was));
    try {
      await change(spec.keys, was, value);
      [was, present, shown, input.ariaInvalid] = [value, value, value, null];
      result.say("saved", t("frame.saved"));
    } catch (error) {
      if (error.isConflict) await leaves.reload();
      if (error.isConflict || spec.kind === "switch") take(present);
      else input.ariaInvalid = "true";
      result.say(
        "error",
        said(error.message),
        "\n",
        error.isConflict ? t("settings.yours", { value: asLines(value) }) : t("settings.not_saved"),
      );
    }
  }
  Object.assign(input.dataset, { key: path });
  input.addEventListener("change", () => (saving = saving.then(save)));
  const isUnsaved = () => !same(input.read(), shown);
  const follow = (value, fault) => {
    present = value;
    if (!isUnsaved() && !same(value, was)) take(value);
    if (fault) result.say("error", said(fault));
  };
  take(spec.value);
  leaves.set(path, { follow, isUnsaved, input });
  const help = [
    spec.help && said(spec.help),
    spec.isList && spec.kind !== "choice" && ` ${t("settings.one_a_line")}`,
  ].filter(Boolean);
  const node = field(spec.label, input, help.length ? help : null, result);
  node.classList.toggle("switch", spec.kind === "switch");
  return node;
}

export function removal(spec, result, leaves) {
  const remove = async () => {
    const [name, was] = [spec.label, leaves.specs.get(pathOf(spec.keys)).value];
    if (await confirmed(t("settings.remove"), t("settings.remove_sure", { name }), t("settings.remove")))
      await result.attempt(() => change(spec.keys, was, null));
  };
  return button(t("settings.remove"), remove, { "aria-label": `${t("settings.remove")}: ${spec.label}` });
}

function addition(spec, result) {
  const name = h("input", { id: newId(), "data-key": `${pathOf(spec.keys)}+` });
  const value =
    spec.holds === "text" &&
    h("input", { "aria-label": t("settings.new_value"), placeholder: t("settings.new_value") });
  const add = () => {
    const typed = name.value.trim();
    if (!typed || (value && !value.value.trim())) return result.say("error", t("settings.fill_in"));
    if (spec.kind === "numbered")
      return result.attempt(() => change([...spec.keys, spec.fields.length], null, parsed(typed, { kind: "path" })));
    return result.attempt(() => change([...spec.keys, typed], null, value ? value.value.trim() : {}));
  };
  const label = h("label", { for: name.id }, t(spec.kind === "numbered" ? "settings.new_path" : "settings.new_name"));
  return form(add, label, h("div.row.path", name, value, h("button", t("settings.add"))));
}

/** Any part of the config. Those of its values that have a field already are left out. */
export function anyField(spec, leaves, isRemovable) {
  const path = pathOf(spec.keys);
  if (leaves.has(path)) return null;
  const label = [
    spec.label,
    spec.label !== String(spec.keys.at(-1)) && !isRemovable && !spec.isHeading && h("code", String(spec.keys.at(-1))),
  ];
  if (!spec.fields)
    return valueField({ ...spec, label: spec.kind === "choice" && spec.isList ? spec.label : label }, leaves);
  const [result, isOpenEnded] = [outcome(), spec.kind !== "section"];
  const fields = spec.fields.map((each) => anyField(each, leaves, isOpenEnded));
  return h(
    "details.fold",
    { "data-path": path },
    h("summary", { "data-key": path }, label),
    spec.help && h("p.hint", said(spec.help)),
    h("div.fields", fields),
    isOpenEnded && addition(spec, result),
    isRemovable && removal(spec, result, leaves),
    result,
  );
}
