import { fill, h } from "../dom.js";
import { count } from "../format.js";
import { tileSource } from "../map/backdrop.js";
import { MapView } from "../map/map.js";
import { markersOf } from "../map/partition.js";
import { flattened, squeezeOf } from "../map/shapes.js";
import { button, card, notice } from "../widgets.js";
import { inFormWords } from "../wording.js";
import { targetList } from "./list.js";

/** Up to this many targets are listed for editing. */
const MOST_LISTED = 200;

/**
 * The domain with its density and targets, before anything is solved. In 2-D a click adds or removes a listed target.
 * Targets from a file are only copied into such a list on request.
 */
export class Sketch {
  /** Called when the listed targets have been edited. */
  onedit = () => {};
  /** Called when the targets have gone from a file to a list, or back. */
  onswitch = () => {};

  #draft;
  #map;
  #hint = h("span", "row muted small hint");
  #remarks = h("div", "notices");
  #list = h("div", "target-list");
  /** @type {{ scene: Scene, placed: Placed } | undefined} */
  #backdrop;
  /** @type {Target[]} */
  #targets = [];
  #editable = false;

  /** @param {import("./draft.js").Draft} draft @param {AbortSignal} signal */
  constructor(draft, signal) {
    this.#draft = draft;
    this.#map = new MapView("Map of the targets", signal);
    this.#map.onclick = (cell, at) => {
      if (!this.#editable || !this.#backdrop) return;
      const targets = this.#targets;
      this.#edit(
        cell === null ? [...targets, newTarget(targets, at, this.#backdrop.scene.domain)] : targets.toSpliced(cell, 1),
      );
    };
    this.element = card("Map", this.#hint, this.#map.element, h("div", "stack", this.#remarks, this.#list));
  }

  /** @param {Preview} preview */
  async show(preview) {
    const draft = this.#draft;
    const { domain, geography } = preview;
    const png = Uint8Array.from(atob(preview.density), (character) => character.charCodeAt(0));
    const [density, tiles] = await Promise.all([createImageBitmap(new Blob([png])), geography && tileSource()]);
    const placed = { domain, geography, cost: draft.problem.cost };
    const frame = flattened([...domain.min, ...domain.max], [0, 1], domain);
    this.#backdrop = { placed, scene: { domain: frame, squeeze: squeezeOf(placed), density, geography, tiles } };

    const unplaced = draft.placing || draft.lacksTargets;
    // The draft's own targets also have the settings that are not in use just now.
    this.#targets = unplaced ? [] : preview.targets.map((target, k) => ({ ...target, ...draft.listed?.[k] }));
    const whole = unplaced || preview.targets.length === preview.targetCount;
    const flat = domain.min.length === 2;
    this.#setEditable(whole && flat && !draft.placing && !!draft.listed);
    const switchTo = (/** @type {string} */ label, /** @type {() => void} */ change) =>
      button(label, () => {
        change();
        this.onswitch();
      });
    fill(
      this.#hint,
      !flat && `A ${domain.min.length}-D problem`,
      !whole && `The first ${count(this.#targets.length)} targets`,
      this.#editable && "Click to add a target, and click a target to remove it",
      this.#editable && !!draft.setAside && switchTo("Back to the file", () => draft.backToFile()),
      whole && flat && !unplaced && !draft.listed && switchTo("Edit these targets", () => draft.list(this.#targets)),
    );
    const { notes } = preview;
    fill(
      this.#remarks,
      ...preview.warnings.map((warning) => notice("warn", "Warning:", inFormWords(warning.message))),
      notes.length > 0 && h("div", "muted small notes", ...notes.map((note) => h("p", "", note))),
    );
    this.#showList();
    this.#draw();
  }

  /** While the gateway cannot show the draft, a click would edit a picture that is out of date. @param {string} reason */
  freeze(reason) {
    this.#setEditable(false);
    fill(this.#hint, reason);
    fill(this.#remarks);
    // The list stays, since the error may be in it.
    if (!this.#draft.listed || this.#draft.placing) fill(this.#list);
  }

  /** @param {boolean} editable */
  #setEditable(editable) {
    this.#editable = editable;
    this.#map.window.classList.toggle("editable", editable);
  }

  #draw() {
    if (!this.#backdrop) return;
    this.#map.show({ ...this.#backdrop.scene, markers: markersOf(this.#targets, [], this.#backdrop.placed) });
  }

  /** @param {Target[]} targets */
  #edit(targets) {
    this.#targets = targets;
    this.#changed();
    this.#showList();
  }

  #changed() {
    this.#draft.list(this.#targets);
    this.onedit();
    this.#draw();
  }

  #showList() {
    const targets = this.#targets;
    if (!this.#editable || targets.length === 0 || targets.length > MOST_LISTED) return void fill(this.#list);
    const open = this.#draft.sharing === "limits" || (this.#list.querySelector("details")?.open ?? false);
    const remove = (/** @type {Target} */ target) => this.#edit(targets.filter((other) => other !== target));
    const list = targetList(this.#draft, targets, () => this.#changed(), remove);
    fill(this.#list, h("details", { open }, h("summary", "", "Edit the targets in a list"), list));
  }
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
