import { button, fill, h, notice, outcome, said, t } from "./dom.js";
import { now, on, send } from "./server.js";

const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

/** A job's progress with its Stop button, then how it ended. `describe` may word the progress. */
export function jobPanel(kind, signal, describe = () => "") {
  const [label, time, result] = [h("span"), h("span.hint"), outcome()];
  const bar = h("progress", { "aria-label": t("job.progress") });
  const stop = button(t("job.stop"), () => result.attempt(() => send(`jobs/${kind}`, {}, "DELETE")));
  const running = h("div.running", h("div.row", h("strong", label), time, stop), bar);
  const [warnings, lines] = [h("div"), h("ul.log", { tabindex: 0, "aria-label": t("job.log") })];
  const log = h("details", h("summary", t("job.log")), lines);
  let seen = "";

  function update() {
    const job = now.state.jobs[kind];
    running.hidden = job?.state !== "running";
    log.hidden = !job?.messages.some(([sort]) => sort === "message");
    if (!job) return;
    const [title, done, total] = job.progress;
    label.textContent =
      describe(job) || (total ? `${title} ${done.toLocaleString()} / ${total.toLocaleString()}` : t(`job.${kind}`));
    time.textContent = t("job.elapsed", { time: clock(job.seconds) });
    if (total) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
    if (seen === (seen = `${job.id} ${job.state} ${job.messages.length}`)) return;
    const of = (wanted) => [...new Set(job.messages.filter(([sort]) => sort === wanted).map(([, text]) => text))];
    fill(
      lines,
      of("message").map((text) => h("li", said(text))),
    );
    fill(
      warnings,
      of("warning").map((text) => notice("warning", said(text))),
    );
    if (job.state === "failed") result.say("error", said(job.error));
    else if (job.state === "stopped") result.say("info", t(`job.${kind}_stopped`));
    else result.say();
    log.open ||= job.state === "failed";
  }

  on("state", update, signal);
  update();
  const start = (options) => result.attempt(() => send(`jobs/${kind}`, options));
  return Object.assign(h("div.job", running, result, warnings, log), { start, log, result });
}
