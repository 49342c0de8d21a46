import { OWN, button, card, fill, form, h, newId, outcome, page, refill, t } from "../dom.js";
import { dropBox, pathRow } from "../dropping.js";
import { download, get, on, send } from "../server.js";

function entries(key, named, result) {
  return named.map(({ name, others, path, exists, counts }) => {
    const kinds = Object.entries(counts).map(([kind, count]) => t(`inputs.count_${kind}`, { count }));
    const leaveOut = async () => {
      if (await result.attempt(() => send(`inputs/${key}`, { path }, "DELETE")))
        result.say("info", t("inputs.left_out", { path }));
    };
    return h(
      "li",
      h(
        "div",
        h("strong", others ? t("inputs.and_more", { name, count: others }) : name),
        " ",
        exists ? h("span.tag", kinds.join(" · ")) : h("span.tag.bad", t("inputs.missing")),
        h("p.hint", path),
      ),
      button(t("inputs.leave_out"), leaveOut, { "aria-label": `${t("inputs.leave_out")}: ${path}`, "data-key": path }),
    );
  });
}

function naming(key, canAsk) {
  const result = outcome();
  const input = h("input", {
    id: newId(),
    spellcheck: "false",
    placeholder: t("inputs.path_example"),
    "aria-describedby": result.id,
  });
  const add = async () => {
    if (!(await result.attempt(() => send(`inputs/${key}`, { path: input.value })))) return;
    input.value = "";
    result.say("good", t("inputs.named"));
  };
  return form(
    add,
    h("label", { for: input.id }, t("inputs.path")),
    pathRow(input, canAsk, result, h("button", t("inputs.add"))),
    result,
  );
}

export async function show(root, signal) {
  const { named, canAsk, hasTemplate } = await get("inputs");
  const lists = Object.fromEntries(
    Object.keys(named).map((key) => [key, [h("ul.entries", { "data-named": key }), outcome(), h("span.tag")]]),
  );
  const list = (all) => {
    for (const [key, [node, result, count]] of Object.entries(lists)) {
      refill(node, entries(key, all[key], result));
      count.textContent = all[key].length ? t("inputs.entries", { count: all[key].length }) : "";
    }
  };
  list(named);
  on(
    "changed",
    () =>
      get("inputs").then(
        (found) => list(found.named),
        () => {},
      ),
    signal,
  );

  const saved = outcome();
  const template = () => saved.attempt(() => download("boring_template.xlsx", "template"));
  const logs = card(
    t("inputs.borings"),
    h(
      "div.columns",
      h(
        "div",
        dropBox("borings", t("inputs.drop_borings")),
        h("p.hint", t("inputs.borings_hint", { most: OWN.mostBytes / 2 ** 30 })),
      ),
      h(
        "div",
        naming("borings", canAsk),
        h("p.label", t("inputs.no_logs")),
        h(
          "div.row",
          h("a.button", { href: "#fetch/kunijiban" }, t("inputs.kunijiban")),
          hasTemplate && button(t("inputs.template"), template),
        ),
        saved,
      ),
    ),
    lists.borings.slice(0, 2),
  );
  const others = Object.keys(named)
    .filter((key) => key !== "borings")
    .map((key) =>
      h(
        "details.fold",
        h("summary", t(`inputs.${key}`), " ", lists[key][2]),
        h("p", t(`inputs.${key}_hint`)),
        h("div.columns", dropBox(key, t("inputs.drop", { name: t(`inputs.${key}`) })), naming(key, canAsk)),
        lists[key].slice(0, 2),
      ),
    );
  fill(root, page("inputs", [logs, card(t("inputs.optional"), others)], "fetch"));
}
