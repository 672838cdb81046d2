// Filters from the metadata. Each value has its number of hits, or of words while there is no query.

import { ask, latestOnly } from "./api.js";
import { byId, grouped, make, refill } from "./dom.js";
import { usefulKeys } from "./keys.js";
import { ENDS, FILTER, HAVING, go, namesFrom, question, state, subcorpus } from "./state.js";
import { escaped } from "./syntax.js";
import { sentence, worded } from "./wording.js";

/**
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {{key: string, drawer: HTMLDetailsElement, list: HTMLElement, finder: HTMLInputElement,
 *   ends: HTMLInputElement[], shown: string}} Facet `shown` is the request that the list answers.
 */

const MOST_VALUES = 200;
/** A longer list can be searched. */
const FEW = 12;
const OPEN_AT_FIRST = ["speaker.sex", "speaker.gender", "speaker.region"];
const PATTERNS = { number: "-?\\d+([.,]\\d+)?", date: "\\d{4}(-\\d\\d){0,2}" };
const restart = latestOnly();
/** @type {Facet[]} */
let facets = [];

/** @param {string} key @param {string} value @param {number} count */
function item(key, value, count) {
  const box = make("input", { type: "checkbox", "data-key": `value ${value}`, value });
  box.addEventListener("change", () => {
    const others = state()
      .getAll(FILTER + key)
      .filter((other) => other !== value);
    go({ [FILTER + key]: box.checked ? [...others, value] : others });
  });
  const name = make("bdi", { title: value }, value || "(none)");
  return make("li", {}, make("label", {}, box, name, make("span", { class: "count" }, grouped(count))));
}

/**
 * A filter's own ticks do not narrow its counts, so that more values can be ticked.
 * @param {Facet} facet
 * @param {AbortSignal} signal
 */
async function count(facet, signal) {
  const { key, list, finder } = facet;
  // Any query that meets every group gives their words.
  const [search, measure] = state().get("q") ? [question(), "count"] : [{ q: "<turn> []" }, "words"];
  const sought = finder.value.trim() && `${key}=".*${escaped(finder.value.trim())}.*"%cd`;
  const where = sought && subcorpus(key) ? `(${subcorpus(key)}) & ${sought}` : sought || subcorpus(key);
  const parameters = { ...search, where, freq: key, sort: facet.ends.length ? "value" : measure, limit: MOST_VALUES };
  const ticked = state().getAll(FILTER + key);
  if (facet.shown !== JSON.stringify(parameters)) {
    const { rows, total_rows } = await ask("table", parameters, signal);
    // Events without a speaker are a group that has no words.
    const groups = rows.filter((row) => row[measure]);
    const counts = new Map(groups.map((row) => [row.value ?? "", Number(row[measure])]));
    if (total_rows === rows.length && !sought) for (const value of ticked) counts.set(value, counts.get(value) ?? 0);
    const items = [...counts].map(([value, number]) => item(key, value, number));
    const rest = rows.length ? total_rows > rows.length && `and ${grouped(total_rows - rows.length)} more` : "no hits";
    refill(list, rest ? [...items, make("li", { class: "faint" }, rest)] : items);
    if (!sought && document.activeElement !== finder) finder.hidden = total_rows <= FEW || facet.ends.length > 0;
    facet.shown = JSON.stringify(parameters);
  }
  for (const box of list.querySelectorAll("input")) box.checked = ticked.includes(box.value);
}

/** One after the other, so that a page takes one slot among the server's searches. */
export async function showFilters() {
  const signal = restart();
  // The counts are of all hits, and not of one row's.
  byId("facets").classList.toggle("uncounted", namesFrom(HAVING).length > 0);
  for (const end of facets.flatMap(({ ends }) => ends)) {
    if (end !== document.activeElement) end.value = state().get(end.name) ?? "";
  }
  for (const facet of facets.filter(({ drawer }) => !drawer.closest("details:not([open])"))) {
    await count(facet, signal).catch((error) => {
      if (signal.aborted) return;
      facet.shown = "";
      facet.list.replaceChildren(
        make("li", { class: "faint" }, ...worded(error.place ? "no counts" : sentence(error))),
      );
    });
  }
}

