// The hits, each on a line, aligned on the match.

import { ask } from "./api.js";
import { codeColumns, collectionName, showCodes, showCollection } from "./collecting.js";
import { sortHeading } from "./controls.js";
import { byId, clock, counted, directionOf, grouped, isPlainClick, make, tableOf } from "./dom.js";
import { keyGroups, keyLabel, mainAttributes, measures, offer } from "./keys.js";
import { finishLines, isPlayable, open, setLines, togglePlaying } from "./lines.js";
import { showError } from "./messages.js";
import { recordingsOf } from "./player.js";
import { go, listing, paging, state } from "./state.js";
import { tokenElement } from "./talk.js";

/**
 * @typedef {import("./api.js").Hit} Hit
 * @typedef {import("./api.js").Token} Token
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {import("./lines.js").Line} Line
 */

/** The characters of a transcript's name that a line has room for. */
const LONGEST_NAME = 18;
const adder = byId("add-column", HTMLSelectElement);
const columns = () => [...new Set(state().getAll("column"))];

adder.addEventListener("change", () => go({ column: [...columns(), adder.value] }));

/** @param {Corpus} corpus */
export function offerColumns(corpus) {
  const isNew = (/** @type {string} */ key) => !["speaker", "transcript", ...columns()].includes(key);
  const groups = keyGroups(corpus).toSpliced(3, 0, ["A measure", measures(corpus)]);
  offer(
    adder,
    "choose…",
    groups.map(([label, keys]) => [label, keys.filter(isNew)]),
  );
}

/**
 * A table has what it always has, and also the columns and codes of the page.
 * @param {Corpus} corpus
 * @param {string} format
 */
export function concordanceExport(corpus, format) {
  const isTable = !["transcript", "docx", "kwic"].includes(format);
  const added = [...columns(), ...(isTable ? codeColumns() : [])];
  const usual = isTable && added.length ? mainAttributes(corpus).filter((name) => name !== "word") : [];
  return { ...listing(), columns: [...new Set([...usual, ...added])].join() || null };
}

/**
 * Names mostly differ at their ends, so a long one loses its start, unless it then looks like another.
 * @param {string[]} names
 */
function shortNames(names) {
  const end = (/** @type {string} */ name) => [...name].slice(1 - LONGEST_NAME).join("");
  const distinct = [...new Set(names)];
  /** @param {string} name */
  const shortened = (name) =>
    [...name].length > LONGEST_NAME && distinct.every((other) => other === name || end(other) !== end(name))
      ? `…${end(name)}`
      : name;
  return new Map(distinct.map((name) => [name, shortened(name)]));
}

/** @param {Line} line */
function playButton(line) {
  const look = { class: "play", "aria-pressed": "false", "aria-label": `Play ${line.hit.match.slice(0, 60)}` };
  return make("button", { ...look, click: () => togglePlaying(line) });
}

/** A change of speaker, and a step back in time, before this token. @param {Token} token */
function marksBefore({ turn, jump }) {
  const back = { class: "turn", title: "From here on, the talk is so much earlier" };
  return [
    ...(turn === undefined ? [] : [make("bdi", { class: "turn" }, turn ? `| ${turn}:` : "|"), " "]),
    ...(jump === undefined ? [] : [make("bdi", back, `←${jump.toFixed(1)}s`), " "]),
  ];
}

/**
 * @param {Token[]} tokens
 * @param {Token} [unmarked] The token before which no change of speaker is shown.
 * @returns {(Node | string)[]}
 */
function words(tokens, unmarked) {
  const hasTags = state().has("tags");
  return tokens.flatMap((token, index) => [
    ...(index && tokens[index - 1].position + 1 < token.position ? ["… "] : []),
    ...(token === unmarked ? [] : marksBefore(token)),
    tokenElement(token, hasTags),
    " ",
  ]);
}

/** The cells before, of and after the hit. @param {Hit} hit @param {string} tableDirection @param {string} lang */
function talkCells(hit, tableDirection, lang) {
  const { tokens, from, to } = hit;
  const look = { dir: directionOf(tokens), lang };
  // A hit that covers no token has a token beside it as its position.
  const isSpan = (/** @type {Token} */ token) => token.kind === "span";
  const hasWords = !tokens.some(isSpan) || tokens.some((token) => token.role === "match" && !isSpan(token));
  const isInside = tokens.map((token) => isSpan(token) || (hasWords && token.position >= from && token.position <= to));
  const [start, end] = [isInside.indexOf(true), isInside.lastIndexOf(true) + 1];
  const [before, match] = [tokens.slice(0, start), tokens.slice(start, end)];
  const change = before.length ? marksBefore(match[0]) : [];
  const sides = [[...words(before, before[0]), ...change], words(tokens.slice(end))];
  const units = hit.units?.length ? [make("bdi", { class: "units" }, `‹${hit.units.join(" ")}›`)] : [];
  // A line in the other direction is read from the other side, where it has columns.
  if (look.dir !== tableDirection && matchMedia("(min-width: 42rem)").matches) sides.reverse();
  const [first, last] = sides.map((side) => make("div", { class: "clip" }, make("span", look, ...side)));
  return [
    make("td", { class: "before" }, first),
    make("td", { class: "hit" }, make("div", look, ...words(match, match[0]), ...units)),
    make("td", { class: "after" }, last),
  ];
}

