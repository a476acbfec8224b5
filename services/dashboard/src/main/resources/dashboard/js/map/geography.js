const EARTH_RADIUS_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;

/**
 * The longitude and latitude of a point, between those of the gateway's grid, or null where the map has none.
 *
 * @param {Geography} geography @param {number[]} domain @param {number} x @param {number} y
 */
export function toLonLat({ grid }, domain, x, y) {
  const steps = grid.length - 1;
  const [across, up] = [x, y].map((at, k) => (steps * (at - domain[k])) / (domain[2 + k] - domain[k]));
  const [column, row] = [across, up].map((at) => Math.max(0, Math.min(steps - 1, Math.floor(at))));
  const corners = [grid[row][column], grid[row][column + 1], grid[row + 1][column], grid[row + 1][column + 1]];
  if (corners.some((corner) => corner.length === 0)) return null;
  const [u, v] = [across - column, up - row];
  const weights = [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v];
  const beside = (/** @type {number} */ lon) => lon - 360 * Math.round((lon - corners[0][0]) / 360);
  return [
    corners.reduce((sum, [lon], k) => sum + weights[k] * beside(lon), 0),
    corners.reduce((sum, [, lat], k) => sum + weights[k] * lat, 0),
  ];
}

/** The metres that a pixel spans, eastward at the middle of the view. @param {View} view @param {Scene} scene */
export function metresPerPixel(view, { geography, domain }) {
  const x = view.left + view.width / 2 / view.scaleX;
  const y = view.top - view.height / 2 / view.scaleY;
  const from = geography && toLonLat(geography, domain, x, y);
  const to = geography && toLonLat(geography, domain, x + 1 / view.scaleX, y);
  if (!from || !to || Math.abs(from[1]) >= 90) return null;
  const east = (((to[0] - from[0] + 540) % 360) - 180) * Math.cos(from[1] * RADIANS);
  return EARTH_RADIUS_METRES * RADIANS * Math.hypot(east, to[1] - from[1]);
}

/** The greatest of 1, 2 and 5 times a power of ten that is no more than a length. @param {number} length */
export function roundLength(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((factor) => factor * power <= length) ?? 1);
}

/** A place on the Web Mercator square, from 0 to 1 eastward and southward. @param {number[]} lonLat */
export function toMercator([lon, lat]) {
  const north = Math.asinh(Math.tan(Math.max(-85.05, Math.min(85.05, lat)) * RADIANS));
  return [lon / 360 + 0.5, 0.5 - north / (2 * Math.PI)];
}
