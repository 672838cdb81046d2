// The simple form, which writes a query into the box.

import { byId, option } from "./dom.js";
import { BUILT_IN } from "./keys.js";
import { shortForm, withWildcards, word } from "./syntax.js";
import { WORD_CLASSES, wordClasses } from "./tags.js";

const form = byId("builder", HTMLFormElement);
const KINDS = { word: "word or phrase", lemma: "lemma", upos: "word class", pos: "tag" };
/** For each choice of a kind, the field for a text, and the list that stands in its stead for a word class. */
const TERMS = { kind: ["value", "valueClass"], nearKind: ["near", "nearClass"] };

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

/** @param {keyof TERMS} name */
function term(name) {
  const kind = field(name).value;
  return phrase(kind, field(TERMS[name][kind === "upos" ? 1 : 0]).value);
}

function written() {
  const [distance, side, layer, span] = ["distance", "side", "layer", "span"].map((name) => field(name).value.trim());
  const parts = [term("kind") || '[kind="word"]'];
  if (term("nearKind")) parts.push(`within ${distance || 3} words`, side, term("nearKind"));
  if (layer) parts.push(span ? `within <${layer}=${withWildcards(span)}/>` : `within <${layer}/>`);
  return parts.filter(Boolean).join(" ");
}

/** @param {import("./api.js").Corpus} corpus */
export function startBuilder(corpus) {
  const kinds = Object.entries(KINDS).filter(([name]) => name === "word" || corpus.attributes.includes(name));
  for (const name of Object.keys(TERMS)) field(name).append(...kinds.map(([value, label]) => option(value, label)));
  const layers = corpus.layers.filter((name) => !BUILT_IN.includes(name));
  field("layer").append(option("", "a turn"), ...layers.map((name) => option(name, `the layer ${name}`)));
  const offerClasses = async () => {
    const classes = await wordClasses().catch(() => Object.keys(WORD_CLASSES));
    for (const [, list] of Object.values(TERMS)) {
      field(list).append(option("", "choose…"), ...classes.map((name) => option(name, WORD_CLASSES[name])));
    }
  };
  if (corpus.attributes.includes("upos"))
    byId("builder-drawer").addEventListener("toggle", offerClasses, { once: true });
  const write = () => {
    for (const [name, [text, list]] of Object.entries(TERMS)) {
      field(text).hidden = field(name).value === "upos";
      field(list).hidden = !field(text).hidden;
    }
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
