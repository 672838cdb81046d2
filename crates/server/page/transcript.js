// The transcript around a hit, which follows the sound, and the tools for that hit.

import { ask, latestOnly } from "./api.js";
import { codingControls } from "./collecting.js";
import { byId, grouped, make, refill } from "./dom.js";
import { copyExcerpt } from "./excerpt.js";
import { allLines, currentLine, move, press, rankOf, select } from "./lines.js";
import { report } from "./messages.js";
import { Player, recordingsOf } from "./player.js";
import { fillScore } from "./score.js";
import { showSound } from "./sound.js";
import { go, padding, state } from "./state.js";
import { contributionElement, tokenElement } from "./talk.js";

/** @typedef {import("./api.js").Transcript} Transcript @typedef {import("./api.js").Token} Token */

/** The tokens that are shown on each side of the position of interest. */
const REACH = 1500;
const [dialog, talk, reading] = [byId("transcript", HTMLDialogElement), byId("talk"), byId("reading")];
const restart = latestOnly();
const player = new Player(byId("transcript-player", HTMLVideoElement), report);

/** @type {Transcript | undefined} */
let transcript;
/** @type {{token: Token, element: HTMLElement}[]} */
let shown = [];
/** @type {HTMLElement | undefined} */
let followed;
/** What the sheet was filled for, and the width that it was laid out in. */
let [address, layout, width] = ["", "", 0];
/** @type {import("./lines.js").Line | undefined} */
let openLine;
/** Whether each layer is shown, once the reader has chosen. @type {Map<string, boolean>} */
const chosenLayers = new Map();

/** The first and last position of the hit. */
const positions = () =>
  /^(\d+)-(\d+)$/
    .exec(state().get("at") ?? "")
    ?.slice(1)
    .map(Number) ?? [-1, -1];

/** The line of the concordance that is open. Hits of units can share their positions. */
function line() {
  const isOpen = (/** @type {import("./lines.js").Line | undefined} */ line) =>
    line?.hit.transcript === state().get("open") && String([line.hit.from, line.hit.to]) === String(positions());
  return [currentLine(), ...allLines()].find(isOpen);
}

/** The hit with its times, if it has some. An address may name one that is on no line. */
function timedHit() {
  const [from, to] = positions();
  const own = transcript?.contributions.find(({ tokens }) => tokens.some(({ position }) => position === from));
  const tokens = shown.map(({ token }) => token).filter(({ position }) => position >= from && position <= to);
  const start = line()?.hit.start ?? tokens.find((token) => token.start !== undefined)?.start;
  const end = line()?.hit.end ?? tokens.findLast((token) => token.end !== undefined)?.end;
  if (!transcript || start === undefined || end === undefined) return undefined;
  return { transcript: transcript.name, from, to, start, end, speaker: line()?.hit.speaker ?? own?.speaker ?? null };
}

function playHit() {
  const hit = timedHit();
  if (hit && !player.media.hidden) player.play(hit.start - padding(), hit.end + padding());
}

function showTools() {
  const own = line();
  // While another page of lines is loading, the tools stay under the pointer.
  if (!own && !allLines().length && openLine) return;
  byId("hit-tools").hidden = !own;
  if (!own) return;
  select((openLine = own));
  const [rank, rows] = rankOf(own);
  byId("hit-number").textContent = `Hit ${grouped(rank + 1)} of ${grouped(rows)}`;
  byId("previous-hit").ariaDisabled = String(rank === 0);
  byId("next-hit").ariaDisabled = String(rank + 1 === rows);
  refill(byId("hit-coding"), codingControls(own));
}

/** @param {Transcript} transcript */
function showAbout({ metadata, speakers }) {
  const facts = (/** @type {Record<string, string>} */ all) =>
    Object.entries(all)
      .map((fact) => fact.join(": "))
      .join(" · ");
  const rows = [...Object.entries(metadata), ...Object.entries(speakers).map(([name, all]) => [name, facts(all)])];
  byId("about").replaceChildren(
    ...rows.flatMap(([name, value]) => [make("dt", {}, name), make("dd", { dir: "auto" }, value)]),
  );
}

