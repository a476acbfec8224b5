const LEAST_DIGITS = 3;
const MOST_DIGITS = 13;

/** @param {number} value */
export const count = (value) => value.toLocaleString("en");

/** @param {number} value */
export const compact = (value) => value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number} value @param {string} one @param {string} many */
export const plural = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

/** @param {number} share */
export const percent = (share, digits = 4) => `${figure(100 * share, digits)}%`;

/** @param {number | undefined} value a relative error: "510%", "0.012%" or "1 in 40 million" */
export function relative(value) {
  if (value == null) return "–";
  if (value === 0 || value >= 1e-5) return percent(value, 2);
  const odds = Math.min(1 / value, 1e14);
  const notation = odds < 1e6 ? "standard" : "compact";
  const words = odds.toLocaleString("en", { notation, compactDisplay: "long", maximumSignificantDigits: 2 });
  return `${odds < 1 / value ? "under " : ""}1 in ${words}`;
}

/** Sizes that would take a row of zeros to write out. @param {number} value */
const isExtreme = (value) => value !== 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15);

/** @param {number} value @param {number} digits significant ones; no whole digit is ever dropped */
export function figure(value, digits = 6) {
  if (isExtreme(value)) return Number(value.toPrecision(digits)).toExponential();
  const whole = Math.ceil(Math.log10(Math.abs(value)));
  return value.toLocaleString("en", { maximumSignificantDigits: Math.max(digits, whole) });
}

/** To exactly so many significant digits. @param {number} value @param {number} digits */
function precisely(value, digits) {
  if (isExtreme(value)) return value.toExponential(digits - 1);
  return value.toLocaleString("en", { minimumSignificantDigits: value ? digits : 1, maximumSignificantDigits: digits });
}

/** @param {number[]} coordinates */
export const point = (coordinates) => coordinates.map((value) => figure(value, 6).replaceAll(",", "")).join(", ");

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
  return digits < LEAST_DIGITS ? null : precisely(upper, digits);
}

/**
 * The bounds, to a few digits past where they part, rounded outwards so that they still hold.
 *
 * @param {number} lower @param {number} upper
 */
export function interval(lower, upper) {
  // Bounds that are far apart can still round alike to one digit.
  const shared = Math.min(sharedDigits(lower, upper), Math.floor(-Math.log10(1 - lower / upper)) || 0);
  const digits = Math.min(15, Math.max(0, shared) + 3);
  /** @param {number} value @param {number} direction */
  const rounded = (value, direction) => {
    const nearest = Number(value.toPrecision(digits));
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
    return precisely(direction * (nearest - value) >= 0 ? nearest : nearest + direction * unit, digits);
  };
  return [rounded(lower, -1), rounded(upper, 1)];
}

/** @param {Bounds} bounds */
export const gap = (bounds) => (bounds.upper > 0 ? (bounds.upper - bounds.lower) / bounds.upper : 0);
