// Working through the lines of a concordance: the current one, moving across pages, keys, and playing.

import { pause } from "./api.js";
import { byId } from "./dom.js";
import { showError, tell } from "./messages.js";
import { Player } from "./player.js";
import { go, padding, paging, state } from "./state.js";

/** @typedef {{hit: import("./api.js").Hit, row: HTMLElement, recording?: import("./api.js").Recording}} Line */

/** Milliseconds of silence that set one hit off from the next. */
const GAP = 400;
const player = new Player(byId("line-player", HTMLVideoElement), showError);
const playAllButton = byId("play-all");

/** @type {Line[]} */
let lines = [];
/** @type {Line | undefined} */
let current;
let rowsOnAllPages = 0;
/** Waits for the next page. @type {(() => void) | undefined} */
let arrive;
/** Stands for one press of a play button, and is dropped to stop it. @type {{line?: Line} | undefined} */
let playing;
/** What keys do to the current line. @type {Map<string, (line: Line) => unknown>} */
export const commands = new Map();

export const allLines = () => lines;
export const currentLine = () => current;

/** Its number from 0 among the lines of all pages, and how many those are. @param {Line} line */
export const rankOf = (line) => [paging().offset + lines.indexOf(line), rowsOnAllPages];

/** While a search runs there are none. */
export function clearLines() {
  if (!arrive) stopPlaying();
  [lines, current] = [[], undefined];
}

/** @param {Line[]} next @param {number} rows On all pages. */
export function setLines(next, rows) {
  [lines, rowsOnAllPages] = [next, rows];
  for (const line of lines) {
    line.row.tabIndex = line === lines[0] ? 0 : -1;
    line.row.addEventListener("focusin", () => select(line));
  }
  dispatchEvent(new Event("lineschange"));
}

/** The page is complete, with its recordings, or will not come. */
export function finishLines() {
  playAllButton.hidden = !playing && !lines.some(isPlayable);
  arrive?.();
  arrive = undefined;
}

/** @param {Line} line */
export const isPlayable = ({ hit, recording }) => Boolean(recording) && hit.start !== null && hit.end !== null;

/** @param {Line} line */
export function select(line) {
  current = line;
  for (const { row } of lines) {
    row.tabIndex = row === line.row ? 0 : -1;
    row.ariaCurrent = row === line.row ? "true" : null;
  }
}

/** Moves to the next or the previous line, if there is one. @param {1 | -1} direction */
export async function step(direction) {
  if (!lines.length) return undefined;
  const [index, { limit, offset }] = [current ? lines.indexOf(current) + direction : 0, paging()];
  if (offset + index < 0 || offset + index >= rowsOnAllPages) return undefined;
  let line = /** @type {Line | undefined} */ (lines[index]);
  if (!line) {
    const page = offset / limit + 1 + direction;
    await new Promise((resolve) => {
      arrive = () => resolve(undefined);
      go({ page: page > 1 ? String(page) : null }, false);
    });
    line = lines.at(direction < 0 ? -1 : 0);
  }
  if (line) select(line);
  return line;
}

/** Moves as the arrow keys do: in the open transcript, if there is one. @param {1 | -1} direction */
export async function move(direction) {
  const line = await step(direction);
  if (!line) return;
  if (state().has("open")) return open(line);
  stopPlaying();
  line.row.focus();
  if (state().has("autoplay") && isPlayable(line)) togglePlaying(line);
}

/** @param {Line} line */
export function open(line) {
  select(line);
  stopPlaying();
  go({ open: line.hit.transcript, at: `${line.hit.from}-${line.hit.to}` }, !state().has("open"));
}

/** @param {Line} [line] */
function showPlaying(line) {
  for (const { row } of lines) row.querySelector(".play")?.setAttribute("aria-pressed", String(row === line?.row));
  player.media.hidden = !line?.recording?.type.startsWith("video");
}

export function stopPlaying() {
  playing = undefined;
  player.media.pause();
  playAllButton.textContent = "Play all";
  showPlaying();
}

/** Gives whether it was heard to its end. @param {Line} line */
function play(line) {
  const { hit, recording } = line;
  if (!recording || hit.start === null || hit.end === null) return Promise.resolve(true);
  showPlaying(line);
  player.load(recording);
  return player.play(hit.start - padding(), hit.end + padding());
}

/** @param {Line} line */
export async function togglePlaying(line) {
  const wasPlaying = playing && (playing.line ?? current) === line;
  stopPlaying();
  if (wasPlaying) return;
  if (!isPlayable(line)) return tell(line.recording ? "This line has no time." : "This transcript has no recording.");
  const own = (playing = { line });
  await play(line);
  if (playing === own) stopPlaying();
}

/** From the current line to the last, over all pages that have something to hear. */
async function playAll() {
  const own = (playing = {});
  playAllButton.textContent = "Stop";
  for (let line = current ?? (await step(1)); line && playing === own; line = await step(1)) {
    if (!isPlayable(line)) {
      if (lines.some(isPlayable)) continue;
      tell("No line on this page can be played.");
      break;
    }
    // Typing elsewhere goes on undisturbed.
    if (document.activeElement?.matches("input, textarea, select")) line.row.scrollIntoView({ block: "nearest" });
    else line.row.focus();
    if (!(await play(line))) break;
    await pause(GAP);
    if (playing !== own) return;
  }
  if (playing === own) stopPlaying();
}

/**
 * Does what the key stands for, unless it is meant for a field or a button.
 * @param {KeyboardEvent} event
 * @param {Line | undefined} line
 * @param {Record<string, (line: Line) => unknown>} own The keys that mean something only here.
 */
export function press(event, line, own) {
  const { key, target } = event;
  if (!line || event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return;
  const isForControl = [" ", "Enter"].includes(key) && target.matches("a, button, input, summary, video");
  const isTyped =
    target.matches("textarea, input:not([type=checkbox])") || (target.matches("select") && !/^\d$/.test(key));
  if (isForControl || isTyped) return;
  const command = Object.hasOwn(own, key) ? own[key] : commands.get(key.toLowerCase());
  if (!command) return;
  event.preventDefault();
  // A key that is held must not code one line after another.
  if (!event.repeat || key.startsWith("Arrow")) command(line);
}

commands.set("n", () => move(1)).set("p", () => move(-1));
playAllButton.addEventListener("click", () => {
  const wasPlayingAll = playing && !playing.line;
  stopPlaying();
  if (!wasPlayingAll) playAll();
});
byId("rows").addEventListener("keydown", (event) =>
  press(event, current, { ArrowDown: () => move(1), ArrowUp: () => move(-1), " ": togglePlaying, Enter: open }),
);
// Down leads from the query box, and from the top of the results, to the lines.
addEventListener("keydown", (event) => {
  const isAbove = event.target instanceof Element && event.target.matches("#query, #results, #tabs button");
  if (event.key !== "ArrowDown" || event.defaultPrevented || !isAbove || !lines.length) return;
  event.preventDefault();
  (current ?? lines[0]).row.focus();
});
