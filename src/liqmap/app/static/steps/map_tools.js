import { button, dialog, fill, h, notice, outcome, t } from "../dom.js";
import { ask, download, viewAddress } from "../server.js";

const isPoint = (point) => Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);

/** A cell's sheet or a section, with buttons that save it. */
async function showDrawing(scenario, points) {
  const [isSection, content, saved] = [points.length > 1, h("div.drawing"), outcome()];
  const name = t(isSection ? "draw.section" : "draw.sheet");
  const saving = (form) =>
    button(t("draw.save", { form: form.toUpperCase() }), () =>
      saved.attempt(() => download(`${name}.${form}`, "drawing", { json: { scenario, points, form } })),
    );
  const node = dialog(name, content, [saved, (isSection ? ["csv", "dxf", "pdf"] : ["pdf"]).map(saving)], "full");
  const result = outcome();
  fill(content, result, h("progress", { "aria-label": t("draw.drawing") }));
  const isDrawn = await result.attempt(async () => {
    const found = await ask("drawing", { scenario, points });
    const title = isSection
      ? t("draw.section_of", { length: Math.round(found.length_m), logs: found.logs })
      : t("draw.sheet_of", { code: String(found.code) });
    node.querySelector("h2").textContent = title;
    fill(
      content,
      found.isBlank && notice("warning", t("draw.blank")),
      found.pages.map((src) => h(isSection ? "img" : "img.upright", { src, alt: title })),
    );
  });
  if (!isDrawn) fill(content, result);
  node.querySelector(".foot").hidden = !isDrawn;
}

/** The scenario's own web map, which pointing.js makes tell what is picked on it. */
export function mapTools(scenario, signal) {
  const frame = h("iframe", {
    src: `${viewAddress("results", `${scenario}/map.html`)}?pointing`,
    title: t("results.map"),
  });
  let [isDrawing, spot, line] = [false, null, []];
  const hint = h("span.grow", { role: "status" });
  const modes = [false, true].map((mode) =>
    button(t(mode ? "draw.line_mode" : "draw.cell_mode"), () => update((isDrawing = mode))),
  );
  const sheet = button(t("draw.open_sheet"), () => showDrawing(scenario, [spot]), { class: "primary" });
  const section = button(t("draw.open_section"), () => showDrawing(scenario, line), { class: "primary" });
  const back = button(t("draw.back"), () => update(line.pop()));
  const clear = button(t("draw.clear"), () => update((line = [])));

  function update() {
    modes.forEach((node, index) => (node.ariaPressed = String(Boolean(index) === isDrawing)));
    sheet.hidden = isDrawing;
    section.hidden = back.hidden = clear.hidden = !isDrawing;
    sheet.disabled = !spot;
    section.disabled = line.length < 2;
    back.disabled = clear.disabled = !line.length;
    hint.textContent = t(
      isDrawing ? `draw.line_${Math.min(line.length, 2)}` : spot ? "draw.cell_chosen" : "draw.cell_hint",
    );
    // The frame's sandbox leaves it no origin to name.
    frame.contentWindow?.postMessage({ isDrawing, line }, "*");
  }

  function listen({ source, data }) {
    if (!source || source !== frame.contentWindow) return;
    if (isPoint(data.point) && isDrawing) line.push(data.point);
    if ("spot" in data) spot = isPoint(data.spot) ? data.spot : null;
    update();
  }

  window.addEventListener("message", listen, { signal });
  // The run is opened while the user looks for a place. Any fault shows when they draw.
  ask("drawing", { scenario, points: [] }).catch(() => {});
  update();
  return [
    h(
      "div.toolbar",
      h("div.modes", { role: "group", "aria-label": t("draw.modes") }, modes),
      hint,
      back,
      clear,
      section,
      sheet,
    ),
    frame,
  ];
}
