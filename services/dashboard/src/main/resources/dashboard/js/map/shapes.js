/** The palette of the gateway's pictures. */
export const PALETTE = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33"];

/** @param {number} cell @param {string} colour @param {ArrayLike<number>[]} rings @returns {Shape} */
export function shapeOf(cell, colour, rings) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  let area = 0;
  let perimeter = 0;
  for (const ring of rings) {
    for (let k = 0; k < ring.length; k++) {
      box[k % 2] = Math.min(box[k % 2], ring[k]);
      box[2 + (k % 2)] = Math.max(box[2 + (k % 2)], ring[k]);
    }
    for (let k = 0, j = ring.length - 2; k < ring.length; j = k, k += 2) {
      area += ((ring[j] + ring[k]) / 2 - ring[0]) * (ring[k + 1] - ring[j + 1]);
      perimeter += Math.hypot(ring[k] - ring[j], ring[k + 1] - ring[j + 1]);
    }
  }
  return { cell, colour, rings, box, thickness: (2 * Math.abs(area)) / perimeter || 0 };
}

/** @param {Feature[]} features */
export function shapesOf(features) {
  return features.flatMap(({ geometry, properties }, cell) => {
    if (!geometry) return [];
    const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
    return shapeOf(
      cell,
      properties?.fill ?? "",
      rings.map((ring) => Float64Array.from(ring.flat())),
    );
  });
}

/** The shape that holds a point, by the even-odd rule. @param {Shape[]} shapes @param {number} x @param {number} y */
export function shapeAt(shapes, x, y) {
  return shapes.find(({ box, rings }) => {
    if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return false;
    let inside = false;
    for (const ring of rings) {
      for (let k = 0, j = ring.length - 2; k < ring.length; j = k, k += 2) {
        const share = (y - ring[k + 1]) / (ring[j + 1] - ring[k + 1]);
        if (ring[k + 1] > y !== ring[j + 1] > y && x < ring[k] + share * (ring[j] - ring[k])) inside = !inside;
      }
    }
    return inside;
  });
}

/**
 * The nearest dot within so many pixels of a place. Of several at one position it is the last, which is painted on top.
 *
 * @param {number[][]} dots @param {number[]} at @param {View} view @param {number} pixels
 */
export function dotNear(dots, [x, y], { scaleX, scaleY }, pixels) {
  let nearest;
  let least = pixels ** 2;
  for (const dot of dots) {
    const squared = ((dot[0] - x) * scaleX) ** 2 + ((dot[1] - y) * scaleY) ** 2;
    if (squared <= least) [nearest, least] = [dot, squared];
  }
  return nearest;
}

/** A colour for each cell that differs from its neighbours'. In space the palette can run out. @param {Cell[]} cells */
export function colourByNeighbors(cells) {
  /** @type {Map<string, number>} */
  const chosen = new Map();
  return cells.map((cell) => {
    const taken = new Set(cell.neighbors.map((id) => chosen.get(id)));
    let choice = chosen.size % PALETTE.length;
    while (taken.has(choice)) choice++;
    chosen.set(cell.id, choice);
    return PALETTE[choice] ?? `hsl(${(choice * 137.5) % 360} 55% ${choice % 2 ? 62 : 76}%)`;
  });
}

/**
 * A box as the map shows it, on two of its axes. A 1-D box becomes a strip.
 *
 * @param {number[]} corners the least corner and then the greatest
 * @param {number[]} axes
 * @param {Box} domain
 */
export function flattened(corners, axes, domain) {
  const dimension = corners.length / 2;
  if (dimension === 1) return [corners[0], 0, corners[1], (domain.max[0] - domain.min[0]) / 8];
  return [...axes.map((axis) => corners[axis]), ...axes.map((axis) => corners[dimension + axis])];
}

/** @param {Placed} problem */
const inDegrees = ({ cost, geography }) => cost === "geodesic" || !!geography?.degrees;

/** How much shorter a unit of x is than one of y. @param {Placed} problem */
export const squeezeOf = (problem) =>
  inDegrees(problem) ? Math.cos(((problem.domain.min[1] + problem.domain.max[1]) * Math.PI) / 360) : 1;

/** On the globe, a longitude is moved by whole turns to the domain's side. @param {number} x @param {Placed} problem */
export function nearDomain(x, { cost, domain }) {
  const away = (domain.min[0] + domain.max[0]) / 2 - x;
  return cost === "geodesic" && Math.abs(away) > 180 ? x + 360 * Math.round(away / 360) : x;
}
