import { h } from "../dom.js";

/** What each mark on a map means: an entry for each kind that the scene has. @param {Scene} scene */
export function legend(scene) {
  const { shapes, markers = [], density } = scene;
  /** @type {[unknown, string, string][]} */
  const entries = [
    [shapes?.length, "territory", "Territories"],
    [markers.length, "target", "Target"],
    [markers.some(({ from }) => from), "moved", "Moved from"],
    [scene.dots, "dot", "Demand, in its target's colour"],
    [density && density.width > 1, "dense", "Darker is denser"],
    [scene.outlines, "outline", "Regions"],
    [scene.unserved?.length || scene.dots?.some(([, , cell]) => cell < 0), "unserved", "Unserved"],
    [scene.changed?.length, "changed", "Changes hands"],
    [scene.boxes, "box", "Boxes on borders"],
  ];
  return entries.flatMap(([shown, mark, label]) => (shown ? h("li", "", h("span", `mark ${mark}`), label) : []));
}
