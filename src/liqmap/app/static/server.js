import { OWN, h, t } from "./dom.js";

const ROOT = new URL("..", import.meta.url).pathname;
const events = new EventTarget();
let edits = Promise.resolve();
let turn = 0;

/** What the server last said: its `state`, and the project's `standing`. */
export const now = { state: null, standing: {}, projectId: null };

export function address(path, query = {}) {
  return `${ROOT}api/${path}?${new URLSearchParams({ ...query, lang: OWN.language })}`;
}

/** Of a file that may be shown. Its token lets nothing be changed. */
export function viewAddress(kind, path) {
  return `/${now.projectId}/view/${kind}/${path.split("/").map(encodeURIComponent).join("/")}`;
}

async function request(method, path, { query, json } = {}) {
  const options = { method, headers: { Project: now.projectId ?? "" }, body: json && JSON.stringify(json) };
  const response = await fetch(address(path, query), options).catch(() => {
    throw new Error(t("frame.unreachable"));
  });
  if (response.ok) return response;
  throw Object.assign(new Error((await response.json()).error), { isConflict: response.status === 409 });
}

export const get = async (path, query) => (await request("GET", path, { query })).json();
export const ask = async (path, json = {}) => (await request("POST", path, { json })).json();

/** Edits go one after another, so that a run starts after the last thing typed is saved. */
export function send(path, json = {}, method = "POST") {
  const sent = edits.then(async () => (await request(method, path, { json })).json());
  edits = sent.catch(() => {});
  return sent.finally(refresh);
}

export async function download(name, path, options = {}) {
  const href = URL.createObjectURL(await (await request(options.json ? "POST" : "GET", path, options)).blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Until the signal is aborted, be told of each `state`, `changed` file, `ended` job or new `standing`. */
export function on(name, listener, signal) {
  events.addEventListener(name, ({ detail }) => listener(detail), { signal });
}

const tell = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

export async function refreshStanding() {
  if (!now.projectId || now.state.problem) return;
  const own = ++turn;
  await edits;
  const standing = await get("standing").catch(() => ({}));
  if (own === turn) now.standing = standing;
  tell("standing");
  return standing;
}

let asked = 0;
let answered = 0;

export async function refresh() {
  const own = ++asked;
  const state = await get("state").catch(() => null);
  if (own < answered) return;
  answered = own;
  if (!state) return tell("lost");
  const before = now.state ?? state;
  if (!now.state) now.projectId = state.project?.id ?? null;
  now.state = state;
  tell("state");
  if ((state.project?.id ?? null) !== now.projectId) return;
  const isNew = (job) => job.id !== before.jobs[job.kind]?.id || before.jobs[job.kind].state === "running";
  const ended = Object.values(state.jobs).filter((job) => job.state !== "running" && isNew(job));
  ended.forEach((job) => tell("ended", job));
  if (state.version !== before.version) tell("changed");
  if (ended.length || state.version !== before.version) refreshStanding();
}

export const jobInHand = () => Object.values(now.state.jobs).find((job) => job.state === "running");