/** Old counts must not stand beside a search that has failed. */
export function clearFilters() {
  restart();
  for (const facet of facets) {
    facet.shown = "";
    facet.list.replaceChildren();
  }
}

/**
 * The fields for the two ends of a range, if the key has numbers or dates.
 * @param {Corpus} corpus
 * @param {string} key
 */
function rangeFields(corpus, key) {
  const { kind, range } = corpus.keys[key] ?? {};
  if (!range || kind === "text") return [];
  return Object.keys(ENDS).map((start, index) => {
    const title = kind === "date" ? "A year, or a date such as 2010-05 or 2010-05-31" : "A number";
    const look = { name: start + key, pattern: PATTERNS[kind], placeholder: range[index], title };
    const field = make("input", { ...look, "aria-label": `${key} ${start.replace(".", "")}`, autocomplete: "off" });
    field.addEventListener("change", () => {
      field.value = field.value.trim();
      if (field.reportValidity()) go({ [field.name]: field.value.replace(",", ".") });
    });
    return field;
  });
}

/** @param {Corpus} corpus @param {string} key @param {boolean} isOpen @returns {Facet} */
function facetOf(corpus, key, isOpen) {
  const [list, ends] = [make("ul", { "aria-label": key }), rangeFields(corpus, key)];
  const look = { type: "search", "aria-label": `Find a value of ${key}`, placeholder: "Find a value", hidden: "" };
  const finder = make("input", { ...look, input: showFilters });
  const range = ends.length > 0 && make("div", { class: "range" }, ends[0], "–", ends[1]);
  const summary = make("summary", { title: key }, (key.split(".")[1] ?? key).replaceAll("_", " "));
  const drawer = make("details", { open: isOpen && "" }, summary, range, finder, list);
  return { key, list, finder, ends, drawer, shown: "" };
}

/** @param {Facet[]} some */
const underHeadings = (some) =>
  Object.entries({ speaker: "Who", transcript: "Where" }).flatMap(([owner, heading]) => {
    const drawers = some.filter(({ key }) => key.split(".")[0] === owner).map(({ drawer }) => drawer);
    return drawers.length ? [make("h3", {}, heading), ...drawers] : [];
  });

/** @param {Corpus} corpus */
export function startFilters(corpus) {
  const owners = corpus.attributes.includes("speaker") ? ["speaker", "transcript"] : ["transcript"];
  const useful = [...owners, ...usefulKeys(corpus, "speaker"), ...usefulKeys(corpus, "transcript")];
  const keys = [...new Set([...useful, ...corpus.metadata])];
  const isChosen = (/** @type {string} */ key) =>
    [FILTER, ...Object.keys(ENDS)].some((start) => state().has(start + key));
  const isOpen = (/** @type {string} */ key) =>
    useful.includes(key) && (OPEN_AT_FIRST.includes(key) || keys.length < 6);
  facets = keys.map((key) => facetOf(corpus, key, isChosen(key) || isOpen(key)));
  const main = facets.filter(({ key }) => useful.includes(key) || isChosen(key));
  const others = facets.filter((facet) => !main.includes(facet));
  const fold = make("details", { class: "fold" }, make("summary", {}, `${others.length} more`), make("div"));
  const finder = byId("find-filter", HTMLInputElement);
  const arrange = () => {
    const sought = finder.value.trim().toLowerCase().replaceAll(" ", "_");
    const found = underHeadings(facets.filter(({ key }) => key.toLowerCase().includes(sought)));
    if (sought)
      return byId("facets").replaceChildren(...(found.length ? found : [make("p", {}, "No filter has this name.")]));
    fold.lastElementChild?.replaceChildren(...underHeadings(others));
    byId("facets").replaceChildren(...underHeadings(main), ...(others.length ? [fold] : []));
  };
  arrange();
  finder.hidden = keys.length <= FEW;
  finder.addEventListener("input", arrange);
  byId("filters", HTMLDetailsElement).open = matchMedia("(min-width: 56rem)").matches;
  // After the click has opened its drawer.
  byId("filters").addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("summary")) setTimeout(showFilters);
  });
}
