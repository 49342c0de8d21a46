import { button, card, fill, form, h, lastName, newId, notice, outcome, page, refill, said, t } from "../dom.js";
import { dropBox } from "../dropping.js";
import { get, on } from "../server.js";
import { anyField, change, pathOf, removal, valueField } from "./fields.js";

const INTENSITIES = ["5弱", "5強", "6弱", "6強", "7"];
const OWN_SHAKING = ["pga_gal", "khgl", "pga_map", "jra_level"];
const everyField = (spec) => [spec, ...(spec.fields ?? []).flatMap(everyField)];
const intensityName = (name) => t("settings.intensity", { name: t(`intensity.${name}`) });

function scenarioRow(spec, leaves, isOnly) {
  const [part, result] = [(key) => spec.fields.find(({ keys }) => keys.at(-1) === key), outcome()];
  const choices = INTENSITIES.map((name) => [name, intensityName(name)]);
  const blank = t(
    OWN_SHAKING.some((key) => part(key).value !== null) ? "settings.own_shaking" : "settings.usual_shaking",
  );
  return h(
    "li",
    h("strong", spec.label),
    part("intensity") &&
      valueField(
        { ...part("intensity"), kind: "choice", choices, blank, label: t("settings.shaking"), help: "" },
        leaves,
      ),
    valueField({ ...part("method"), label: t("settings.method"), help: "" }, leaves),
    !isOnly && removal(spec, result, leaves),
    result,
  );
}

function scenarioCard(spec, leaves) {
  const result = outcome();
  const shaking = h(
    "select",
    { id: newId(), "data-key": "new-shaking" },
    INTENSITIES.map((name) => h("option", { value: name }, intensityName(name))),
  );
  const name = h("input", {
    "aria-label": t("settings.scenario_name"),
    placeholder: t("settings.scenario_name"),
    "data-key": "new-name",
  });
  const add = () => {
    const chosen =
      name.value.trim() ||
      t("settings.scenario_default", { name: t(`intensity.${shaking.value}`) }).replaceAll(" ", "_");
    if (spec.fields.some(({ label }) => label === chosen))
      return result.say("error", t("settings.scenario_taken", { name: chosen }));
    return result.attempt(() => change([...spec.keys, chosen], null, { intensity: shaking.value }));
  };
  return card(
    t("settings.scenarios"),
    h("p.hint", t("settings.scenarios_hint")),
    h(
      "ul.scenarios",
      spec.fields.map((each) => scenarioRow(each, leaves, spec.fields.length === 1)),
    ),
    form(
      add,
      h("label", { for: shaking.id }, t("settings.add_scenario")),
      h("div.row.path", shaking, name, h("button", t("settings.add"))),
    ),
    result,
  );
}

function logoField({ keys, value }) {
  const result = outcome();
  const present =
    value &&
    h(
      "div.row",
      h("span.tag.good", lastName(value)),
      button(t("inputs.leave_out"), () => result.attempt(() => change(keys, value, null))),
    );
  return h(
    "div.field",
    h("p.label", t("settings.logo")),
    present || dropBox("logo", t("settings.drop_logo"), { withFolders: false, accept: ".png,.jpg,.jpeg" }),
    result,
  );
}

function layOut(whole, leaves) {
  const all = new Map(everyField(whole).map((spec) => [pathOf(spec.keys), spec]));
  const own = (path, more = {}) => {
    const name = path.split(".").pop();
    return valueField(
      { ...all.get(path), label: t(`settings.${name}`), help: t(`settings.${name}_hint`), ...more },
      leaves,
    );
  };
  const example = (name) => ({ example: t(`settings.${name}_example`) });
  const names = all.get("scenarios").fields.map(({ label }) => [label, label]);
  const languages = {
    choices: [
      ["ja", "日本語"],
      ["en", "English"],
    ],
  };
  const issuer = card(
    t("settings.issuer"),
    own("publish.publisher", example("publisher")),
    own("publish.contacts", example("contacts")),
    logoField(all.get("publish.logo")),
    own("language", languages),
  );
  const openness = card(
    t("settings.openness"),
    own("publish.borings"),
    own("publish.terms", example("terms")),
    names.length > 1 && own("publish.site_scenarios", { kind: "choice", choices: names }),
  );
  const scenarios = scenarioCard(all.get("scenarios"), leaves);
  // Step 2 has the logs, where an empty list is not a missing key.
  const rest = whole.fields.filter(({ keys }) => keys[0] !== "borings");
  const files = rest.filter(({ kind }) => kind === "path" || kind === "numbered");
  const parts = [
    ...rest.filter((spec) => !spec.fields && !files.includes(spec)),
    { keys: ["files"], isHeading: true, kind: "section", label: t("settings.files"), fields: files },
  ];
  parts.push(...rest.filter((spec) => spec.fields && !files.includes(spec)));
  const more = h(
    "details.card",
    { "data-path": "more" },
    h("summary", { "data-key": "more" }, t("settings.more")),
    h("p.hint", t("settings.more_hint")),
    h(
      "div.fields",
      parts.map((spec) => anyField(spec, leaves)),
    ),
  );
  return [h("div.columns", issuer, h("div", openness, scenarios)), more];
}

function reveal(node) {
  for (let fold = node; (fold = fold.parentElement.closest("details"));) fold.open = true;
  node.focus();
  node.scrollIntoView({ block: "center" });
}

export async function show(root, signal, wanted) {
  const [content, problems, leaves] = [h("div"), h("div"), new Map()];
  let [shape, turn] = ["", 0];

  leaves.reload = async () => {
    const own = ++turn;
    const { form: whole, faults } = await get("settings");
    if (own !== turn) return;
    const all = everyField(whole);
    const logo = all.find(({ keys }) => pathOf(keys) === "publish.logo").value;
    // The fields are made anew only if some have come or gone, and then keep what is typed in them.
    if (shape !== (shape = JSON.stringify([all.map(({ keys }) => keys), logo]))) {
      const open = [...content.querySelectorAll("details[open]")].map((node) => node.dataset.path);
      const unsaved = [...leaves].filter(([, leaf]) => leaf.isUnsaved());
      leaves.clear();
      const nodes = layOut(whole, leaves);
      for (const node of h("div", nodes).querySelectorAll("details")) node.open = open.includes(node.dataset.path);
      for (const [path, leaf] of unsaved.filter(([each]) => leaves.has(each))) {
        leaves.get(path).input.closest(".field").replaceWith(leaf.input.closest(".field"));
        leaves.set(path, leaf);
      }
      refill(content, nodes);
    }
    const faultOf = (keys) => faults.find((fault) => pathOf(fault.keys) === pathOf(keys))?.cause;
    for (const spec of all) leaves.get(pathOf(spec.keys))?.follow(spec.value, faultOf(spec.keys));
    leaves.specs = new Map(all.map((spec) => [pathOf(spec.keys), spec]));
    fill(
      problems,
      faults.map(({ keys, cause }) => notice("error", said(keys.length ? `\`${pathOf(keys)}\`: ${cause}` : cause))),
    );
  };

  await leaves.reload();
  fill(root, page("settings", [problems, content], "run"));
  on("changed", () => leaves.reload().catch(() => {}), signal);
  window.addEventListener(
    "beforeunload",
    (event) => [...leaves.values()].some((leaf) => leaf.isUnsaved()) && event.preventDefault(),
    { signal },
  );
  const nearest = [...content.querySelectorAll("[data-key]")].findLast(({ dataset }) =>
    `${wanted}.`.startsWith(`${dataset.key}.`),
  );
  if (nearest) reveal(nearest);
}
