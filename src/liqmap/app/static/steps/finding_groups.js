import { button, dialog, fill, h, lastName, notice, outcome, refill, said, t } from "../dom.js";
import { viewAddress } from "../server.js";
import { tableDialog, withoutConfig } from "./table_dialog.js";

const link = (label, action) => button(label, action, { class: "link" });

/** Its rows are made when it is first opened, as there may be a thousand. */
function group(kind, title, count, level, rows) {
  const list = h("ul");
  const summary = h("summary", h("span", title), h(`span.count.${level}`, count.toLocaleString()));
  const node = h("details.group", { "data-kind": kind }, summary, h("p.hint", said(t(`advice.${kind}`))), list);
  node.show = () => list.firstChild || fill(list, rows());
  node.addEventListener("toggle", node.show);
  return node;
}

function soilRow({ subject, detail }, mends, tags) {
  const result = outcome();
  const options = mends.classes.map((name) => h("option", { value: name }, t(`soil.${name}`)));
  const select = h(
    "select",
    { "aria-label": t("check.class_of", { name: subject }) },
    h("option", { value: "" }, t("check.no_class")),
    options,
  );
  const save = async () =>
    (await result.attempt(() => mends.classify(subject, select.value))) && result.say("good", t("frame.saved"));
  select.addEventListener("change", save);
  tags.push(() => (select.value = mends.classOf(subject)));
  tags.at(-1)();
  // A stratum with no name at all can only be mended in its log.
  return h(
    "li",
    h("div.row.spread", h("span", subject, " ", h("span.hint", detail)), subject !== "(blank)" && select),
    result,
  );
}

function sheetRow(sheet, mends, tags) {
  const [tag, result] = [h("span.tag"), outcome()];
  const mark = () => {
    const isConfirmed = sheet.holes.every((id) => mends.of(id).confirmed === sheet.mark);
    const state = sheet.holes.every((id) => mends.dropped.has(id))
      ? "dropped"
      : isConfirmed
        ? "confirmed"
        : "unconfirmed";
    tag.textContent = t(`mend.${state}`);
    tag.classList.toggle("good", state !== "unconfirmed");
  };
  tags.push(mark);
  mark();
  const open = () => {
    const decide = (cells) => async () =>
      (await result.attempt(() => mends.correct(sheet.holes, cells))) && node.close();
    const actions = [
      result,
      button(t("check.sheet_wrong"), decide({ drop: t("check_page.yes"), confirmed: "" })),
      button(t("check.sheet_right"), decide({ confirmed: sheet.mark }), { class: "primary" }),
    ];
    const frame = h("iframe", { src: viewAddress("sheets", sheet.page), title: t("check_page.sheets") });
    const node = dialog(lastName(sheet.source), frame, actions, "full");
  };
  return h("li", link(lastName(sheet.source), open), " ", tag);
}

function tableRow(table, mends, onSaved) {
  const name =
    lastName(table.origins[0]) +
    (table.origins.length > 1 ? t("table.others", { count: table.origins.length - 1 }) : "");
  const about = table.problem
    ? t("table.refused")
    : table.unused.length
      ? t("table.unused", { listed: table.unused.join(", ") })
      : t("table.used", table);
  return h(
    "li",
    link(name, () => tableDialog(name, table, mends, onSaved)),
    h("p.hint", about),
  );
}

function mendList(mends) {
  const [list, count, result] = [h("ul"), h("span.count.good"), outcome()];
  const node = h(
    "details.group",
    { "data-kind": "mends" },
    h("summary", h("span", t("check.mends")), count),
    h("p.hint", t("advice.mends")),
    result,
    list,
  );
  const row = (name, what, undo) =>
    h(
      "li",
      h(
        "div.row.spread",
        h("span", name, " ", h("span.hint", what)),
        button(t("check.undo"), () => result.attempt(undo), {
          "aria-label": `${t("check.undo")}: ${name}`,
          "data-key": name,
        }),
      ),
    );
  node.update = () => {
    const holes = [...mends.corrections.keys()].map((id) =>
      row(id, mends.describe(id).join(" · "), () => mends.undo(id)),
    );
    const soils = [...mends.soil_names].filter(([, cells]) => cells.class);
    const names = soils.map(([name, cells]) =>
      row(name, mends.classes.includes(cells.class) ? t(`soil.${cells.class}`) : cells.class, () =>
        mends.classify(name, ""),
      ),
    );
    refill(list, holes, names, mends.problem && h("li", notice("error", mends.problem)));
    count.textContent = holes.length + names.length;
    node.hidden = !list.firstChild;
  };
  return node;
}

/** The findings, worst first, each with the means to mend it. */
export function findingGroups(root, found, mends, holes, checkAgain) {
  const { tables = [], sheets = [], map: { groups = [], short } = {} } = found ?? {};
  const tags = [];

  function findingRow(kind, row) {
    if (kind === "unknown_soil") return soilRow(row, mends, tags);
    const tag = h("span.tag.good");
    const table = tables.find(({ origins }) =>
      origins.some((origin) => `${origin}, `.startsWith(`${row.subject.split("#")[0]}, `)),
    );
    const open =
      row.hole >= 0
        ? () => holes.choose(row.hole)
        : table && (() => tableDialog(lastName(row.subject), table, mends, checkAgain));
    tags.push(() => (tag.textContent = mends.describe(row.subject).join(" · ")));
    tags.at(-1)();
    const idle = !row.affects_map && h("span.tag", t("check.harmless"));
    return h(
      "li",
      open ? link(short(row.subject), open) : short(row.subject),
      " ",
      tag,
      idle,
      h("p.hint", said(short(table ? withoutConfig(row.detail) : row.detail))),
    );
  }

  const ofTables = (kind, some, level) =>
    some.length &&
    group(kind, t(`check.${kind}`), some.length, level, () => some.map((table) => tableRow(table, mends, checkAgain)));
  const ofFindings = groups.map(({ kind, count, rows, is_position: isPosition }) => {
    const level = isPosition || kind === "rejected" ? "bad" : rows[0].affects_map ? "doubt" : "plain";
    const more = count > rows.length && h("li.hint", t("check.more", { count: count - rows.length }));
    return group(kind, t(`finding.${kind}`), count, level, () => [rows.map((row) => findingRow(kind, row)), more]);
  });
  const [own, wasOpen] = [
    mendList(mends),
    [...root.querySelectorAll("details[open]")].map((node) => node.dataset.kind),
  ];
  const nodes = [
    ofTables(
      "refused_tables",
      tables.filter(({ problem }) => problem),
      "bad",
    ),
    ...ofFindings,
    sheets.length &&
      group("sheets", t("check_page.sheets"), sheets.length, "doubt", () =>
        sheets.map((sheet) => sheetRow(sheet, mends, tags)),
      ),
    ofTables(
      "tables",
      tables.filter(({ problem }) => !problem),
      "plain",
    ),
    own,
  ].filter(Boolean);
  fill(root, found?.map && !groups.length && h("p", t("check_page.none")), nodes);
  for (const node of nodes) {
    node.open = node === nodes[0] || (node === own && found?.error) || wasOpen.includes(node.dataset.kind);
    if (node.open) node.show?.();
  }
  mends.watchers.set("list", () => [own.update, ...tags].forEach((update) => update()));
  own.update();
}