/** Of many layers, only translations are shown at first. @param {Transcript} transcript */
function layersOf({ spans }) {
  const layers = [...new Set(spans.filter((span) => span.value).map((span) => span.layer))];
  const isTranslation = (/** @type {string} */ layer) => /^([a-z]{2}|.*transl.*)$/i.test(layer);
  return new Map(layers.map((one) => [one, chosenLayers.get(one) ?? (layers.length <= 3 || isTranslation(one))]));
}

/** @param {Transcript} transcript */
function showLayers(transcript) {
  /** @param {[string, boolean]} layer */
  const toggle = ([name, isShown]) => {
    const box = make("input", { type: "checkbox", checked: isShown && "" });
    box.addEventListener("change", () => chosenLayers.set(name, box.checked) && layOutAgain());
    return make("label", {}, box, make("bdi", {}, name));
  };
  byId("layers").replaceChildren(...[...layersOf(transcript)].map(toggle));
}

/** @param {number} centre The position to bring into view. */
function layOut(centre) {
  if (!transcript) return;
  const [[from, to], layers, isPlayable] = [positions(), layersOf(transcript), !player.media.hidden];
  const [spans, hasTags] = [transcript.spans.filter(({ layer }) => layers.get(layer) !== false), state().has("tags")];
  shown = [];
  /** @param {Token} token */
  const element = (token) => {
    const isHit = token.position >= from && token.position <= to;
    const element = tokenElement(isHit ? { ...token, role: "match" } : token, hasTags);
    if (token.start !== undefined) element.dataset.start = String(token.start);
    shown.push({ token, element });
    return element;
  };
  layout = state().get("layout") ?? "";
  dialog.classList.toggle("wide", layout === "score");
  talk.className = `${layout === "score" ? "score" : "lines"}${isPlayable ? " playable" : ""}`;
  talk.removeAttribute("dir");
  if (layout === "score") fillScore(talk, { ...transcript, spans }, element, isPlayable);
  else
    talk.replaceChildren(
      ...transcript.contributions.map((one) => contributionElement(one, spans, element, isPlayable)),
    );
  width = talk.clientWidth;
  shown.find(({ token }) => token.position === centre)?.element.scrollIntoView({ block: "center" });
}

/** Keeps the reader's position: the hit if it is in view, else the middle of the view. */
function layOutAgain() {
  const { top, bottom } = reading.getBoundingClientRect();
  const inView = shown.filter(({ element }) => {
    const own = element.getBoundingClientRect().top;
    return own >= top && own < bottom;
  });
  const anchor = inView.find(({ element }) => element.matches("mark")) ?? inView[inView.length >> 1];
  layOut(anchor?.token.position ?? positions()[0]);
}

/** @param {number} centre The position to show. @param {AbortSignal} signal */
async function load(centre, signal) {
  const [name, offset] = [state().get("open") ?? "", Math.max(0, centre - REACH)];
  shown = [];
  const [stretch, recordings] = await Promise.all([
    ask("transcript", { name, offset, limit: 2 * REACH }, signal),
    recordingsOf([name], signal),
  ]);
  const recording = recordings.get(name);
  transcript = stretch;
  byId("transcript-title").textContent = stretch.metadata.title === name ? "" : (stretch.metadata.title ?? "");
  byId("earlier").hidden = offset === 0;
  byId("later").hidden = offset + 2 * REACH >= stretch.total;
  player.media.hidden = !recording;
  if (recording) {
    player.media.classList.toggle("sound-only", !recording.type.startsWith("video"));
    player.load(recording);
  }
  showAbout(stretch);
  showLayers(stretch);
  layOut(centre);
}

/** Whether other words now stand at the positions of the open line. */
function hasChanged() {
  const now = new Map(shown.map(({ token }) => [token.position, token.text]));
  return line()?.hit.tokens.some(({ kind, position, text }) => kind === "word" && (now.get(position) ?? text) !== text);
}

