/** Reads the gateway's OBJ file, whose objects are named after their cell's place. @param {string} text */
export function meshesOf(text) {
  /** @type {Mesh[]} */
  const meshes = [];
  let first = 1;
  for (const line of text.split("\n")) {
    const [kind, ...words] = line.split(" ");
    const mesh = meshes.at(-1);
    if (kind === "o") {
      first += mesh?.vertices.length ?? 0;
      meshes.push({ cell: Number.parseInt(words[0], 10) - 1, vertices: [], triangles: [] });
    } else if (kind === "v") {
      mesh?.vertices.push(words.map(Number));
    } else if (kind === "f") {
      mesh?.triangles.push(words.map((word) => Number(word) - first));
    }
  }
  return meshes;
}

/**
 * The rings where a plane cuts a closed mesh, on the two other axes.
 *
 * @param {Mesh} mesh @param {number} axis @param {number} at
 */
export function slice({ vertices, triangles }, axis, at) {
  // An edge that the plane cuts is named by its ends, the lower first. Each triangle leads from one to another.
  /** @type {Map<number, number>} */
  const next = new Map();
  for (const triangle of triangles) {
    let rising = -1;
    let falling = -1;
    for (let k = 0; k < 3; k++) {
      const from = triangle[k];
      const to = triangle[(k + 1) % 3];
      const below = vertices[from][axis] < at;
      if (below === vertices[to][axis] < at) continue;
      if (below) rising = from * vertices.length + to;
      else falling = to * vertices.length + from;
    }
    if (rising >= 0) next.set(rising, falling);
  }

  const rings = [];
  for (const start of next.keys()) {
    const ring = [];
    for (let edge = start; next.has(edge); ) {
      const low = vertices[Math.floor(edge / vertices.length)];
      const high = vertices[edge % vertices.length];
      const share = (at - low[axis]) / (high[axis] - low[axis]);
      for (let k = 0; k < 3; k++) if (k !== axis) ring.push(low[k] + share * (high[k] - low[k]));
      const following = next.get(edge) ?? -1;
      next.delete(edge);
      edge = following;
    }
    rings.push(ring);
  }
  return rings;
}
