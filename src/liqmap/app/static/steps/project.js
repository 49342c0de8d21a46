import { button, card, fill, form, h, newId, outcome, page, t } from "../dom.js";
import { pathRow } from "../dropping.js";
import { ask, get, now } from "../server.js";

/** Load the page anew, at the step that the open project has got to. */
export function reopen(step = "") {
  history.replaceState(null, "", `${location.search}#${step}`);
  location.reload();
}

function newProject(home) {
  const [result, ids] = [outcome(), [newId(), newId()]];
  const city = h("input", {
    id: ids[0],
    autocomplete: "off",
    placeholder: t("project.city_example"),
    "aria-describedby": result.id,
  });
  const folder = h("input", { id: ids[1], spellcheck: "false" });
  const [matches, place] = [h("div.chips"), h("p.hint")];
  const showPlace = () => (place.textContent = t(home.isEmpty ? "project.goes_here" : "project.goes_under", home));
  city.addEventListener("input", async () => {
    const text = city.value;
    const names = await get("cities", { text }).catch(() => []);
    if (text !== city.value) return;
    const choose = (name) => {
      city.value = name;
      fill(matches);
      result.say();
      submit.focus();
    };
    fill(
      matches,
      names.map((name) => button(name, () => choose(name))),
    );
  });
  const start = async (name, step) =>
    (await result.attempt(() => ask("projects", { city: name, folder: folder.value }))) && reopen(step);
  const submit = h("button.primary", t("project.start"));
  showPlace();
  return card(
    t("project.new"),
    form(
      () => start(city.value, "inputs"),
      h("label", { for: ids[0] }, t("project.city")),
      h("div.row.path", city, submit),
      matches,
      result,
      place,
      h(
        "details",
        h("summary", t("project.elsewhere")),
        h("label", { for: ids[1] }, t("project.folder")),
        pathRow(folder, home.canAsk, result),
      ),
    ),
    h("hr"),
    h("p", t("project.sample_lead")),
    button(t("project.sample"), () => start(null, "check")),
  );
}

function oldProject(home) {
  const result = outcome();
  const input = h("input", { id: newId(), spellcheck: "false", "aria-describedby": result.id });
  const open = async (folder) => (await result.attempt(() => ask("open", { folder }))) && reopen();
  const others = home.projects.filter(({ folder }) => folder !== now.state.project?.folder);
  return card(
    t("project.open"),
    others.length &&
      h(
        "div.chips",
        others.map(({ name, folder }) => button(name, () => open(folder))),
      ),
    form(
      () => open(input.value),
      h("label", { for: input.id }, t("project.open_folder")),
      pathRow(input, home.canAsk, result, h("button", t("project.open_it"))),
    ),
    result,
    h("p.hint", t("project.open_hint")),
  );
}

function openProject({ name, folder }) {
  const result = outcome();
  const shortcut = () =>
    result.attempt(async () => result.say("good", t("project.shortcut_made", { name: await ask("shortcut") })));
  return card(
    t("project.now", { name }),
    h("p", h("code", folder)),
    h("div.row", h("a.button.primary", { href: "#" }, t("project.resume")), button(t("project.shortcut"), shortcut)),
    result,
  );
}

export async function show(root) {
  const home = await get("home");
  fill(
    root,
    page("project", [
      now.projectId && openProject(now.state.project),
      h("div.columns", newProject(home), oldProject(home)),
    ]),
  );
}
