import { poll } from "../api.js";
import { fill, h } from "../dom.js";
import { pipeline } from "./pipeline.js";
import { problemList } from "./problems.js";

/** @param {HTMLElement} main @param {AbortSignal} signal */
export async function overviewPage(main, signal) {
  document.title = "Overview · Catchment";
  const stages = pipeline();
  fill(
    main,
    h(
      "div",
      "spread",
      h("h1", "", "Overview"),
      h("a", { href: "#/submit", className: "button primary" }, "New problem"),
    ),
    problemList(signal),
    stages.element,
  );
  await poll("v1/stages", 1000, signal, stages.show);
}
