import { fill, h } from "../dom.js";
import { figure } from "../format.js";
import { button } from "../widgets.js";
import { metresPerPixel, roundLength } from "./geography.js";
import { listen } from "./gestures.js";
import { legend } from "./legend.js";
import { paintPin } from "./marks.js";
import { paint, paintHighlight } from "./paint.js";
import { dotNear, shapeAt } from "./shapes.js";
import { TileLayer } from "./tiles.js";
import { toCanvas } from "./view.js";

const PADDING = 14;
const LEAST_ZOOM = 0.2;
const GREATEST_ZOOM = 1e6;
/** While the view moves, the last painting is stretched to follow it; it is repainted after this long at rest. */
const REST_MILLIS = 120;
/** A pointer within this many pixels of a target is on it. */
const REACH = 8;
/** The same for a point of demand: a little more than the radius of its dot. */
const DOT_REACH = 5;
const LONGEST_SCALE_BAR = 120;

/** A canvas that shows a scene, with pan, zoom, hover and click. */
export class MapView {
  /** Called with the cell that was clicked, if any, the place, and whether that is a dot's. @type {(cell: number | null, at: number[], onDot: boolean) => void} */
  onclick = () => {};
  /** Gives a cell's tooltip. @type {(cell: number) => Node | null} */
  describe = () => null;
  /** A map that moves with this one. @type {MapView | undefined} */
  follower;

  #canvas = h("canvas", { tabIndex: 0, role: "application" });
  #painting = h("canvas", "");
  #tooltip = h("div", { className: "tooltip card", hidden: true });
  #scale = h("div", "scale small");
  #credit = h("div", "credit small");
  #legend = h("ul", "legend muted small");
  /** @type {TileLayer | undefined} */
  #tiles;
  /** @type {number[] | null} */
  #pin = null;
  /** @type {Scene} */
  #scene = { domain: [0, 0, 1, 1] };
  /** @type {View | null} */
  #painted = null;
  /** @type {number | null} */
  #selected = null;
  /** @type {number | null} */
  #hovered = null;
  #centre = [0.5, 0.5];
  #zoom = 1;
  #frame = 0;
  #rest = 0;

