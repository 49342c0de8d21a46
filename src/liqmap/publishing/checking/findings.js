/* global L, holeMap, drawLine, showPlaces, CHOSEN */
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const form = byId("mend");
// What the user has asked for, by the hole's number
const mends = new Map();
let chosen = null;

const map = holeMap(byId("map"), data, (number, place) => (isMoving() ? placeAt(place) : choose(number)));
const marks = L.layerGroup().addTo(map);

// Only the first click places the hole, so that the next one can choose another.
function isMoving() {
  return chosen !== null && form.move.checked && !form.lon.value;
}

function placeAt(place) {
  form.lon.value = place.lng.toFixed(6);
  form.lat.value = place.lat.toFixed(6);
  keep();
}

function choose(number) {
  const hole = data.holes[number];
  // A doubtful hole starts with a row that drops it: nothing here knows its true place.
  const mend = mends.get(number) ?? { drop: hole.level === "misplaced", lon: "", lat: "", water: "" };
  chosen = number;
  byId("choose").hidden = true;
  form.hidden = false;
  byId("name").textContent = hole.id;
  byId("about").textContent = [hole.source, ...(hole.kinds ?? []).map((kind) => data.kinds[kind])].join("\n");
  form.drop.checked = mend.drop;
  form.move.checked = Boolean(mend.lon);
  for (const key of ["lon", "lat", "water"]) form[key].value = mend[key];
  keep(mends.has(number));
}

// A row that was only offered is forgotten when another hole is chosen.
function keep(isMeant = true) {
  const valid = (input) => (input.validity.valid ? input.value : "");
  const isMoved = form.move.checked && valid(form.lon) && valid(form.lat);
  const mend = {
    drop: form.drop.checked,
    lon: isMoved ? form.lon.value : "",
    lat: isMoved ? form.lat.value : "",
    water: valid(form.water),
    isMeant,
  };
  for (const [number, other] of mends) if (!other.isMeant) mends.delete(number);
  if (mend.drop || mend.lon || mend.water || isMeant) mends.set(chosen, mend);
  byId("rows").value = rows(",");
  byId("copied").textContent = "";
  marks.clearLayers();
  drawLine(data.holes[chosen], marks, CHOSEN);
  const ring = { radius: 12, color: CHOSEN, fill: false, interactive: false };
  for (const place of [data.holes[chosen].place, isMoved && [Number(mend.lat), Number(mend.lon)]]) {
    if (place) L.circleMarker(place, ring).addTo(marks);
  }
}

function rows(separator) {
  const cell = (text) => (/[",\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [...mends]
    .filter(([, mend]) => mend.drop || mend.lon || mend.water)
    .map(([number, mend]) => {
      const hole = data.holes[number];
      const values = mend.drop ? [data.words.yes, "", "", ""] : ["", mend.lon, mend.lat, mend.water];
      return `${[cell(hole.key ?? hole.id), ...values].join(separator)}\n`;
    })
    .join("");
}

function copy(separator) {
  if (chosen === null) return;
  keep();
  // navigator.clipboard is not offered to a page on a shared drive in every browser.
  const area = byId("rows");
  area.value = rows(separator);
  area.select();
  const isCopied = document.execCommand("copy");
  area.value = rows(",");
  byId("copied").textContent = isCopied ? data.words.copied : "";
}

function save() {
  const text = `\ufeff${data.words.header}\n${rows(",")}`.replaceAll("\n", "\r\n");
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "corrections.csv" }).click();
}

map.on("click", (event) => chosen !== null && form.move.checked && placeAt(event.latlng));
form.addEventListener("input", ({ target }) => {
  if (target !== form.drop) form.drop.checked = false;
  if (target === form.lon || target === form.lat) form.move.checked = true;
  keep();
});
form.addEventListener("submit", (event) => event.preventDefault());
for (const button of document.querySelectorAll("[data-hole]")) {
  button.addEventListener("click", () => {
    const number = Number(button.dataset.hole);
    choose(number);
    showPlaces(map, [data.holes[number].place, data.holes[number].expected].filter(Boolean), 14);
  });
}
byId("whole").onclick = () => showPlaces(map, [...data.view, ...data.holes.map((h) => h.place).filter(Boolean)], 16);
byId("copy").onclick = () => copy(",");
byId("copy-cells").onclick = () => copy("\t");
byId("save").onclick = save;
