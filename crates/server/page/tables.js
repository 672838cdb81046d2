// Frequencies, collocates, keywords and measures: a row for each value, with a bar, that leads to its hits.

import { ask } from "./api.js";
import { sortHeading } from "./controls.js";
import { byId, counted, grouped, isPlainClick, make, scrolling, tableOf } from "./dom.js";
import { keyGroups, keyLabel, offer } from "./keys.js";
import { HAVING, go, linkTo, paging, question, state } from "./state.js";
import { ALL_WORDS, equals, isMetadata } from "./syntax.js";

/**
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {import("./api.js").Row} Row
 * @typedef {import("./state.js").Changes} Changes
 * @typedef {Record<string, [label: string, meaning: string, decimals: number]>} Measures
 */

/** @type {Measures} */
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
export const usualKey = (corpus) => (corpus.attributes.includes("lemma") ? "lemma" : "word");

/** @param {Corpus} corpus @param {string} view */
function keysOf(corpus, view) {
  const [first, second] = [state().get("by") || usualKey(corpus), state().get("and")];
  return second && second !== first && view === "freq" ? [first, second] : [first];
}

/** @param {Corpus} corpus @param {string} view */
export function offerKeys(corpus, view) {
  const groups = keyGroups(corpus).slice(0, view === "freq" ? undefined : 1);
  offer(byId("by"), usualKey(corpus), groups);
  offer(byId("and"), "nothing else", groups);
}

/** Without a query, all words are counted. */
export const counting = () => ({ ...question(), q: state().get("q") || ALL_WORDS });

/** @param {Corpus} corpus @param {string} view */
export const tableParameters = (corpus, view) => ({
  ...counting(),
  [view]: keysOf(corpus, view).join(","),
  window: view === "collocates" ? state().get("window") : null,
  sort: state().get("sort"),
});

/** @param {string[]} keys @param {string[]} values @returns {Changes} */
export const hitsHaving = (keys, values) => ({
  view: null,
  sample: null,
  q: counting().q,
  ...Object.fromEntries(keys.map((key, index) => [HAVING + key, [values[index]]])),
});

/** @param {string[]} keys @param {string[]} values @returns {Changes} */
function hitsNear([key], [value]) {
  const near = ` within ${state().get("window") || 3} words [${equals(key, value)} & kind="word"]`;
  // These must stay at the end of a query.
  const [, body, end = ""] = /^(.*?)(\s*::.*|\s+(?:within transcript|cut \d+)\s*)?$/s.exec(counting().q) ?? [];
  return { view: null, sample: null, q: body + near + end };
}

/** Gives a function that draws one of these numbers. Those below zero point the other way. @param {number[]} numbers */
function barsFor(numbers) {
  const [least, most] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  const percent = (/** @type {number} */ length) => `${(100 * length) / (most - least || 1)}%`;
  return (/** @type {number} */ number) => {
    const bar = make("div", { class: number < 0 && "negative" });
    bar.style.marginInlineStart = percent(Math.min(0, number) - least);
    bar.style.width = percent(Math.abs(number));
    return bar;
  };
}

/**
 * The count and the measure with bars come first, so that a narrow screen shows both.
 * @param {import("./api.js").Table} table
 * @param {string[]} keys
 * @param {Measures} measures The columns of numbers, the first of which is the count.
 * @param {string} charted
 * @param {typeof hitsHaving} hitsOf
 */
export function barTable({ rows, columns }, keys, measures, charted, hitsOf) {
  const texts = keys.length > 1 ? columns.slice(1, keys.length + 1) : ["value"];
  const names = [...new Set([Object.keys(measures)[0], charted, ...Object.keys(measures)])];
  const [barIndex, bar] = [names.indexOf(charted) + 1, barsFor(rows.map((row) => Number(row[charted])))];
  /** @param {Row} row */
  const line = (row) => {
    const values = texts.map((name) => String(row[name] ?? ""));
    const changes = hitsOf(keys, values);
    /** @param {string} name */
    const figure = (name) =>
      make("td", { class: "number" }, row[name] !== null && grouped(Number(row[name]), measures[name][2]));
    const chart = make("td", { class: "chart" }, row[charted] !== null && bar(Number(row[charted])));
    return make(
      "tr",
      { click: (event) => isPlainClick(event) && go(changes) },
      ...values.map((value) =>
        make("th", { scope: "row" }, make("a", linkTo(changes), make("bdi", {}, value || "(none)"))),
      ),
      ...names.map(figure).toSpliced(barIndex, 0, chart),
    );
  };
  const figures = names.map((name) =>
    sortHeading(measures[name][0], name, { class: "number", title: measures[name][1], order: "descending" }),
  );
  const chart = make("th", { scope: "col" }, make("span", { class: "unseen" }, `Bars: ${measures[charted][0]}`));
  const labels = texts.map((name, index) => sortHeading(keyLabel(keys[index].split("/")[0]), name, {}));
  return scrolling(tableOf("Counts", [...labels, ...figures.toSpliced(barIndex, 0, chart)], rows.map(line), "counts"));
}

/** @param {number} total */
export const fromHits = (total) => `from ${counted(total, state().get("q") ? "hit" : "word")}`;

/**
 * @param {Corpus} corpus
 * @param {string} view
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function table(corpus, view, signal) {
  const [keys, sort] = [keysOf(corpus, view), state().get("sort") ?? ""];
  const answer = await ask("table", { ...tableParameters(corpus, view), ...paging() }, signal);
  const names = answer.columns.slice(keys.length > 1 ? keys.length + 1 : 1);
  /** @type {Measures} */
  const measures = Object.fromEntries(names.map((name) => [name, MEASURES[name] ?? [name, "", 2]]));
  // Groups differ in size, so their counts would mislead.
  const usual =
    { collocates: "log_dice", keywords: "log_ratio" }[view] ?? (keys.some(isMetadata) ? "per_million" : "count");
  const [charted, hitsOf] = [names.includes(sort) ? sort : usual, view === "collocates" ? hitsNear : hitsHaving];
  return {
    status: `${counted(answer.total_rows, "row")} ${fromHits(answer.total)}`,
    content: answer.rows.length ? barTable(answer, keys, measures, charted, hitsOf) : undefined,
    rows: answer.total_rows,
    notes: answer.notes,
  };
}
