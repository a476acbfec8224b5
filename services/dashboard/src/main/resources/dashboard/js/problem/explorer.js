import { ApiError, getPatiently, problemPath } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { count, figure, plural } from "../format.js";
import { MapView } from "../map/map.js";
import { colourByNeighbors, flattened, nearDomain, shapeOf, shapesOf, squeezeOf } from "../map/shapes.js";
import { meshesOf, slice } from "../map/slice.js";
import { card, choice } from "../widgets.js";

/** @type {["cells" | "boxes", string][]} */
const MODES = [
  ["cells", "Cells"],
  ["boxes", "Boundary boxes"],
];
/** @type {[string, string][]} */
const AXES = [
  ["2", "Slice z"],
  ["1", "Slice y"],
  ["0", "Slice x"],
];

/** A problem's map: the boundary boxes of each level as they come, and then the cells. 3-D is seen a slice at a time. */
export class Explorer {
  /** Each cell's colour, once the cells have come. @type {string[]} */
  colours = [];
  /** @type {(cell: number | null) => void} */
  onselect = () => {};

  #id;
  #signal;
  #complain;
  #mode = "boxes";
  /** Until the user chooses, the map shows whatever is newest. */
  #following = true;
  #axis = 2;
  #missing = "The cells come with the result.";
  #modes = choice("What the map shows", MODES, (mode) => this.#choose(mode));
  #level = h("input", { type: "range", min: "1", max: "0", ariaLabel: "Level", oninput: () => this.#choose("boxes") });
  #depth = h("input", { type: "range", min: "1", max: "199", value: "100", ariaLabel: "Depth of the slice" });
  #levelRow = h("label", "row", "Level", this.#level);
  #sliceRow;
  #caption = h("p", "muted small caption");
  /** @type {Map<number, LevelSketch | null>} null while it is on its way */
  #sketches = new Map();
  /** @type {Result | undefined} */
  #result;
  /** @type {Shape[] | undefined} */
  #shapes;
  /** @type {Mesh[] | undefined} */
  #meshes;
  /** @type {ImageBitmap | undefined} */
  #density;
  #askedForDensity = false;

