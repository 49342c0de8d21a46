import { OWN, button, confirmed, fill, h, notice, refill, said, t } from "./dom.js";
import { jobInHand, now, on, refresh, refreshStanding, send } from "./server.js";
import * as check from "./steps/check.js";
import * as fetching from "./steps/fetch.js";
import * as inputs from "./steps/inputs.js";
import * as project from "./steps/project.js";
import * as results from "./steps/results.js";
import * as run from "./steps/run.js";
import * as settings from "./steps/settings.js";

const STEPS = { project, inputs, fetch: fetching, check, settings, run, results };
const byId = (id) => document.getElementById(id);
let leaving = new AbortController();
let current = "";
let alarm = "";
let hasQuit = false;

function doneSteps() {
  const { hasLogs, hasWards, hasPassed, hasPublisher, isCurrent } = now.standing;
  return {
    project: now.projectId,
    inputs: hasLogs,
    fetch: hasWards,
    check: hasPassed || isCurrent,
    settings: hasPublisher,
    run: isCurrent,
  };
}

/** Where a project that is opened again has got to. */
function resumedStep() {
  if (!now.projectId) return "project";
  const { finished, hasLogs, hasWards } = now.standing;
  return jobInHand()?.kind ?? (finished ? "results" : hasWards ? "check" : hasLogs ? "fetch" : "inputs");
}

function drawSteps() {
  const done = doneSteps();
  const marks = Object.keys(STEPS).map((name) => (jobInHand()?.kind === name ? "busy" : done[name] ? "done" : "open"));
  if (byId("steps").dataset.marks === [current, ...marks].join()) return;
  byId("steps").dataset.marks = [current, ...marks].join();
  const items = Object.keys(STEPS).map((name, index) => {
    const isOpen = now.projectId || name === "project";
    const attributes = { href: isOpen && `#${name}`, "data-key": name, "aria-current": name === current && "step" };
    const mark = marks[index] !== "open" && h("span.unseen", t(`frame.${marks[index]}`));
    return h(`li.${marks[index]}`, h("a", attributes, h("b", `${index + 1}`), t(`step.${name}`), mark));
  });
  refill(byId("steps"), items);
}

function raise(text, ...more) {
  if (text !== alarm) fill(byId("alarm"), text && notice("error", said(text), " ", more));
  alarm = text;
}

function followState() {
  if ((now.state.project?.id ?? null) !== now.projectId) {
    return raise(
      t("frame.other_project"),
      button(t("frame.reload"), () => project.reopen()),
    );
  }
  const wasBroken = alarm;
  raise(now.state.problem && t("frame.broken_config", { problem: now.state.problem }));
  if (wasBroken && !alarm && byId("step").dataset.hasFailed) show();
  drawSteps();
}

async function show() {
  const [name, detail] = location.hash.slice(1).split("/");
  if (!Object.hasOwn(STEPS, name) || (!now.projectId && name !== "project"))
    return location.replace(`#${resumedStep()}`);
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [root, isFirst] = [h("div.step"), !current];
  document.querySelectorAll("dialog").forEach((each) => each.close());
  current = name;
  document.title = [t(`step.${name}`), now.state.project?.name, "liqmap"].filter(Boolean).join(" | ");
  drawSteps();
  delete fill(byId("step"), root).dataset.hasFailed;
  try {
    await STEPS[name].show(root, signal, detail);
  } catch (error) {
    if (!signal.aborted) byId("step").dataset.hasFailed = "yes";
    fill(
      root,
      h("div.page", h("h1", { tabindex: -1 }, t(`${name}.title`)), !alarm && notice("error", said(error.message))),
    );
  }
  if (!isFirst && !root.contains(document.activeElement)) root.querySelector("h1")?.focus();
  root.dataset.shown = name;
}

async function quit() {
  const isBusy = jobInHand() && jobInHand().kind !== "check";
  if (isBusy && !(await confirmed(t("frame.quit"), t("frame.quit_busy"), t("frame.quit_anyway")))) return;
  hasQuit = true;
  leaving.abort();
  await send("quit").catch(() => {});
  fill(document.body, h("main", h("div.page", h("h1", t("frame.has_quit")), h("p.lead", t("frame.has_quit_lead")))));
}

async function keepAsking() {
  if (hasQuit) return;
  await refresh();
  setTimeout(keepAsking, now.state && jobInHand() ? 500 : 1500);
}

byId("quit").addEventListener("click", quit);
byId("language").addEventListener("click", async () => {
  // This waits for the last edit.
  await refreshStanding();
  const url = new URL(location);
  url.searchParams.set("lang", OWN.language === "ja" ? "en" : "ja");
  location.replace(url);
});
// A file that misses its box would replace the page.
for (const name of ["dragover", "drop"])
  window.addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
on("lost", () => hasQuit || raise(t("frame.unreachable")));
await refresh();
await refreshStanding();
byId("project").textContent = now.state.project?.name ?? "";
on("state", () => hasQuit || followState());
on("standing", () => hasQuit || drawSteps());
window.addEventListener("hashchange", show);
window.addEventListener("focus", refreshStanding);
show();
keepAsking();
