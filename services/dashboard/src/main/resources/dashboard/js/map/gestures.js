/** A press that moves less than this many pixels is a click. */
const SLOP = 4;
const KEY_STEP = 40;

/**
 * @typedef {object} Gestures positions are in pixels from the canvas's top left corner
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, x: number, y: number) => void} zoom
 * @property {() => void} reset
 * @property {(x: number, y: number) => void} click
 * @property {(at: number[] | null) => void} hover
 */

/** Turns mouse, touch and keys into gestures. @param {HTMLCanvasElement} canvas @param {Gestures} on */
export function listen(canvas, on) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  let travel = 0;

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travel = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
  };
  canvas.onpointermove = ({ pointerId, offsetX: x, offsetY: y }) => {
    const last = pressed.get(pointerId);
    if (!last) return on.hover([x, y]);
    const other = [...pressed].find(([id]) => id !== pointerId)?.[1];
    pressed.set(pointerId, [x, y]);
    travel += Math.hypot(x - last[0], y - last[1]);
    if (other) {
      const before = Math.hypot(last[0] - other[0], last[1] - other[1]);
      on.zoom(Math.hypot(x - other[0], y - other[1]) / Math.max(1, before), other[0], other[1]);
    } else if (travel >= SLOP) {
      on.pan(x - last[0], y - last[1]);
    }
  };
  canvas.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && travel < SLOP) on.click(event.offsetX, event.offsetY);
  };
  canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
  canvas.onpointerleave = () => on.hover(null);
  canvas.onwheel = (event) => {
    event.preventDefault();
    on.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
  };
  canvas.onkeydown = (event) => {
    const x = canvas.clientWidth / 2;
    const y = canvas.clientHeight / 2;
    const action = {
      ArrowLeft: () => on.pan(KEY_STEP, 0),
      ArrowRight: () => on.pan(-KEY_STEP, 0),
      ArrowUp: () => on.pan(0, KEY_STEP),
      ArrowDown: () => on.pan(0, -KEY_STEP),
      "+": () => on.zoom(1.5, x, y),
      "=": () => on.zoom(1.5, x, y),
      "-": () => on.zoom(1 / 1.5, x, y),
      0: on.reset,
      Enter: () => on.click(x, y),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  };
}
