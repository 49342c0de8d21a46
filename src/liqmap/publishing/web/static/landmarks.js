/* global L, DATA, element, loadChunk, loadArea, areasIn, squaresIn, Tile, NEAR_ZOOM */
/* exported drawSea, drawLandmarks, placeNames, symbolItems */

const SHELTER_ZOOM = 15;
const CLOSE_INK_ZOOM = 15;
// By right of way: the zooms at which each kind is named, and its letters' size in pixels
const NAMED = {
  ward: { from: 0, to: 12, size: 15 },
  station: { from: 12, to: 20, size: 12 },
  place: { from: 13, to: 20, size: 12 },
  town: { from: 14, to: 20, size: 12 },
  shelter: { from: 16, to: 20, size: 12 },
  neighbour: { from: 10, to: 13, size: 12 },
};

const linesOf = (areas, kind) => areas.flatMap(({ lines }) => lines[kind] ?? []);
const fillsOf = (areas, kind) => areas.flatMap(({ fills }) => fills[kind] ?? []);

async function drawSea(tile) {
  const [overview, areas] = await Promise.all([loadArea("overview"), tile.areas()]);
  for (const rings of fillsOf([overview], "sea")) tile.fill(tile.trace(rings), DATA.style.sea);
  if (tile.zoom < NEAR_ZOOM) return;
  // Areas reach only a little beyond the wards; within them their shore replaces the overview's.
  const known = squaresIn(tile.bounds).filter((square) => DATA.chunks[`area-${square.join("-")}`]);
  for (const square of known) tile.context.clearRect(...frameOf(tile, square, 1));
  tile.fill(tile.trace(fillsOf(areas, "sea").flat()), DATA.style.sea);
  tile.context.globalCompositeOperation = "destination-over";
  tile.stroke(tile.trace(fillsOf(areas, "sea").flat()), DATA.style.sea, 2);
}

function frameOf(tile, [row, col], split) {
  const corner = (down, across) =>
    tile.pixel([down / DATA.areas.rowsPerDegree / split, across / DATA.areas.colsPerDegree / split]);
  const [[left, top], [right, bottom]] = [corner(row + 1, col), corner(row, col + 1)];
  return [left, top, right - left, bottom - top];
}

async function drawInk(tile) {
  const split = tile.zoom < CLOSE_INK_ZOOM ? 1 : DATA.areas.closeSplit;
  const decode = ({ bytes }) => bytes.length && createImageBitmap(new Blob([bytes], { type: "image/png" }));
  const drawing = squaresIn(tile.bounds, split).map(async (square) => {
    const picture = await loadChunk(`ink-${split}-${square.join("-")}`, decode);
    if (picture) tile.context.drawImage(picture, ...frameOf(tile, square, split));
  });
  await Promise.all(drawing);
}

/** Water, boundaries, roads, railways, past liquefaction and marks, as far as they are `shown`. */
async function drawLandmarks(tile, shown) {
  const [areas, { style }, { zoom }] = [await tile.areas(), DATA, tile];
  const lines = (kind) => tile.trace(linesOf(areas, kind));
  if (shown.has("landmarks")) {
    for (const rings of fillsOf(areas, "water")) tile.fill(tile.trace(rings), style.sea);
    tile.stroke(lines("water"), style.shore, 1);
    if (zoom >= NEAR_ZOOM) await drawInk(tile);
  }
  if (shown.has("wards")) {
    if (zoom >= 14) tile.stroke(tile.trace(areas.flatMap(({ towns }) => towns.flatMap(({ rings }) => rings))), "#0005", 0.8);
    tile.stroke(lines("neighbour"), "#0004", 1);
    tile.stroke(lines("ward"), "#333", zoom < NEAR_ZOOM ? 1.2 : 2);
  }
  if (shown.has("landmarks")) {
    const [roads, railways, width] = [lines("road"), lines("railway"), Math.max(zoom - 13, 1)];
    for (const rings of fillsOf(areas, "road")) tile.fill(tile.trace(rings), style.road);
    tile.stroke(roads, "#0006", width + 1);
    tile.stroke(roads, style.road, width);
    tile.stroke(railways, style.railway, zoom < NEAR_ZOOM ? 1.2 : 3.5);
    if (zoom >= NEAR_ZOOM) tile.stroke(railways, "#fff", 1.5, [7, 7]);
  }
  if (shown.has("history")) {
    tile.stroke(lines("history"), "#fff", 4);
    tile.stroke(lines("history"), style.history, 2, [2, 2]);
  }
  for (const { kind, at, tsunami } of areas.flatMap(({ names }) => names)) {
    if (isMarked(kind, zoom, shown) && tile.bounds.contains(at)) mark(tile, tsunami ? "tsunami_shelter" : kind, tile.pixel(at));
  }
}

