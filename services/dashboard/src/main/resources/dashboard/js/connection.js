import { h } from "./dom.js";
import { ask, button } from "./widgets.js";

const KEY = "catchment.apiKey";
const banner = /** @type {HTMLElement} */ (document.getElementById("connection"));
let lastHeard = new Date();
let declined = false;
/** @type {Promise<boolean> | null} */
let asking = null;

/** The key lasts as long as the tab. */
export const apiKey = () => sessionStorage.getItem(KEY);

/** Asks for the API key, once for all the requests that are waiting, and says whether one was given. */
export function askForKey() {
  if (declined) return Promise.resolve(false);
  asking ??= prompt().finally(() => {
    asking = null;
  });
  return asking;
}

async function prompt() {
  const input = h("input", { type: "password", required: true, pattern: "[ -~]+", ariaLabel: "API key" });
  const reason = apiKey() ? "The gateway refused that key." : "This gateway needs its API key.";
  const given = await ask("API key", "Connect", h("p", "", `${reason} It is kept until you close this tab.`), input);
  if (given) {
    sessionStorage.setItem(KEY, input.value.trim());
  } else {
    declined = true;
    warn(
      "Nothing can be shown without the API key. ",
      button("Enter it", () => location.reload()),
    );
  }
  return given;
}

export function heard() {
  lastHeard = new Date();
  banner.hidden = true;
  document.body.classList.remove("stale");
}

/** @param {string} reason */
export function lost(reason) {
  if (!declined) warn(`Out of date since ${lastHeard.toLocaleTimeString()}. ${reason} Trying again…`);
}

/** @param {(string | Node)[]} message */
function warn(...message) {
  banner.replaceChildren(...message);
  banner.hidden = false;
  document.body.classList.add("stale");
}
