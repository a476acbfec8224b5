import { INK, paintDots, paintMarker, paintMarkers } from "./marks.js";
import { inSight, rectangle, toCanvas } from "./view.js";

/** The tone at which a cell has its own colour, as in the gateway's pictures. */
const PLAIN = 0.3;
const UNSERVED = "#dcdfe6";
/** The opacities of cells over tiles, and under the points that they share out. */
const OVER_TILES = 0.62;
const UNDER_DOTS = 0.3;
/** Points of a ring that are nearer than this, in pixels, add nothing. */
const FINEST = 0.6;
const THINNEST_BORDERED = 4;

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Shape} shape */
function trace(pen, view, shape) {
  pen.beginPath();
  for (const ring of shape.rings) {
    let lastX = Infinity;
    let lastY = Infinity;
    for (let k = 0; k < ring.length; k += 2) {
      const x = (ring[k] - view.left) * view.scaleX;
      const y = (view.top - ring[k + 1]) * view.scaleY;
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST) continue;
      if (k === 0) pen.moveTo(x, y);
      else pen.lineTo(x, y);
      lastX = x;
      lastY = y;
    }
    pen.closePath();
  }
}

/**
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene
 * @param {string | null} ground its colour, or null if tiles are to show through
 */
export function paint(pen, view, scene, ground) {
  const visible = (/** @type {Shape[]} */ shapes = []) => shapes.filter((shape) => inSight(view, shape.box));
  const shapes = visible(scene.shapes);
  const domain = rectangle(view, scene.domain);
  pen.lineJoin = "round";
  if (ground && (!scene.shapes || scene.dots) && scene.markers) {
    pen.fillStyle = scene.shapes ? "#fff" : "#b8c8e6";
    pen.fillRect(...domain);
  }
  pen.globalAlpha = scene.dots ? UNDER_DOTS : ground ? 1 : OVER_TILES;
  for (const shape of shapes) fillShape(pen, view, shape, shape.colour);
  for (const shape of visible(scene.unserved)) fillShape(pen, view, shape, UNSERVED);
  pen.globalAlpha = 1;
  if (scene.density) pen.drawImage(shade(scene.density, ground), ...domain);
  for (const shape of visible(scene.unserved)) fillShape(pen, view, shape, hatch(pen, "rgb(27 35 64 / 30%)", 1));
  paintOutlines(pen, view, visible(scene.outlines));
  paintBorders(pen, view, shapes);
  for (const shape of visible(scene.changed)) fillShape(pen, view, shape, hatch(pen, "#a3123a", -1));

  if (scene.dots) paintDots(pen, view, scene.dots, scene.colours ?? []);
  if (scene.boxes) paintBoxes(pen, view, scene.boxes);
  paintMarkers(pen, view, scene.markers ?? []);
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Shape} shape @param {string | CanvasPattern} style */
function fillShape(pen, view, shape, style) {
  trace(pen, view, shape);
  pen.fillStyle = style;
  pen.fill("evenodd");
}

/** @type {Map<string, CanvasPattern | null>} */
const hatches = new Map();

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {number} slope 1 or −1 */
function hatch(pen, colour, slope) {
  if (!hatches.has(colour)) {
    const stripe = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(5, 5).getContext("2d"));
    stripe.fillStyle = colour;
    stripe.fillRect(0, 0, 1.5, 5);
    hatches.set(colour, pen.createPattern(stripe.canvas, "repeat"));
    hatches.get(colour)?.setTransform(new DOMMatrix().rotate(45 * slope));
  }
  return hatches.get(colour) ?? colour;
}

/** Regions too small to tell apart are left out, since their outlines would be a grey smear. @param {CanvasRenderingContext2D} pen @param {View} view @param {Shape[]} regions */
function paintOutlines(pen, view, regions) {
  pen.strokeStyle = "rgb(27 35 64 / 32%)";
  pen.lineWidth = 0.6;
  for (const region of regions.filter(({ thickness }) => thickness * view.scaleY >= 1.5)) {
    trace(pen, view, region);
    pen.stroke();
  }
}

/**
 * A thin cell has a thinner border, or none, since the border would cover it.
 *
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Shape[]} shapes
 */
function paintBorders(pen, view, shapes) {
  pen.strokeStyle = "#fff";
  for (const shape of shapes) {
    const pixels = shape.thickness * view.scaleY;
    if (pixels < THINNEST_BORDERED) continue;
    pen.lineWidth = Math.min(1.25, pixels / 12);
    trace(pen, view, shape);
    pen.stroke();
  }
}

/** @type {WeakMap<ImageBitmap, { ground: string | null, canvas: OffscreenCanvas }>} */
const shades = new WeakMap();

/**
 * The gateway's grey density as an overlay: from paper to ink as it gets denser, and a veil of the ground where there is no mass.
 *
 * @param {ImageBitmap} density @param {string | null} ground
 */
function shade(density, ground) {
  const known = shades.get(density);
  if (known?.ground === ground) return known.canvas;
  const canvas = new OffscreenCanvas(density.width, density.height);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  pen.drawImage(density, 0, 0);
  const image = pen.getImageData(0, 0, canvas.width, canvas.height);
  const veil = ground ? [...(ground.match(/\d+/g) ?? []).slice(0, 3).map(Number), 217] : [0, 0, 0, 0];
  const paper = [255, 255, 255, 0];
  const ink = [0x1b, 0x23, 0x40, 0];
  for (let k = 0; k < image.data.length; k += 4) {
    const above = 1 - image.data[k] / 255 - PLAIN;
    paper[3] = (-80 * above) / PLAIN;
    ink[3] = (145 * above) / (1 - PLAIN);
    image.data.set(image.data[k + 3] === 0 ? veil : above < 0 ? paper : ink, k);
  }
  pen.putImageData(image, 0, 0);
  shades.set(density, { ground, canvas });
  return canvas;
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {number[][]} boxes */
function paintBoxes(pen, view, boxes) {
  pen.fillStyle = "rgb(20 60 150 / 62%)";
  pen.strokeStyle = "rgb(255 255 255 / 70%)";
  pen.lineWidth = 0.6;
  for (const box of boxes.filter((box) => inSight(view, box))) {
    const [x, y, width, height] = rectangle(view, box);
    pen.fillRect(x, y, Math.max(1, width), Math.max(1, height));
    if (width > 3.5) pen.strokeRect(x, y, width, height);
  }
}

/**
 * Outlines one cell and marks its target.
 *
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene @param {number} cell
 */
export function paintHighlight(pen, view, scene, cell) {
  const shape = scene.shapes?.find((shape) => shape.cell === cell);
  const marker = scene.markers?.find((marker) => marker.cell === cell);
  if (shape) {
    trace(pen, view, shape);
    pen.lineJoin = "round";
    pen.fillStyle = "rgb(255 255 255 / 22%)";
    pen.fill("evenodd");
    for (const [k, colour] of ["#fff", INK].entries()) {
      pen.strokeStyle = colour;
      pen.lineWidth = 4 - 2 * k;
      pen.stroke();
    }
  }
  if (marker) {
    const [x, y] = toCanvas(view, marker.x, marker.y);
    paintMarker(pen, x, y, 7.5, marker.colour);
  }
}
