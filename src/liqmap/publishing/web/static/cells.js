/* global DATA, element, loadChunk, TILE */
/* exported cellAt, columnAt, drawCells, swatch, legendItems, shortLegend */

const SIDE = DATA.cells.side;
const LEAST_CELL_PIXELS = 1.5;

const rowAt = (lat) => Math.floor(lat * DATA.cells.rowsPerDegree);
const colAt = (lng) => Math.floor((lng - 100) * DATA.cells.colsPerDegree);
const squareOf = (index) => Math.floor(index / SIDE);

/** All that is known of the cell at a place: its legend entry in each theme, and its values. */
async function cellAt({ lat, lng }) {
  const { planes, spotPlanes, rowsPerDegree, colsPerDegree } = DATA.cells;
  const [row, col] = [rowAt(lat), colAt(lng)];
  const key = `${squareOf(row)}-${squareOf(col)}`;
  const [colours, spot] = await Promise.all([loadChunk(`cells-0-${key}`), loadChunk(`spot-${key}`)]);
  const value = ({ bytes }, plane) => bytes[(plane * SIDE + (row % SIDE)) * SIDE + (col % SIDE)];
  if (!colours || !value(colours, 0)) return null;
  const entryOf = (name, plane) => DATA.themes[name].find(({ code }) => code === value(colours, plane) - 1);
  return {
    ...Object.fromEntries(planes.map((name, plane) => [name, entryOf(name, plane)])),
    ...Object.fromEntries(spotPlanes.map((name, plane) => [name, value(spot, plane)])),
    bounds: [0, 1].map((step) => [(row + step) / rowsPerDegree, 100 + (col + step) / colsPerDegree]),
  };
}

/** The log, water depth and indices that give a cell's rank, or the rule that does. */
async function columnAt({ lat, lng }) {
  const [row, col] = [rowAt(lat), colAt(lng)];
  const { columns, bytes } = await loadChunk(`column-${squareOf(row)}-${squareOf(col)}`);
  const at = 2 * ((row % SIDE) * SIDE + (col % SIDE));
  const [log, rank, rule, ...facts] = columns[bytes[at] + 256 * bytes[at + 1] - 1];
  return { log, rank, rule, facts };
}

/** One period of a legend entry's pattern, as pixels. */
function patternOf({ colour, pattern }) {
  const { period, ink } = DATA.style;
  const rgbOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const plain = rgbOf(colour);
  // At full strength the ink would hide the names and lines that lie over it.
  const isDark = 0.3 * plain[0] + 0.59 * plain[1] + 0.11 * plain[2] < 140;
  const softInk = rgbOf(isDark ? "#ffffff" : ink).map((value, index) => (value + plain[index]) / 2);
  const pixels = new Uint8ClampedArray(4 * period * period);
  for (let y = 0; y < period; y++) {
    for (let x = 0; x < period; x++) {
      const rising = (x + y) % period === 0;
      const falling = x === y;
      const inked = { stripes: rising, dots: rising && falling, cross: rising || falling };
      pixels.set([...(inked[pattern] ? softInk : plain), 255], 4 * (y * period + x));
    }
  }
  return new Uint32Array(pixels.buffer);
}

/** Fill a canvas; `patternAt` gives each pixel's pattern, or nothing to leave it clear. */
function paint(canvas, patternAt) {
  const { period } = DATA.style;
  const image = new ImageData(canvas.width, canvas.height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const pattern = patternAt(x, y);
      if (pattern) pixels[y * image.width + x] = pattern[(y % period) * period + (x % period)];
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function swatch(entry) {
  const pattern = patternOf(entry);
  return paint(element("canvas", { width: 22, height: 16, class: "swatch", "aria-hidden": true }), () => pattern);
}

/** A line for each label, with the swatches of all the entries that have it. */
function legendItems(entries, name = "label") {
  const labels = [...new Set(entries.map((entry) => entry[name]))];
  return labels.map((label) =>
    element("li", {}, element("span", { class: "swatches" }, ...entries.filter((entry) => entry[name] === label).map(swatch)), label),
  );
}

/** The legend as a phone has room for it. */
function shortLegend(entries) {
  return legendItems(entries, "short");
}

/** Paints cells straight into a tile; a polygon for each would be far too slow. */
async function drawCells(tile, theme) {
  const cellPixels = tile.world / 360 / DATA.cells.colsPerDegree;
  const wanted = Math.ceil(Math.log2(LEAST_CELL_PIXELS / cellPixels));
  const level = Math.min(Math.max(wanted, 0), DATA.cells.levels - 1);
  const places = Array.from({ length: TILE }, (_, offset) => tile.placeAt(offset + 0.5));
  const rows = places.map(({ lat }) => rowAt(lat) >> level);
  const cols = places.map(({ lng }) => colAt(lng) >> level);
  const squares = {};
  const loading = [...new Set(rows.map(squareOf))].flatMap((down) => {
    squares[down] = {};
    return [...new Set(cols.map(squareOf))].map(async (across) => {
      squares[down][across] = (await loadChunk(`cells-${level}-${down}-${across}`))?.bytes;
    });
  });
  const [areas] = await Promise.all([tile.areas(), ...loading]);

  const patterns = [];
  for (const entry of DATA.themes[theme]) patterns[entry.code + 1] = patternOf(entry);
  const start = DATA.cells.planes.indexOf(theme) * SIDE * SIDE;
  paint(tile.canvas, (x, y) => {
    const bytes = squares[squareOf(rows[y])][squareOf(cols[x])];
    return bytes && patterns[bytes[start + (rows[y] % SIDE) * SIDE + (cols[x] % SIDE)]];
  });
  tile.context.globalCompositeOperation = "destination-in";
  tile.fill(tile.trace(areas.flatMap(({ wards }) => wards.flatMap(({ rings }) => rings))), "#000");
}