function isMarked(kind, zoom, shown) {
  if (kind === "history") return shown.has("history");
  if (kind.endsWith("shelter")) return shown.has("shelters") && zoom >= SHELTER_ZOOM;
  return ["station", "place"].includes(kind) && shown.has("landmarks") && zoom >= NAMED[kind].from;
}

/** What the marks on the map stand for. */
function symbolItems(shown) {
  const kinds = ["station", "place", "shelter", "tsunami_shelter", "history"];
  return kinds
    .filter((kind) => DATA.landmarks.includes(kind) && isMarked(kind, SHELTER_ZOOM, shown))
    .map((kind) => {
      const canvas = element("canvas", { width: 24, height: 22, "aria-hidden": true });
      mark(new Tile(canvas, { x: 0, y: 0, z: SHELTER_ZOOM }, 1), kind, [12, 11]);
      return element("li", {}, canvas, DATA.words.landmark[kind]);
    });
}

function mark(tile, kind, [x, y]) {
  if (kind === "tsunami_shelter") {
    const disc = new Path2D();
    disc.arc(x, y, 10, 0, 2 * Math.PI);
    tile.fill(disc, DATA.style.tsunami);
    tile.stroke(disc, "#fff", 1.5);
    mark(tile, "shelter", [x, y]);
    return;
  }
  const [shape, half] = [new Path2D(), tile.zoom < NEAR_ZOOM ? 2.5 : 4.5];
  if (kind === "station") shape.rect(x - half, y - half, 2 * half, 2 * half);
  else if (kind === "shelter") [[0, -8], [7, 5], [-7, 5], [0, -8]].forEach(([dx, dy]) => shape.lineTo(x + dx, y + dy));
  else shape.arc(x, y, kind === "history" ? 5 : 3, 0, 2 * Math.PI);
  const colour = { station: "#fff", shelter: DATA.style.shelter, history: "#fff" }[kind];
  tile.fill(shape, colour ?? DATA.style.railway);
  if (kind === "history") tile.stroke(shape, DATA.style.history, 2, [2, 2]);
  else tile.stroke(shape, kind === "station" ? DATA.style.railway : "#fff", 1.5);
}

/** Markers for the names in view, leaving out any that would touch one before it. */
async function placeNames(map, shown) {
  const [zoom, bounds] = [map.getZoom(), map.getBounds()];
  const areas = zoom < NEAR_ZOOM ? [await loadArea("overview")] : await areasIn(bounds);
  const wards = DATA.wards.map(({ name, centre }) => ({ kind: "ward", name, at: centre }));
  const places = [...wards, ...areas.flatMap(({ names }) => names)].filter(({ name, at }) => name && bounds.contains(at));
  const [taken, markers] = [[], []];
  const view = L.bounds([0, 0], map.getSize());
  for (const [kind, { from, to, size }] of Object.entries(NAMED)) {
    const isPoint = ["station", "place", "shelter"].includes(kind);
    if (zoom < from || zoom > to || !(isPoint ? isMarked(kind, zoom, shown) : shown.has("wards"))) continue;
    for (const { name, at } of places.filter((place) => place.kind === kind)) {
      const half = [(size * [...name].reduce((sum, letter) => sum + (letter > "\xff" ? 1 : 0.65), 0)) / 2 + 4, size * 0.75];
      const point = map.latLngToContainerPoint(at);
      const boxAt = (drop) => L.bounds(point.add([0, drop]).subtract(half), point.add([0, drop]).add(half));
      const drop = (isPoint ? [-size - 3, size + 3] : [0, size, -size]).find(
        (candidate) => view.contains(boxAt(candidate)) && !taken.some((box) => box.intersects(boxAt(candidate))),
      );
      if (drop === undefined) continue;
      taken.push(boxAt(drop));
      if (isPoint) taken.push(L.bounds(point.subtract([5, 4]), point.add([5, 4])));
      const html = element("span", { "aria-hidden": true }, name);
      html.style.fontSize = `${size}px`;
      const icon = L.divIcon({ className: `place ${kind}`, html, iconSize: [0, 0], iconAnchor: [0, -drop] });
      markers.push(L.marker(at, { icon, interactive: false, keyboard: false }));
    }
  }
  return markers;
}