  /** @param {string} id @param {AbortSignal} signal @param {(message: string) => void} complain */
  constructor(id, signal, complain) {
    this.#id = id;
    this.#signal = signal;
    this.#complain = complain;
    this.map = new MapView("Map of the cells", signal);
    this.map.onclick = (cell) => {
      this.map.select(cell);
      this.onselect(cell);
    };
    this.#depth.oninput = () => this.#render();
    const axes = choice("Axis of the slice", AXES, (axis) => {
      this.#axis = Number(axis);
      this.#render();
    });
    this.#sliceRow = h("div", { className: "row", hidden: true }, axes.element, this.#depth);
    const controls = h("div", "map-controls", this.#sliceRow, this.#levelRow, this.#caption);
    this.element = card("Partition", this.#modes.element, controls, this.map.element);
  }

  /** @param {ProblemState} state */
  showProgress(state) {
    if (state.dimension && state.dimension <= 2 && state.level > 0 && !this.#askedForDensity) {
      this.#askedForDensity = true;
      attempt(this.#loadDensity(), this.#complain);
    }
    const judged = String(state.levels?.findLast((level) => level.stages.shifts)?.level ?? 0);
    if (judged === this.#level.max && this.#caption.textContent) return;
    this.#level.max = judged;
    if (this.#following) this.#level.value = judged;
    this.#render();
  }

  /** @param {Result} result */
  async showResult(result) {
    this.#result = result;
    this.#missing = "Drawing the cells…";
    if (this.#following) {
      this.#mode = "cells";
      this.#level.value = "1";
    }
    this.#render();
    const dimension = result.domain.min.length;
    try {
      if (dimension === 2) {
        const { features } = JSON.parse(await (await this.#get("partition.geojson")).text());
        this.colours = features.map((/** @type {Feature} */ feature) => feature.properties.fill);
        this.#shapes = shapesOf(features);
      } else if (dimension === 3) {
        this.#meshes = meshesOf(await (await this.#get("partition.obj")).text());
        this.colours = colourByNeighbors(result.cells);
      } else {
        this.#missing = `Cells are drawn in 2-D and 3-D. This is ${dimension}-D, so see the table and the boxes.`;
      }
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#missing = error.message;
    }
    this.#render();
  }

  /** Selects a cell and brings it into view. @param {number} cell */
  reveal(cell) {
    const centroid = this.#result?.cells[cell].centroid;
    if (this.#result && this.#meshes && centroid) {
      const { min, max } = this.#result.domain;
      this.#depth.value = String(
        (200 * (centroid[this.#axis] - min[this.#axis])) / (max[this.#axis] - min[this.#axis]),
      );
    }
    this.#choose("cells");
    this.map.select(cell, true);
    this.onselect(cell);
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} route */
  #get(route) {
    return getPatiently(`${problemPath(this.#id)}/${route}`, this.#signal);
  }

  async #loadDensity() {
    this.#density = await createImageBitmap(await this.#get("density.png"));
    this.#render();
  }

  /** @param {number} level */
  async #loadSketch(level) {
    this.#sketches.set(level, null);
    this.#sketches.set(level, JSON.parse(await (await this.#get(`levels/${level}`)).text()));
    this.#render();
  }

  /** @param {string} mode */
  #choose(mode) {
    this.#mode = mode;
    this.#following = false;
    this.#render();
  }

  #render() {
    const boxes = this.#mode === "boxes";
    const level = Math.min(Number(this.#level.value), Number(this.#level.max));
    if (boxes && level > 0 && !this.#sketches.has(level)) attempt(this.#loadSketch(level), this.#complain);
    const sketch = boxes ? this.#sketches.get(level) : undefined;
    const domain = this.#result?.domain ?? sketch?.domain;
    this.#modes.set(boxes ? "boxes" : "cells");
    this.#levelRow.hidden = !boxes || level === 0;
    if (sketch === null) return;
    if (!domain) {
      fill(this.#caption, boxes ? "The boxes of each level appear here as it is done." : this.#missing);
      return;
    }

    const solid = domain.min.length === 3;
    const axis = this.#axis;
    const at = domain.min[axis] + (Number(this.#depth.value) / 200) * (domain.max[axis] - domain.min[axis]);
    const axes = solid ? [0, 1, 2].filter((other) => other !== axis) : [0, 1];
    const frame = flattened([...domain.min, ...domain.max], axes, domain);
    const shapes =
      this.#meshes
        ?.map((mesh) => shapeOf(mesh.cell, this.colours[mesh.cell], slice(mesh, axis, at)))
        .filter((shape) => shape.rings.length > 0) ?? this.#shapes;
    const markers = (this.#result?.cells ?? []).map(({ id, position }, cell) => ({
      cell,
      label: id,
      x: nearDomain(position[axes[0]], this.#result?.cost, domain),
      y: position[axes[1]] ?? frame[3] / 2,
      colour: this.colours[cell],
    }));
    this.map.show({
      domain: frame,
      squeeze: squeezeOf(this.#result?.cost, domain),
      density: this.#density,
      shapes,
      markers: solid ? shapes?.map((shape) => markers[shape.cell]) : markers,
      boxes: sketch?.boxes
        .filter((box) => !solid || (box[axis] <= at && at < box[3 + axis]))
        .map((box) => flattened(box, axes, domain)),
    });
    this.#sliceRow.hidden = !solid;
    const where = solid ? `At ${"xyz"[axis]} = ${figure(at, 4)}, with the targets seen along that axis. ` : "";
    fill(this.#caption, where + (sketch ? describe(sketch) : shapes ? this.#legend(shapes) : this.#missing));
  }

  /** @param {Shape[]} shapes */
  #legend(shapes) {
    const shaded = this.#density && this.#density.width > 1;
    return `${plural(shapes.length, "cell")}. ${shaded ? "Darker is denser. " : ""}Drag to pan and scroll to zoom.`;
  }
}

/** @param {LevelSketch} sketch */
function describe({ level, resolution, boundaryBoxes, merged }) {
  const boxes = plural(boundaryBoxes, "box", "boxes");
  const grouped = merged ? " They are drawn in groups." : "";
  return `Level ${level}, ${count(resolution)} boxes across: ${boxes} on borders, and the rest retired.${grouped}`;
}
