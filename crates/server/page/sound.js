// A hit's waveform, pitch contour, words and phones, which follow the playback.

import { request } from "./api.js";
import { make } from "./dom.js";
import { padding } from "./state.js";

/**
 * @typedef {{text: string, start: number, end: number, time_exact: boolean}} Label
 * @typedef {{waveform: number[][], pitch: number[][], words: Label[], phones: Label[], notes: string[]}} Picture
 * @typedef {{transcript: string, start: number, end: number, speaker: string | null}} Heard
 * @typedef {import("./player.js").Player} Player
 * @typedef {{start: number, end: number}} Stretch
 */

/** Seconds. A longer hit is shown in several pictures, one after the other as it plays. */
const [MARGIN, LONGEST] = [0.6, 8];
/** Frames that are further apart than this have a voiceless one between them. */
const NEXT_FRAME = 0.015;
/** A level voice is not blown up to fill the picture. */
const LEAST_OCTAVES = 0.75;

/** @param {string} tag @param {Record<string, string>} attributes @param {...Element} children */
function drawn(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {number[][]} waveform The least and the greatest sample of each part. */
function waveformPath(waveform) {
  const peak = Math.max(0.01, ...waveform.flat().map(Math.abs));
  const edge = (/** @type {number} */ side) =>
    waveform.map((ends, part) => `${(100 * (part + 0.5)) / waveform.length} ${50 - (48 * ends[side]) / peak}`);
  return waveform.length ? `M${[...edge(1), ...edge(0).reverse()].join("L")}Z` : "";
}

/** The lowest and highest pitch of the picture. @param {number[][]} pitch */
function pitchScale(pitch) {
  const octaves = pitch.map(([, hertz]) => Math.log2(hertz));
  const [low, high] = [Math.min(...octaves), Math.max(...octaves)];
  const room = Math.max(0.08, (LEAST_OCTAVES - (high - low)) / 2);
  return [Math.floor(2 ** (low - room) / 5) * 5, Math.ceil(2 ** (high + room) / 5) * 5];
}

/**
 * @param {Picture} picture
 * @param {Stretch} shown
 * @param {Stretch} hit
 * @param {Player} player
 */
function figure({ waveform, pitch, words, phones, notes }, shown, hit, player) {
  const percent = (/** @type {number} */ time) => (100 * (time - shown.start)) / (shown.end - shown.start);
  const over = (/** @type {HTMLElement} */ element, /** @type {Stretch} */ stretch) => {
    const [left, right] = [stretch.start, stretch.end].map((time) => Math.min(100, Math.max(0, percent(time))));
    Object.assign(element.style, { left: `${left}%`, width: `${right - left}%` });
    return element;
  };
  const [low, high] = pitchScale(pitch);
  const contour = pitch.map(([time, hertz], index) => {
    const point = `${percent(time)} ${(100 * Math.log(high / hertz)) / Math.log(high / low)}`;
    return index && time - pitch[index - 1][0] < NEXT_FRAME ? `L${point}` : `M${point}h0`;
  });
  const curves = drawn(
    "svg",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
    drawn("path", { class: "waveform", d: waveformPath(waveform) }),
    drawn("path", { class: "contour", d: contour.join("") }),
  );
  const scale = pitch.length ? [high, low].map((hertz) => make("span", { class: "hertz" }, `${hertz} Hz`)) : [];
  const labels = [words, phones].map((row) =>
    row.map((label) => {
      const title = `${label.text}: ${Math.round((label.end - label.start) * 1000)} ms${label.time_exact ? "" : ", estimated"}`;
      const click = () => player.play(label.start, label.end);
      const cell = make("span", { class: !label.time_exact && "estimated", dir: "auto", title, click }, label.text);
      return { ...label, cell: over(cell, label) };
    }),
  );
  const rows = labels.map(
    (row, index) =>
      row.length > 0 && make("div", { class: ["words", "phones"][index] }, ...row.map(({ cell }) => cell)),
  );
  const cursor = make("div", { class: "cursor", hidden: "" });
  const description = `Waveform and pitch of: ${words.map(({ text }) => text).join(" ")}`;
  const picture = make(
    "div",
    { class: "picture", role: "img", "aria-label": description },
    over(make("div", { class: "hit" }), hit),
    waveform.length > 0 && make("div", { class: "curves" }, curves, ...scale),
    ...rows,
    cursor,
  );
  /** @param {number} time */
  const follow = (time) => {
    cursor.hidden = time < shown.start || time > shown.end;
    cursor.style.left = `${percent(time)}%`;
    for (const { cell, start, end } of labels.flat()) cell.classList.toggle("now", start <= time && time < end);
  };
  return { elements: [picture, ...notes.map((note) => make("p", {}, note))], follow };
}

/**
 * @param {HTMLElement} place
 * @param {Heard} hit
 * @param {Player} player
 * @param {AbortSignal} signal
 */
export async function showSound(place, { transcript, speaker, start, end }, player, signal) {
  const [origin, length] = [Math.max(0, start - MARGIN), Math.min(LONGEST, end - start + 2 * MARGIN)];
  let wanted = 0;
  /** @type {(time: number) => void} */
  let follow = () => {};

  /** @param {number} page Counted from the picture with the start of the hit. */
  async function turnTo(page) {
    wanted = page;
    const shown = { start: origin + page * length, end: origin + (page + 1) * length };
    try {
      const picture = await (await request("sound", { transcript, speaker, ...shown }, signal)).json();
      if (signal.aborted || wanted !== page) return;
      const next = figure(picture, shown, { start, end }, player);
      place.replaceChildren(...next.elements);
      follow = next.follow;
      follow(player.time);
    } catch (error) {
      if (signal.aborted || !(error instanceof Error)) return;
      place.replaceChildren(make("p", {}, `The sound cannot be shown: ${error.message}`));
    }
  }

  const move = () => {
    const { time } = player;
    // What is played just before and after the hit is no reason to leave it.
    const isAround = time > start - padding() - MARGIN && time < end + padding() + MARGIN;
    const page = Math.floor(((isAround ? Math.min(end, Math.max(start, time)) : time) - origin) / length);
    if (Number.isFinite(page) && page !== wanted) turnTo(page);
    follow(time);
  };
  for (const event of ["tick", "seeked"]) player.media.addEventListener(event, move, { signal });
  await turnTo(0);
}
