import { ApiError, getPatiently, problemPath, readPatiently, request } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { count, figure, plural } from "../format.js";
import { MapView } from "../map/map.js";
import { drawn, drawnResult, markersOf } from "../map/partition.js";
import { colourByNeighbors, flattened, shapeOf } from "../map/shapes.js";
import { meshesOf, slice } from "../map/slice.js";
import { button, card, choice } from "../widgets.js";

/** @type {["cells" | "boxes", string][]} */
const MODES = [
  ["cells", "Territories"],
  ["boxes", "Boundary boxes"],
];
/** @type {[string, string][]} */
const AXES = [
  ["2", "Slice z"],
  ["1", "Slice y"],
  ["0", "Slice x"],
];

/** A problem's map: the best cells so far and then the result's, or each level's boxes. 3-D is seen a slice at a time. */
export class Explorer {
  /** Called with the cell that was chosen, the point if one was clicked, and whether that is a point of demand. @type {(cell: number | null, at?: number[], onDot?: boolean) => void} */
  onpick = () => {};

  #id;
  #signal;
  #complain;
  /** Until the user chooses, the map shows cells if there are any. @type {string | undefined} */
  #mode;
  #axis = 2;
  #status = "The first map comes when level 1 is done.";
  #modes = choice("What the map shows", MODES, (mode) => this.#choose(mode));
  #level = h("input", { type: "range", min: "1", max: "0", ariaLabel: "Level", oninput: () => this.#choose("boxes") });
  #depth = h("input", { type: "range", min: "1", max: "199", value: "100", ariaLabel: "Depth of the slice" });
  #levelRow = h("label", "row", "Level", this.#level);
  #sliceRow;
  #caption = h("p", "muted small caption");
  #stop = button("Stop drawing", () => this.#stopDrawing(), { className: "quiet small", hidden: true });
  /** @type {Map<number, LevelSketch | null>} null while it is on its way */
  #sketches = new Map();
  /** @type {{ context: MapContext, scene: Scene } | undefined} */
  #backdrop;
  /** @type {Cell[] | Target[]} */
  #targets = [];
  /** @type {Drawn | undefined} */
  #cells;
  /** @type {Mesh[] | undefined} */
  #meshes;
  /** The last level whose map was asked for; infinite once no more are wanted. */
  #previewed = 0;
  #previewing = false;
  #solved = false;

