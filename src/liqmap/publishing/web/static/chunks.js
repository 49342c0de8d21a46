/* global DATA, WORDS, byId, element, tell */
/* exported loadChunk, loadArea, areasIn, squaresIn, contains */

const chunks = new Map();
const arrived = new Map();
window.liqmapChunk = (name, packed) => arrived.set(name, packed);

/** map.html holds its chunks. The site loads them as scripts, which works from a disk too. */
function fetchChunk(name, version) {
  if (!DATA.chunkFolder) return Promise.resolve(byId(`chunk-${name}`).textContent);
  const script = element("script", { src: `${DATA.chunkFolder}/${name}.js?v=${version}` });
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      if (arrived.has(name)) resolve(arrived.get(name));
      else reject(new Error(name));
      arrived.delete(name);
      script.remove();
    };
    document.head.append(script);
  });
}

async function unpack(packed) {
  const zipped = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const end = bytes.indexOf(10);
  return { ...JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))), bytes: bytes.subarray(end + 1) };
}

/**
 * A chunk, or null where there is none. One that fails to load is reported, lest the gap be
 * read as ground without a hazard, and is asked for again the next time.
 */
function loadChunk(name, prepare = (chunk) => chunk) {
  if (!Object.hasOwn(DATA.chunks, name)) return Promise.resolve(null);
  if (!chunks.has(name)) {
    const chunk = fetchChunk(name, DATA.chunks[name]).then(unpack).then(prepare);
    chunk.catch(() => {
      chunks.delete(name);
      tell(WORDS.load_failed);
    });
    chunks.set(name, chunk);
  }
  return chunks.get(name);
}

/** Steps in whole units, as a path of [lat, lng] with its bounds. */
function pathOf(steps) {
  const path = Object.assign([], { south: 90, north: -90, west: 180, east: -180 });
  for (let index = 0, x = 0, y = 0; index < steps.length; index += 2) {
    x += steps[index];
    y += steps[index + 1];
    const [lat, lng] = [y / DATA.areas.unitsPerDegree, x / DATA.areas.unitsPerDegree];
    path.push([lat, lng]);
    path.south = Math.min(path.south, lat);
    path.north = Math.max(path.north, lat);
    path.west = Math.min(path.west, lng);
    path.east = Math.max(path.east, lng);
  }
  return path;
}

/** The outlines and landmarks of `overview` or of an area. */
function loadArea(name) {
  const each = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));
  return loadChunk(name, ({ fills, lines, wards, towns, names }) => ({
    fills: each(fills, (shapes) => shapes.map((rings) => rings.map(pathOf))),
    lines: each(lines, (paths) => paths.map(pathOf)),
    wards: wards.map(([number, rings]) => ({ ...DATA.wards[number], number, rings: rings.map(pathOf) })),
    towns: towns.map(([label, rings]) => ({ name: label, rings: rings.map(pathOf) })),
    names: names.map(([kind, label, lat, lng, tsunami]) => ({ kind, name: label, at: [lat, lng], tsunami })),
  }));
}

/** Row and column of each area, or `split` of its side, that reaches into the bounds. */
function squaresIn(bounds, split = 1) {
  const row = (lat) => Math.floor(lat * DATA.areas.rowsPerDegree * split);
  const col = (lng) => Math.floor(lng * DATA.areas.colsPerDegree * split);
  const squares = [];
  for (let down = row(bounds.getSouth()); down <= row(bounds.getNorth()); down++) {
    for (let across = col(bounds.getWest()); across <= col(bounds.getEast()); across++) squares.push([down, across]);
  }
  return squares;
}

/** What `load` gives for each area in the bounds that has anything. */
async function areasIn(bounds, load = (key) => loadArea(`area-${key}`)) {
  const found = await Promise.all(squaresIn(bounds).map((square) => load(square.join("-"))));
  return found.filter(Boolean);
}

function contains({ rings }, { lat, lng }) {
  let inside = false;
  for (const ring of rings) {
    for (let index = 1; index < ring.length; index++) {
      const [[lat1, lng1], [lat2, lng2]] = [ring[index - 1], ring[index]];
      const crosses = lat1 > lat !== lat2 > lat;
      if (crosses && lng < lng1 + ((lng2 - lng1) * (lat - lat1)) / (lat2 - lat1)) inside = !inside;
    }
  }
  return inside;
}
