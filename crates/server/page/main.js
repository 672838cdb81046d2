// Starts the page, and shows whatever its address says.

import { ask, latestOnly } from "./api.js";
import { startBuilder } from "./builder.js";
import { build, followUpdate, isBeingUpdated, untilReady } from "./building.js";
import { showCollection, startCollecting, untilStored } from "./collecting.js";
import { startCompletion } from "./completion.js";
import { concordance, concordanceExport, offerColumns } from "./concordance.js";
import { listenToControls, showControls, showPages, showSettings } from "./controls.js";
import { crossParameters, crossTable, offerComparisons } from "./cross.js";
import { byId, counted, make, option, refill } from "./dom.js";
import { startExamples } from "./examples.js";
import { copyExcerpt } from "./excerpt.js";
import { offerExports } from "./exports.js";
import { clearFilters, showFilters, startFilters } from "./filters.js";
import { mainAttributes } from "./keys.js";
import { allLines, clearLines, commands, finishLines } from "./lines.js";
import { clearError, showError, showNotes } from "./messages.js";
import { overview } from "./overview.js";
import { startReference } from "./reference.js";
import { BESIDE, state, subcorpus } from "./state.js";
import { offerKeys, table, tableParameters } from "./tables.js";
import { showTranscript } from "./transcript.js";
import { offerBuilds, taggingOffer } from "./wording.js";

/**
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {{status: string, content?: HTMLElement, rows: number, notes: string[]}} Result
 * @typedef {object} View
 * @property {(corpus: Corpus, signal: AbortSignal) => Promise<Result>} show
 * @property {(corpus: Corpus) => void} [prepare] Fills the lists among its controls.
 * @property {(corpus: Corpus, format: string) => import("./api.js").Parameters} [exported]
 * @property {() => string | false} [lacks] What the user must do before it can show anything.
 */

/** @param {string} name @param {View["lacks"]} [lacks] @returns {View} */
const tableView = (name, lacks) => ({
  show: (corpus, signal) => table(corpus, name, signal),
  prepare: (corpus) => offerKeys(corpus, name),
  exported: (corpus) => tableParameters(corpus, name),
  lacks,
});

/** @type {Record<string, View>} */
const VIEWS = {
  hits: {
    show: concordance,
    prepare: offerColumns,
    exported: concordanceExport,
    lacks: () => !state().get("q") && "Type a word, or try an example.",
  },
  freq: tableView("freq"),
  cross: { show: crossTable, prepare: offerComparisons, exported: crossParameters },
  collocates: tableView(
    "collocates",
    () => !state().get("q") && "Search for something, to see the words that keep it company.",
  ),
  keywords: tableView(
    "keywords",
    () => !subcorpus() && "Tick a filter. Keywords are what sets that part of the corpus apart from the rest.",
  ),
  corpus: { show: overview },
};

const restart = latestOnly();
/** The state that the result was asked for. @type {string | undefined} */
let asked;

/** @param {Result} result */
function showResult({ status, content, rows, notes }) {
  byId("status").textContent = status;
  showNotes(notes);
  refill(byId("rows"), content ? [content] : []);
  showPages(rows);
  byId("shortcuts").hidden = !allLines().length;
  if (!allLines().length) finishLines();
  byId("rows").ariaBusy = "false";
  if (notes.some(isBeingUpdated)) followUpdate();
}

/** @param {Corpus} corpus @param {string} text */
function hint(corpus, text) {
  const offer = corpus.attributes.includes("lemma") || corpus.tagging.length ? [] : taggingOffer();
  const untagged =
    offer.length > 0 && make("p", {}, "These transcripts can be searched by their words alone.", ...offer);
  return make("div", { class: "hint" }, make("p", {}, text), untagged);
}

/** @param {Corpus} corpus @param {View} view */
async function search(corpus, view) {
  const [signal, missing, { exported }] = [restart(), view.lacks?.(), view];
  const has = { hits: view === VIEWS.hits, times: view === VIEWS.hits && corpus.timed };
  clearError();
  clearLines();
  offerExports(undefined, has);
  if (missing) {
    showResult({ status: "", content: hint(corpus, missing), rows: 0, notes: corpus.notes });
    return showFilters();
  }
  byId("rows").ariaBusy = "true";
  byId("status").textContent = "Searching…";
  try {
    await untilStored();
    showResult(await view.show(corpus, signal));
    offerExports(exported && ((format) => exported(corpus, format)), has);
    if (exported) showFilters();
  } catch (error) {
    if (signal.aborted) return;
    showResult({ status: "", rows: 0, notes: [] });
    clearFilters();
    showError(error);
  }
}

/**
 * @param {Corpus} corpus
 * @param {boolean} mayKeep Whether an unchanged search may keep its result, and the focus in it.
 */
function show(corpus, mayKeep) {
  const name = Object.keys(VIEWS).find((name) => name === state().get("view")) ?? "hits";
  const current = state();
  for (const name of BESIDE) current.delete(name);
  current.sort();
  document.title = [current.get("q"), corpus.title].filter(Boolean).join(" – ");
  showTranscript();
  if (mayKeep && asked === String(current)) return showSettings();
  asked = String(current);
  VIEWS[name].prepare?.(corpus);
  showControls(name);
  showCollection(0);
  search(corpus, VIEWS[name]);
}

async function start() {
  if (!(await untilReady())) return;
  const [contents, { keys }, { collections }] = await Promise.all([
    ask("corpus", {}),
    ask("metadata", {}),
    // Searching does not depend on them, and a query that names one says what is wrong.
    ask("collections", {}).catch(() => ({ collections: [] })),
  ]);
  const corpus = { ...contents, keys, collections };
  byId("size").textContent = `${counted(corpus.transcripts, "transcript")} · ${counted(corpus.words, "word")}`;
  byId("sort-attribute").append(...mainAttributes(corpus).map((name) => option(name === "word" ? "" : name, name)));
  byId("listening").hidden = !corpus.timed;
  byId("main").classList.remove("starting");
  if (corpus.buildable) offerBuilds(build);
  commands.set("c", copyExcerpt);
  startCompletion(corpus);
  startBuilder(corpus);
  startExamples(corpus, state().size === 0);
  startReference(corpus);
  startFilters(corpus);
  startCollecting(corpus);
  listenToControls();
  addEventListener("popstate", () => show(corpus, true));
  addEventListener("statechange", (event) => show(corpus, event instanceof CustomEvent && event.detail.isBeside));
  const typedEarly = state().has("q") ? "" : byId("query", HTMLInputElement).value;
  show(corpus, false);
  if (typedEarly) byId("query", HTMLInputElement).value = typedEarly;
  if (typedEarly && wasSubmitted) byId("search", HTMLFormElement).requestSubmit();
}

let wasSubmitted = false;
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  wasSubmitted = true;
});
// Following the link would be a step in the history, and search again.
byId("skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("results").focus();
});
start().catch(showError);
