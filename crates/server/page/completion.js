// Suggests attributes, layers and their values at the caret.

import { ask, latestOnly, pause } from "./api.js";
import { byId, make } from "./dom.js";
import { escaped, isMetadata, quoted } from "./syntax.js";

/** @typedef {{label: string, kind: string, text: string, replaces: number}} Suggestion */

const MOST = 10;
const [input, list] = [byId("query", HTMLInputElement), byId("completions")];
const restart = latestOnly();
/** @type {Suggestion[]} */
let suggestions = [];
let active = -1;

/**
 * The frequent values with this start, among the first hits.
 * @param {string} layer
 * @param {string} key
 * @param {string} start
 * @param {AbortSignal} signal
 */
async function values(layer, key, start, signal) {
  const test = `${key}="${escaped(start)}.*"%c`;
  let parameters = { q: `[${test}] cut 50000`, freq: key };
  if (layer) parameters = { q: `<${layer} ${test}/> cut 20000`, freq: key ? `${layer}.${key}` : `<${layer}>` };
  else if (isMetadata(key)) parameters = { q: `<turn> [${test}]`, freq: key };
  const { rows } = await ask("table", { ...parameters, limit: 100 }, signal);
  const all = rows.flatMap((row) => row.value?.split(layer ? " | " : "|") ?? []);
  return [...new Set(all)].filter((value) => value.toLowerCase().startsWith(start.toLowerCase()));
}

/**
 * @param {import("./api.js").Corpus} corpus
 * @param {string} before The query up to the caret.
 * @param {AbortSignal} signal
 * @returns {Promise<Suggestion[]>}
 */
async function suggest(corpus, before, signal) {
  const value =
    /(?:<([\p{L}\p{N}_.-]+)(?:\s+([\w.-]+))?|([\p{L}\p{N}_.-]+))\s*!?==?\s*(?:"([^"\\]*)|([^\s"'[\]()&|<>]*))$/u.exec(
      before,
    );
  if (value) {
    const [, layer = "", ofLayer = "", key = ofLayer, inQuotes, bare] = value;
    const start = inQuotes ?? bare;
    const replaces = start.length + (inQuotes === undefined ? 0 : 1);
    const written = (/** @type {string} */ text) =>
      bare !== undefined && !layer && /^\p{L}+$/u.test(text) ? text : quoted(text);
    const found = await values(layer, key, start, signal);
    return found.map((label) => ({ label, kind: key || layer, text: written(label), replaces }));
  }
  const name = /(<\/?|\bwithin\s+|^|[\s[(&|!])([\p{L}\p{N}_.-]*)$/u.exec(before);
  if (!name || before.split('"').length % 2 === 0) return [];
  const [, opening, start] = name;
  /** @param {string[]} names @param {string} kind @param {string} end */
  const matching = (names, kind, end) =>
    names
      .filter((label) => label.startsWith(start) || (start.length > 1 && label.includes(`.${start}`)))
      .map((label) => ({ label, kind, text: label + end, replaces: start.length }));
  if (opening.startsWith("<") || opening.startsWith("within")) {
    const collections = corpus.collections.map(({ name }) => name);
    return [...matching(corpus.layers, "layer", ""), ...matching(collections, "collection", "")];
  }
  const layer = /<([\w.-]+)\s[^<>]*$/.exec(before)?.[1];
  if (layer) return matching(corpus.layer_attributes[layer] ?? [], layer, '="');
  if (!start && !/[[&]\s*$/.test(before)) return [];
  const end = before.lastIndexOf("[") > before.lastIndexOf("]") ? '="' : "=";
  return [...matching(corpus.attributes, "attribute", end), ...matching(corpus.metadata, "metadata", end)];
}

/** @param {Suggestion[]} next */
function show(next) {
  [suggestions, active] = [next.slice(0, MOST), -1];
  const item = (/** @type {Suggestion} */ suggestion, /** @type {number} */ index) =>
    make(
      "li",
      { id: `completion-${index}`, role: "option", click: () => accept(suggestion) },
      make("code", { dir: "auto" }, suggestion.label),
      make("span", { class: "faint" }, suggestion.kind),
    );
  list.replaceChildren(...suggestions.map(item));
  list.hidden = suggestions.length === 0;
  input.ariaExpanded = String(!list.hidden);
  input.removeAttribute("aria-activedescendant");
}

function close() {
  restart();
  show([]);
}

/** @param {Suggestion} suggestion */
function accept({ text, replaces }) {
  const caret = input.selectionStart ?? input.value.length;
  const isClosed = text.startsWith('"') && input.value[caret] === '"';
  input.setRangeText(text, caret - replaces, caret + Number(isClosed), "end");
  if (/="?$/.test(text)) input.dispatchEvent(new Event("input"));
  else close();
}

/** @param {KeyboardEvent} event */
function press(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && suggestions.length) {
    active = (Math.max(active, step < 0 ? 0 : -1) + step + suggestions.length) % suggestions.length;
    [...list.children].forEach((item, index) => (item.ariaSelected = String(index === active)));
    input.setAttribute("aria-activedescendant", `completion-${active}`);
    event.preventDefault();
  } else if (["Enter", "Tab"].includes(event.key) && active >= 0) {
    accept(suggestions[active]);
    event.preventDefault();
  } else if (["Enter", "Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) {
    close();
  }
}

/** @param {import("./api.js").Corpus} corpus */
export function startCompletion(corpus) {
  input.addEventListener("input", async () => {
    const signal = restart();
    // The old suggestions no longer fit the text.
    show([]);
    await pause(100);
    // A half-written query is often wrong, which is no news to its writer.
    const found = await suggest(corpus, input.value.slice(0, input.selectionStart ?? 0), signal).catch(() => []);
    if (!signal.aborted) show(found);
  });
  input.addEventListener("keydown", press);
  input.addEventListener("blur", close);
  input.addEventListener("click", close);
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
