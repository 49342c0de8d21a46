/* global DATA, WORDS, byId, element, button, fill, loadChunk */
/* exported wireSearch */

const MOST_MATCHES = 8;
const KINDS = ["ward", "station", "town", "place", "shelter"];
const DIGITS = "〇一二三四五六七八九";

function numberOf(kanji) {
  const [tens, ones] = kanji.includes("十") ? kanji.split("十") : [null, kanji];
  return (tens === null ? 0 : 10 * (tens ? DIGITS.indexOf(tens) : 1)) + (ones ? DIGITS.indexOf(ones) : 0);
}

/** 一丁目, １丁目 and 1丁目 are the same place, and so are 霞ヶ関 and 霞ケ関. */
function comparable(text) {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s|大字/g, "")
    .replace(/[ヶヵが]/g, "ケ")
    .replace(/[一二三四五六七八九十]+(?=丁)/g, numberOf);
}

/** [lat, lng] from degrees, or degrees, minutes and seconds, in either order. */
function coordinatesOf(text) {
  const plain = text.normalize("NFKC").replace(/北緯|東経|緯度|経度/g, " ");
  if (/[^\d\s.,、°度分秒'"′″’”NE:()]/i.test(plain)) return null;
  const numbers = (plain.match(/\d+(\.\d+)?/g) ?? []).map(Number);
  if (![2, 4, 6].includes(numbers.length)) return null;
  const [lat, lng] = [numbers.slice(0, numbers.length / 2), numbers.slice(numbers.length / 2)]
    .map(([degrees, minutes = 0, seconds = 0]) => degrees + minutes / 60 + seconds / 3600)
    .sort((first, second) => first - second);
  return lat < 90 && lng > 100 && lng <= 180 ? [lat, lng] : null;
}

function loadPlaces() {
  return loadChunk("search", ({ places }) =>
    [
      ...DATA.wards.map(({ name, centre, bounds }) => ({ kind: "ward", ward: "", name, at: centre, bounds })),
      ...places.map(([kind, ward, name, at, bounds]) => ({ kind, ward: DATA.wards[ward]?.name ?? "", name, at, bounds })),
    ].map((place) => ({
      ...place,
      label: place.kind === "town" || !place.ward ? `${place.ward} ${place.name}`.trim() : `${place.name} (${place.ward})`,
      key: comparable(place.name),
      wardKey: comparable(place.ward),
    })),
  );
}

/** How well a place answers a query, which may be a part of its name or a whole address. */
function fit({ kind, key, wardKey }, query) {
  if (key === query || wardKey + key === query || key === `${query}駅`) return 1000;
  if (key.startsWith(query)) return 500;
  if ((wardKey + key).includes(query)) return 400;
  const address = query.replace(/(\D)(\d{1,2})([-−ー‐の]\d.*)?$/, "$1$2丁目");
  const isNamed = key.length > 1 && (query.includes(key) || address.includes(key));
  if (!isNamed || (kind === "ward" && !query.includes(key))) return 0;
  return kind === "ward" ? 1 : 10 + key.length + (query.includes(wardKey) ? 100 : 0);
}

async function matching(text) {
  const [query, at] = [comparable(text), coordinatesOf(text)];
  if (at) return [{ kind: "point", at, label: fill(WORDS.coordinates, { lat: at[0].toFixed(5), lng: at[1].toFixed(5) }) }];
  if (!query) return [];
  const places = (await loadPlaces())
    .map((place) => [fit(place, query), place])
    .filter(([score]) => score)
    .sort(([a, first], [b, second]) => b - a || KINDS.indexOf(first.kind) - KINDS.indexOf(second.kind))
    .map(([, place]) => place);
  // Borings' names are a large chunk, which a resident's search should not have to load.
  const mayBeBoring = !places.length || /^[ -~]+$/.test(query);
  return [...places, ...(mayBeBoring ? await matchingBorings(query) : [])].slice(0, MOST_MATCHES);
}

async function matchingBorings(query) {
  const borings = await loadChunk("search-borings", ({ areas }) =>
    Object.entries(areas).flatMap(([area, rows]) =>
      rows.map(([id, name]) => ({ kind: "boring", area, id, label: `${name} (${id})`.trim(), keys: [id, name].map(comparable) })),
    ),
  );
  const found = (borings ?? []).filter(({ keys }) => keys.some((key) => key.includes(query)));
  return found.sort((first, second) => second.keys.includes(query) - first.keys.includes(query));
}

/** `go` is called with the place, point or boring that the reader picks. */
function wireSearch(go) {
  const [input, list, count] = [byId("query"), byId("matches"), byId("match-count")];
  let turn = 0;

  function pick(match) {
    turn++;
    list.replaceChildren();
    count.textContent = "";
    go(match);
  }

  async function suggest() {
    const mine = ++turn;
    const matches = await matching(input.value);
    if (mine !== turn) return [];
    const items = matches.map((match) => element("li", {}, button(match.label, () => pick(match))));
    const isMissing = !matches.length && input.value.trim();
    list.replaceChildren(...(isMissing ? [element("li", { class: "none" }, WORDS.not_found)] : items));
    count.textContent = isMissing ? WORDS.not_found : items.length ? fill(WORDS.matches, { count: items.length }) : "";
    return matches;
  }

  input.addEventListener("input", suggest);
  byId("search").addEventListener("submit", async (event) => {
    event.preventDefault();
    (await suggest()).slice(0, 1).forEach(pick);
  });
  byId("search").addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // While Japanese is being typed, these keys choose among the input method's candidates.
    if (event.isComposing) return;
    if (event.key === "Escape") {
      list.replaceChildren();
      input.focus();
    } else if (step && stops.includes(event.target)) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    }
  });
  document.addEventListener("click", ({ target }) => byId("search").contains(target) || list.replaceChildren());
}
