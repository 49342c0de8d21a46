import { OWN, button, h, outcome, t } from "./dom.js";
import { address, ask, now, send } from "./server.js";

const UPLOADS_AT_ONCE = 4;
const gigabytes = (bytes) => `${Number((bytes / 2 ** 30).toFixed(1))} GB`;
let dropsInHand = 0;
window.addEventListener("beforeunload", (event) => dropsInHand && event.preventDefault());

/** The files under a dropped entry, each with its path. */
async function filesOf(entry) {
  const call = (target, method) => new Promise((resolve, reject) => target[method](resolve, reject));
  if (entry.isFile) return [[entry.fullPath.slice(1), await call(entry, "file")]];
  const [reader, found] = [entry.createReader(), []];
  for (let some; (some = await call(reader, "readEntries")).length;) {
    found.push(await Promise.all(some.map(filesOf)));
  }
  return found.flat(2);
}

async function droppedFiles({ items, files }) {
  const entries = [...items].map((item) => item.webkitGetAsEntry());
  return entries.every(Boolean) ? (await Promise.all(entries.map(filesOf))).flat() : chosenFiles(files);
}

const chosenFiles = (files) => [...files].map((file) => [file.webkitRelativePath || file.name, file]);

async function upload(path, name, file) {
  const response = await fetch(address(path, { name }), {
    method: "PUT",
    headers: { Project: now.projectId },
    body: file,
  }).catch(() => {
    throw new Error(t("drop.unreadable", { name }));
  });
  if (!response.ok) throw new Error((await response.json()).error);
}

async function copy(key, files, onProgress) {
  if (!files.length) throw new Error(t("drop.empty"));
  for (const [name, { size }] of files) {
    if (size > OWN.mostBytes)
      throw new Error(t("drop.too_large", { name, size: gigabytes(size), most: gigabytes(OWN.mostBytes) }));
  }
  const path = `drops/${key}/${await ask(`drops/${key}`)}`;
  const waiting = [...files];
  let done = 0;
  const work = async () => {
    while (waiting.length) {
      await upload(path, ...waiting.shift()).catch((error) => {
        waiting.length = 0;
        throw error;
      });
      onProgress(++done);
    }
  };
  const failed = (await Promise.allSettled(Array.from({ length: UPLOADS_AT_ONCE }, work))).find(({ reason }) => reason);
  if (!failed) return send(path);
  await send(path, {}, "DELETE").catch(() => {});
  throw failed.reason;
}

/** A box that copies files into the project and names them under a key of the config. */
export function dropBox(key, title, { withFolders = true, accept } = {}) {
  const result = outcome();
  const bar = h("progress", { hidden: true, "aria-label": t("drop.copying") });

  async function take(finding) {
    dropsInHand++;
    await result.attempt(async () => {
      const files = await finding;
      Object.assign(bar, { hidden: false, max: files.length || 1, value: 0 });
      await copy(key, files, (done) => (bar.value = done));
      result.say("good", t("drop.done", { count: files.length }));
    });
    dropsInHand--;
    bar.hidden = true;
  }

  function chooser(label, attributes) {
    const input = h("input", { type: "file", hidden: true, accept, ...attributes });
    input.addEventListener("change", () => {
      take(chosenFiles(input.files));
      input.value = "";
    });
    return [button(label, () => input.click()), input];
  }

  const choosers = [
    chooser(t("drop.choose_files"), { multiple: withFolders }),
    withFolders && chooser(t("drop.choose_folder"), { webkitdirectory: true }),
  ];
  const box = h(
    "div.drop",
    { role: "group", "aria-label": title, "data-drop": key },
    h("p", title),
    h("div.row", choosers),
    bar,
  );
  box.addEventListener("dragover", () => box.classList.add("over"));
  box.addEventListener("dragleave", () => box.classList.remove("over"));
  box.addEventListener("drop", ({ dataTransfer }) => {
    box.classList.remove("over");
    take(droppedFiles(dataTransfer));
  });
  return h("div", box, result);
}

/** A path to paste, or to choose in the system's own dialog. */
export function pathRow(input, canAsk, result, ...more) {
  const browse = () => result.attempt(async () => (input.value = (await ask("ask-folder")) || input.value));
  return h("div.row.path", input, canAsk && button(t("drop.browse"), browse), more);
}
