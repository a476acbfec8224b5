const LEAST_DIGITS = 3;
const MOST_DIGITS = 13;

/** @param {number} value */
export const count = (value) => value.toLocaleString("en");

/** @param {number} value */
export const compact = (value) => value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number} value @param {string} one @param {string} many */
export const plural = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

/** @param {number} share */
export const percent = (share) => `${figure(100 * share, 4)}%`;

/** @param {number | undefined} value a relative error */
export const tiny = (value) => (value == null ? "–" : value === 0 ? "0" : value.toExponential(1));

/** @param {number} value @param {number} digits */
export function figure(value, digits = 6) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return Number(value.toPrecision(digits)).toExponential();
  return value.toLocaleString("en", { maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size))) });
}

/** @param {number[]} coordinates */
export const point = (coordinates) => coordinates.map((value) => figure(value, 5).replaceAll(",", "")).join(", ");

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

/** @param {string} time */
export function age(time) {
  const seconds = Math.max(0, (Date.now() - Date.parse(time)) / 1000);
  if (seconds < 60) return `${Math.floor(seconds)} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 86400 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86400)} d`;
}

/** The most significant digits to which both bounds round alike, or 0. @param {number} lower @param {number} upper */
function sharedDigits(lower, upper) {
  let digits = MOST_DIGITS;
  while (digits > 0 && lower.toPrecision(digits) !== upper.toPrecision(digits)) digits--;
  return digits;
}

/**
 * What every value between the bounds rounds to, or null if too few digits are certain to say much.
 *
 * @param {number} lower @param {number} upper
 */
export function certain(lower, upper) {
  const digits = sharedDigits(lower, upper);
  return digits < LEAST_DIGITS ? null : upper.toPrecision(digits);
}

/**
 * The bounds, to a few digits past where they part, rounded outwards so that they still hold.
 *
 * @param {number} lower @param {number} upper
 */
export function interval(lower, upper) {
  const digits = Math.min(15, sharedDigits(lower, upper) + 3);
  /** @param {number} value @param {number} direction */
  const rounded = (value, direction) => {
    const nearest = Number(value.toPrecision(digits));
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
    return (direction * (nearest - value) >= 0 ? nearest : nearest + direction * unit).toPrecision(digits);
  };
  return [rounded(lower, -1), rounded(upper, 1)];
}

/** @param {Bounds} bounds */
export const gap = (bounds) => (bounds.upper > 0 ? (bounds.upper - bounds.lower) / bounds.upper : 0);
