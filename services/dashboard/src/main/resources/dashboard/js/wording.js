/** The menu of costs: each one's name in a problem, and its label. */
export const COSTS = [
  ["euclidean", "Straight line"],
  ["geodesic", "Great circle"],
  ["sqeuclidean", "Squared distance"],
  ["manhattan", "Manhattan"],
  ["chebyshev", "Chebyshev"],
];

/**
 * A message of the gateway's in the form's words. Anything else in quotes is the user's own text, and is left alone.
 *
 * @param {string} message
 */
export function inFormWords(message) {
  return (
    message
      // The place in JSON that the form wrote would mean nothing to its user.
      .replace(/ \(line 1, column \d+\)$/, "")
      .replace(/"(?:[^"\\]|\\.)*"|(?<![\w./-])[a-z]+(?![\w/-]|\.\w)/g, (word) => {
        const label = COSTS.find(([name]) => name === word)?.[1];
        return label ? `“${label}”` : word;
      })
  );
}
