// Starts the page, and shows whatever its address says.

import { ask, latestOnly } from "./api.js";
import { startBuilder } from "./builder.js";
import { startCompletion } from "./completion.js";
import { concordance, concordanceParameters, stopLine } from "./concordance.js";
import { listenToControls, showControls, showPages } from "./controls.js";
import { byId, counted, make, option, refill } from "./dom.js";
import { startExamples } from "./examples.js";
import { offerExports } from "./exports.js";
import { clearFilters, showFilters, startFilters } from "./filters.js";
import { clearError, showError, showNotes } from "./messages.js";
import { state, subcorpus } from "./state.js";
import { offerKeys, table, tableParameters } from "./tables.js";
import { showTranscript } from "./transcript.js";

/**
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {{status: string, table?: HTMLElement, rows: number, notes: string[]}} Result
 */

const restart = latestOnly();
/** The state that the result was asked for. @type {string | undefined} */
let asked;
let wasOpen = false;

/** What the user must do before this view can show anything. @param {string} view */
function hint(view) {
  if (view === "keywords")
    return subcorpus() ? "" : "Tick a filter. Keywords are what sets that part of the corpus apart from the rest.";
  if (view === "freq" || state().get("q")) return "";
  return view === "hits"
    ? "Type a word, or try an example."
    : "Search for something, to see the words that keep it company.";
}

/** @param {Result} result */
function showResult({ status, table, rows, notes }) {
  byId("status").textContent = status;
  showNotes(notes);
  refill(byId("rows"), table ? [table] : []);
  showPages(rows);
  byId("rows").ariaBusy = "false";
}

/** @param {Corpus} corpus @param {string} view */
async function search(corpus, view) {
  const [signal, missing] = [restart(), hint(view)];
  const has = { hits: view === "hits", times: view === "hits" && corpus.timed };
  clearError();
  offerExports(undefined, has);
  if (missing) {
    showResult({ status: "", table: make("p", { class: "hint" }, missing), rows: 0, notes: corpus.notes });
    return showFilters();
  }
  byId("rows").ariaBusy = "true";
  byId("status").textContent = "Searching…";
  try {
    showResult(await (has.hits ? concordance(corpus, signal) : table(corpus, view, signal)));
    offerExports(has.hits ? concordanceParameters() : tableParameters(corpus, view), has);
    showFilters();
  } catch (error) {
    if (signal.aborted) return;
    showResult({ status: "", rows: 0, notes: [] });
    clearFilters();
    showError(error);
  }
}

/** @param {Corpus} corpus */
function show(corpus) {
  const view = ["freq", "collocates", "keywords"].find((name) => name === state().get("view")) ?? "hits";
  const [current, isOpen] = [state(), state().has("open")];
  for (const name of ["open", "at"]) current.delete(name);
  document.title = [current.get("q"), corpus.title].filter(Boolean).join(" – ");
  stopLine();
  showTranscript();
  // Opening and closing a transcript leaves the result, and the focus in it, as they are.
  const isSame = asked === String(current) && (isOpen || wasOpen);
  [asked, wasOpen] = [String(current), isOpen];
  if (isSame) return;
  offerKeys(corpus, view);
  showControls(view);
  search(corpus, view);
}

/** @param {Corpus} corpus */
function start(corpus) {
  byId("title").textContent = corpus.title;
  byId("size").textContent = `${counted(corpus.transcripts, "transcript")} · ${counted(corpus.words, "word")}`;
  const attributes = ["norm", "lemma", "pos"].filter((name) => corpus.attributes.includes(name));
  byId("sort-attribute").append(option("", "word"), ...attributes.map((name) => option(name)));
  startCompletion(corpus);
  startBuilder(corpus);
  startExamples(corpus, state().size === 0);
  startFilters(corpus);
  listenToControls();
  for (const event of ["statechange", "popstate"]) addEventListener(event, () => show(corpus));
  const typedEarly = state().has("q") ? "" : byId("query", HTMLInputElement).value;
  show(corpus);
  if (typedEarly) byId("query", HTMLInputElement).value = typedEarly;
}

byId("search").addEventListener("submit", (event) => event.preventDefault());
// Following the link would be a step in the history, and search again.
byId("skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("results").focus();
});
ask("corpus", {}).then(start, showError);
