/* global L, DATA, WORDS, byId, element, fill, tell, PaintedLayer, drawCells, legendItems, shortLegend */
/* global drawSea, drawLandmarks, placeNames, symbolItems, BORING_ZOOM, boringsNear, drawBorings, wireSearch, Answers */
/* exported start */

const DEFAULT_OVERLAYS = "wards,landmarks,shelters,history,borings";
const GSI_TILES = "https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png";
const PICK_PIXELS = 8;
const THEME_NOTES = { water: DATA.words.water_table.meaning, water_spread: DATA.words.water_table.spread_meaning };

/** The switches that have anything to show. */
function overlayNames() {
  const has = (...kinds) => kinds.some((kind) => DATA.landmarks.includes(kind));
  const offered = {
    wards: true,
    landmarks: has("railway", "station", "road", "water", "place", "background"),
    shelters: has("shelter"),
    history: has("history"),
    borings: DATA.borings.count,
    houses: DATA.borings.count,
    suggested: DATA.suggested.length,
    base: true,
  };
  return Object.keys(offered).filter((name) => offered[name]);
}

/** Wire the page to folium's map. The address keeps the view, so that it can be shared. */
async function start(map) {
  if (!window.DecompressionStream) return tell(WORDS.needs_browser);
  const theme = byId("theme");
  const boxes = overlayNames().map((name) => element("input", { type: "checkbox", value: name }));
  const shown = () => new Set(boxes.filter((box) => box.checked).map((box) => box.value));
  const answers = new Answers(map, saveView);
  const sea = new PaintedLayer(drawSea, { zIndex: 1 });
  const cells = new PaintedLayer((tile) => drawCells(tile, theme.value), { className: "cells", zIndex: 3, sharpness: 1 });
  const marks = new PaintedLayer((tile) => drawLandmarks(tile, shown()).then(() => drawBorings(tile, shown())), {
    className: "marks",
    zIndex: 4,
  });
  const names = L.layerGroup();
  const switched = {
    suggested: L.layerGroup(DATA.suggested.map((place, index) => suggestion(place, index, answers))),
    base: L.tileLayer(GSI_TILES, {
      attribution: '<a href="https://maps.gsi.go.jp/development/ichiran.html">地理院タイル</a>',
      zIndex: 2,
    }),
  };
  let naming = 0;

  function saveView() {
    const point = ({ lat, lng }) => `${lat.toFixed(5)},${lng.toFixed(5)}`;
    const spot = answers.place ? `&spot=${answers.place.lat.toFixed(7)},${answers.place.lng.toFixed(7)}` : "";
    const page = byId("guide").hidden ? "" : "&page=guide";
    const view = `#at=${point(map.getCenter())},${map.getZoom()}&layer=${theme.value}&show=${[...shown()]}${spot}${page}`;
    history.replaceState(null, "", view);
    for (const link of document.querySelectorAll("#scenarios a")) link.hash = view;
  }

  async function rename() {
    const turn = ++naming;
    const markers = await placeNames(map, shown()).catch(() => []);
    if (turn !== naming) return;
    names.clearLayers();
    markers.forEach((marker) => names.addLayer(marker));
  }

  function applyControls() {
    byId("legend").replaceChildren(...legendItems(DATA.themes[theme.value]));
    byId("short-legend").replaceChildren(...shortLegend(DATA.themes[theme.value]));
    byId("theme-note").textContent = THEME_NOTES[theme.value] ?? WORDS[`note_${theme.value}`];
    byId("symbols").replaceChildren(...symbolItems(shown()));
    byId("damage-legend").hidden = !shown().has("houses");
    for (const [name, layer] of Object.entries(switched)) map[shown().has(name) ? "addLayer" : "removeLayer"](layer);
    cells.setOpacity(shown().has("base") ? 0.65 : 1).redraw();
    marks.redraw();
    markTab();
    saveView();
    return rename();
  }

  function markTab() {
    const current = byId("guide").hidden ? theme.value : "guide";
    for (const tab of byId("tabs").children) tab.setAttribute("aria-pressed", tab.value === current);
  }

  function showGuide(isShown) {
    byId("guide").hidden = !isShown;
    byId("view").inert = isShown;
    document.body.classList.toggle("reading", isShown);
    markTab();
  }

  function restoreView() {
    const saved = new URLSearchParams(location.hash.slice(1));
    const numbers = (name, count) => {
      const values = (saved.get(name) ?? "").split(",").map(parseFloat);
      return values.length === count && values.every(Number.isFinite) && Math.abs(values[0]) < 85 ? values : null;
    };
    const [at, spot] = [numbers("at", 3), numbers("spot", 2)];
    const layer = saved.get("layer") === "tendency" ? "susceptibility" : saved.get("layer");
    theme.value = layer;
    if (!theme.value) theme.selectedIndex = 0;
    for (const box of boxes) box.checked = (saved.get("show") ?? DEFAULT_OVERLAYS).split(",").includes(box.value);
    map.invalidateSize();
    if (at) map.setView(at.slice(0, 2), at[2], { animate: false });
    else if (spot) map.setView(spot, 16, { animate: false });
    else map.fitBounds(DATA.bounds, { animate: false });
    showGuide(saved.get("page") === "guide");
    answers.close();
    return Promise.allSettled([applyControls(), spot && answers.explain(L.latLng(spot))]);
  }

  /** A finger asks about the place; only a pointer or the keyboard is fine enough to pick a boring. */
  async function pick(place, isFine) {
    const isDrawn = map.getZoom() >= BORING_ZOOM && (shown().has("borings") || shown().has("houses"));
    const beside = map.layerPointToLatLng(map.latLngToLayerPoint(place).add([PICK_PIXELS, 0]));
    const [boring] = isFine && isDrawn && map.getZoom() >= 14 ? await boringsNear(place, place.distanceTo(beside)) : [];
    await (boring ? answers.openBoring(boring) : answers.explain(place));
  }

  const themes = DATA.hasRanks ? Object.keys(DATA.themes) : ["susceptibility"];
  theme.append(...themes.map((name) => new Option(DATA.words.layer[name], name)));
  byId("overlays").append(...boxes.map((box) => element("label", {}, box, ` ${DATA.words.layer[box.value]}`)));
  byId("damage-legend").append(...legendItems(DATA.damage));
  byId("short-legend").append(...shortLegend(DATA.themes[themes[0]]));
  map.attributionControl.setPrefix("Leaflet");
  map.getContainer().style.background = DATA.style.land;
  L.control.zoom({ position: "topright", zoomInTitle: WORDS.zoom_in, zoomOutTitle: WORDS.zoom_out }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  // Further out, a tile would have to look through every chunk.
  map.setMinZoom(Math.max(map.getBoundsZoom(DATA.bounds) - 2, 4));

  tell(WORDS.hint);
  const restored = restoreView();
  const painted = [sea, cells, marks].map((layer) => new Promise((resolve) => layer.once("load", resolve).addTo(map)));
  map.addLayer(names).on("moveend", saveView).on("moveend", rename);
  let pointer = "mouse";
  document.addEventListener("pointerdown", ({ pointerType }) => (pointer = pointerType), true);
  map.on("click", ({ latlng }) => pick(latlng, pointer !== "touch"));
  map.getContainer().addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target === map.getContainer()) pick(map.getCenter(), true);
  });
  window.addEventListener("hashchange", restoreView);
  byId("controls").addEventListener("change", ({ target }) => {
    if (target === theme) showGuide(false);
    applyControls();
    if (target === theme && answers.place) answers.explain(answers.place);
  });
  for (const tab of byId("tabs").children) {
    tab.addEventListener("click", () => {
      showGuide(tab.value === "guide");
      if (tab.value === "guide") {
        byId("guide").focus();
        return saveView();
      }
      theme.value = tab.value;
      theme.dispatchEvent(new Event("change", { bubbles: true }));
    });
  }
  const onMap = (action) => (match) => {
    showGuide(false);
    openMenu(false);
    action(match);
  };
  wireSearch(onMap((match) => answers.go(match)));
  byId("locate").addEventListener("click", onMap(() => answers.locate()));
  wirePanels(map, answers);
  map.on("dragstart", () => byId("status").textContent === WORDS.load_failed || tell());
  await Promise.all([restored, ...painted]);
  document.body.classList.add("ready");
}

