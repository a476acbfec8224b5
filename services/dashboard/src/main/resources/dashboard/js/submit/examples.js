/** The files in examples/ that the form offers, each with its title. */
export const EXAMPLES = [["depots.json", "Depots"]];
