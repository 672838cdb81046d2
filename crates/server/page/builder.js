// The simple form, which writes a query into the box.

import { byId, option } from "./dom.js";
import { shortForm, withWildcards, word } from "./syntax.js";

const form = byId("builder", HTMLFormElement);
const KINDS = { word: "word or phrase", lemma: "lemma", pos: "part of speech" };

/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement | HTMLSelectElement} */ (form.elements.namedItem(name));

/** @param {string} kind @param {string} text */
function phrase(kind, text) {
  /** @param {string} value */
  const token = (value) => {
    if (kind === "word") return word(value);
    return value.includes("*") ? `[${kind}=${withWildcards(value)}]` : shortForm(kind, value);
  };
  return text.split(/\s+/).filter(Boolean).map(token).join(" ");
}

function written() {
  const [kind, value, distance, side, nearKind, near, layer, span] = [
    "kind",
    "value",
    "distance",
    "side",
    "nearKind",
    "near",
    "layer",
    "span",
  ].map((name) => field(name).value.trim());
  const parts = [phrase(kind, value) || '[kind="word"]'];
  if (near) parts.push(`within ${distance || 3} words`, side, phrase(nearKind, near));
  if (layer) parts.push(span ? `within <${layer}=${withWildcards(span)}/>` : `within <${layer}/>`);
  return parts.filter(Boolean).join(" ");
}

/** @param {import("./api.js").Corpus} corpus */
export function startBuilder(corpus) {
  const kinds = Object.entries(KINDS).filter(([name]) => name === "word" || corpus.attributes.includes(name));
  for (const name of ["kind", "nearKind"]) field(name).append(...kinds.map(([value, label]) => option(value, label)));
  const layers = corpus.layers.filter((name) => !["u", "turn", "transcript"].includes(name));
  field("layer").append(option("", "a turn"), ...layers.map((name) => option(name, `the layer ${name}`)));
  field("span").hidden = true;
  const write = () => {
    field("span").hidden = !field("layer").value;
    byId("query", HTMLInputElement).value = written();
    byId("underlay").replaceChildren();
  };
  form.addEventListener("input", write);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    write();
    byId("search", HTMLFormElement).requestSubmit();
  });
}