function suggestion(place, index, answers) {
  const sentence = fill(WORDS.suggestion, { order: index + 1 });
  const icon = L.divIcon({ className: "suggested", html: `${index + 1}`, iconSize: [24, 24] });
  return L.marker(place, { icon, title: sentence }).on("click keypress", () =>
    answers.show([element("h2", {}, DATA.words.layer.suggested), element("p", {}, sentence)]),
  );
}

function openMenu(isOpen) {
  document.body.classList.toggle("menu-open", isOpen);
  byId("menu").setAttribute("aria-expanded", isOpen);
}

function wirePanels(map, answers) {
  byId("close").addEventListener("click", () => answers.close());
  document.addEventListener("keydown", ({ key }) => {
    document.body.classList.add("keyboard");
    if (key !== "Escape") return;
    answers.close();
    openMenu(false);
  });
  document.addEventListener("pointerdown", () => document.body.classList.remove("keyboard"));
  byId("menu").addEventListener("click", () => openMenu(!document.body.classList.contains("menu-open")));
  // Not links, as the address's fragment holds the view.
  for (const jump of document.querySelectorAll("[data-jump]")) {
    jump.addEventListener("click", () => {
      byId(jump.dataset.jump).scrollIntoView();
      byId(jump.dataset.jump).focus();
    });
  }
  new ResizeObserver(() => map.invalidateSize({ pan: false })).observe(map.getContainer());
  // A chunk that cannot be loaded has been reported where it failed.
  window.addEventListener("unhandledrejection", (event) => {
    if (Object.hasOwn(DATA.chunks, event.reason?.message)) event.preventDefault();
  });
}
