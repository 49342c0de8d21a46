import { button, dialog, field, h, notice, outcome, said, t } from "../dom.js";
import { send } from "../server.js";

const ZONES = 19;
const option = (value, text = value) => h("option", { value }, text);

/** A reader's message, less the sentences that give lines of config: here the preview does that. */
export function withoutConfig(message) {
  const sentences = message.split(/(?<=。|\. )/);
  return sentences.filter((sentence) => !/`(tables|layers)[.:]/.test(sentence)).join("") || message;
}

/** The choice of what a header means, and of its unit. `named` is what the config says of it. */
function columnChoice(header, table, named) {
  const taken = table.taken.find((column) => column.header === header);
  const [, name = "", unit = ""] = named?.match(/^(.*?) *(?:\((.*)\))?$/) ?? [];
  const usual =
    taken && !named
      ? t("table.taken", { meaning: taken.meaning + (taken.unit ? ` [${taken.unit}]` : "") })
      : t(named ? "table.automatic" : "table.unknown");
  const meanings = table.choices.map((choice) => option(choice.name, choice.meaning));
  const meaning = h(
    "select",
    { "aria-label": t("table.meaning_of", { header }) },
    option("", usual),
    option("ignore", t("table.ignore")),
    meanings,
  );
  const units = h("select", { "aria-label": t("table.unit_of", { header }) });
  const cell = h("td", meaning, units);
  const offerUnits = () => {
    const offered = table.choices.find((choice) => choice.name === meaning.value)?.units ?? [];
    units.replaceChildren(option("", t("table.no_unit")), ...offered.map((each) => option(each)));
    units.hidden = offered.length < 2;
    cell.classList.toggle("unknown", !taken && !meaning.value);
  };
  meaning.addEventListener("change", offerUnits);
  meaning.value = name;
  offerUnits();
  units.value = unit;
  const value = () => meaning.value && meaning.value + (units.value ? ` (${units.value})` : "");
  const first = value();
  return {
    cell,
    change: () => value() !== first && { keys: [...table.setting, header], was: named ?? null, value: value() || null },
  };
}

/** A table's first rows, with what each column is taken for, which the user can change. */
export function tableDialog(name, table, mends, onSaved) {
  const named = table.setting.reduce((section, key) => section?.[key], mends.config) ?? {};
  const columns = table.header.map((header) =>
    header ? columnChoice(header, table, Object.hasOwn(named, header) ? named[header] : null) : { cell: h("td") },
  );
  const preview = h(
    "table.preview",
    h(
      "thead",
      h(
        "tr",
        table.header.map((header) => h(header ? "th" : "td", header)),
      ),
      h(
        "tr",
        columns.map(({ cell }) => cell),
      ),
    ),
    h(
      "tbody",
      table.rows.map((cells) =>
        h(
          "tr",
          table.header.map((_, index) => h("td", cells[index])),
        ),
      ),
    ),
  );
  const zoneWas = mends.config.tables?.zone ?? null;
  const zone = h(
    "select.short",
    option("", t("table.no_zone")),
    Array.from({ length: ZONES }, (_, index) => option(index + 1)),
  );
  zone.value = zoneWas ?? "";
  const zoneField = field(t("table.zone"), zone, t("table.zone_hint"));
  const offerZone = () => {
    const names = [
      ...table.taken.map((column) => column.name),
      ...[...preview.querySelectorAll("select")].map((select) => select.value),
    ];
    zoneField.hidden = !names.includes("x_m");
  };
  preview.addEventListener("change", offerZone);
  offerZone();

  const result = outcome();
  async function save() {
    const changes = columns.map(({ change }) => change?.()).filter(Boolean);
    if (zone.value !== String(zoneWas ?? ""))
      changes.push({ keys: ["tables", "zone"], was: zoneWas, value: Number(zone.value) || null });
    if (!changes.length) return result.say("info", t("table.nothing_chosen"));
    if (!(await result.attempt(() => send("settings", { changes })))) return;
    node.close();
    onSaved();
  }
  const content = [
    h("p", t("table.lead")),
    h("div.scroll", { tabindex: 0, role: "group", "aria-label": t("table.preview") }, preview),
    table.datum && h("p.hint", t("table.datum", table)),
    zoneField,
    table.problem && notice("warning", h("strong", t("table.why")), "\n", said(withoutConfig(table.problem))),
  ];
  const node = dialog(name, content, [result, button(t("table.save"), save, { class: "primary" })]);
  const unknown = preview.querySelector(".unknown select");
  unknown?.focus();
  unknown?.scrollIntoView({ block: "nearest", inline: "center" });
}
