import { toLonLat, toMercator } from "./geography.js";

const TILE_PIXELS = 256;
/** The tiles are warped onto the problem's own map in squares of this many pixels, each by an affine transform. */
const PATCH = 64;
const DEEPEST_ZOOM = 18;
const MOST_KEPT = 400;

/** The operator's map tiles, in the usual {z}/{x}/{y} scheme. */
export class TileLayer {
  /** @type {Map<string, HTMLImageElement>} */
  #images = new Map();
  #url;

  /** @param {TileSource} source */
  constructor({ url, attribution }) {
    this.#url = url;
    this.attribution = attribution;
  }

  /** @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene @param {() => void} onload */
  paint(pen, view, { geography, domain }, onload) {
    const place = (/** @type {number} */ x, /** @type {number} */ y) => {
      const lonLat = geography && toLonLat(geography, domain, view.left + x / view.scaleX, view.top - y / view.scaleY);
      return lonLat && Math.abs(lonLat[1]) < 90 ? toMercator(lonLat) : null;
    };
    /** @param {number[]} from @param {number[]} to */
    const step = (from, to) => [to[0] - from[0] - Math.round(to[0] - from[0]), to[1] - from[1]];
    const [middle, beside] = [0, 1].map((pixels) => place(view.width / 2 + pixels, view.height / 2));
    if (!middle || !beside) return;
    const zoom = Math.round(-Math.log2(TILE_PIXELS * Math.hypot(...step(middle, beside))));
    for (let x = 0; x < view.width; x += PATCH) {
      for (let y = 0; y < view.height; y += PATCH) {
        const [origin, right, below] = [place(x, y), place(x + PATCH, y), place(x, y + PATCH)];
        if (!origin || !right || !below) continue;
        const toWorld = new DOMMatrix([...step(origin, right), ...step(origin, below), ...origin]);
        pen.save();
        pen.beginPath();
        pen.rect(x, y, PATCH, PATCH);
        pen.clip();
        pen.transform(PATCH, 0, 0, PATCH, x, y);
        this.#paintPatch(pen, toWorld, Math.max(0, Math.min(DEEPEST_ZOOM, zoom)), onload);
        pen.restore();
      }
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen in which the patch is the unit square
   * @param {DOMMatrix} toWorld from that square to the Mercator square @param {number} zoom @param {() => void} onload
   */
  #paintPatch(pen, toWorld, zoom, onload) {
    const count = 2 ** zoom;
    const toTiles = new DOMMatrix().scale(count).multiply(toWorld);
    const corners = [0, 1, 2, 3].map((k) => toTiles.transformPoint({ x: k % 2, y: k >> 1 }));
    const [columns, rows] = [corners.map(({ x }) => Math.floor(x)), corners.map(({ y }) => Math.floor(y))];
    const [west, north] = [Math.min(...columns), Math.max(0, Math.min(...rows))];
    // Near a pole, a patch can span a whole row of tiles.
    const [east, south] = [Math.min(west + 2, Math.max(...columns)), Math.min(north + 2, count - 1, Math.max(...rows))];
    const { a, b, c, d, e, f } = toTiles.inverse().translate(west, north);
    if (Number.isNaN(a)) return;
    pen.transform(a, b, c, d, e, f);
    for (let column = west; column <= east; column++) {
      for (let row = north; row <= south; row++) {
        const image = this.#image(zoom, ((column % count) + count) % count, row, onload);
        if (image.naturalWidth > 0) pen.drawImage(image, column - west, row - north, 1.002, 1.002);
      }
    }
  }

  /** @param {number} z @param {number} x @param {number} y @param {() => void} onload */
  #image(z, x, y, onload) {
    const src = this.#url.replace("{z}", String(z)).replace("{x}", String(x)).replace("{y}", String(y));
    const image = this.#images.get(src) ?? Object.assign(new Image(), { referrerPolicy: "strict-origin", onload, src });
    this.#images.delete(src);
    this.#images.set(src, image);
    if (this.#images.size > MOST_KEPT) this.#images.delete(this.#images.keys().next().value ?? "");
    return image;
  }
}
