/* global L */
/* exported holeMap, drawLine, showPlaces, CHOSEN */
"use strict";

const MISPLACED = "#d7001f";
const CHOSEN = "#0b57a4";
const HOLE_STYLES = {
  plain: { radius: 2, stroke: false, fillColor: "#5b6b7a", fillOpacity: 0.8 },
  other: { radius: 3, stroke: false, fillColor: "#e69f00", fillOpacity: 0.9 },
  misplaced: { radius: 7, color: "#fff", weight: 1.5, fillColor: MISPLACED, fillOpacity: 1 },
};

/** The holes of `findings_content` on their wards. `onPick` gets a hole's number and the place clicked. */
function holeMap(container, data, onPick, options = {}) {
  const renderer = L.canvas({ tolerance: 4 });
  const map = L.map(container, { renderer, attributionControl: false, zoomSnap: 0.25, minZoom: 4, maxZoom: 18, ...options });
  showPlaces(map, data.view, 16);
  drawLand(map, data);
  const small = [];
  for (const [level, style] of Object.entries(HOLE_STYLES)) {
    data.holes.forEach((hole, number) => {
      if (hole.level !== level || !hole.place) return;
      if (hole.isOurs) drawLine(hole, map, MISPLACED);
      const faint = level === "misplaced" && !hole.isOurs ? { radius: 4, fillOpacity: 0.6 } : {};
      const dot = L.circleMarker(hole.place, { ...style, ...faint, bubblingMouseEvents: false })
        .on("click", (event) => onPick(number, event.latlng))
        .addTo(map);
      if (level !== "misplaced") small.push([dot, style.radius]);
    });
  }
  // Small dots keep a city legible, but are lost among the streets.
  let extra = 0;
  map.on("zoomend", () => {
    if (extra === (extra = map.getZoom() >= 14 ? 3 : 0)) return;
    for (const [dot, radius] of small) dot.setRadius(radius + extra);
  });
  L.control.scale({ imperial: false }).addTo(map);
  return map.fire("zoomend");
}

function showPlaces(map, places, maxZoom) {
  if (places.length) map.fitBounds(places, { padding: [30, 30], maxZoom, animate: false });
}

function nameAt(place, text) {
  const label = Object.assign(document.createElement("span"), { textContent: text });
  return L.tooltip({ permanent: true, direction: "center", className: "name" }).setLatLng(place).setContent(label);
}

function drawLand(map, data) {
  for (const { url, zooms } of data.tiles) {
    L.tileLayer(url, { minZoom: zooms[0], minNativeZoom: zooms[0], maxNativeZoom: zooms[1] }).addTo(map);
  }
  map.createPane("land").style.zIndex = 100;
  const beneathTiles = L.canvas({ pane: "land" });
  for (const ward of data.wards) {
    const fill = { stroke: false, fillColor: "#fff", fillOpacity: ward.isMapped ? 1 : 0.5 };
    const outline = { fill: false, color: "#6b7680", weight: ward.isMapped ? 2 : 0.7 };
    L.geoJSON(ward.shape, { style: fill, renderer: beneathTiles, interactive: false }).addTo(map);
    L.geoJSON(ward.shape, { style: outline, interactive: false }).addTo(map);
    nameAt(ward.place, ward.name).addTo(map);
  }
  const railway = { color: "#9aa4ad", weight: 1.2 };
  L.geoJSON(data.railways, { style: railway, interactive: false }).addTo(map);
  const stations = L.layerGroup(data.stations.map(([text, place]) => nameAt(place, text)));
  map.on("zoomend", () => (map.getZoom() >= 13 ? stations.addTo(map) : stations.remove()));
}

/** From a hole to where it seems to belong. */
function drawLine(hole, layer, color) {
  if (!hole.expected) return;
  const line = { color, weight: 1.2, fill: false, interactive: false };
  L.polyline([hole.place, hole.expected], { ...line, dashArray: "5 5" }).addTo(layer);
  L.circleMarker(hole.expected, { ...line, radius: 6 }).addTo(layer);
}
