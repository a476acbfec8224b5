import { inSight, toCanvas } from "./view.js";

/** The cells are light in both themes, so what is drawn on them is always this dark. */
export const INK = "#1b2340";
const MOST_LABELS = 250;
const UNSERVED = "#8b92a3";

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Marker[]} markers */
export function paintMarkers(pen, view, markers) {
  paintMoves(pen, view, markers);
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
export function paintMarker(pen, x, y, radius, colour = "#fff") {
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

/** A line to each target from a ring where it started. @param {CanvasRenderingContext2D} pen @param {View} view @param {Marker[]} markers */
function paintMoves(pen, view, markers) {
  const few = markers.length <= MOST_LABELS;
  pen.strokeStyle = INK;
  pen.lineWidth = few ? 1.2 : 0.4;
  for (const { x, y, from } of markers) {
    if (!from) continue;
    const [startX, startY] = toCanvas(view, from[0], from[1]);
    const [endX, endY] = toCanvas(view, x, y);
    pen.beginPath();
    pen.moveTo(startX, startY);
    pen.lineTo(endX, endY);
    pen.stroke();
    if (few) {
      disc(pen, startX, startY, 3, "#fff");
      pen.stroke();
    }
  }
}

/** Points of demand, each x, y and its cell. @param {CanvasRenderingContext2D} pen @param {View} view @param {number[][]} dots @param {string[]} colours */
export function paintDots(pen, view, dots, colours) {
  const shown = dots.filter(([x, y]) => inSight(view, [x, y, x, y]));
  const radius = Math.max(0.9, Math.min(4, Math.sqrt((view.width * view.height) / shown.length) / 6));
  pen.strokeStyle = "rgb(27 35 64 / 55%)";
  pen.lineWidth = Math.min(0.8, radius / 4);
  for (const [atX, atY, cell] of shown) {
    const [x, y] = toCanvas(view, atX, atY);
    disc(pen, x, y, radius, colours[cell] ?? UNSERVED);
    pen.stroke();
  }
}

/** The point that was clicked, and the way to its target. @param {CanvasRenderingContext2D} pen @param {View} view @param {number[]} at @param {Marker | undefined} target */
export function paintPin(pen, view, at, target) {
  const [x, y] = toCanvas(view, at[0], at[1]);
  if (target) {
    const [endX, endY] = toCanvas(view, target.x, target.y);
    pen.strokeStyle = INK;
    pen.lineWidth = 1.5;
    pen.setLineDash([5, 4]);
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(endX, endY);
    pen.stroke();
    pen.setLineDash([]);
  }
  disc(pen, x, y, 6, "#fff");
  disc(pen, x, y, 4, "#c4123f");
}
