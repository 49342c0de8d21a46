import { button, card, field, fill, h, lastName, notice, page, t } from "../dom.js";
import { dropBox } from "../dropping.js";
import { jobPanel } from "../job.js";
import { get, now, on } from "../server.js";

const LOGS = "kunijiban";
const BY_HAND = ["wards", "small_areas", "landform", "elevation", "shelters"];
const outside = (href, text) =>
  h("a", { href: /^https?:/.test(href) && href, target: "_blank", rel: "noreferrer" }, text);
// The ticks outlast a visit to another step.
const ticks = new Map();

function status({ date, own, isEmpty }) {
  if (date) return h("span.tag.good", t(isEmpty ? "fetch.empty" : "fetch.fetched", { date }));
  return h("span.tag", own ? t("fetch.own", { name: lastName(own) }) : t("fetch.lacking"));
}

export async function show(root, signal, detail) {
  const sources = await get("sources");
  const layers = sources.filter(({ name }) => name !== LOGS);
  if (detail === LOGS) ticks.set(LOGS, true);
  const isTicked = (name) => ticks.get(name) ?? name !== LOGS;
  const states = new Map(sources.map((source) => [source.name, h("span", status(source))]));
  const row = ({ name, title, terms, terms_url: url }) => {
    const box = h("input", {
      type: "checkbox",
      checked: isTicked(name),
      name,
      onchange: () => ticks.set(name, box.checked),
    });
    return h("li", h("label", box, title), states.get(name), h("span.hint", outside(url, terms)));
  };
  const [refresh, rate] = [
    h("input", { type: "checkbox" }),
    h("input.short", { type: "number", name: "rate", value: 4, min: 0.1, step: "any" }),
  ];
  const [job, verdict] = [jobPanel("fetch", signal), h("div", { role: "status" })];
  const begin = () =>
    job.start({
      skipped: layers.map(({ name }) => name).filter((name) => !isTicked(name)),
      with_kunijiban: isTicked(LOGS),
      is_refresh: refresh.checked,
      rate: Math.max(Number(rate.value) || 4, 0.1),
    });
  const start = button(t("fetch.start"), begin, { class: "primary large" });
  async function update() {
    const all = await get("sources").catch(() => []);
    const { state, error } = now.state.jobs.fetch ?? {};
    const isFailed = ({ name, date, own }) => state === "failed" && isTicked(name) && !date && !own;
    for (const source of all) {
      fill(states.get(source.name), isFailed(source) ? h("span.tag.bad", t("fetch.not_fetched")) : status(source));
    }
    // The fetch's closing words name the sources by their ids, and a command to try again with.
    const isAccount = state === "failed" && error.includes("`liqmap fetch");
    job.result.hidden = isAccount;
    fill(verdict, state === "done" && notice("good", t("fetch.done")), isAccount && notice("error", t("fetch.failed")));
  }
  let state = null;
  const follow = () => {
    if (state === (state = now.state.jobs.fetch?.state)) return;
    start.hidden = state === "running";
    job.log.open = state === "running" || state === "failed";
    update();
  };
  on("state", follow, signal);
  on("changed", update, signal);
  follow();

  const byHand = BY_HAND.map((key) => {
    const { title, page: url } = sources.findLast((source) => source.key === key && source.name === key);
    return h("div", dropBox(key, title), h("p.hint", outside(url, t("fetch.provider", { title }))));
  });
  const isOwn = sources.some(({ key, own }) => key === "wards" && own);
  const content = [
    isOwn && notice("info", t("fetch.has_own")),
    h(
      "div.columns",
      card(t("fetch.what"), h("ul.sources", layers.map(row))),
      card(
        t("fetch.go"),
        h("p", t("fetch.time")),
        h("ul.sources", sources.filter(({ name }) => name === LOGS).map(row)),
        h("p.hint", t("fetch.kunijiban_hint")),
        h("p", start),
        verdict,
        job,
        h(
          "details",
          h("summary", t("fetch.options")),
          h("label.check", refresh, t("fetch.refresh")),
          field(t("fetch.rate"), rate, t("fetch.rate_hint")),
        ),
      ),
    ),
    h(
      "details.card",
      h("summary", t("fetch.by_hand")),
      h("p", t("fetch.by_hand_lead")),
      h("div.columns.three", byHand),
    ),
  ];
  fill(root, page("fetch", content, "check"));
  const leadOn = () => root.querySelector(".onward a").classList.toggle("primary", Boolean(now.standing.hasWards));
  on("standing", leadOn, signal);
  leadOn();
}
