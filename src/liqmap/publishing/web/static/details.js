/* global L, DATA, WORDS, element, button, fill, areasIn, contains, cellAt, columnAt, swatch, boringsNear, loadBorings */
/* exported spotAt, spotDetails */

const UNKNOWN = 255;
const NEARBY_BORINGS = 3;
const NEARBY_M = 2000;

const paragraph = (text, kind = "") => element("p", { class: kind }, text);
const roundedMetres = (metres) => Math.max(Math.round(metres / 10) * 10, 10).toLocaleString("en");

/** The ward, town and cell at a place; null beyond the mapped wards. */
async function spotAt(place) {
  const [areas, cell] = await Promise.all([areasIn(place.toBounds(1)), cellAt(place)]);
  const holder = (kind) => areas.flatMap((area) => area[kind]).find((shape) => contains(shape, place));
  const ward = holder("wards");
  return cell && ward ? { place, cell, ward, town: holder("towns") } : null;
}

function verdict(heading, entry, text, sentences) {
  return element(
    "section",
    {},
    element("h3", {}, heading),
    element("p", { class: "verdict" }, swatch(entry), text),
    ...sentences.filter(Boolean).map((sentence) => paragraph(sentence)),
  );
}

function rankPart(cell) {
  const { key } = cell.rank;
  const rank = key[0];
  if (!DATA.words.rank_class[rank]) {
    const isOutside = cell.basis.key === "outside";
    const reason = fill(WORDS.reason, { reason: DATA.cells.reasons[cell.reason] });
    const sentences = [cell.reason && reason, WORDS.not_safe];
    return verdict(DATA.words.part.rank, cell.rank, isOutside ? WORDS.not_covered : DATA.words.unranked, sentences);
  }
  const [a, c] = [cell.p_a_pct, cell.p_c_pct];
  const isEstimate = cell.basis.key !== "boring";
  const isCautious = key === "C_cautious" || (rank === "B" && a > 50);
  return verdict(DATA.words.part.rank, cell.rank, fill(WORDS.ranked, { rank, meaning: DATA.words.rank_class[rank] }), [
    !isEstimate && fill(WORDS.boring, { size: DATA.cells.size_m }),
    fill(isEstimate ? WORDS.finds : WORDS.another_finds, { often: DATA.inTen[Math.round(c / 10)] }),
    fill(WORDS.chances, { a, b: Math.max(100 - a - c, 0), c }),
    isEstimate && isCautious && whyCautious(rank, a, c),
    isEstimate && fill(WORDS.interpolated, { size: DATA.cells.size_m }),
  ]);
}

/** The rule that made the class worse than the likeliest one, if the chances show that one did. */
function whyCautious(rank, a, c) {
  const { doubt, least_a: leastA, most_c: mostC } = DATA.rule;
  const isByChances = rank === "C" ? c >= doubt : a <= leastA || c >= mostC;
  return isByChances ? fill(WORDS[`why_${rank}`], DATA.rule) : WORDS.why_other;
}

function tendencyPart(cell) {
  const landform = DATA.cells.landforms[cell.landform];
  return verdict(DATA.words.part.tendency, cell.susceptibility, cell.susceptibility.label, [
    landform && fill(WORDS.on_landform, { landform }),
    cell.rank.key === "A" && ["1", "2"].includes(cell.susceptibility.key) && WORDS.differs,
    cell.history && WORDS.history,
  ]);
}

function plPart(cell) {
  return verdict(DATA.words.part.pl, cell.pl, cell.pl.label, [WORDS.pl_meaning]);
}

function waterPart(cell) {
  const [middle, shallow, deep] = ["depth", "shallow", "deep"].map((name) =>
    (cell[`water_${name}_m`] * DATA.cells.waterStep).toFixed(1),
  );
  const basis = cell.water.key.split("_")[0];
  const isAssumed = basis === "assumed";
  return verdict(DATA.words.layer.water, cell.water, fill(isAssumed ? WORDS.water_assumed : WORDS.water_at, { middle }), [
    fill(isAssumed ? WORDS.water_not_measured : WORDS.water_range, { shallow, deep, basis: DATA.words.water_basis[basis] }),
  ]);
}

/** For engineers, and loaded only when it is opened. */
function columnPart({ place }, openBoring) {
  const summary = element("summary", {}, WORDS.column);
  const part = element("details", {}, summary);
  part.addEventListener("toggle", async () => part.open && part.replaceChildren(summary, ...(await columnLines(place, openBoring))));
  return part;
}