  /** @param {string} id @param {AbortSignal} signal @param {(message: string) => void} complain */
  constructor(id, signal, complain) {
    this.#id = id;
    this.#signal = signal;
    this.#complain = complain;
    this.map = new MapView("Map of the cells", signal);
    this.map.onclick = (cell, at, onDot) => this.#click(cell, at, onDot);
    this.#depth.oninput = () => this.#render();
    const axes = choice("Axis of the slice", AXES, (axis) => {
      this.#axis = Number(axis);
      this.#render();
    });
    this.#sliceRow = h("div", { className: "row", hidden: true }, axes.element, this.#depth);
    const controls = h(
      "div",
      "map-controls",
      this.#sliceRow,
      this.#levelRow,
      h("div", "row", this.#caption, this.#stop),
    );
    this.element = card("Map", this.#modes.element, controls, this.map.element);
  }

  /** Each cell's colour, once the cells have come. */
  get colours() {
    return this.#cells?.colours ?? [];
  }

  /** @param {MapContext} context @param {Scene} scene */
  showBackdrop(context, scene) {
    this.#backdrop = { context, scene };
    attempt(this.#preview(), this.#complain);
    this.#render();
  }

  /** @param {ProblemState} state */
  showProgress(state) {
    if (state.state === "succeeded") this.#previewed = Infinity;
    const judged = String(state.levels?.findLast((level) => level.stages.shifts)?.level ?? 0);
    if (judged === this.#level.max && this.#caption.textContent) return;
    this.#level.max = judged;
    if (!this.#mode) this.#level.value = judged;
    attempt(this.#preview(), this.#complain);
    this.#render();
  }

  /** Fetches the newest level's map, one at a time, so that levels that pass meanwhile are skipped. */
  async #preview() {
    if (this.#previewing || !this.#backdrop?.context.previews) return;
    this.#previewing = true;
    try {
      while (this.#previewed < Number(this.#level.max)) {
        const level = Number(this.#level.max);
        this.#previewed = level;
        const map = await (await getPatiently(`${problemPath(this.#id)}/levels/${level}/map`, this.#signal)).text();
        // Some levels have no map.
        if (!map || this.#solved) continue;
        /** @type {{ targets: Target[], partition: PartitionJson }} */
        const { targets, partition } = JSON.parse(map);
        [this.#targets, this.#cells] = [targets, drawn(partition)];
        this.#status = `The best map so far, from level ${level}.`;
        this.#render();
      }
    } finally {
      this.#previewing = false;
    }
  }

  /** @param {Result} result @param {boolean} drawing whether the cells are still being drawn @returns {Promise<Warning[]>} */
  async showResult(result, drawing) {
    const dimension = result.domain.min.length;
    this.#solved = true;
    this.#targets = result.cells;
    this.#status = "Drawing the cells…";
    this.#stop.hidden = !drawing;
    this.#render();
    try {
      if (dimension === 2 && this.#backdrop) {
        this.#cells = await drawnResult(this.#id, this.#backdrop.context, this.#signal);
      } else if (dimension === 3) {
        const obj = await getPatiently(`${problemPath(this.#id)}/partition.obj`, this.#signal);
        this.#meshes = meshesOf(await obj.text());
        this.#cells = { colours: colourByNeighbors(result.cells), shapes: [], unserved: [], warnings: [] };
      }
      this.#status = this.#cells
        ? `${plural(result.cells.length, "cell")}. Drag to pan and scroll to zoom.`
        : `Cells are drawn in 2-D and 3-D. This is ${dimension}-D, so see the table and the boxes.`;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#cells = undefined;
      this.#status = error.message;
    }
    this.#stop.hidden = true;
    this.#render();
    return this.#cells?.warnings ?? [];
  }

  #stopDrawing() {
    attempt(request(`${problemPath(this.#id)}/drawing`, { method: "DELETE" }), this.#complain);
  }

  /** Selects a cell and brings it into view. @param {number} cell */
  reveal(cell) {
    const target = this.#targets[cell];
    const domain = this.#backdrop?.context.domain;
    if (domain && this.#meshes && "centroid" in target && target.centroid) {
      const [min, max, at] = [domain.min, domain.max, target.centroid].map((point) => point[this.#axis]);
      this.#depth.value = String((200 * (at - min)) / (max - min));
    }
    this.#choose("cells");
    this.map.pin(null);
    this.map.select(cell, true);
    this.onpick(cell);
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {number | null} cell @param {number[]} at @param {boolean} onDot */
  #click(cell, at, onDot) {
    const domain = this.#backdrop?.context.domain;
    if (!domain || !this.#solved) return;
    const dimension = domain.min.length;
    const point = dimension === 3 ? at.toSpliced(this.#axis, 0, this.#sliceAt(domain)) : at.slice(0, dimension);
    const inside = dimension < 4 && point.every((value, k) => value >= domain.min[k] && value <= domain.max[k]);
    this.map.pin(inside ? at : null);
    this.onpick(cell, inside ? point : undefined, onDot);
  }

  /** @param {Box} domain */
  #sliceAt({ min, max }) {
    return min[this.#axis] + (Number(this.#depth.value) / 200) * (max[this.#axis] - min[this.#axis]);
  }

  /** @param {string} route */
  #read(route) {
    return readPatiently(`${problemPath(this.#id)}/${route}`, this.#signal);
  }

  /** @param {number} level */
  async #loadSketch(level) {
    this.#sketches.set(level, null);
    this.#sketches.set(level, await this.#read(`levels/${level}`));
    this.#render();
  }

  /** @param {string} mode */
  #choose(mode) {
    this.#mode = mode;
    this.#render();
  }

  #render() {
    const level = Math.min(Number(this.#level.value), Number(this.#level.max));
    const waiting = this.#cells || this.#previewing || this.#previewed === Infinity || level === 0;
    const boxes = this.#mode ? this.#mode === "boxes" : !waiting;
    this.#modes.set(boxes ? "boxes" : "cells");
    this.#levelRow.hidden = !boxes || level === 0;
    if (boxes && level > 0 && !this.#sketches.has(level)) attempt(this.#loadSketch(level), this.#complain);
    const sketch = boxes ? this.#sketches.get(level) : undefined;
    if (sketch === null) return;
    if (!this.#backdrop) return void fill(this.#caption, level > 0 ? "Loading the map…" : this.#status);

    const { context, scene } = this.#backdrop;
    const { domain } = context;
    const solid = domain.min.length === 3;
    const [axis, at] = [this.#axis, this.#sliceAt(domain)];
    const axes = solid ? [0, 1, 2].filter((other) => other !== axis) : [0, 1];
    const sliced = this.#meshes
      ?.map((mesh) => shapeOf(mesh.cell, this.colours[mesh.cell], slice(mesh, axis, at)))
      .filter((shape) => shape.rings.length > 0);
    const markers = markersOf(this.#targets, this.colours, context, axes);
    this.map.show({
      ...scene,
      ...this.#cells,
      domain: flattened([...domain.min, ...domain.max], axes, domain),
      shapes: sliced ?? this.#cells?.shapes,
      markers: solid ? sliced?.map((shape) => markers[shape.cell]) : markers,
      boxes: sketch?.boxes
        .filter((box) => !solid || (box[axis] <= at && at < box[3 + axis]))
        .map((box) => flattened(box, axes, domain)),
    });
    this.#sliceRow.hidden = !solid;
    const where = solid ? `At ${"xyz"[axis]} = ${figure(at, 4)}, with the targets seen along that axis. ` : "";
    fill(this.#caption, where + (sketch ? describe(sketch) : this.#status));
  }
}

/** @param {LevelSketch} sketch */
function describe({ level, resolution, boundaryBoxes, merged }) {
  const boxes = plural(boundaryBoxes, "box", "boxes");
  const grouped = merged ? " They are drawn in groups." : "";
  return `Level ${level}, ${count(resolution)} boxes across: ${boxes} on borders, and the rest retired.${grouped}`;
}
