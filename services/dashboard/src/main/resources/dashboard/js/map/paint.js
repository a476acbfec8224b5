/** The cells are light in both themes, so what is drawn on them is always this dark. */
const INK = "#1b2340";
/** The tone at which a cell has its own colour, as in the gateway's pictures. */
const PLAIN = 0.3;
const MOST_LABELS = 250;
/** Points of a ring that are nearer than this, in pixels, add nothing. */
const FINEST = 0.6;
const THINNEST_BORDERED = 4;

/** @param {View} view @param {number} x @param {number} y */
export const toCanvas = (view, x, y) => [(x - view.left) * view.scaleX, (view.top - y) * view.scaleY];

/** @param {View} view @param {number[]} box @returns {[number, number, number, number]} */
function rectangle(view, box) {
  const [x, y] = toCanvas(view, box[0], box[3]);
  return [x, y, (box[2] - box[0]) * view.scaleX, (box[3] - box[1]) * view.scaleY];
}

/** @param {View} view @param {number[]} box */
function inSight(view, box) {
  const [x, y, width, height] = rectangle(view, box);
  return x <= view.width && y <= view.height && x + width >= 0 && y + height >= 0;
}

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

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene @param {string} ground its colour */
export function paint(pen, view, scene, ground) {
  const shapes = (scene.shapes ?? []).filter((shape) => inSight(view, shape.box));
  const domain = rectangle(view, scene.domain);
  pen.lineJoin = "round";
  if (!scene.shapes && scene.markers) {
    pen.fillStyle = "#b8c8e6";
    pen.fillRect(...domain);
  }
  for (const shape of shapes) {
    trace(pen, view, shape);
    pen.fillStyle = shape.colour;
    pen.fill("evenodd");
  }
  paintBorders(pen, view, shapes);
  if (scene.density) pen.drawImage(shade(scene.density, ground), ...domain);

  if (scene.boxes) paintBoxes(pen, view, scene.boxes);
  paintMarkers(pen, view, scene.markers ?? []);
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

/** @type {WeakMap<ImageBitmap, { ground: string, canvas: OffscreenCanvas }>} */
const shades = new WeakMap();

/**
 * The gateway's grey density as an overlay: from paper to ink as it gets denser, and a veil of the ground where there is no mass.
 *
 * @param {ImageBitmap} density @param {string} ground
 */
function shade(density, ground) {
  const known = shades.get(density);
  if (known?.ground === ground) return known.canvas;
  const canvas = new OffscreenCanvas(density.width, density.height);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  pen.drawImage(density, 0, 0);
  const image = pen.getImageData(0, 0, canvas.width, canvas.height);
  const veil = [...(ground.match(/\d+/g) ?? []).slice(0, 3).map(Number), 217];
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

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Marker[]} markers */
function paintMarkers(pen, view, markers) {
  const shown = markers.filter(({ x, y }) => inSight(view, [x, y, x, y]));
  const spacing = Math.sqrt((view.width * view.height) / Math.max(1, shown.length));
  const places = shown.map(({ x, y }) => toCanvas(view, x, y));
  if (shown.length > MOST_LABELS) {
    pen.fillStyle = INK;
    const radius = Math.min(2, spacing / 16);
    for (const [x, y] of places) {
      if (radius < 1) pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      else disc(pen, x, y, radius, INK);
    }
    return;
  }
  const radius = Math.min(6, 2.5 + spacing / 50);
  for (const [k, [x, y]] of places.entries()) paintMarker(pen, x, y, radius, shown[k].colour);

  const size = Math.min(13, 9 + spacing / 50);
  const taken = places.map(([x, y]) => [x - radius, y - radius, x + radius, y + radius]);
  pen.font = `500 ${size}px ${getComputedStyle(document.body).fontFamily}`;
  pen.textBaseline = "middle";
  pen.lineWidth = 3;
  pen.strokeStyle = "rgb(255 255 255 / 88%)";
  pen.fillStyle = INK;
  for (const [k, [x, y]] of places.entries()) {
    const letters = [...shown[k].label];
    const label = letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : shown[k].label;
    const width = pen.measureText(label).width;
    const free = [x + radius + 4, x - radius - 4 - width]
      .map((left) => [left, y - 0.6 * size, left + width, y + 0.6 * size])
      .find((box) => box[0] >= 0 && box[2] <= view.width && !taken.some((other) => overlap(box, other)));
    if (free) {
      taken.push(free);
      pen.strokeText(label, free[0], y);
      pen.fillText(label, free[0], y);
    }
  }
}

/** @param {number[]} a @param {number[]} b */
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius */
function paintMarker(pen, x, y, radius, colour = "#fff") {
  disc(pen, x, y, radius + 1, "#fff");
  disc(pen, x, y, radius, INK);
  disc(pen, x, y, radius - 1.5, colour);
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius @param {string} colour */
function disc(pen, x, y, radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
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
