import { comparePage } from "./compare/page.js";
import { attempt, fill, h } from "./dom.js";
import { overviewPage } from "./overview/page.js";
import { problemPage } from "./problem/page.js";
import { submitPage } from "./submit/page.js";

const THEME = "catchment.theme";
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let visit = new AbortController();

/** Shows the page that the address names. Its signal tells it when the user has left. */
function route() {
  visit.abort();
  visit = new AbortController();
  const [path, query] = (location.hash || "#/").split("?");
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("href") === path ? "page" : null;
  }
  fill(main);
  scrollTo(0, 0);
  attempt(open(path, new URLSearchParams(query), visit.signal), (message) => {
    const back = h("a", { href: "#/", className: "button" }, "Back to the overview");
    fill(main, h("div", "card empty", h("h1", "", "This page cannot be shown"), h("p", "", message), back));
  });
}

/** @param {string} path @param {URLSearchParams} query @param {AbortSignal} signal */
async function open(path, query, signal) {
  const id = path.match(/^#\/problems\/(.+)$/)?.[1];
  if (id) return problemPage(main, decodeURIComponent(id), signal);
  if (path === "#/compare") return comparePage(main, query, signal);
  return path === "#/submit" ? submitPage(main, query, signal) : overviewPage(main, signal);
}

/** The theme follows the system's until the user picks the other one. */
function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? (system.matches ? "dark" : "light");
    dispatchEvent(new Event("themechange"));
  };
  document.getElementById("theme")?.addEventListener("click", () => {
    const dark = document.documentElement.dataset.theme !== "dark";
    if (dark === system.matches) localStorage.removeItem(THEME);
    else localStorage.setItem(THEME, dark ? "dark" : "light");
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

setUpTheme();
route();
addEventListener("hashchange", () => {
  route();
  main.focus({ preventScroll: true });
});