  /** @param {string} label @param {AbortSignal} signal */
  constructor(label, signal) {
    const canvas = this.#canvas;
    canvas.ariaLabel = `${label}. Arrow keys pan, plus and minus zoom, 0 shows it all, and Enter picks the centre.`;
    const zoom = (/** @type {number} */ by) => this.#zoomAt(by, canvas.clientWidth / 2, canvas.clientHeight / 2);
    const buttons = h(
      "div",
      "zoom",
      button("+", () => zoom(2), { ariaLabel: "Zoom in" }),
      button("−", () => zoom(0.5), { ariaLabel: "Zoom out" }),
      button("⌂", () => this.#reset(), { ariaLabel: "Show it all" }),
    );
    this.window = h("div", "map", canvas, buttons, this.#scale, this.#credit, this.#tooltip);
    this.element = h("div", "", this.window, this.#legend);
    listen(canvas, {
      pan: (dx, dy) => this.#pan(dx, dy),
      zoom: (by, x, y) => this.#zoomAt(by, x, y),
      reset: () => this.#reset(),
      click: (x, y) => this.#click(x, y),
      hover: (at) => this.#hover(at),
    });
    canvas.onfocus = canvas.onblur = () => this.#redraw();
    const resizing = new ResizeObserver(() => this.#repaint());
    resizing.observe(this.window);
    signal.addEventListener("abort", () => resizing.disconnect());
    addEventListener("themechange", () => this.#repaint(), { signal });
  }

  /** Keeps the view unless the domain has changed. @param {Scene} scene */
  show(scene) {
    const moved = String(scene.domain) !== String(this.#scene.domain);
    this.#scene = scene;
    this.#tiles = scene.tiles && (this.#tiles ?? new TileLayer(scene.tiles));
    fill(this.#credit, this.#tiles?.attribution);
    fill(this.#legend, ...legend(scene));
    this.#hover(null);
    if (moved) this.#reset();
    this.#repaint();
  }

  /** @param {number | null} cell @param {boolean} reveal whether to bring it into view */
  select(cell, reveal = false) {
    this.#selected = cell;
    const box = this.#scene.shapes?.find((shape) => shape.cell === cell)?.box;
    if (reveal && box) {
      const [left, bottom, right, top] = this.#scene.domain;
      const share = Math.max((box[2] - box[0]) / (right - left), (box[3] - box[1]) / (top - bottom));
      if (share > 0.1) this.#reset();
      else this.#moveTo((box[0] + box[2]) / 2, (box[1] + box[3]) / 2, 0.25 / share);
    }
    this.#redraw();
  }

  /** Marks a point, or none. @param {number[] | null} at */
  pin(at) {
    this.#pin = at;
    this.#redraw();
  }

  /** @returns {View} */
  #view() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const { domain, squeeze = 1 } = this.#scene;
    const scaleY =
      this.#zoom *
      Math.min(
        (width - 2 * PADDING) / squeeze / (domain[2] - domain[0]),
        (height - 2 * PADDING) / (domain[3] - domain[1]),
      );
    const scaleX = scaleY * squeeze;
    const [x, y] = this.#centre;
    return { left: x - width / 2 / scaleX, top: y + height / 2 / scaleY, scaleX, scaleY, width, height };
  }

  /** @param {number} x @param {number} y */
  #toScene(x, y) {
    const view = this.#view();
    return [view.left + x / view.scaleX, view.top - y / view.scaleY];
  }

  /** @param {number} x @param {number} y */
  #click(x, y) {
    const at = this.#toScene(x, y);
    const dot = dotNear(this.#scene.dots ?? [], at, this.#view(), DOT_REACH);
    this.onclick(this.#cellAt(x, y), dot?.slice(0, 2) ?? at, !!dot);
  }

  /** @param {number} x @param {number} y */
  #cellAt(x, y) {
    const view = this.#view();
    const [atX, atY] = this.#toScene(x, y);
    const dot = dotNear(this.#scene.dots ?? [], [atX, atY], view, DOT_REACH);
    if (dot) return dot[2] < 0 ? null : dot[2];
    const marker = this.#scene.markers?.find(
      (marker) => Math.hypot((marker.x - atX) * view.scaleX, (marker.y - atY) * view.scaleY) <= REACH,
    );
    return (shapeAt(this.#scene.shapes ?? [], atX, atY) ?? marker)?.cell ?? null;
  }

  /** @param {number[] | null} at */
  #hover(at) {
    const cell = at && this.#cellAt(at[0], at[1]);
    const tip = this.#tooltip;
    if (cell !== this.#hovered) {
      this.#hovered = cell;
      tip.hidden = !fill(tip, cell !== null && this.describe(cell)).firstChild;
      this.#redraw();
    }
    if (at && !tip.hidden) {
      const beside = (/** @type {number} */ place, /** @type {number} */ size, /** @type {number} */ room) =>
        `${place + 16 + size < room ? place + 16 : Math.max(0, place - 16 - size)}px`;
      tip.style.left = beside(at[0], tip.offsetWidth, this.#canvas.clientWidth);
      tip.style.top = beside(at[1], tip.offsetHeight, this.#canvas.clientHeight);
    }
  }

  #reset() {
    const [left, bottom, right, top] = this.#scene.domain;
    this.#moveTo((left + right) / 2, (bottom + top) / 2, 1);
  }

  /** @param {number} dx @param {number} dy */
  #pan(dx, dy) {
    const view = this.#view();
    this.#moveTo(this.#centre[0] - dx / view.scaleX, this.#centre[1] + dy / view.scaleY, this.#zoom);
  }

  /** @param {number} factor @param {number} x @param {number} y */
  #zoomAt(factor, x, y) {
    const zoom = Math.min(GREATEST_ZOOM, Math.max(LEAST_ZOOM, this.#zoom * factor));
    const [centreX, centreY] = this.#toScene(x, y).map((at, k) => at + ((this.#centre[k] - at) * this.#zoom) / zoom);
    this.#moveTo(centreX, centreY, zoom);
  }

  /** @param {number} x @param {number} y @param {number} zoom */
  #moveTo(x, y, zoom) {
    for (const map of this.follower ? [this, this.follower] : [this]) {
      map.#centre = [x, y];
      map.#zoom = zoom;
      map.#hover(null);
      map.#redraw();
      map.#repaintAtRest();
    }
  }

  #repaintAtRest() {
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.#repaint(), REST_MILLIS);
  }

  #repaint() {
    this.#painted = null;
    this.#redraw();
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#canvas.clientWidth > 2 * PADDING) this.#draw(this.#view());
    });
  }

  /** @param {View} view */
  #draw(view) {
    if (!this.#painted) {
      const pen = blank(this.#painting, view);
      this.#tiles?.paint(pen, view, this.#scene, () => this.#repaintAtRest());
      paint(pen, view, this.#scene, this.#tiles ? null : getComputedStyle(this.window).backgroundColor);
      this.#painted = view;
    }
    const pen = blank(this.#canvas, view);
    const { left, top, scaleX, width, height } = this.#painted;
    const [x, y] = toCanvas(view, left, top);
    pen.drawImage(this.#painting, x, y, (width * view.scaleX) / scaleX, (height * view.scaleX) / scaleX);
    for (const cell of new Set([this.#hovered, this.#selected])) {
      if (cell !== null) paintHighlight(pen, view, this.#scene, cell);
    }
    const target = this.#scene.markers?.find(({ cell }) => cell === this.#selected);
    if (this.#pin) paintPin(pen, view, this.#pin, target);
    this.#showScale(view);
    if (this.#canvas.matches(":focus-visible")) {
      pen.fillStyle = "#1b2340";
      pen.fillRect(view.width / 2 - 9, view.height / 2 - 1, 18, 2);
      pen.fillRect(view.width / 2 - 1, view.height / 2 - 9, 2, 18);
    }
  }

  /** In metres on the ground if the map's place is known, and otherwise in its own units. @param {View} view */
  #showScale(view) {
    const metres = metresPerPixel(view, this.#scene);
    const perPixel = metres ?? 1 / view.scaleX;
    const length = roundLength(LONGEST_SCALE_BAR * perPixel);
    this.#scale.style.width = `${length / perPixel}px`;
    fill(this.#scale, !metres ? figure(length) : length < 1000 ? `${figure(length)} m` : `${figure(length / 1000)} km`);
  }
}

/** Clears a canvas, and gives a pen for it that counts in CSS pixels. @param {HTMLCanvasElement} canvas @param {View} view */
function blank(canvas, view) {
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(view.height * devicePixelRatio);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(canvas.width / view.width, canvas.height / view.height);
  return pen;
}
