// The hits, each on a line, aligned on the match.

import { ask } from "./api.js";
import { sortHeading } from "./controls.js";
import { byId, clock, counted, directionOf, grouped, isPlainClick, make } from "./dom.js";
import { showError } from "./messages.js";
import { Player, recordingsOf } from "./player.js";
import { HAVING, go, namesFrom, paging, picked, question, state } from "./state.js";
import { tokenElement } from "./talk.js";

/** @typedef {import("./api.js").Hit} Hit @typedef {import("./api.js").Token} Token */

/** Seconds on each side of a hit, as most times of words are estimates. */
const PADDING = 0.5;
const player = new Player(byId("line-player", HTMLVideoElement), (error) => {
  release();
  showError(error);
});
player.media.addEventListener("pause", () => player.media.paused && release());

function release() {
  for (const button of document.querySelectorAll(".play[aria-pressed=true]")) button.ariaPressed = "false";
  player.media.hidden = true;
}

export const stopLine = () => player.media.pause();

export function concordanceParameters() {
  const [sort, attribute] = [state().get("sort"), state().get("sortby")];
  const isOfWords = attribute && ["left", "match", "right"].includes(sort ?? "");
  return {
    ...question(),
    ...picked(["context", "sample", "seed", ...namesFrom(HAVING)]),
    sort: isOfWords ? `${sort}:${attribute}` : sort,
  };
}

/** @param {Hit} hit @param {import("./api.js").Recording} recording */
function playButton({ start, end, match }, recording) {
  if (start === null || end === null) return "";
  const button = make("button", { class: "play", "aria-pressed": "false", "aria-label": `Play ${match.slice(0, 60)}` });
  button.addEventListener("click", () => {
    const wasPlaying = button.ariaPressed === "true";
    release();
    if (wasPlaying) return stopLine();
    button.ariaPressed = "true";
    player.media.hidden = !recording.type.startsWith("video");
    player.load(recording);
    player.play(start - PADDING, end + PADDING);
  });
  return button;
}

/** @param {Token} token */
const turnMark = ({ turn }) => make("bdi", { class: "turn" }, turn ? `| ${turn}:` : "|");

/**
 * @param {Token[]} tokens
 * @param {Token} [unmarked] The token before which no change of speaker is shown.
 * @returns {(Node | string)[]}
 */
function words(tokens, unmarked) {
  const hasTags = state().has("tags");
  return tokens.flatMap((token, index) => [
    ...(index && tokens[index - 1].position + 1 < token.position ? ["… "] : []),
    ...(token.turn !== undefined && token !== unmarked ? [turnMark(token), " "] : []),
    tokenElement(token, hasTags),
    " ",
  ]);
}

/** @param {Hit} hit @param {string} tableDirection @param {import("./api.js").Corpus} corpus */
function line(hit, tableDirection, corpus) {
  const { tokens, from, to } = hit;
  const look = { dir: directionOf(tokens), lang: corpus.language };
  // A hit that covers no token has a token beside it as its position.
  const isSpan = (/** @type {Token} */ token) => token.kind === "span";
  const hasWords = !tokens.some(isSpan) || tokens.some((token) => token.role === "match" && !isSpan(token));
  const isInside = tokens.map((token) => isSpan(token) || (hasWords && token.position >= from && token.position <= to));
  const [start, end] = [isInside.indexOf(true), isInside.lastIndexOf(true) + 1];
  const [before, match] = [tokens.slice(0, start), tokens.slice(start, end)];
  const change = before.length && match[0].turn !== undefined ? [turnMark(match[0]), " "] : [];
  const sides = [[...words(before, before[0]), ...change], words(tokens.slice(end))];
  const units = hit.units?.length ? [make("bdi", { class: "units" }, `‹${hit.units.join(" ")}›`)] : [];
  // A line in the other direction is read from the other side, where it has columns.
  if (look.dir !== tableDirection && matchMedia("(min-width: 42rem)").matches) sides.reverse();
  const [first, last] = sides.map((side) => make("div", { class: "clip" }, make("span", look, ...side)));
  const open = () => go({ open: hit.transcript, at: `${from}-${to}` });
  const title = `Open ${hit.transcript} at this hit`;
  return make(
    "tr",
    { click: (event) => isPlainClick(event) && open() },
    make("td", { class: "sound" }),
    make(
      "td",
      { class: "source" },
      make("button", { class: "plain link", dir: "auto", title, click: open }, hit.transcript),
    ),
    corpus.timed && make("td", { class: "source" }, hit.start !== null && clock(hit.start)),
    make("td", { class: "source" }, make("bdi", {}, hit.speaker)),
    make("td", { class: "before" }, first),
    make("td", { class: "hit" }, make("div", look, ...words(match, match[0]), ...units)),
    make("td", { class: "after" }, last),
  );
}

/**
 * @param {import("./api.js").Corpus} corpus
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function concordance(corpus, signal) {
  const { total, hits, notes } = await ask(
    "search",
    { ...concordanceParameters(), ...paging(), tokens: "true" },
    signal,
  );
  const dir = directionOf(hits.flatMap((hit) => hit.tokens));
  const lines = hits.map((hit) => line(hit, dir, corpus));
  const headings = make(
    "tr",
    {},
    make("th", { class: "sound", scope: "col" }, make("span", { class: "unseen" }, "Sound")),
    sortHeading("Transcript", "transcript", {}),
    corpus.timed && sortHeading("Time", "time", {}),
    sortHeading("Speaker", "speaker", {}),
    sortHeading("Before", "left", { class: "before" }),
    sortHeading("Hit", "match", { class: "hit" }),
    sortHeading("After", "right", { class: "after" }),
  );
  // Looking for files must not hold up the lines.
  recordingsOf(
    hits.map((hit) => hit.transcript),
    signal,
  ).then(
    (recordings) =>
      hits.forEach((hit, index) => {
        const recording = recordings.get(hit.transcript);
        if (recording) lines[index].cells[0].append(playButton(hit, recording));
      }),
    (error) => signal.aborted || showError(error),
  );
  const look = { class: Number(state().get("context") ?? 8) <= 8 ? "kwic" : "kwic wrapped", dir, "aria-label": "Hits" };
  const rows = Math.min(total, Number(state().get("sample") || total));
  return {
    status: counted(total, "hit") + (rows < total ? `, a sample of ${grouped(rows)}` : ""),
    table: hits.length ? make("table", look, make("thead", {}, headings), make("tbody", {}, ...lines)) : undefined,
    rows,
    notes,
  };
}
