// Errors, marked where they are, and notes on a result.

import { Refusal } from "./api.js";
import { byId, make } from "./dom.js";
import { go } from "./state.js";

const [query, condition] = ["query", "condition"].map((id) => byId(id, HTMLInputElement));
const underlay = byId("underlay");

query.addEventListener("input", () => underlay.replaceChildren());
query.addEventListener("scroll", () => (underlay.scrollLeft = query.scrollLeft));

/** @param {unknown} error */
export function sentence(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}

/** @param {import("./api.js").Place} place */
function marked({ text, start, end }) {
  const characters = [...text];
  const [before, at, after] = [characters.slice(0, start), characters.slice(start, end), characters.slice(end)].map((part) =>
    part.join(""),
  );
  return [before, make("mark", {}, at || " "), after];
}

export function clearError() {
  for (const input of [query, condition]) input.removeAttribute("aria-invalid");
  underlay.replaceChildren();
  byId("error").replaceChildren();
}

/** @param {unknown} error */
export function showError(error) {
  const { help, place } = error instanceof Refusal ? error : { help: undefined, place: undefined };
  const lines = [sentence(error), help].filter(Boolean).map((line) => make("p", {}, line));
  if (place?.parameter === "q" && place.text === query.value.normalize()) {
    query.setAttribute("aria-invalid", "true");
    underlay.dir = query.matches(":dir(rtl)") ? "rtl" : "ltr";
    underlay.replaceChildren(...marked(place));
    underlay.scrollLeft = query.scrollLeft;
    lines[0].append(make("span", { class: "unseen" }, ` At character ${place.start + 1}.`));
  } else if (place) {
    if (place.parameter === "where") condition.setAttribute("aria-invalid", "true");
    const what = place.parameter === "where" ? "In the condition: " : "In the query: ";
    lines.splice(1, 0, make("p", {}, what, make("code", {}, ...marked(place))));
  }
  byId("error").replaceChildren(...lines);
  byId("error").scrollIntoView({ block: "nearest" });
}

/**
 * An option of the command line that a note suggests becomes a button.
 * @param {string[]} notes
 */
export function showNotes(notes) {
  /** @param {string} piece @param {number} index */
  const part = (piece, index) => {
    if (index % 2 === 0) return piece;
    const [name, value] = piece.split(" ");
    return make("button", { class: "plain link", click: () => go({ [name]: value }) }, `the ${name} “${value}”`);
  };
  const paragraph = (/** @type {string} */ note) =>
    make("p", { class: "note" }, ...note.split(/--((?:scope|strategy) [a-z]+)/).map(part));
  byId("notes").replaceChildren(...notes.map(paragraph));
}
