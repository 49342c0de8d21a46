/* global L, DATA, WORDS, element, loadArea, areasIn */
/* exported TILE, NEAR_ZOOM, Tile, PaintedLayer */

const TILE = 256;
// From this zoom the outlines are those of each area, and below it the overview's.
const NEAR_ZOOM = 13;
// A tile also draws what lies this many pixels beyond it, so that no symbol is cut at its edge.
const TILE_MARGIN = 12;

/** A map tile's canvas, drawn on in latitude and longitude. */
class Tile {
  constructor(canvas, { x, y, z }, sharpness = canvas.width / TILE) {
    Object.assign(this, { canvas, zoom: z, left: x * TILE, top: y * TILE, world: TILE * 2 ** z });
    this.context = canvas.getContext("2d");
    this.context.scale(sharpness, sharpness);
    this.context.lineJoin = "round";
    this.bounds = L.latLngBounds(this.placeAt(-TILE_MARGIN), this.placeAt(TILE + TILE_MARGIN));
  }

  placeAt(offset) {
    return L.CRS.EPSG3857.pointToLatLng(L.point(this.left + offset, this.top + offset), this.zoom);
  }

  pixel([lat, lng]) {
    const down = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI);
    return [(lng / 360 + 0.5) * this.world - this.left, down * this.world - this.top];
  }

  async areas() {
    return this.zoom < NEAR_ZOOM ? [await loadArea("overview")] : areasIn(this.bounds);
  }

  trace(paths) {
    const { bounds } = this;
    const [south, north, west, east] = [bounds.getSouth(), bounds.getNorth(), bounds.getWest(), bounds.getEast()];
    const shape = new Path2D();
    for (const path of paths) {
      if (path.north < south || path.south > north || path.east < west || path.west > east) continue;
      path.forEach((place, index) => shape[index ? "lineTo" : "moveTo"](...this.pixel(place)));
    }
    return shape;
  }

  /** Left blank, a tile whose chunk did not load could be taken for ground without a hazard. */
  markMissing(error) {
    if (!Object.hasOwn(DATA.chunks, error.message)) throw error;
    Object.assign(this.context, { fillStyle: "#555", font: "14px sans-serif", textAlign: "center" });
    this.context.fillText(WORDS.not_loaded, TILE / 2, TILE / 2);
  }

  fill(shape, fillStyle) {
    Object.assign(this.context, { fillStyle }).fill(shape, "evenodd");
  }

  stroke(shape, strokeStyle, lineWidth, dash = []) {
    this.context.setLineDash(dash);
    Object.assign(this.context, { strokeStyle, lineWidth }).stroke(shape);
  }
}

/** A layer whose tiles `draw` paints, once it has loaded what it needs. */
const PaintedLayer = L.GridLayer.extend({
  initialize(draw, options) {
    L.GridLayer.prototype.initialize.call(this, { sharpness: Math.min(devicePixelRatio, 2), ...options });
    this.draw = draw;
  },

  createTile(coords, done) {
    const side = Math.round(TILE * this.options.sharpness);
    const canvas = element("canvas", { width: side, height: side });
    const tile = new Tile(canvas, coords);
    this.draw(tile)
      .catch((error) => tile.markMissing(error))
      .finally(() => done(null, canvas));
    return canvas;
  },
});
