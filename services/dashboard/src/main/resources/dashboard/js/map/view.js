/** @param {View} view @param {number} x @param {number} y */
export const toCanvas = (view, x, y) => [(x - view.left) * view.scaleX, (view.top - y) * view.scaleY];

/** @param {View} view @param {number[]} box @returns {[number, number, number, number]} */
export function rectangle(view, box) {
  const [x, y] = toCanvas(view, box[0], box[3]);
  return [x, y, (box[2] - box[0]) * view.scaleX, (box[3] - box[1]) * view.scaleY];
}

/** @param {View} view @param {number[]} box */
export function inSight(view, box) {
  const [x, y, width, height] = rectangle(view, box);
  return x <= view.width && y <= view.height && x + width >= 0 && y + height >= 0;
}
