// Filters from the metadata. Each value has its number of hits, or of words while there is no query.

import { ask, latestOnly } from "./api.js";
import { byId, grouped, make, refill } from "./dom.js";
import { sentence } from "./messages.js";
import { FILTER, HAVING, go, namesFrom, question, state, subcorpus } from "./state.js";

const MOST_VALUES = 200;
const OPEN_AT_FIRST = ["speaker.sex", "speaker.gender", "speaker.region"];
const restart = latestOnly();
/** @type {{key: string, drawer: HTMLDetailsElement, list: HTMLElement, shown: string}[]} */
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
 * A filter's own choice does not narrow its counts, so that more values can be ticked.
 * @param {typeof facets[number]} facet
 * @param {AbortSignal} signal
 */
async function count(facet, signal) {
  const { key, list } = facet;
  // Any query that meets every group gives their words.
  const [search, measure] = state().get("q") ? [question(), "count"] : [{ q: "<turn> []" }, "words"];
  const parameters = { ...search, where: subcorpus(key), freq: key, sort: measure, limit: MOST_VALUES };
  const ticked = state().getAll(FILTER + key);
  if (facet.shown !== JSON.stringify(parameters)) {
    const { rows, total_rows } = await ask("table", parameters, signal);
    // Events without a speaker are a group that has no words.
    const groups = rows.filter((row) => row[measure]);
    const counts = new Map(groups.map((row) => [row.value ?? "", Number(row[measure])]));
    if (total_rows === rows.length) for (const value of ticked) counts.set(value, counts.get(value) ?? 0);
    const items = [...counts].map(([value, number]) => item(key, value, number));
    const rest = rows.length ? total_rows > rows.length && `and ${grouped(total_rows - rows.length)} more` : "no hits";
    refill(list, rest ? [...items, make("li", { class: "faint" }, rest)] : items);
    facet.shown = JSON.stringify(parameters);
  }
  for (const box of list.querySelectorAll("input")) box.checked = ticked.includes(box.value);
}

/** One after the other, so that a page takes one slot among the server's searches. */
export async function showFilters() {
  const signal = restart();
  // The counts are of all hits, and not of one row's.
  byId("facets").classList.toggle("uncounted", namesFrom(HAVING).length > 0);
  for (const facet of facets.filter(({ drawer }) => drawer.open && byId("filters", HTMLDetailsElement).open)) {
    await count(facet, signal).catch((error) => {
      if (signal.aborted) return;
      facet.shown = "";
      facet.list.replaceChildren(make("li", { class: "faint" }, error.place ? "no counts" : sentence(error)));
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

/** @param {import("./api.js").Corpus} corpus */
export function startFilters(corpus) {
  /** @param {string} kind */
  const keysOf = (kind) => {
    const own = corpus.metadata.filter((key) => key.startsWith(`${kind}.`));
    return [...new Set([kind, ...OPEN_AT_FIRST.filter((key) => own.includes(key)), ...own])];
  };
  const keys = [...(corpus.attributes.includes("speaker") ? keysOf("speaker") : []), ...keysOf("transcript")];
  facets = keys.map((key) => {
    const list = make("ul", { "aria-label": key });
    const open = (OPEN_AT_FIRST.includes(key) || state().has(FILTER + key) || keys.length < 6) && "";
    return {
      key,
      list,
      drawer: make("details", { open }, make("summary", { title: key }, key.split(".")[1] ?? key), list),
      shown: "",
    };
  });
  for (const { key, drawer } of facets) {
    if (!key.includes(".")) byId("facets").append(make("h3", {}, key === "speaker" ? "Who" : "Where"));
    byId("facets").append(drawer);
  }
  byId("filters", HTMLDetailsElement).open = matchMedia("(min-width: 56rem)").matches;
  // After the click has opened its drawer.
  byId("filters").addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("summary")) setTimeout(showFilters);
  });
}
