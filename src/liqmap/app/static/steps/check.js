import { button, fill, h, notice, page, said, t } from "../dom.js";
import { jobPanel } from "../job.js";
import { get, jobInHand, now, on, refreshStanding } from "../server.js";
import { findingGroups } from "./finding_groups.js";
import { holeMending } from "./hole_mending.js";
import { Mends } from "./mends.js";
import { withoutConfig } from "./table_dialog.js";

/** What the check and the run say while the wards are still to come. */
export const wardsFirst = (step) => page(step, [notice("info", t("check.wards_first"))], "fetch");

export async function show(root, signal) {
  const standing = await refreshStanding();
  if (standing?.hasWards === false) return fill(root, wardsFirst("check"));
  const mends = await new Mends().load();
  const [job, verdict, groups, stage] = [
    jobPanel("check", signal),
    h("div", { role: "status" }),
    h("div.groups"),
    h("div.stage"),
  ];
  const again = button(t("check.again"), () => job.start());
  const next = h("a.button.primary", { href: "#settings" }, t("frame.next", { name: t("step.settings") }));
  const list = h("div.list", verdict, job, groups);
  fill(
    root,
    h(
      "div.split",
      h("div.side", h("h1", { tabindex: -1 }, t("check.title")), list, h("div.bar.foot", again, next)),
      stage,
    ),
  );
  let wasUnderWay = jobInHand()?.kind === "check";
  let [found, holes, told] = [null, null, ""];

  function judge() {
    const other = jobInHand();
    const isChecking = other?.kind === "check";
    const isStale = found && !now.standing.isChecked;
    groups.inert = stage.inert = isChecking;
    if (told === (told = JSON.stringify([other?.kind, isStale, found?.stamp, found?.error]))) return;
    again.classList.toggle("primary", Boolean(isStale) && !isChecking);
    next.classList.toggle("primary", !(isStale || found?.error) || isChecking);
    if (other)
      return fill(verdict, !isChecking && notice("info", t("check.waiting", { name: t(`step.${other.kind}`) })));
    if (!found) return fill(verdict);
    const fault =
      found.error &&
      notice(
        "error",
        h("strong", t("check.failed")),
        "\n",
        said(found.tables.some(({ problem }) => problem) ? withoutConfig(found.error) : found.error),
      );
    fill(
      verdict,
      isStale
        ? notice("info", t("check.stale"))
        : fault || notice("good", t(found.borings ? "check.passed" : "check.no_logs", found)),
    );
  }

  async function load() {
    found = await get("findings");
    await Promise.all([mends.load(), refreshStanding()]);
    if (signal.aborted) return;
    // The folders above the named inputs would only crowd the lists.
    if (found?.map) found.map.short = (text) => found.above.reduce((left, folder) => left.replaceAll(folder, ""), text);
    const view = holes?.close();
    holes = found?.map ? holeMending(stage, found.map, mends, view) : null;
    if (!holes) fill(stage, h("p.placeholder", t(found?.error ? "check.no_map" : "check.map_comes")));
    findingGroups(groups, found, mends, holes, () => job.start());
    judge();
  }

  /** A check that was under way when this step was opened may be of older files. */
  async function follow({ kind, state }) {
    if (kind === "check") await load();
    const isOutdated = kind !== "check" || (wasUnderWay && state === "done" && !now.standing.isChecked);
    wasUnderWay = false;
    if (isOutdated && !jobInHand() && !signal.aborted) await job.start();
  }

  on("state", judge, signal);
  on("standing", judge, signal);
  on("changed", () => mends.load().catch(() => {}), signal);
  on("ended", follow, signal);
  signal.addEventListener("abort", () => holes?.close());
  if (!standing?.isChecked && !jobInHand()) await job.start();
  await load();
}
