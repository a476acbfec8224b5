/** The files in examples/ that the form offers, each with its title. */
export const EXAMPLES = [
  ["clinics/problem.json", "Clinics on an island"],
  ["depots.json", "Depots"],
  ["paper/figure-5a-five-targets.json", "Five targets"],
  ["paper/figure-5c-monomial-density.json", "A sloping density"],
  ["paper/figure-6-empty-quadrant.json", "An empty quadrant"],
  ["paper/figure-7a-manhattan.json", "Manhattan"],
  ["paper/figure-8b-concave.json", "A concave cost"],
  ["paper/figure-10-many-targets.json", "200 targets"],
  ["paper/figure-9-cube.json", "A cube"],
];
