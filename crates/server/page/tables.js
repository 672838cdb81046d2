// Frequencies, collocates and keywords: a row for each value, with a bar, that leads to its hits.

import { ask } from "./api.js";
import { sortHeading } from "./controls.js";
import { byId, counted, grouped, isPlainClick, make, option } from "./dom.js";
import { HAVING, go, linkTo, paging, question, state } from "./state.js";
import { ALL_WORDS, equals, isMetadata } from "./syntax.js";

/** @typedef {import("./api.js").Corpus} Corpus @typedef {import("./api.js").Row} Row */

/** @type {Record<string, [label: string, meaning: string, decimals: number]>} */
const MEASURES = {
  count: ["Count", "How often it occurs here", 0],
  per_million: ["Per million", "Per million words of the subcorpus, or of the group", 0],
  words: ["Words", "The words that the rate is based on", 0],
  transcripts: ["Transcripts", "In how many transcripts it occurs", 0],
  speakers: ["Speakers", "How many speakers say it", 0],
  dp_transcripts: ["DP transcripts", "Deviation of proportions: 0 is spread evenly, 1 is in one transcript", 2],
  dp_speakers: ["DP speakers", "Deviation of proportions: 0 is spread evenly, 1 is from one speaker", 2],
  frequency: ["In all", "How often it occurs anywhere", 0],
  expected: ["Expected", "How often it would be near by chance", 2],
  log_dice: ["logDice", "Strength of association; 14 is the most", 2],
  mi: ["MI", "Mutual information, which favours rare words", 2],
  t_score: ["t-score", "Favours frequent words", 2],
  log_likelihood: ["Log-likelihood", "Evidence against chance", 2],
  rest_count: ["Count in the rest", "How often it occurs outside the subcorpus", 0],
  rest_per_million: ["Per million there", "Per million words outside the subcorpus", 0],
  log_ratio: ["Log ratio", "1 is twice as frequent here as in the rest", 2],
};

/** @param {Corpus} corpus */
const usualKey = (corpus) => (corpus.attributes.includes("lemma") ? "lemma" : "word");

/** @param {Corpus} corpus @param {string} view */
function keysOf(corpus, view) {
  const [first, second] = [state().get("by") || usualKey(corpus), state().get("and")];
  return second && second !== first && view === "freq" ? [first, second] : [first];
}

/** @param {Corpus} corpus @param {string} view */
export function offerKeys(corpus, view) {
  const main = ["word", "norm", "lemma", "pos"].filter((name) => corpus.attributes.includes(name));
  const at = (/** @type {string[]} */ anchors) => anchors.flatMap((anchor) => main.map((name) => `${anchor}:${name}`));
  const layers = Object.entries(corpus.layer_attributes).flatMap(([layer, names]) => [
    ...(layer === "u" ? [] : [`<${layer}>`]),
    ...names.map((name) => `${layer}.${name}`),
  ]);
  const groups = Object.entries({
    "The words": [...new Set([...main, ...corpus.attributes])].filter((name) => name !== "speaker"),
    "Who and where": ["speaker", "transcript", ...corpus.metadata],
    "A neighbour": at(["left1", "right1", "left2", "right2"]),
    "The partner of the hit": at(["partner"]),
    "A layer": layers,
  }).slice(0, view === "freq" ? undefined : 1);
  const options = () => groups.map(([label, keys]) => make("optgroup", { label }, ...keys.map((key) => option(key))));
  byId("by").replaceChildren(option("", usualKey(corpus)), ...options());
  byId("by")
    .querySelector(`option[value=${usualKey(corpus)}]`)
    ?.remove();
  byId("and").replaceChildren(option("", "nothing else"), ...options());
}

/**
 * Without a query, all words are counted.
 * @param {Corpus} corpus
 * @param {string} view
 */
export const tableParameters = (corpus, view) => ({
  ...question(),
  q: state().get("q") || ALL_WORDS,
  [view]: keysOf(corpus, view).join(","),
  window: view === "collocates" ? state().get("window") : null,
  sort: state().get("sort"),
});

/**
 * @param {string} view
 * @param {string[]} keys
 * @param {string[]} values
 * @returns {import("./state.js").Changes}
 */
function hitsOfRow(view, keys, values) {
  const [q, all] = [state().get("q") || ALL_WORDS, { view: null, sample: null }];
  if (view !== "collocates") {
    return { ...all, q, ...Object.fromEntries(keys.map((key, index) => [HAVING + key, [values[index]]])) };
  }
  const near = ` within ${state().get("window") || 3} words [${equals(keys[0], values[0])} & kind="word"]`;
  // These must stay at the end of a query.
  const [, body, end = ""] = /^(.*?)(\s*::.*|\s+(?:within transcript|cut \d+)\s*)?$/s.exec(q) ?? [];
  return { ...all, q: body + near + end };
}

/** @param {string} view @param {string[]} keys */
function charted(view, keys) {
  const sort = state().get("sort") ?? "";
  const usual = { collocates: "log_dice", keywords: "log_ratio" }[view];
  // Groups differ in size, so their counts would mislead.
  return sort in MEASURES ? sort : (usual ?? (keys.some(isMetadata) ? "per_million" : "count"));
}

/**
 * @param {Corpus} corpus
 * @param {string} view
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function table(corpus, view, signal) {
  const keys = keysOf(corpus, view);
  const { total, total_rows, notes, columns, rows } = await ask(
    "table",
    { ...tableParameters(corpus, view), ...paging() },
    signal,
  );
  const texts = keys.length > 1 ? columns.slice(1, keys.length + 1) : ["value"];
  const measures = columns.slice(keys.length > 1 ? keys.length + 1 : 1);
  const shown = charted(view, keys);
  const longest = Math.max(...rows.map((row) => Math.abs(Number(row[shown]))));
  /** @param {string} name */
  const measure = (name) => MEASURES[name] ?? [name, "", 2];
  /** @param {Row} row */
  const line = (row) => {
    const values = texts.map((name) => String(row[name] ?? ""));
    const changes = hitsOfRow(view, keys, values);
    const bar = make("div", { class: Number(row[shown]) < 0 && "negative" });
    bar.style.width = `${(100 * Math.abs(Number(row[shown]))) / (longest || 1)}%`;
    /** @param {string} name */
    const figure = (name) =>
      make("td", { class: "number" }, row[name] !== null && grouped(Number(row[name]), measure(name)[2]));
    return make(
      "tr",
      { click: (event) => isPlainClick(event) && go(changes) },
      ...values.map((value) =>
        make("th", { scope: "row" }, make("a", linkTo(changes), make("bdi", {}, value || "(none)"))),
      ),
      make("td", { class: "chart" }, bar),
      ...measures.map(figure),
    );
  };
  const headings = make(
    "tr",
    {},
    ...texts.map((name, index) => sortHeading(keys[index], name, {})),
    make("th", { scope: "col" }, `Bars: ${measure(shown)[0]}`),
    ...measures.map((name) =>
      sortHeading(measure(name)[0], name, { class: "number", title: measure(name)[1], order: "descending" }),
    ),
  );
  const parts = [make("thead", {}, headings), make("tbody", {}, ...rows.map(line))];
  return {
    status: `${counted(total_rows, "row")} from ${counted(total, state().get("q") ? "hit" : "word")}`,
    table: rows.length ? make("table", { class: "counts", "aria-label": "Counts" }, ...parts) : undefined,
    rows: total_rows,
    notes,
  };
}
