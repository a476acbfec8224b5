import { fill, h } from "../dom.js";
import { count } from "../format.js";
import { MapView } from "../map/map.js";
import { flattened, squeezeOf } from "../map/shapes.js";
import { button, card, notice, table } from "../widgets.js";

/** Up to this many targets are listed for editing. */
const MOST_LISTED = 60;

/**
 * The domain with its density and targets, before anything is solved. In 2-D a click adds or removes a target.
 *
 * @param {AbortSignal} signal @param {(targets: Target[]) => void} onedit
 */
export function sketch(signal, onedit) {
  const map = new MapView("Map of the targets", signal);
  const hint = h("span", "muted small hint");
  const remarks = h("div", "notices");
  const list = h("div", "target-list");
  /** @type {Scene} */
  let scene = { domain: [0, 0, 1, 1] };
  /** @type {Target[]} */
  let targets = [];
  let editable = false;

  function draw() {
    const markers = targets.map(({ id, position: [x, y = scene.domain[3] / 2] }, cell) => ({ cell, label: id, x, y }));
    map.show({ ...scene, markers });
  }

  /** @param {Target[]} edited */
  function edit(edited) {
    targets = edited;
    onedit(targets);
    draw();
    fill(list, listing());
  }

  function listing() {
    if (!editable || targets.length === 0 || targets.length > MOST_LISTED) return null;
    const headings = ["Id", "x", "y", "Mass", ""].map((name) => h("th", "", name));
    const summary = h("summary", "", "Edit ids, positions and masses");
    const open = list.querySelector("details")?.open ?? false;
    return h("details", { open }, summary, table(headings, targets.map(row)));
  }

  /** @param {Target} target */
  function row(target) {
    /** @param {string} name @param {string | number} value @param {(input: HTMLInputElement) => unknown} store */
    const cell = (name, value, store) => {
      const kind = typeof value === "number" ? { type: "number", step: "any" } : {};
      const input = h("input", { ...kind, value: String(value), ariaLabel: `${name} of ${target.id}` });
      input.onchange = () => {
        store(input);
        onedit(targets);
        draw();
      };
      return h("td", "", input);
    };
    const remove = () => edit(targets.filter((other) => other !== target));
    return h(
      "tr",
      "",
      cell("Id", target.id, (input) => Object.assign(target, { id: input.value })),
      ...["x", "y"].map((name, k) =>
        cell(name, target.position[k], (input) => target.position.splice(k, 1, input.valueAsNumber)),
      ),
      cell("Mass", target.mass ?? 1, (input) => Object.assign(target, { mass: input.valueAsNumber })),
      h("td", "", button("Remove", remove, { ariaLabel: `Remove ${target.id}` })),
    );
  }

  map.onclick = (cell, at) => {
    if (!editable) return;
    edit(cell === null ? [...targets, newTarget(targets, at, scene.domain)] : targets.filter((_, k) => k !== cell));
  };

  /** @param {Preview} preview @param {unknown} cost */
  async function show(preview, cost) {
    const { domain } = preview;
    const png = Uint8Array.from(atob(preview.density), (character) => character.charCodeAt(0));
    const density = await createImageBitmap(new Blob([png]));
    scene = {
      domain: flattened([...domain.min, ...domain.max], [0, 1], domain),
      squeeze: squeezeOf(cost, domain),
      density,
    };
    targets = preview.targets;
    const whole = targets.length === preview.targetCount;
    editable = whole && domain.min.length === 2;
    map.element.classList.toggle("editable", editable);
    const fixed = whole ? `A ${domain.min.length}-D problem` : `The first ${count(targets.length)} targets`;
    fill(hint, editable ? "Click to add a target, and click a target to remove it" : fixed);
    fill(
      remarks,
      ...preview.warnings.map((warning) => notice("warn", "Warning:", warning.message)),
      preview.notes.length > 0 && h("div", "muted small", ...preview.notes.map((note) => h("p", "", note))),
    );
    fill(list, listing());
    draw();
  }

  /** While the gateway cannot show the draft, a click would edit a picture that is out of date. @param {string} reason */
  function freeze(reason) {
    editable = false;
    map.element.classList.remove("editable");
    fill(hint, reason);
    fill(remarks);
    fill(list);
  }

  return { element: card("Domain", hint, map.element, h("div", "stack", remarks, list)), show, freeze };
}

/** A target with a free number as its id, and the mean of the others' masses. @param {Target[]} others @param {number[]} at @param {number[]} domain */
function newTarget(others, at, domain) {
  const ids = new Set(others.map((target) => target.id));
  let number = others.length + 1;
  while (ids.has(String(number))) number++;
  const decimals = Math.min(100, Math.max(0, 5 - Math.floor(Math.log10(domain[2] - domain[0]))));
  const mean = others.reduce((sum, target) => sum + (target.mass ?? 1), 0) / others.length || 1;
  return {
    id: String(number),
    position: at.map((value) => Number(value.toFixed(decimals))),
    mass: Number(mean.toPrecision(3)),
  };
}
