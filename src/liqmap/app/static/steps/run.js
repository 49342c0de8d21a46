import { OWN, button, card, fill, h, notice, page, said, t, when } from "../dom.js";
import { jobPanel } from "../job.js";
import { get, now, on, refreshStanding } from "../server.js";
import { wardsFirst } from "./check.js";

const STAGES = ["read", "join", "assess", "fit", "map", "summarise", "write", "publish"];
const RANKS = ["A", "B1", "B2", "B3", "C", ""];

/** A scenario's borings by rank, and what its readers are warned of. */
export function summary({ name, conditions, ranks, skill, warnings }) {
  const present = RANKS.filter((rank) => ranks[rank]);
  const painted = (tag, rank) => {
    const node = h(tag);
    Object.assign(node.style, {
      background: OWN.colours[rank || "no_data"],
      flexGrow: tag === "span" ? ranks[rank] : 0,
    });
    return node;
  };
  const total = present.reduce((sum, rank) => sum + ranks[rank], 0);
  return h(
    "div.summary",
    h("h3", name, " ", h("span.hint", conditions)),
    total &&
      h(
        "div.ranks",
        { "aria-hidden": true },
        present.map((rank) => painted("span", rank)),
      ),
    h(
      "ul.key",
      h("li", t("run.borings", { total })),
      present.map((rank) => h("li", painted("i", rank), `${rank || t("run.no_rank")} ${ranks[rank].toLocaleString()}`)),
    ),
    skill !== null && h("p.hint", t("run.skill", { skill: `${skill < 0 ? "" : "+"}${skill.toFixed(2)}` })),
    warnings.map((warning) => notice("warning", warning)),
  );
}

/** A large region counts its jobs instead of the stages. */
const stageOf = ({ progress: [, done, total] }) => (total === STAGES.length ? done : -1);

export async function show(root, signal) {
  if ((await refreshStanding())?.hasWards === false) return fill(root, wardsFirst("run"));
  const job = jobPanel(
    "run",
    signal,
    (own) => STAGES[stageOf(own)] && t("run.at", { stage: t(`stage.${STAGES[stageOf(own)]}`) }),
  );
  const [verdict, last] = [h("div", { role: "status" }), h("div")];
  const start = button(t("run.start"), () => job.start(), { class: "primary large" });
  const look = h("a.button.primary.large", { href: "#results" }, t("run.look"));
  const stages = h(
    "ol.stages",
    STAGES.map((name) => h("li", t(`stage.${name}`))),
  );
  let told = "";

  function follow() {
    const own = now.state.jobs.run;
    const [isRunning, { isCurrent, finished, problem }] = [own?.state === "running", now.standing];
    stages.hidden = !isRunning || stageOf(own) < 0;
    [...stages.children].forEach(
      (node, index) =>
        (node.className =
          isRunning && index < stageOf(own) ? "done" : isRunning && index === stageOf(own) ? "busy" : ""),
    );
    start.hidden = isRunning || isCurrent || now.state.isRunElsewhere;
    // Another run may have finished what this one did not.
    job.hidden = Boolean(isCurrent) && ["failed", "stopped"].includes(own?.state);
    look.hidden = isRunning || !isCurrent;
    const [kind, text] = isRunning
      ? ["info", t("run.running")]
      : now.state.isRunElsewhere
        ? ["info", t("run.elsewhere")]
        : problem
          ? ["error", own?.error === problem ? "" : problem]
          : [isCurrent ? "good" : "info", t(isCurrent ? "run.current" : finished ? "run.outdated" : "run.never")];
    if (told !== (told = text)) fill(verdict, text && notice(kind, said(text)));
  }

  async function showLast() {
    const found = await get("results").catch(() => null);
    fill(last, found && card(t("run.last", { time: when(found.finished) }), found.scenarios.map(summary)));
  }

  on("state", follow, signal);
  on("standing", follow, signal);
  on("changed", showLast, signal);
  follow();
  await showLast();
  fill(root, page("run", [card("", verdict, h("div.row", start, look), stages, job), last]));
}
