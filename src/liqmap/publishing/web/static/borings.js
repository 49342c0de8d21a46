/* global L, DATA, element, loadChunk, areasIn, drawLog */
/* exported BORING_ZOOM, loadBorings, boringsNear, drawBorings, boringDetails */

// Many borings are drawn only close up, where each can be told from the next.
const BORING_ZOOM = DATA.borings.count > 5000 ? 14 : 12;

function loadBorings(key) {
  return loadChunk(`borings-${key}`, ({ borings }) =>
    borings.map(([id, name, lat, lng, rank, damage], index) => {
      const logs = `logs-${key}-${Math.floor(index / DATA.borings.logsPerChunk)}`;
      return { id, name, at: [lat, lng], rank, damage, logs };
    }),
  );
}

/** The borings within `metres` of a place, the nearest first. */
async function boringsNear(place, metres) {
  const borings = (await areasIn(place.toBounds(2 * metres), loadBorings)).flat();
  return borings
    .map((boring) => ({ ...boring, metres: L.latLng(boring.at).distanceTo(place) }))
    .filter((boring) => boring.metres <= metres)
    .sort((first, second) => first.metres - second.metres);
}

async function drawBorings(tile, shown) {
  if (tile.zoom < BORING_ZOOM || !(shown.has("borings") || shown.has("houses"))) return;
  const borings = (await areasIn(tile.bounds, loadBorings)).flat().filter(({ at }) => tile.bounds.contains(at));
  const isDamage = shown.has("houses");
  const radius = (isDamage ? 1.5 : 1) * Math.min(tile.zoom - 10.5, 6);
  for (const { at, rank, damage } of borings.sort((first, second) => first.rank - second.rank)) {
    const colour = isDamage ? DATA.damage.find(({ code }) => code === damage)?.colour : DATA.style.ranks[rank];
    const dot = new Path2D();
    dot.arc(...tile.pixel(at), radius, 0, 2 * Math.PI);
    if (radius > 3) tile.stroke(dot, "#fff", 3);
    if (colour) tile.fill(dot, colour);
    tile.stroke(dot, "#111", radius > 3 ? 1 : 0.6);
  }
}

async function boringDetails({ id, name, rank: code, logs }) {
  const boring = (await loadChunk(logs)).logs[id];
  const rank = DATA.ranks[code];
  const facts = DATA.borings.facts.flatMap((column, index) =>
    ["", "-"].includes(boring.facts[index])
      ? []
      : [element("dt", {}, DATA.words.column[column]), element("dd", {}, boring.facts[index])],
  );
  return [
    element("h2", {}, [id, ""].includes(name) ? id : `${name} (${id})`),
    element("p", {}, rank ? `${rank}  ${DATA.words.rank[rank]}` : DATA.words.unranked),
    ...(boring.log.length ? [drawLog(boring)] : []),
    element("dl", {}, ...facts),
  ];
}
