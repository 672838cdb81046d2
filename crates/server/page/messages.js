// Errors, marked where they are, and notes on a result, and brief news.

import { Refusal } from "./api.js";
import { byId, make } from "./dom.js";
import { sentence, worded } from "./wording.js";

const [query, condition] = ["query", "condition"].map((id) => byId(id, HTMLInputElement));
const underlay = byId("underlay");

query.addEventListener("input", () => underlay.replaceChildren());
query.addEventListener("scroll", () => (underlay.scrollLeft = query.scrollLeft));

/** @param {import("./api.js").Place} place */
function marked({ text, start, end }) {
  const characters = [...text];
  const [before, at, after] = [characters.slice(0, start), characters.slice(start, end), characters.slice(end)].map(
    (part) => part.join(""),
  );
  return [before, make("mark", {}, at || " "), after];
}

export function clearError() {
  for (const input of [query, condition]) input.removeAttribute("aria-invalid");
  underlay.replaceChildren();
  for (const id of ["error", "transcript-error"]) byId(id).replaceChildren();
}

/** @param {unknown} error */
export function showError(error) {
  const { help, place } = error instanceof Refusal ? error : { help: undefined, place: undefined };
  const lines = [sentence(error), ...(help ? [help] : [])].map((line) => make("p", {}, ...worded(line)));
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

/** The page behind an open transcript cannot be seen. */
const isReading = () => byId("transcript", HTMLDialogElement).open;

/** @type {number | undefined} */
let timer;

/** Says what has been done, for a moment. @param {string} news */
export function tell(news) {
  clearTimeout(timer);
  const clear = () => ["told", "transcript-told"].forEach((id) => byId(id).replaceChildren());
  clear();
  byId(isReading() ? "transcript-told" : "told").append(...worded(news));
  timer = setTimeout(clear, 4000);
}

/** For what goes wrong with a hit, wherever the reader is. @param {unknown} error */
export function report(error) {
  if (isReading()) byId("transcript-error").replaceChildren(...worded(sentence(error)));
  else showError(error);
}

/** @param {string} note */
export const noteElement = (note) => make("p", { class: "note" }, ...worded(note));

/** @param {string[]} notes */
export const showNotes = (notes) => byId("notes").replaceChildren(...notes.map(noteElement));