/** @param {Hit} hit @param {string} key */
function columnCell(hit, key) {
  const value = /** @type {Record<string, unknown>} */ (hit)[key] ?? "";
  const text = typeof value === "number" ? String(Number(value.toFixed(3))) : String(value);
  const look = { dir: "auto", "data-name": keyLabel(key), class: text.length > 20 && "long" };
  return make("td", { class: "column" }, text && make("div", look, text));
}

/** @param {string} key */
function columnHeading(key) {
  const heading = sortHeading(keyLabel(key), key, {});
  const click = () => {
    go({ column: columns().filter((other) => other !== key) });
    byId("results").focus({ preventScroll: true });
  };
  heading.append(make("button", { class: "remove", "aria-label": `Remove the column ${keyLabel(key)}`, click }, "×"));
  return heading;
}

/** @param {Hit} hit @param {string} name @param {string} tableDirection @param {Corpus} corpus @returns {Line} */
function lineOf(hit, name, tableDirection, corpus) {
  const link = {
    class: "plain link",
    dir: "auto",
    title: `Open ${hit.transcript} at this hit`,
    click: () => open(line),
  };
  const row = make(
    "tr",
    { click: (event) => isPlainClick(event) && open(line) },
    hit.collected && make("td", { class: "coding" }, make("div")),
    make("td", { class: "sound" }),
    make("td", { class: "source" }, make("button", link, name)),
    corpus.timed && make("td", { class: "source" }, hit.start !== null && clock(hit.start)),
    make("td", { class: "source" }, make("bdi", {}, hit.speaker)),
    ...talkCells(hit, tableDirection, corpus.language),
    ...columns().map((key) => columnCell(hit, key)),
  );
  const line = { hit, row };
  return line;
}

/** Looking for files must not hold up the lines. @param {Line[]} lines @param {AbortSignal} signal */
async function addRecordings(lines, signal) {
  try {
    const recordings = await recordingsOf(
      lines.map(({ hit }) => hit.transcript),
      signal,
    );
    for (const line of lines) {
      line.recording = recordings.get(line.hit.transcript);
      if (isPlayable(line)) line.row.querySelector(".sound")?.append(playButton(line));
    }
  } catch (error) {
    if (!signal.aborted) showError(error);
  }
  if (!signal.aborted) finishLines();
}

/**
 * @param {Corpus} corpus
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function concordance(corpus, signal) {
  const shown = { tokens: "true", columns: columns().join() || null, collection: collectionName() };
  const { total, hits, notes } = await ask("search", { ...listing(), ...paging(), ...shown }, signal);
  const [dir, names] = [directionOf(hits.flatMap((hit) => hit.tokens)), shortNames(hits.map((hit) => hit.transcript))];
  const lines = hits.map((hit) => lineOf(hit, names.get(hit.transcript) ?? "", dir, corpus));
  const headings = [
    ...(shown.collection ? ["Collect"] : []),
    make("th", { class: "sound", scope: "col" }, make("span", { class: "unseen" }, "Sound")),
    sortHeading("Transcript", "transcript", {}),
    ...(corpus.timed ? [sortHeading("Time", "time", {})] : []),
    sortHeading("Speaker", "speaker", {}),
    sortHeading("Before", "left", { class: "before" }),
    sortHeading("Hit", "match", { class: "hit" }),
    sortHeading("After", "right", { class: "after" }),
    ...columns().map(columnHeading),
  ];
  const look = Number(state().get("context") ?? 8) <= 8 ? "kwic" : "kwic wrapped";
  const table = tableOf(
    "Hits",
    headings,
    lines.map(({ row }) => row),
    look,
  );
  table.dir = dir;
  const rows = Math.min(total, Number(state().get("sample") || total));
  setLines(lines, rows);
  showCollection(rows);
  showCodes();
  addRecordings(lines, signal);
  return {
    status: counted(total, "hit") + (rows < total ? `, a sample of ${grouped(rows)}` : ""),
    content: hits.length ? table : undefined,
    rows,
    notes,
  };
}
