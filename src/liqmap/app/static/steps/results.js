import { button, card, confirmed, fill, h, notice, outcome, page, said, t, table, when } from "../dom.js";
import { download, get, now, on, refreshStanding, viewAddress } from "../server.js";
import { mapTools } from "./map_tools.js";
import { summary } from "./run.js";

const file = (path) => viewAddress("results", path);
const opening = (path, text, kind = "a") => h(kind, { href: file(path), target: "_blank", rel: "noreferrer" }, text);
const sheet = (...content) => h("div.scrolling", { tabindex: 0 }, h("div.page", content));
const framed = (path, title, ...tools) => [
  h("div.toolbar", tools, opening(path, t("results.new_tab"), "a.button")),
  h("iframe", { src: file(path), title }),
];
let chosenName = "";

function printed({ wards }) {
  const ward = ({ name, picture, files }) =>
    card(
      name,
      h(
        "div.columns.wide-first",
        h("img.sheet", { src: file(picture), alt: t("results.picture", { name }), loading: "lazy" }),
        h(
          "ul.files",
          files.map(([path, title]) => h("li", opening(path, `${title || t("results.main_sheet")} (PDF)`))),
        ),
      ),
    );
  return sheet(wards.length ? wards.map(ward) : notice("info", said(t("results.no_print"))));
}

function changes(scenario) {
  const { holes, count, cells, wards } = scenario.changes;
  const rank = (name) => name || t("run.no_rank");
  const number = (text, digits) =>
    text ? Number(text).toLocaleString(undefined, { maximumFractionDigits: digits }) : "-";
  const head = (...names) => names.map((name) => t(`results.${name}`));
  const ofCells = cells.map((row) => [
    wards[row.ward_code] ?? row.ward_code,
    rank(row.rank_before),
    rank(row.rank_after),
    number(row.area_km2, 3),
    number(row.population, 0),
  ]);
  const ofHoles = holes.map((row) => [
    t(`change.${row.change}`),
    row.boring_id,
    row.change === "added" ? "-" : rank(row.rank_before),
    row.change === "removed" ? "-" : rank(row.rank_after),
  ]);
  return sheet(
    card(t("results.borings"), summary(scenario)),
    !cells.length && !count && notice("info", t("results.unchanged")),
    cells.length && card(t("results.changed_cells"), table(head("ward", "before", "after", "area", "people"), ofCells)),
    count &&
      card(
        t("results.changed_holes", { count }),
        table(head("change", "hole", "before", "after"), ofHoles),
        count > holes.length && h("p.hint", t("results.more_changes")),
      ),
  );
}

function publishing(found) {
  if (!found.site) return sheet(notice("info", said(t("results.no_site"))));
  const result = outcome();
  async function save() {
    const { isCurrent } = await refreshStanding();
    if (!isCurrent && !(await confirmed(t("results.save"), t("results.outdated_zip"), t("results.save_anyway"))))
      return;
    await result.attempt(async () => {
      await download("public.zip", "public.zip", { query: isCurrent ? {} : { outdated: "yes" } });
      result.say("good", t("results.saved"));
    });
  }
  const points = ["report", "places", found.showsBorings ? "borings_shown" : "borings_withheld", "terms"].map((name) =>
    h("li", said(t(`results.before_${name}`))),
  );
  const warnings = new Set(found.scenarios.flatMap((scenario) => scenario.warnings));
  return sheet(
    h(
      "div.columns",
      card(
        t("results.before_publishing"),
        h("ol.points", points),
        [...warnings].map((warning) => notice("warning", warning)),
      ),
      h(
        "div",
        card(
          t("results.hand_over"),
          h("p", t("results.zip_lead")),
          button(t("results.save"), save, { class: "primary large" }),
          result,
        ),
        card(
          t("results.other_files"),
          h("p", t("results.other_lead"), " ", opening("index.html", t("results.index"))),
          h("p", h("code", found.folder)),
        ),
      ),
    ),
  );
}

export async function show(root, signal, tab) {
  const [found] = await Promise.all([get("results"), refreshStanding()]);
  if (!found) return fill(root, page("results", [notice("info", t("results.none"))], "run"));
  const parts = {
    map: (scenario) => mapTools(scenario.name, signal),
    site: () =>
      found.site
        ? framed(`${found.site}/index.html`, t("results.site"), h("span", t("results.site_lead")))
        : publishing(found),
    print: printed,
    report: () => framed("report.html", t("results.report"), h("span", t("results.report_lead"))),
    changes,
    publish: () => publishing(found),
  };
  const current = Object.hasOwn(parts, tab) ? tab : "map";
  const links = Object.keys(parts).map((name) =>
    h("a", { href: `#results/${name}`, "aria-current": name === current && "page" }, t(`results.${name}`)),
  );
  const [content, state] = [h("div.part"), h("div.state", { role: "status" })];
  const scenario = () => found.scenarios.find(({ name }) => name === chosenName) ?? found.scenarios[0];
  const draw = () => fill(content, parts[current](scenario()));
  const choice = h(
    "select",
    { "aria-label": t("results.scenario"), onchange: () => ((chosenName = choice.value), draw()) },
    found.scenarios.map(({ name }) => h("option", { value: name }, name)),
  );
  choice.value = scenario().name;
  const hasChoice = found.scenarios.length > 1 && ["map", "print", "changes"].includes(current);
  let told = "";
  const follow = () => {
    const { finished = found.finished, isCurrent } = now.standing;
    if (told === (told = `${finished} ${isCurrent}`)) return;
    if (finished !== found.finished)
      return fill(
        state,
        button(t("results.newer"), () => location.reload(), { class: "primary" }),
      );
    fill(
      state,
      isCurrent
        ? h("span.hint", t("results.of", { time: when(finished) }))
        : h("a.tag.doubt", { href: "#run" }, t("results.outdated")),
    );
  };
  on("standing", follow, signal);
  follow();
  fill(
    root,
    h(
      "div.results",
      h(
        "div.tabs",
        h("h1.unseen", { tabindex: -1 }, t("results.title")),
        h("nav", { "aria-label": t("results.title") }, links),
        hasChoice && choice,
        state,
      ),
      content,
    ),
  );
  draw();
  if (tab) links[Object.keys(parts).indexOf(current)].focus();
}