async function columnLines(place, openBoring) {
  const { log, rank, rule, facts } = await columnAt(place);
  if (rule) return [paragraph(fill(WORDS.by_rule, { rank })), paragraph(DATA.words.column_rule[rule])];
  const boring = log && (await loadBorings(log[1])).find(({ id }) => id === log[0]);
  const rows = DATA.cells.columnFacts
    .map((name, index) => [name, facts[index]])
    .filter(([name, value]) => value !== null && (value || name !== "column_cut_m"));
  const open = () => {
    const metres = roundedMetres(place.distanceTo(boring.at));
    return element("div", { class: "actions" }, button(fill(WORDS.column_log, { name: boring.name || boring.id, metres }), () => openBoring(boring)));
  };
  return [
    paragraph(WORDS.column_meaning),
    paragraph(fill(WORDS.column_rank, { rank, meaning: DATA.words.rank_meaning[rank] })),
    element("dl", {}, ...rows.flatMap(([name, value]) => [element("dt", {}, DATA.words.column[name]), element("dd", {}, `${value}`)])),
    boring ? open() : paragraph(WORDS.column_elsewhere, "small"),
  ];
}

async function nearestShelter(place) {
  const areas = await areasIn(place.toBounds(2 * NEARBY_M));
  const [nearest] = areas
    .flatMap(({ names }) => names.filter(({ kind }) => kind === "shelter"))
    .map(({ name, at, tsunami }) => ({ name, tsunami, metres: L.latLng(at).distanceTo(place) }))
    .sort((first, second) => first.metres - second.metres);
  if (!(nearest?.metres <= NEARBY_M)) return [];
  const words = DATA.words.shelter;
  return [
    paragraph(fill(WORDS.shelter, { name: nearest.name, metres: roundedMetres(nearest.metres) })),
    paragraph(`${nearest.tsunami ? words.is_for_tsunami : words.may_not_be} ${words.tsunami}`, nearest.tsunami ? "" : "warning"),
    paragraph(words.cautions, "small"),
  ];
}

/** Buttons that open the nearest ranked borings, on which the cell's rank mostly rests. */
async function nearbyBorings({ place, cell }, openBoring) {
  if (cell.p_c_pct === UNKNOWN) return [];
  const borings = await boringsNear(place, Math.min(DATA.rule.reach_m, NEARBY_M));
  const buttons = borings
    .filter(({ rank }) => rank >= 0)
    .slice(0, NEARBY_BORINGS)
    .map((boring) =>
      button(`${DATA.ranks[boring.rank]} · ${roundedMetres(boring.metres)} m · ${boring.name || boring.id}`, () => openBoring(boring)),
    );
  const notes = DATA.hasWithheld ? [paragraph(WORDS.withheld, "small")] : [];
  if (!buttons.length) return notes;
  return [element("h3", {}, WORDS.nearby), element("div", { id: "nearby" }, ...buttons), ...notes];
}

/** A place in plain sentences, beginning with the part that the map now shows. */
async function spotDetails(spot, theme, { openBoring, actions }) {
  const { place, cell, ward, town } = spot;
  const parts = [
    ...(DATA.hasRanks ? [["rank", rankPart(cell)]] : []),
    ["susceptibility", tendencyPart(cell)],
    ...(cell.pl.key === "step" && (DATA.hasOwnShaking || theme === "pl") ? [["pl", plPart(cell)]] : []),
    ...(DATA.hasRanks && cell.water_depth_m !== UNKNOWN ? [["water", waterPart(cell)]] : []),
  ].sort(([first], [second]) => theme.startsWith(second) - theme.startsWith(first));
  const [shelter, borings] = await Promise.all([nearestShelter(place), nearbyBorings(spot, openBoring)]);
  // The brief line lets a phone show every answer without scrolling.
  const brief = parts
    .slice(1)
    .filter(([name]) => name !== "water")
    .map(([name, part]) => paragraph(`${WORDS[`brief_${name}`]}${part.children[1].textContent}`, "brief"));
  parts[0][1].children[1].after(...brief);
  return [
    element("h2", {}, `${ward.name} ${town?.name ?? ""}`),
    ...parts.map(([, part]) => part),
    ...ward.warnings.map((warning) => paragraph(fill(WORDS.of_ward, { ward: ward.name, warning }), "warning")),
    ...shelter,
    element("div", { class: "actions" }, ...actions),
    ...borings,
    ...(cell.p_c_pct === UNKNOWN ? [] : [columnPart(spot, openBoring)]),
  ];
}