/** @param {AbortSignal} signal */
async function openHit(signal) {
  await load(Math.max(0, positions()[0]), signal);
  if (hasChanged()) report("this transcript has changed, so the mark may be on other words. Search again");
  const hit = player.media.hidden ? undefined : timedHit();
  byId("play-hit").hidden = !hit;
  if (!hit) return;
  player.time = hit.start - padding();
  if (state().has("autoplay")) playHit();
  await showSound(byId("sound"), hit, player, signal);
}

function follow() {
  const time = player.time;
  /** @type {HTMLElement | undefined} */
  let latest;
  for (const { token, element } of shown) {
    const isNow = (token.start ?? Infinity) <= time && time < (token.end ?? 0);
    element.classList.toggle("now", isNow);
    if (isNow) latest = element;
  }
  if (latest && latest !== followed) latest.scrollIntoView({ block: "nearest" });
  followed = latest ?? followed;
  const timed = shown.filter(({ token }) => token.start !== undefined).map(({ token }) => token);
  if (!timed.length || player.media.paused) return;
  // The sound has left the stretch that is shown.
  if (!byId("later").hidden && timed.every(({ start = 0 }) => start < time)) turn(1);
  else if (!byId("earlier").hidden && timed.every(({ start = 0 }) => start > time + 1)) turn(-1);
}

/** Ends when the sheet closes, or goes to another hit. */
let signal = restart();

/** @param {Promise<void>} loading */
function unlessLeft(loading) {
  const own = signal;
  loading.catch((error) => own.aborted || report(error));
}

/** @param {number} direction */
function turn(direction) {
  const edge = shown.at(direction < 0 ? 0 : -1);
  if (edge) unlessLeft(load(edge.token.position, signal));
}

player.media.addEventListener("tick", follow);
player.media.addEventListener("seeked", () => player.media.played.length && follow());
byId("earlier").addEventListener("click", () => turn(-1));
byId("later").addEventListener("click", () => turn(1));
byId("close").addEventListener("click", () => dialog.close());
byId("previous-hit").addEventListener("click", () => move(-1));
byId("next-hit").addEventListener("click", () => move(1));
byId("play-hit").addEventListener("click", playHit);
byId("copy-hit").addEventListener("click", () => openLine && copyExcerpt(openLine));
for (const event of ["lineschange", "codingchange"]) addEventListener(event, () => dialog.open && showTools());
new ResizeObserver(() => layout === "score" && dialog.open && talk.clientWidth !== width && layOutAgain()).observe(
  reading,
);
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
dialog.addEventListener("keydown", (event) => {
  const toggle = () => (player.media.paused ? playHit() : player.media.pause());
  press(event, line(), player.media.hidden ? {} : { " ": toggle });
});
dialog.addEventListener("close", () => {
  player.media.pause();
  if (state().has("open") && !dialog.open) go({ open: null, at: null });
  currentLine()?.row.focus();
});
talk.addEventListener("click", ({ target }) => {
  const start = target instanceof Element && target.closest("[data-start]")?.getAttribute("data-start");
  if (start && !player.media.hidden && !getSelection()?.toString()) player.play(Number(start));
});

export function showTranscript() {
  const name = state().get("open");
  const wanted = name ? JSON.stringify([name, positions()]) : "";
  const isOtherUnit = line() && openLine && allLines().includes(openLine) && line() !== openLine;
  if (wanted === address && !isOtherUnit) {
    if (name && layout !== (state().get("layout") ?? "")) layOutAgain();
    return;
  }
  [address, signal, openLine] = [wanted, restart(), undefined];
  if (!name) return dialog.close();
  player.media.pause();
  for (const id of ["transcript-error", "sound"]) byId(id).replaceChildren();
  if (name !== transcript?.name || !dialog.open) {
    transcript = undefined;
    player.media.hidden = true;
    for (const id of ["talk", "about", "layers", "transcript-title"]) byId(id).replaceChildren();
    byId("transcript-name").textContent = name;
  }
  if (!dialog.open) dialog.showModal();
  showTools();
  unlessLeft(openHit(signal));
}
